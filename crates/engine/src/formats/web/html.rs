//! Finds tags and elements in HTML that need not be well formed.

pub(crate) const VOID: [&str; 13] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
];
/// Elements in which `<` starts no tag.
const RAW_TEXT: [&str; 3] = ["script", "style", "textarea"];

pub(crate) struct HtmlTag<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_closing: bool,
    /// The whole tag, or as much of it as the piece holds.
    pub(crate) text: &'a str,
}

impl HtmlTag<'_> {
    pub(crate) fn is_one_of(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.name.eq_ignore_ascii_case(name))
    }
}

/// Leaves out comments, and elements that have no closing tag.
pub(crate) fn tags(html: &str) -> impl Iterator<Item = HtmlTag<'_>> {
    let mut rest = html;
    std::iter::from_fn(move || {
        loop {
            rest = &rest[rest.find('<')?..];
            if rest.starts_with("<!--") {
                rest = rest[2..].split_once("-->")?.1;
                continue;
            }
            let Some(tag) = read_tag(rest) else {
                rest = &rest[1..];
                continue;
            };
            rest = &rest[tag.text.len()..];
            if !tag.is_closing && tag.is_one_of(&RAW_TEXT) {
                rest = from_closing_tag(rest, tag.name);
            }
            if !tag.is_one_of(&VOID) && !tag.text.ends_with("/>") {
                return Some(tag);
            }
        }
    })
}

/// The tag that `html`, which starts with `<`, starts with.
pub(crate) fn read_tag(html: &str) -> Option<HtmlTag<'_>> {
    let is_closing = html.starts_with("</");
    let rest = &html[1 + usize::from(is_closing)..];
    if !rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '-').next()?;
    let mut quote = None;
    let mut previous = b'<';
    let end = html.bytes().position(|byte| {
        match quote {
            Some(open) if open == byte => quote = None,
            None if previous == b'=' && matches!(byte, b'"' | b'\'') => quote = Some(byte),
            _ => {}
        }
        previous = byte;
        quote.is_none() && byte == b'>'
    });
    Some(HtmlTag { name, is_closing, text: end.map_or(html, |end| &html[..=end]) })
}

pub(crate) fn from_closing_tag<'a>(html: &'a str, name: &str) -> &'a str {
    let closes = |rest: &&str| {
        rest.get(2..2 + name.len()).is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    html.match_indices("</").map(|(at, _)| &html[at..]).find(closes).unwrap_or_default()
}

/// What follows the element `name`, whose opening tag came just before `html`.
/// Nothing, if it is never closed.
pub(crate) fn after_element<'a>(html: &'a str, name: &str) -> &'a str {
    let can_nest = !["script", "style"].iter().any(|raw| name.eq_ignore_ascii_case(raw));
    let (mut depth, mut rest) = (1, html);
    while let Some(at) = rest.find('<') {
        rest = &rest[at..];
        let start = rest[1..].trim_start_matches('/').get(..name.len());
        let is_named = start.is_some_and(|start| start.eq_ignore_ascii_case(name));
        let Some(tag) = is_named.then(|| read_tag(rest)).flatten() else {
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
