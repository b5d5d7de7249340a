//! Reads the simple values and the lists of an XMP packet.

use memchr::memmem;
use roxmltree::{Document, Node};

use super::{Tag, Tags};

const END: &[u8] = b"</x:xmpmeta>";

pub(super) fn tags(file: &[u8]) -> Option<Tags> {
    let packet = &file[memmem::find(file, b"<x:xmpmeta")?..];
    let packet = std::str::from_utf8(&packet[..memmem::find(packet, END)? + END.len()]).ok()?;
    let document = Document::parse(packet).ok()?;
    let is_outermost = |node: &Node| node.parent().is_some_and(|it| it.has_tag_name("RDF"));
    let mut tags = Tags::new();
    for description in document.descendants().filter(is_outermost) {
        for attribute in description.attributes().filter(|it| it.name() != "about") {
            tags.insert(capitalised(attribute.name()), Tag::Text(attribute.value().into()));
        }
        let properties = description.children().filter(Node::is_element);
        tags.extend(
            properties.filter_map(|it| Some((capitalised(it.tag_name().name()), tag(it)?))),
        );
    }
    Some(tags)
}

fn tag(property: Node) -> Option<Tag> {
    let text = |node: Node| Some(node.text()?.trim().to_owned()).filter(|it| !it.is_empty());
    let items = property.descendants().filter(|it| it.has_tag_name("li"));
    let mut items: Vec<_> = items.filter_map(text).collect();
    match items.len() {
        0 => text(property).map(Tag::Text),
        1 => items.pop().map(Tag::Text),
        _ => Some(Tag::List(items)),
    }
}

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
