//! Reads one `{{< … >}}` tag.
//!
//! A failed attempt passes another `{{<` only inside quotes, and the next quote of that kind ends
//! them. So few attempts overlap, and trying every `{{<` of a text takes linear time.

use memchr::memmem;

pub(super) const OPEN: &str = "{{<";
const CLOSE: &str = ">}}";
const SELF_CLOSE: &str = "/>}}";

#[derive(Debug, PartialEq)]
pub(super) enum Syntax<'a> {
    Opening {
        name: &'a str,
        arguments: Vec<Argument<'a>>,
        self_closing: bool,
    },
    Closing(&'a str),
    /// `{{</* x */>}}`, with what stands between the comment marks.
    Escaped(&'a str),
}

#[derive(Debug, PartialEq)]
pub(super) struct Argument<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) value: String,
}

/// Reads the tag that `text` starts with, and gives its length. An error says what to mend.
pub(super) fn read(text: &str) -> Result<(Syntax<'_>, usize), &'static str> {
    let mut cursor = Cursor { rest: &text[OPEN.len()..] };
    let syntax = cursor.tag()?;
    Ok((syntax, text.len() - cursor.rest.len()))
}

struct Cursor<'a> {
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    fn tag(&mut self) -> Result<Syntax<'a>, &'static str> {
        if self.eat("/*") {
            return self.escaped();
        }
        self.skip_space();
        if self.eat("/") {
            self.skip_space();
            let name = self.name()?;
            self.skip_space();
            let closed = self.eat(CLOSE).then_some(Syntax::Closing(name));
            return closed.ok_or("a closing tag holds only a name; write `{{< /name >}}`");
        }
        let name = self.name()?;
        let mut arguments = Vec::new();
        loop {
            self.skip_space();
            let self_closing = self.eat(SELF_CLOSE);
            if self_closing || self.eat(CLOSE) {
                return Ok(Syntax::Opening { name, arguments, self_closing });
            }
            if self.rest.is_empty() || self.rest.starts_with(OPEN) {
                return Err("it never ends; end it with `>}}`, and check its quotes");
            }
            arguments.push(Argument { name: self.argument_name(), value: self.value()? });
        }
    }

    fn escaped(&mut self) -> Result<Syntax<'a>, &'static str> {
        let limit = memmem::find(self.rest.as_bytes(), OPEN.as_bytes()).unwrap_or(self.rest.len());
        let end = self.rest[..limit].find("*/>}}").ok_or("it never ends; end it with `*/>}}`")?;
        let inner = self.take(end);
        self.eat("*/>}}");
        Ok(Syntax::Escaped(inner))
    }

    /// A name becomes a template's path, so it may name a folder but cannot climb out of one.
    fn name(&mut self) -> Result<&'a str, &'static str> {
        let name = self.word();
        let is_valid = name.split('/').all(|part| !part.is_empty() && part.chars().all(is_name));
        is_valid.then_some(name).ok_or(
            "it needs a name made of letters, digits, `-` and `_`; write `{{< name >}}`, \
             or `{{</* name */>}}` to show a tag",
        )
    }

    fn argument_name(&mut self) -> Option<&'a str> {
        let after_name = self.rest.trim_start_matches(is_name);
        let name = &self.rest[..self.rest.len() - after_name.len()];
        let value = after_name.trim_start_matches(' ').strip_prefix('=')?;
        if name.is_empty() {
            return None;
        }
        let spaced = value.trim_start_matches(' ');
        let is_spaced = after_name.starts_with(' ') || spaced.starts_with(is_quote);
        self.rest = if is_spaced { spaced } else { value };
        Some(name)
    }

    fn value(&mut self) -> Result<String, &'static str> {
        let mut chars = self.rest.chars();
        let Some(quote) = chars.next().filter(|&c| is_quote(c)) else {
            return Ok(self.word().to_owned());
        };
        let mut value = String::new();
        while let Some(c) = chars.next() {
            if c == quote {
                self.rest = chars.as_str();
                return Ok(value);
            }
            let escapes = c == '\\' && quote != '`' && chars.as_str().starts_with([quote, '\\']);
            value.extend(if escapes { chars.next() } else { Some(c) });
        }
        Err("a quoted value never ends; add the closing quote")
    }

    fn word(&mut self) -> &'a str {
        let bytes = self.rest.as_bytes();
        let ends_at = |&at: &usize| {
            bytes[at].is_ascii_whitespace()
                || [CLOSE, SELF_CLOSE, OPEN]
                    .iter()
                    .any(|end| bytes[at..].starts_with(end.as_bytes()))
        };
        self.take((0..bytes.len()).find(ends_at).unwrap_or(bytes.len()))
    }

    /// Also skips the `>` marks that start each further line of a tag in a block quote.
    fn skip_space(&mut self) {
        let mut starts_line = false;
        loop {
            match self.rest.as_bytes().first() {
                Some(b'\n') => starts_line = true,
                Some(b'>') if starts_line && !self.rest.starts_with(CLOSE) => {}
                Some(byte) if byte.is_ascii_whitespace() => {}
                _ => return,
            }
            self.take(1);
        }
    }

    fn eat(&mut self, expected: &str) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '`')
}
