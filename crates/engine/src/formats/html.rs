//! Finds where an element ends, in HTML that need not be well formed.

use super::markdown::read_html_tag;

/// What follows the element `name`, whose opening tag came just before `html`.
/// Nothing, if it is never closed.
pub(super) fn after_element<'a>(html: &'a str, name: &str) -> &'a str {
    let can_nest = !["script", "style"].iter().any(|raw| name.eq_ignore_ascii_case(raw));
    let (mut depth, mut rest) = (1, html);
    while let Some(at) = rest.find('<') {
        rest = &rest[at..];
        let start = rest[1..].trim_start_matches('/').get(..name.len());
        let is_named = start.is_some_and(|start| start.eq_ignore_ascii_case(name));
        let Some(tag) = is_named.then(|| read_html_tag(rest)).flatten() else {
            rest = &rest[1..];
            continue;
        };
        rest = &rest[tag.text.len()..];
        match (tag.is_one_of(&[name]), tag.is_closing) {
            (true, true) if depth == 1 => return rest,
            (true, true) => depth -= 1,
            (true, false) if can_nest && !tag.text.ends_with("/>") => depth += 1,
            _ => {}
        }
    }
    ""
}
