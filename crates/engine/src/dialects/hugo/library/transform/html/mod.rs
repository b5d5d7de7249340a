//! `transform.HTMLToMarkdown`. An element that Markdown lacks leaves only its content.

mod inlines;
mod tree;

use self::tree::{Element, Node};

#[rustfmt::skip]
const BLOCKS: [&str; 33] = [
    "address", "article", "aside", "blockquote", "body", "dd", "details", "div", "dl", "dt",
    "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr",
    "html", "li", "main", "nav", "ol", "p", "pre", "section", "summary", "table", "ul",
];

pub(super) fn to_markdown(html: &str) -> String {
    blocks(&Element::parse(html))
}

fn blocks(parent: &Element) -> String {
    let (mut parts, mut paragraph, mut follows_list) = (Vec::new(), String::new(), false);
    for child in &parent.children {
        match child {
            Node::Element(element) if BLOCKS.contains(&&*element.name) => {
                let is_list = matches!(&*element.name, "ol" | "ul");
                // Markdown would take two lists in a row for one.
                if is_list && follows_list && paragraph.is_empty() {
                    paragraph.push_str("<!--THE END-->");
                }
                parts.extend([std::mem::take(&mut paragraph), block(element)]);
                follows_list = is_list;
            }
            _ => inlines::write(child, &mut paragraph),
        }
    }
    parts.push(paragraph);
    Vec::from_iter(parts.iter().map(|part| part.trim_end()).filter(|it| !it.is_empty()))
        .join("\n\n")
}

fn block(element: &Element) -> String {
    match element.name.as_bytes() {
        [b'h', rank @ b'1'..=b'6'] => {
            "#".repeat(usize::from(rank - b'0')) + " " + &inlines::contents(element)
        }
        b"hr" => "* * *".into(),
        b"blockquote" => format!("> {}", blocks(element).replace('\n', "\n> ")),
        b"ol" | b"ul" => list(element),
        b"pre" => code(element),
        b"table" => table(element),
        _ => blocks(element),
    }
}

fn list(element: &Element) -> String {
    let items = element.find(&["li"]);
    let first = element.attribute("start").parse::<u32>().map_or(1, |it| it as usize);
    let width = (first + items.len().saturating_sub(1)).to_string().len();
    let item = |(item, number): (&Element, usize)| {
        let marker = if element.name == "ol" { format!("{number:0width$}. ") } else { "- ".into() };
        let next_line = format!("\n{}", " ".repeat(marker.len()));
        marker + &blocks(item).replace('\n', &next_line)
    };
    Vec::from_iter(items.into_iter().zip(first..).map(item)).join("\n")
}

fn code(element: &Element) -> String {
    let classes = Vec::from_iter(
        [element].into_iter().chain(element.find(&["code"])).map(|it| it.attribute("class")),
    );
    let mut classes = classes.iter().flat_map(|all| all.split_whitespace());
    let language = classes.find_map(|it| it.strip_prefix("language-").or(it.strip_prefix("lang-")));
    let text = element.text();
    let fence = inlines::fence(&text, 3);
    format!(
        "{fence}{}\n{}\n{fence}",
        language.unwrap_or_default(),
        text.strip_suffix('\n').unwrap_or(&text)
    )
}

fn table(element: &Element) -> String {
    let mut cells =
        Vec::from_iter(element.find(&["tr"]).into_iter().map(|row| row.find(&["td", "th"])));
    if cells.first().is_none_or(|row| row.iter().all(|cell| cell.name == "td")) {
        cells.insert(0, Vec::new());
    }
    let written = |row: &Vec<&Element>| {
        Vec::from_iter(row.iter().map(|it| inlines::contents(it).replace('|', "\\|")))
    };
    let rows = Vec::from_iter(cells.iter().map(written));
    let mut lines = vec![String::new(); rows.len() + 1];
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let texts = rows.iter().map(|row| row.get(column).map_or("", String::as_str));
        let width = texts.clone().map(|text| text.chars().count()).fold(1, usize::max);
        let mut parts = Vec::from_iter(
            texts.map(|text| format!(" {text}{} ", " ".repeat(width - text.chars().count()))),
        );
        let (left, right) =
            match cells[0].get(column).map(|cell| cell.attribute("align")).as_deref() {
                Some("left") => (':', '-'),
                Some("right") => ('-', ':'),
                Some("center") => (':', ':'),
                _ => ('-', '-'),
            };
        parts.insert(1, format!("{left}{}{right}", "-".repeat(width)));
        lines.iter_mut().zip(parts).for_each(|(line, part)| line.extend([&part, "|"]));
    }
    Vec::from_iter(lines.iter().filter(|line| !line.is_empty()).map(|line| format!("|{line}")))
        .join("\n")
}
