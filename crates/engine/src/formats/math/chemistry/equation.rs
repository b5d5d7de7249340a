//! The argument of `\ce`: species, and the signs and arrows between them.

use super::{enclosed, species};

/// The longer come before those that they start with.
const ARROWS: [(&str, &str); 10] = [
    ("<-->", "xrightleftarrows"),
    ("<=>>", "xrightequilibrium"),
    ("<<=>", "xleftequilibrium"),
    ("<=>", "xrightleftharpoons"),
    ("<->", "xleftrightarrow"),
    ("->", "xrightarrow"),
    ("<-", "xleftarrow"),
    ("→", "xrightarrow"),
    ("⟶", "xrightarrow"),
    ("⇌", "xrightleftharpoons"),
];

pub(super) fn to_tex(text: &str, levels: usize) -> Result<String, String> {
    let levels = levels.checked_sub(1).ok_or("its chemistry nests too deeply")?;
    let (mut tex, mut rest, mut follows_species) = (String::new(), text.trim(), false);
    while !rest.is_empty() {
        if let Some((written, command)) = arrow_at(rest) {
            rest = &rest[written.len()..];
            let above = label(&mut rest, levels)?.unwrap_or_default();
            let below =
                label(&mut rest, levels)?.map(|it| format!("[{{{it}}}]")).unwrap_or_default();
            tex += &format!(" \\{command}{below}{{{above}}} ");
            (rest, follows_species) = (rest.trim_start(), false);
            continue;
        }
        let (word, after) = rest.split_at(word_length(rest));
        rest = after.trim_start();
        let (written, is_species) = match word {
            "+" | "-" | "=" | "<" | ">" => (format!(" {{}}{word}{{}} "), false),
            "+-" | "+/-" | r"\pm" => (r" {}\pm{} ".into(), false),
            "v" | "(v)" => (r" \downarrow{} ".into(), false),
            "^" | "(^)" => (r" \uparrow{} ".into(), false),
            "*" | "." | "·" => (r"\,{\cdot}\,".into(), false),
            r"\\" | "&" => (word.into(), false),
            _ if let Some(state) = species::lone_state(word).filter(|_| follows_species) => {
                tex += &state;
                continue;
            }
            _ => {
                tex.extend(follows_species.then_some('~'));
                match species::lone_amount(word) {
                    Some(amount) if rest.starts_with(species::can_start) => (amount + r"\,", false),
                    _ => (species::to_tex(word)?, true),
                }
            }
        };
        tex += &written;
        follows_species = is_species;
    }
    Ok(tex)
}

fn arrow_at(text: &str) -> Option<(&'static str, &'static str)> {
    ARROWS.into_iter().find(|(written, _)| text.starts_with(written))
}

/// Takes what stands in square brackets after an arrow.
fn label(rest: &mut &str, levels: usize) -> Result<Option<String>, String> {
    let Some((inner, after)) = enclosed(rest, '[', ']') else { return Ok(None) };
    *rest = after;
    to_tex(inner, levels).map(Some)
}

/// Up to a space or an arrow, outside braces and dollar signs.
fn word_length(text: &str) -> usize {
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        if next.is_whitespace() || arrow_at(rest).is_some() {
            break;
        }
        let group = enclosed(rest, '{', '}').or_else(|| enclosed(rest, '$', '$'));
        rest = group.map_or(&rest[next.len_utf8()..], |(_, after)| after);
    }
    text.len() - rest.len()
}
