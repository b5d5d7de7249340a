//! `{#id .class key=value}`, as headings, blocks and fences carry it.

use super::characters::{SPACES, is_space, span};
use crate::dialects::hugo::values::Datum;

/// In the order in which they were written. Every number is a float.
#[derive(Clone, Default)]
pub(crate) struct Attributes(Vec<(String, Datum)>);

impl Attributes {
    /// The attributes that `text` starts with, and what follows them.
    pub(crate) fn read(text: &str) -> Option<(Attributes, &str)> {
        let mut rest = text.strip_prefix('{')?;
        let mut attributes = Attributes::default();
        loop {
            if let Some(after) = rest.strip_prefix('}') {
                return Some((attributes, after));
            }
            rest = rest.trim_start_matches(SPACES);
            match (attribute(&mut rest)?, attributes.get("class")) {
                (("class", Datum::Text(more)), Some(first)) => {
                    let both = format!("{} {more}", first.text());
                    attributes.set("class", both.as_str().into());
                }
                (("class", value), _) if value.as_str().is_none() => return None,
                ((name, value), _) => attributes.set(name, value),
            }
            rest = rest.trim_start_matches(SPACES);
            rest = rest.strip_prefix(',').unwrap_or(rest).trim_start_matches(SPACES);
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Datum> {
        self.0.iter().find(|(it, _)| it == name).map(|(_, value)| value)
    }

    pub(crate) fn set(&mut self, name: &str, value: Datum) {
        match self.0.iter_mut().find(|(it, _)| it == name) {
            Some(entry) => entry.1 = value,
            None => self.0.push((name.to_owned(), value)),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &Datum)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }
}

fn take<'a>(rest: &mut &'a str, test: impl Fn(u8) -> bool) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(span(rest, test));
    taken
}

fn skip(rest: &mut &str, mark: char) -> bool {
    rest.strip_prefix(mark).map(|after| *rest = after).is_some()
}

fn attribute<'a>(rest: &mut &'a str) -> Option<(&'a str, Datum)> {
    for (mark, name) in [('#', "id"), ('.', "class")] {
        if skip(rest, mark) {
            let is_part = |byte: u8| {
                !is_space(byte) && (!byte.is_ascii_punctuation() || b"_-:.".contains(&byte))
            };
            return Some((name, take(rest, is_part).into()));
        }
    }
    let name = word(rest)?;
    take(rest, is_space);
    skip(rest, '=').then_some(())?;
    take(rest, is_space);
    Some((name, if skip(rest, '[') { list(rest)? } else { scalar(rest)? }))
}

fn word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    rest.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_' || it == ':')
        .then(|| take(rest, |byte| byte.is_ascii_alphanumeric() || b"_-:.".contains(&byte)))
}

fn list(rest: &mut &str) -> Option<Datum> {
    let mut items = Vec::new();
    while !skip(rest, ']') {
        if !items.is_empty() {
            skip(rest, ',');
        }
        take(rest, is_space);
        items.push(scalar(rest)?);
        take(rest, is_space);
    }
    Some(items.into_iter().collect())
}

fn scalar(rest: &mut &str) -> Option<Datum> {
    if skip(rest, '"') {
        return quoted(rest);
    }
    Some(match word(rest) {
        Some("true") => Datum::Bool(true),
        Some("false") => Datum::Bool(false),
        Some("null") => Datum::Nil,
        Some(text) => text.into(),
        None => Datum::Float(number(rest)?),
    })
}

fn number(rest: &mut &str) -> Option<f64> {
    let start = *rest;
    let digits = |rest: &mut &str| take(rest, |byte| byte.is_ascii_digit()).len();
    let _ = skip(rest, '-') || skip(rest, '+');
    (digits(rest) > 0).then_some(())?;
    if skip(rest, '.') {
        digits(rest);
    }
    if skip(rest, 'e') || skip(rest, 'E') {
        let _ = skip(rest, '-') || skip(rest, '+');
        digits(rest);
    }
    start[..start.len() - rest.len()].parse().ok()
}

fn quoted(rest: &mut &str) -> Option<Datum> {
    let (mut text, mut letters) = (String::new(), rest.chars());
    loop {
        match letters.next()? {
            '"' => break,
            '\\' => match letters.next()? {
                same @ ('"' | '/' | '\\') => text.push(same),
                'b' => text.push('\x08'),
                'f' => text.push('\x0c'),
                'n' => text.push('\n'),
                'r' => text.push('\r'),
                't' => text.push('\t'),
                other => text.extend(['\\', other]),
            },
            letter => text.push(letter),
        }
    }
    *rest = letters.as_str();
    Some(text.as_str().into())
}
