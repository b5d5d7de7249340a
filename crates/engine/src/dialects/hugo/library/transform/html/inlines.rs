//! What stands within a paragraph, as Markdown.

use super::tree::{Element, Node};

/// Adds to `out`, with one space for each run of white space.
pub(super) fn write(node: &Node, out: &mut String) {
    let element = match node {
        Node::Text(text) => return write_text(text, out),
        Node::Element(element) => element,
    };
    match &*element.name {
        "br" => *out = format!("{}  \n", out.trim_end_matches(' ')),
        "b" | "strong" => write_between(element, "**", "**", out),
        "em" | "i" => write_between(element, "*", "*", out),
        "a" if contents(element).is_empty() => {
            out.push_str(&format!("[]{}", target(element, "href")))
        }
        "a" => write_between(element, "[", &format!("]{}", target(element, "href")), out),
        "img" => {
            out.push_str(&format!("![{}]{}", element.attribute("alt"), target(element, "src")))
        }
        "code" | "kbd" | "samp" | "tt" | "var" => {
            let code = element.text().replace('\n', " ");
            let (ticks, gap) =
                (fence(&code, 1), if code.trim_matches('`') == code { "" } else { " " });
            out.extend([&ticks, gap, &code, gap, &ticks]);
        }
        _ => element.children.iter().for_each(|child| write(child, out)),
    }
}

/// On one line.
pub(super) fn contents(element: &Element) -> String {
    let mut out = String::new();
    element.children.iter().for_each(|child| write(child, &mut out));
    out.trim().replace("  \n", " ")
}

/// More backticks than `code` has in a row.
pub(super) fn fence(code: &str, least: usize) -> String {
    "`".repeat(code.split(|letter| letter != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

fn target(element: &Element, attribute: &str) -> String {
    let address = element
        .attribute(attribute)
        .trim()
        .replace(' ', "%20")
        .replace('(', "%28")
        .replace(')', "%29");
    match element.attribute("title").replace('"', "\\\"").as_str() {
        "" => format!("({address})"),
        title => format!("({address} \"{title}\")"),
    }
}

/// Space at either end goes outside the marks.
fn write_between(element: &Element, open: &str, close: &str, out: &mut String) {
    let (text, inner) = (element.text(), contents(element));
    let space = |is_there: bool| if is_there { " " } else { "" };
    write_text(space(text.starts_with(char::is_whitespace)), out);
    if !inner.is_empty() {
        out.extend([open, &inner, close]);
    }
    write_text(space(text.ends_with(char::is_whitespace)), out);
}

fn write_text(text: &str, out: &mut String) {
    for (at, letter) in text.char_indices() {
        let rest = &text[at + letter.len_utf8()..];
        let starts_line = out.is_empty() || out.ends_with('\n');
        let is_before_space = rest.starts_with(char::is_whitespace);
        let is_markup = match letter {
            '\\' | '`' => true,
            '*' | '_' => !rest.is_empty() && !is_before_space || starts_line && letter == '*',
            '[' => rest.contains(']'),
            '#' | '+' | '-' => starts_line && is_before_space,
            '.' | ')' => {
                is_before_space && !starts_line && out.bytes().all(|byte| byte.is_ascii_digit())
            }
            _ => false,
        };
        out.extend(is_markup.then_some('\\'));
        match letter {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            _ if letter.is_ascii_whitespace() => {
                out.extend((!starts_line && !out.ends_with(' ')).then_some(' '))
            }
            _ => out.push(letter),
        }
    }
}
