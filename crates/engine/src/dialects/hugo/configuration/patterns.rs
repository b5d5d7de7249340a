//! Globs and regular expressions, as settings and templates write them.

use regex_lite::Regex;
use serde::{Serialize, Serializer};

use crate::formats::text::problem::quote;

/// A regular expression that is fingerprinted as its text.
#[derive(Clone, Debug)]
pub(crate) struct Expression(Regex);

impl Expression {
    pub(crate) fn new(text: &str) -> Result<Expression, String> {
        let refuse = |error| format!("{} is not a regular expression ({error})", quote(text));
        Regex::new(text).map(Expression).map_err(refuse)
    }

    pub(crate) fn matches(&self, text: &str) -> bool {
        self.0.is_match(text)
    }

    pub(crate) fn regex(&self) -> Regex {
        self.0.clone()
    }
}

impl Serialize for Expression {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.as_str())
    }
}

/// Letter case does not count. `*` and `?` stop at a separator, and `**` does not.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Glob(Expression);

impl Glob {
    pub(crate) fn new(pattern: &str) -> Result<Glob, String> {
        Glob::separated_by('/', pattern)
    }

    pub(crate) fn separated_by(separator: char, pattern: &str) -> Result<Glob, String> {
        let refuse = || format!("{} is not a glob pattern; close its brackets", quote(pattern));
        let expression = translate(&pattern.to_lowercase(), separator).ok_or_else(refuse)?;
        Expression::new(&expression).map(Glob).map_err(|_| refuse())
    }

    pub(crate) fn matches(&self, text: &str) -> bool {
        self.0.matches(&text.to_lowercase())
    }

    /// It ignores the case of ASCII letters alone.
    pub(super) fn regex(&self) -> Regex {
        self.0.regex()
    }
}

/// Splits off the `! ` that turns a pattern of a list into an exclusion.
pub(super) fn negation(pattern: &str) -> (bool, &str) {
    pattern.strip_prefix("! ").map_or((false, pattern), |rest| (true, rest))
}

fn translate(pattern: &str, separator: char) -> Option<String> {
    let literal = |letter: char| regex_lite::escape(letter.encode_utf8(&mut [0; 4]));
    let within_part = format!("[^{}]", literal(separator));
    let (mut expression, mut open_braces) = (String::from("(?si)^"), 0);
    let mut letters = pattern.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '*' if letters.next_if_eq(&'*').is_some() => expression += ".*",
            '*' => expression += &format!("{within_part}*"),
            '?' => expression += &within_part,
            '\\' => expression += &literal(letters.next()?),
            '[' => {
                expression += if letters.next_if_eq(&'!').is_some() { "[^" } else { "[" };
                loop {
                    match letters.next()? {
                        ']' => break expression.push(']'),
                        '-' => expression.push('-'),
                        '\\' => expression += &literal(letters.next()?),
                        member => expression += &literal(member),
                    }
                }
            }
            '{' => {
                open_braces += 1;
                expression += "(?:";
            }
            ',' if open_braces > 0 => expression.push('|'),
            '}' if open_braces > 0 => {
                open_braces -= 1;
                expression.push(')');
            }
            _ => expression += &literal(letter),
        }
    }
    Some(expression + "$")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn globs_match_whole_texts() {
        for (pattern, text, expected) in [
            ("a/*.md", "A/Page.md", true),
            ("a/*/p.md", "a/b/c/p.md", false),
            ("a/**/p.md", "a/b/c/p.md", true),
            ("/**/1.txt", "/1.txt", false),
            ("?at", "/at", false),
            ("f.[!a-c]", "f.z", true),
            ("f.[a-c]", "f.z", false),
            ("{**/,}.{git,hg}", ".hg", true),
            (r"a\*(b)", "a*(b)", true),
        ] {
            assert_eq!(Glob::new(pattern).unwrap().matches(text), expected, "{pattern}");
        }
        assert!(!Glob::separated_by('.', "v1.*").unwrap().matches("v1.2.3"));
        assert!(Glob::new("a[b").is_err() && Glob::new("{a,b").is_err());
    }
}
