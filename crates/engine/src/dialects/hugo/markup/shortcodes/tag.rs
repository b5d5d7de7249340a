//! One tag of a shortcode, from `{{<` to `>}}` or from `{{%` to `%}}`.

use std::ops::Range;

use super::{Arguments, Call};
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;

pub(super) enum Tag<'a> {
    Opening(Call),
    Closing(&'a str),
    /// The parts of `{{</* a */>}}` that are shown.
    Comment([Range<usize>; 3]),
}

/// The tag at `start`, and where it ends.
pub(super) fn read(text: &str, start: usize) -> Result<(Tag<'_>, usize), String> {
    let is_markdown = text[start..].starts_with("{{%");
    let closer = if is_markdown { "%}}" } else { ">}}" };
    let inside = start + 3;
    if let Some(comment) = text[inside..].strip_prefix("/*") {
        let length = comment.find(&format!("*/{closer}"));
        let end = inside + 2 + length.ok_or(format!("this comment lacks its `*/{closer}`"))?;
        return Ok((Tag::Comment([start..inside, inside + 2..end, end + 2..end + 5]), end + 5));
    }
    let mut reader = Reader { rest: &text[inside..], closer };
    let is_closing = reader.skip("/");
    let name = reader.name()?;
    let tag = if is_closing {
        Tag::Closing(name)
    } else {
        let arguments = reader.arguments()?;
        let before = text[..start].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with('\n');
        Tag::Opening(Call {
            name: name.to_owned(),
            is_markdown,
            is_inline: name.ends_with(".inline"),
            is_closed: reader.skip("/"),
            arguments,
            inner: Vec::new(),
            indentation: if starts_line { text[before.len()..start].into() } else { "".into() },
            offset: start,
        })
    };
    if !reader.skip(closer) {
        return Err(reader.unexpected());
    }
    Ok((tag, text.len() - reader.rest.len()))
}

struct Reader<'a> {
    rest: &'a str,
    closer: &'static str,
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '-' | '.')
}

impl<'a> Reader<'a> {
    /// Passes white space, and `mark` if that comes next.
    fn skip(&mut self, mark: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// Stops at the end of the tag, too.
    fn take(&mut self, is_part: impl Fn(char) -> bool) -> &'a str {
        let is_end = |rest: &str| rest.strip_prefix('/').unwrap_or(rest).starts_with(self.closer);
        let end =
            self.rest.char_indices().find(|&(at, it)| !is_part(it) || is_end(&self.rest[at..]));
        let taken;
        (taken, self.rest) = self.rest.split_at(end.map_or(self.rest.len(), |(at, _)| at));
        taken
    }

    fn unexpected(&self) -> String {
        match self.rest.chars().next() {
            Some(it) => format!("unexpected `{it}` in a shortcode; put such an argument in quotes"),
            None => format!("this shortcode lacks its `{}`", self.closer),
        }
    }

    fn name(&mut self) -> Result<&'a str, String> {
        self.rest = self.rest.trim_start();
        match self.take(|it| is_in_word(it) || it == '/') {
            "" => Err("this shortcode has no name".into()),
            name => Ok(name),
        }
    }

    fn arguments(&mut self) -> Result<Arguments, String> {
        let (mut positional, mut named) = (Vec::new(), Vec::<(String, Datum)>::new());
        loop {
            self.rest = self.rest.trim_start();
            if let Some(text) = self.quoted()? {
                positional.push(text);
                continue;
            }
            let word = self.take(is_in_word);
            if word.is_empty() {
                break;
            } else if let Some(rest) = self.rest.strip_prefix('=') {
                self.rest = rest.trim_start();
                named.retain(|(name, _)| name != word);
                named.push((word.to_owned(), self.value(word)?));
            } else {
                positional.push(typed(word));
            }
        }
        match (positional.is_empty(), named.is_empty()) {
            (true, true) => Ok(Arguments::None),
            (false, true) => Ok(Arguments::Positional(positional)),
            (true, false) => Ok(Arguments::Named(named)),
            (false, false) => Err("a shortcode cannot mix named and positional arguments".into()),
        }
    }

    fn value(&mut self, name: &str) -> Result<Datum, String> {
        if let Some(text) = self.quoted()? {
            return Ok(text);
        }
        match self.take(|it| !it.is_whitespace()) {
            "" => Err(format!("the argument `{name}` has no value")),
            word => Ok(typed(word)),
        }
    }

    fn quoted(&mut self) -> Result<Option<Datum>, String> {
        let Some(mark) = ["`", "\"", "\\\""].into_iter().find(|it| self.rest.starts_with(it))
        else {
            return Ok(None);
        };
        let inner = &self.rest[mark.len()..];
        let mut ends = inner.match_indices(mark).map(|(at, _)| at);
        let end = ends.find(|&at| mark != "\"" || !inner[..at].ends_with('\\'));
        let Some(end) = end.filter(|&end| mark == "`" || !inner[..end].contains('\n')) else {
            return Err(format!("the argument {} lacks its closing quote", quote(self.rest)));
        };
        let text = &inner[..end];
        self.rest = &inner[end + mark.len()..];
        // One escaped quote makes Hugo drop every backslash.
        let has_escapes = mark == "\"" && text.contains("\\\"");
        Ok(Some(if has_escapes { text.replace('\\', "").as_str().into() } else { text.into() }))
    }
}

/// What an argument without quotes means.
fn typed(word: &str) -> Datum {
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let is_decimal = unsigned.bytes().all(|it| it.is_ascii_digit() || it == b'.');
    let read = match word {
        "true" | "false" => Some(Datum::Bool(word == "true")),
        _ if !is_decimal || word.ends_with('.') => None,
        _ if word.contains('.') => word.parse().ok().map(Datum::Float),
        _ => word.parse().ok().map(Datum::Int),
    };
    read.unwrap_or_else(|| word.into())
}
