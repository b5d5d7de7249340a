//! What is made after all pages: deferred blocks, and the fields of post-processed resources.

use std::collections::BTreeMap;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::plan;
use super::precedents::{Leftovers, first_view};
use super::rendering::Rendered;
use crate::dialects::hugo::objects::{freeze, thaw};
use crate::dialects::hugo::reader::{self, Frozen, LATE_MARK, Owner, Reader, Slot, View};
use crate::dialects::hugo::values::cast;
use crate::dialects::hugo::{layouts, running};
use crate::formats::go_template::{Render, Result, Value, refuse};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

pub(super) fn marks_in(render: &mut Render, text: &str) -> Vec<(String, Frozen)> {
    let mut marks = BTreeMap::new();
    for start in memchr::memmem::find_iter(text.as_bytes(), LATE_MARK) {
        let Some(length) = text[start + LATE_MARK.len()..].find('_') else { continue };
        let mark = &text[start..=start + LATE_MARK.len() + length];
        if let Some(what) = reader::recall(render, &Slot::Late(mark.to_owned())) {
            marks.entry(mark.to_owned()).or_insert_with(|| freeze(render, &what));
        }
    }
    marks.into_iter().collect()
}

/// None after an error, which has been reported.
pub(super) fn fill(cx: &Cx, rendered: &Rendered) -> Option<String> {
    replace(&rendered.text, &rendered.marks, |what| (*cx.get(&Late(what.clone()))).clone())
}

fn replace(
    text: &str,
    marks: &[(String, Frozen)],
    mut make: impl FnMut(&Frozen) -> Option<String>,
) -> Option<String> {
    marks
        .iter()
        .try_fold(text.to_owned(), |text, (mark, what)| Some(text.replace(mark, &make(what)?)))
}

#[derive(Serialize, Deserialize)]
pub(super) struct Late(Frozen);

impl Rule for Late {
    type Value = Option<String>;
    const NAME: &'static str = "deferred";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Option<String> {
        let mut reader = Reader::new(cx, 0, "what is deferred".to_owned());
        reader.is_late = true;
        reader.memory.earlier = Some(recall);
        reader.run("layouts", |render| make(render, &thaw(&self.0)))
    }
}

fn make(render: &mut Render, what: &Value) -> Result<String> {
    match &cast::list(render, what)?[..] {
        [
            Value::Int(site),
            Value::String(format),
            Value::String(path),
            Value::String(block),
            data,
        ] => {
            let reader = Reader::of(render);
            (reader.site, reader.format) = (*site as u16, format.clone());
            let Contents::Found(block) = layouts::deferred(&reader.cx, path, block) else {
                return Err(reader.give_up());
            };
            let mut text = running::run(render, &block, data)?;
            for (mark, what) in marks_in(render, &text) {
                text = text.replace(&mark, &make(render, &thaw(&what))?);
            }
            Ok(text)
        }
        [value, Value::String(fields)] => {
            let mut value = value.clone();
            for name in fields.split('.') {
                value = match &value {
                    Value::Map(entries) => entries.get(name).cloned(),
                    Value::Object(object) => {
                        object.field(render, name)?.or(object.entry(render, name)?)
                    }
                    _ => None,
                }
                .into();
            }
            Ok(cast::text(render, &value)?.to_string())
        }
        _ => refuse!("this cannot be made after the pages"),
    }
}

fn recall(render: &mut Render, slot: &Slot) -> Option<Value> {
    let reader = Reader::of(render);
    let slots = match slot {
        Slot::Stored(Owner::Page(page), _) => {
            let view = first_view(reader, page)?;
            reader.cx.get(&Leftovers(view))
        }
        Slot::Stored(..) => reader.cx.get(&FinalStores),
        _ => return None,
    };
    slots.iter().find(|(known, _)| known == slot).map(|(_, frozen)| thaw(frozen))
}

/// Every render of every page, in the order in which Hugo would make them.
#[derive(Serialize, Deserialize)]
pub(super) struct Views;

impl Rule for Views {
    type Value = Vec<View>;
    const NAME: &'static str = "all_layouts";
    const KEEP: Keep<Vec<View>> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Vec<View> {
        plan::views(cx)
    }
}

/// The stores of the sites and of the project, with the writes of all pages.
#[derive(Serialize, Deserialize)]
pub(super) struct FinalStores;

impl Rule for FinalStores {
    type Value = Vec<(Slot, Frozen)>;
    const NAME: &'static str = "final_stores";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Self::Value {
        let views = cx.get(&Views);
        cx.prepare(views.iter().cloned().map(Leftovers));
        let mut all = BTreeMap::new();
        for view in views.iter() {
            for (slot, value) in cx.get(&Leftovers(view.clone())).iter() {
                if matches!(slot, Slot::Stored(Owner::Site(_) | Owner::Project, _)) {
                    let merged = unite(all.remove(slot), value);
                    all.insert(slot.clone(), merged);
                }
            }
        }
        all.into_iter().collect()
    }
}

/// Each page added to a list or a map without seeing what the others added.
fn unite(earlier: Option<Frozen>, later: &Frozen) -> Frozen {
    match (earlier, later) {
        (Some(Frozen::Map(earlier)), Frozen::Map(later)) => Frozen::Map(
            BTreeMap::from_iter(earlier.into_iter().chain(later.iter().cloned()))
                .into_iter()
                .collect(),
        ),
        (Some(Frozen::List(mut earlier)), Frozen::List(later)) => {
            let shared = earlier.iter().zip(later).take_while(|(a, b)| a == b).count();
            earlier.extend_from_slice(&later[shared..]);
            Frozen::List(earlier)
        }
        _ => later.clone(),
    }
}
