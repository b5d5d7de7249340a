//! Minifies XML and SVG. Text stays as it is, but for the indentation between elements.

/// Elements of SVG and XHTML in which any white space may show.
const PROSE: [&str; 6] = ["text", "foreignObject", "body", "div", "p", "pre"];
/// What editors leave in a drawing, and no viewer reads.
const NOTES: [&str; 2] = ["metadata", "sodipodi:namedview"];

#[derive(Clone, Copy, Default)]
struct Element {
    has_text: bool,
    is_dropped: bool,
}

/// A document that is not well formed stays as it is.
pub(crate) fn xml(text: &str) -> String {
    shrink(text, false, false).unwrap_or_else(|| text.to_owned())
}

/// Also drops the prologue, so that the result can stand in a page.
pub(crate) fn svg(text: &str, keeps_comments: bool) -> String {
    shrink(text, true, keeps_comments).unwrap_or_else(|| text.to_owned())
}

fn shrink(mut rest: &str, is_svg: bool, keeps_comments: bool) -> Option<String> {
    let mut out = String::with_capacity(rest.len());
    let mut open = vec![Element::default()];
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at(piece_length(rest)?);
        let is_outermost = open.len() == 1;
        let parent = open.last_mut()?;
        let is_kept = match piece.as_bytes() {
            [b'<', b'!', b'-', ..] => keeps_comments,
            [b'<', b'!', b'[', ..] => {
                parent.has_text = true;
                true
            }
            [b'<', b'!', ..] => !is_svg || piece.contains('['),
            [b'<', b'?', ..] => !is_svg || !piece.starts_with("<?xml "),
            [b'<', ..] => {
                let element = follow_tag(piece, &mut open, is_svg)?;
                if !element.is_dropped {
                    push_tag(&mut out, piece);
                }
                continue;
            }
            _ => {
                let is_blank = piece.trim_ascii().is_empty();
                parent.has_text |= !is_blank;
                parent.has_text || !is_outermost && !is_svg && !piece.contains('\n')
            }
        };
        if is_kept && !parent.is_dropped {
            out.push_str(piece);
        }
    }
    (open.len() == 1).then_some(out)
}

/// The element that `tag` opens or closes.
fn follow_tag(tag: &str, open: &mut Vec<Element>, is_svg: bool) -> Option<Element> {
    if tag.starts_with("</") {
        return open.pop();
    }
    let name = tag[1..].split(|c: char| c.is_ascii_whitespace() || "/>".contains(c)).next()?;
    let parent = open.last()?;
    let element = Element {
        has_text: parent.has_text || PROSE.contains(&name) || !is_svg && tag.contains("xml:space"),
        is_dropped: parent.is_dropped || is_svg && NOTES.contains(&name),
    };
    open.extend((!tag.ends_with("/>")).then_some(element));
    Some(element)
}

/// Of a text, or of one piece of markup.
fn piece_length(xml: &str) -> Option<usize> {
    if !xml.starts_with('<') {
        return Some(xml.find('<').unwrap_or(xml.len()));
    }
    for (start, end) in [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")] {
        if let Some(rest) = xml.strip_prefix(start) {
            return Some(start.len() + rest.find(end)? + end.len());
        }
    }
    let mut awaited = None;
    let is_end = |byte| {
        awaited = match (awaited, byte) {
            (Some(closer), _) => Some(closer).filter(|&it| it != byte),
            (None, b'"' | b'\'') => Some(byte),
            (None, b'[') => Some(b']'),
            (None, _) => None,
        };
        awaited.is_none() && byte == b'>'
    };
    Some(xml.bytes().position(is_end)? + 1)
}

fn push_tag(out: &mut String, tag: &str) {
    let (mut quote, mut has_gap) = (None, false);
    for letter in tag.chars() {
        if quote.is_none() && letter.is_ascii_whitespace() {
            has_gap = true;
            continue;
        }
        if std::mem::take(&mut has_gap) && !"=/>".contains(letter) && !out.ends_with('=') {
            out.push(' ');
        }
        quote = match quote {
            None => Some(letter).filter(|it| "\"'".contains(*it)),
            Some(open) => Some(open).filter(|&it| it != letter),
        };
        out.push(letter);
    }
}
