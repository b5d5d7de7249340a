//! HTML as a tree. An end tag closes all that was opened since its element.

use crate::dialects::hugo::library::entities::unescape_html;
use crate::formats::web::html::{VOID, from_closing_tag, read_tag};

/// Tags beyond this are passed over, since the tree is walked by recursion.
const MAX_DEPTH: usize = 200;
const UNSHOWN: [&str; 7] = ["head", "iframe", "noscript", "script", "style", "textarea", "title"];
/// Each ends an open one of its own name.
const SELF_ENDING: [&str; 7] = ["dd", "dt", "li", "p", "td", "th", "tr"];

pub(super) enum Node<'a> {
    Text(String),
    Element(Element<'a>),
}

#[derive(Default)]
pub(super) struct Element<'a> {
    /// In lower case.
    pub(super) name: String,
    tag: &'a str,
    pub(super) children: Vec<Node<'a>>,
}

impl<'a> Element<'a> {
    /// One without a name, which holds all of `html`.
    pub(super) fn parse(html: &'a str) -> Element<'a> {
        let (mut root, mut open, mut rest) = (Element::default(), Vec::<Element>::new(), html);
        while !rest.is_empty() {
            if let Some(inside) = rest.strip_prefix("<!") {
                rest = inside
                    .split_once(if inside.starts_with("--") { "-->" } else { ">" })
                    .map_or("", |it| it.1);
                continue;
            }
            let Some(tag) = rest.starts_with('<').then(|| read_tag(rest)).flatten() else {
                let next = rest.char_indices().skip(1).find(|it| it.1 == '<');
                let text;
                (text, rest) = rest.split_at(next.map_or(rest.len(), |it| it.0));
                open.last_mut().unwrap_or(&mut root).children.push(Node::Text(unescape_html(text)));
                continue;
            };
            rest = &rest[tag.text.len()..];
            let (name, depth) = (tag.name.to_ascii_lowercase(), open.len());
            let same = open.iter().rposition(|it| it.name == name);
            if tag.is_closing
                || tag.is_one_of(&SELF_ENDING) && same.is_some_and(|at| at + 1 == depth)
            {
                root.close(&mut open, same.unwrap_or(depth));
            }
            if !tag.is_closing && tag.is_one_of(&UNSHOWN) {
                rest = from_closing_tag(rest, &name);
            } else if !tag.is_closing && depth < MAX_DEPTH {
                open.push(Element { name, tag: tag.text, children: Vec::new() });
                if tag.is_one_of(&VOID) {
                    root.close(&mut open, depth);
                }
            }
        }
        root.close(&mut open, 0);
        root
    }

    fn close(&mut self, open: &mut Vec<Element<'a>>, depth: usize) {
        while let Some(element) = (open.len() > depth).then(|| open.pop()).flatten() {
            open.last_mut().unwrap_or(self).children.push(Node::Element(element));
        }
    }

    /// Empty if it is not set.
    pub(super) fn attribute(&self, wanted: &str) -> String {
        let mut rest = self.tag.strip_suffix('>').unwrap_or(self.tag);
        while let Some((before, after)) = rest.split_once('=') {
            let after = after.trim_start();
            let (value, next) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => {
                    after[1..].split_once(quote).unwrap_or((&after[1..], ""))
                }
                _ => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            if before
                .split_whitespace()
                .next_back()
                .is_some_and(|name| name.eq_ignore_ascii_case(wanted))
            {
                return unescape_html(value);
            }
            rest = next;
        }
        String::new()
    }

    pub(super) fn text(&self) -> String {
        let text = |node: &Node| match node {
            Node::Text(text) => text.clone(),
            Node::Element(element) if element.name == "br" => "\n".into(),
            Node::Element(element) => element.text(),
        };
        self.children.iter().map(text).collect()
    }

    /// The outermost elements within it that have one of these names.
    pub(super) fn find(&self, names: &[&str]) -> Vec<&Element<'a>> {
        let mut found = Vec::new();
        for child in &self.children {
            match child {
                Node::Element(element) if names.contains(&&*element.name) => found.push(element),
                Node::Element(element) => found.extend(element.find(names)),
                Node::Text(_) => {}
            }
        }
        found
    }
}
