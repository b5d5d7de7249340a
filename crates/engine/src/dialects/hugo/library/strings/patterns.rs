//! Go's regular expressions, on Rust's engine, whose syntax differs in small ways.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use regex::Regex;

use super::{limit, strings};
use crate::dialects::hugo::library::arguments::{and_optional, texts};
use crate::formats::go_template::{Error, List, Render, Result, Value, check_text};
use crate::formats::text::problem::quote;

/// A template may make a new pattern for each page.
const MOST_KEPT: usize = 1000;

thread_local! {
    static COMPILED: RefCell<HashMap<String, Rc<Regex>>> = RefCell::default();
}

pub(crate) fn regex(pattern: &str) -> Result<Rc<Regex>> {
    COMPILED.with_borrow_mut(|compiled| {
        if let Some(regex) = compiled.get(pattern) {
            return Ok(regex.clone());
        }
        let regex = Rc::new(Regex::new(&translated(pattern)).map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit("error: ").next().unwrap_or_default();
            Error::new(format!("{} is not a valid regular expression ({cause})", quote(pattern)))
        })?);
        if compiled.len() == MOST_KEPT {
            compiled.clear();
        }
        compiled.insert(pattern.to_owned(), regex.clone());
        Ok(regex)
    })
}

/// In Go, `\w`, `\d`, `\s` and `\b` know only ASCII, classes do not nest, and a stray brace is text.
fn translated(pattern: &str) -> String {
    let (mut out, mut rest, mut is_in_class) = (String::new(), pattern, false);
    while let Some(letter) = rest.chars().next() {
        let through = |end: &str| rest.find(end).map_or(rest, |at| &rest[..at + end.len()]);
        let first = |length: usize| &rest[..length];
        let (taken, written) = match (letter, is_in_class) {
            ('\\', _) if rest.starts_with("\\Q") => {
                let quoted = through("\\E");
                (
                    quoted,
                    Some(regex::escape(quoted[2..].strip_suffix("\\E").unwrap_or(&quoted[2..]))),
                )
            }
            ('\\', _) if ["\\p{", "\\P{", "\\x{"].iter().any(|it| rest.starts_with(it)) => {
                (through("}"), Some(through("}").replace("\\p{^", "\\P{")))
            }
            ('\\', _) if let Some(next) = rest[1..].chars().next() => {
                (first(1 + next.len_utf8()), escape(next))
            }
            ('[', false) => {
                let opening = if rest.starts_with("[^") { "[^" } else { "[" };
                is_in_class = true;
                (first(opening.len() + usize::from(rest[opening.len()..].starts_with(']'))), None)
            }
            ('[', true) if rest.starts_with("[:") && rest.contains(":]") => (through(":]"), None),
            (']', true) => {
                is_in_class = false;
                (first(1), None)
            }
            ('-', true) if !out.ends_with([']', '-']) => (first(1), None),
            ('{', false) if is_count(through("}")) => (through("}"), None),
            ('[' | '&' | '~' | '-', true) | ('{' | '}', false) => {
                (first(1), Some(format!("\\{letter}")))
            }
            _ => (first(letter.len_utf8()), None),
        };
        out.push_str(written.as_deref().unwrap_or(taken));
        rest = &rest[taken.len()..];
    }
    out
}

/// What stands for a backslash and `letter`, unless they mean the same.
fn escape(letter: char) -> Option<String> {
    let class = match letter.to_ascii_lowercase() {
        'd' => "0-9",
        's' => r"\t\n\f\r ",
        'w' => "0-9A-Za-z_",
        'b' => return Some(format!("(?-u:\\{letter})")),
        '<' | '>' => return Some(letter.into()),
        _ => return None,
    };
    Some(format!("[{}{class}]", if letter.is_uppercase() { "^" } else { "" }))
}

/// As `{2}` and `{2,5}` are.
fn is_count(braces: &str) -> bool {
    let inside = braces[1..].strip_suffix('}').unwrap_or_default();
    let (least, most) = inside.split_once(',').unwrap_or((inside, ""));
    !least.is_empty() && least.bytes().chain(most.bytes()).all(|byte| byte.is_ascii_digit())
}

pub(super) fn find(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (given, most) = and_optional::<2>(args)?;
    let [pattern, text] = texts(render, given)?;
    Ok(strings(regex(&pattern)?.find_iter(&text).take(limit(most)?).map(|it| it.as_str())).into())
}

pub(super) fn find_groups(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (given, most) = and_optional::<2>(args)?;
    let [pattern, text] = texts(render, given)?;
    let regex = regex(&pattern)?;
    let matches = regex.captures_iter(&text).take(limit(most)?);
    let groups =
        matches.map(|found| strings(found.iter().map(|it| it.map_or("", |it| it.as_str()))));
    Ok(List::from_iter(groups).of_type("[][]string").into())
}

pub(super) fn replace(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (given, most) = and_optional::<3>(args)?;
    let [pattern, replacement, text] = texts(render, given)?;
    let (mut out, mut copied) = (String::new(), 0);
    for found in regex(&pattern)?.captures_iter(&text).take(limit(most)?) {
        let whole = found.get_match();
        out.push_str(&text[copied..whole.start()]);
        found.expand(&replacement, &mut out);
        copied = whole.end();
        check_text(out.len())?;
    }
    Ok((out + &text[copied..]).into())
}
