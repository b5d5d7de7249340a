//! XML as maps: an attribute is `-name`, text beside others `#text`, and a repeated element a list.

use std::collections::BTreeMap;

use roxmltree::{Document, Node, ParsingOptions};

use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::Problem;
use crate::formats::values::node::{MAX_DEPTH, too_deep};

/// What the root element holds.
pub(super) fn read(text: &str) -> Result<Datum, Problem> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_start(), options).map_err(|error| {
        Problem::new(error.pos().row, format!("this is not valid XML ({error})"))
    })?;
    match element(document.root_element(), 0)? {
        Datum::Text(_) => Err(Problem::new(1, "the root element must hold elements or attributes")),
        fields => Ok(fields),
    }
}

fn element(node: Node, depth: usize) -> Result<Datum, Problem> {
    if depth == MAX_DEPTH {
        return Err(too_deep(node.document().text_pos_at(node.range().start).row));
    }
    let mut members = BTreeMap::<String, Vec<Datum>>::new();
    let mut add = |name: String, value: Datum| members.entry(name).or_default().push(value);
    let is_inherited =
        |space| node.parent().is_some_and(|it| it.namespaces().any(|it| it == space));
    for space in node.namespaces().filter(|&space| !is_inherited(space)) {
        add(format!("-{}", space.name().unwrap_or("xmlns")), space.uri().into());
    }
    for attribute in node.attributes() {
        add(format!("-{}", attribute.name()), attribute.value().into());
    }
    for child in node.children().filter(Node::is_element) {
        add(child.tag_name().name().to_owned(), element(child, depth + 1)?);
    }
    let texts = node.children().filter(Node::is_text).filter_map(|child| child.text());
    let text = texts.map(str::trim).find(|text| !text.is_empty());
    if members.is_empty() {
        return Ok(text.unwrap_or_default().into());
    }
    members.extend(text.map(|text| ("#text".to_owned(), vec![text.into()])));
    let member = |(name, mut values): (String, Vec<Datum>)| {
        (name.into(), if values.len() == 1 { values.remove(0) } else { Datum::from_iter(values) })
    };
    Ok(Fields::from_iter(members.into_iter().map(member)).into())
}
