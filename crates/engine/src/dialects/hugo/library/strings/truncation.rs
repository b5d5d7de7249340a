//! `truncate`: cuts after a word, and closes the elements that are open there.

use icu_properties::CodePointMapData;
use icu_properties::props::Script;

use crate::dialects::hugo::library::entities::escape_html;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Safe, Value, refuse};

const VOID_ELEMENTS: [&str; 9] =
    ["area", "base", "br", "col", "hr", "img", "input", "link", "param"];

/// Whether it is of a script that is written without spaces.
pub(crate) fn is_cjk(letter: char) -> bool {
    let script = CodePointMapData::<Script>::new().get(letter);
    matches!(script, Script::Han | Script::Hangul | Script::Hiragana | Script::Katakana)
}

pub(super) fn truncate(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (length, ellipsis, input) = match args {
        [length, input] => (length, &Value::from(" …"), input),
        [length, ellipsis, input] => (length, ellipsis, input),
        _ => refuse!("takes a length, perhaps an ellipsis, and a text"),
    };
    let is_html = |value: &Value| matches!(value, Value::Safe(Safe::Html, _));
    let as_html =
        |value: &Value, text: &str| if is_html(value) { text.into() } else { escape_html(text) };
    let (length, text) = (cast::int(length)?.try_into().unwrap_or(0), cast::text(render, input)?);
    let html = match cut(&text, length, is_html(input)) {
        None => as_html(input, &text),
        Some((end, open)) => {
            let start =
                as_html(input, &text[..end]) + &as_html(ellipsis, &cast::text(render, ellipsis)?);
            open.iter().rev().fold(start, |html, name| html + "</" + name + ">")
        }
    };
    Ok(Value::Safe(Safe::Html, html.into()))
}

/// Where the text is to end, and the elements that are open there. None if all of it fits.
fn cut(text: &str, length: usize, is_html: bool) -> Option<(usize, Vec<&str>)> {
    let (mut at, mut count, mut tags) = (0, 0, Vec::new());
    let (mut word_end, mut last_break) = (0, 0);
    while count <= length {
        let rest = &text[at..];
        let letter = rest.chars().next()?;
        if is_html && let Some((name, size)) = tag(rest) {
            tags.extend((!rest[..size].ends_with("/>")).then_some((at, name)));
            (last_break, at) = (word_end, at + size);
            continue;
        }
        count += 1;
        match letter {
            _ if letter.is_whitespace() => last_break = word_end,
            _ if is_cjk(letter) => last_break = at,
            _ => word_end = at + letter.len_utf8(),
        }
        at += if count <= length { letter.len_utf8() } else { 0 };
    }
    let end = if last_break == 0 { at } else { last_break };
    let mut open = Vec::new();
    for (_, name) in
        tags.into_iter().filter(|(at, name)| *at < end && !VOID_ELEMENTS.contains(name))
    {
        match name.strip_prefix('/') {
            None => open.push(name),
            Some(closed) => {
                open.truncate(open.iter().rposition(|it| *it == closed).unwrap_or(open.len()))
            }
        }
    }
    Some((end, open))
}

/// The name, with the slash of an end tag, and the length of the tag that `text` starts with.
fn tag(text: &str) -> Option<(&str, usize)> {
    let (inside, _) = text.strip_prefix('<')?.split_once('>')?;
    let name =
        inside.split(' ').next().filter(|name| !name.is_empty() && !inside.contains('\n'))?;
    Some((name, inside.len() + "<>".len()))
}
