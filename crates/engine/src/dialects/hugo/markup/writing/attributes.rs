//! An element's attributes, in HTML and as a hook sees them.

use super::inlines::push_escaped;
use crate::dialects::hugo::markup::hooks::Field;
use crate::dialects::hugo::markup::syntax::attributes::Attributes;
use crate::dialects::hugo::values::{Datum, Fields};

const GLOBAL: &str = "accesskey autocapitalize autofocus class contenteditable dir draggable \
    enterkeyhint hidden id inert inputmode is itemid itemprop itemref itemscope itemtype lang part \
    role slot spellcheck style tabindex title translate";

/// Writes those that HTML allows everywhere, and `others`. A value that is not text is left empty.
pub(super) fn push_allowed(out: &mut String, attributes: &Attributes, others: &[&str]) {
    for (name, value) in attributes.iter() {
        if name.starts_with("data-")
            || others.contains(&name)
            || GLOBAL.split(' ').any(|it| it == name)
        {
            push(out, name, value.as_str().unwrap_or_default());
        }
    }
}

pub(super) fn push(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    push_escaped(out, value);
    out.push('"');
}

/// All but event handlers, with names in lower case.
pub(super) fn harmless(attributes: &Attributes) -> impl Iterator<Item = (String, Datum)> {
    let lowered = attributes.iter().map(|(name, value)| (name.to_lowercase(), as_given(value)));
    lowered.filter(|(name, _)| !name.starts_with("on"))
}

/// Every list is taken to name lines, and becomes their ranges, counted from 0.
pub(super) fn as_given(value: &Datum) -> Datum {
    let Datum::List(items) = value else { return value.clone() };
    let range = |item: &Datum| {
        let text = item.text();
        let (first, last) = text.split_once('-').unwrap_or((&text, &text));
        let line = |text: &str| Some(Datum::Int(text.parse::<i64>().ok()?.checked_sub(1)?));
        Some(Datum::from_iter([line(first)?, line(last)?]))
    };
    items.iter().filter_map(range).collect()
}

pub(super) fn to_map(entries: impl Iterator<Item = (String, Datum)>) -> Datum {
    entries.map(|(name, value)| (name.into(), value)).collect::<Fields>().into()
}

pub(super) fn field(attributes: &Attributes) -> (&'static str, Field) {
    ("Attributes", Field::Data(to_map(harmless(attributes))))
}
