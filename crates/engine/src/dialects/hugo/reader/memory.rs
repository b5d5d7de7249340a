//! What templates leave for each other: stores, cached results, and blocks that run later.
//!
//! Hugo keeps these in one process, in the order in which it happens to render. Here a render sees
//! its own writes, and otherwise asks the renders that come before it in a fixed order.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::Reader;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::library::hash_of;
use crate::dialects::hugo::pages::PageId;
use crate::formats::go_template::{Render, Result, Value};

/// Starts what stands in a page for something that is made after all pages. A hash follows.
pub(crate) const LATE_MARK: &str = "__kosh_late_";

/// Whose store it is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Owner {
    Page(PageId),
    Site(SiteId),
    Project,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Slot {
    Stored(Owner, Arc<str>),
    /// The result of [`once`].
    Once(Owner, String),
    /// What a mark stands for: a block and its data, or a value and its field.
    Late(String),
    /// Set once the writes of a page's text have been made.
    Shown(PageId),
    /// A page's first pager in an output format.
    Pager(PageId, Arc<str>),
}

impl Slot {
    /// As shown to people.
    pub(crate) fn label(&self) -> String {
        match self {
            Slot::Stored(Owner::Page(_), key) => format!(".Store {key}"),
            Slot::Stored(Owner::Site(_), key) => format!("site.Store {key}"),
            Slot::Stored(_, key) => format!("hugo.Store {key}"),
            Slot::Once(_, key) => key.clone(),
            Slot::Late(_) => "what is deferred".to_owned(),
            Slot::Shown(_) => ".Content".to_owned(),
            Slot::Pager(..) => ".Paginator".to_owned(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Memory {
    pub(crate) slots: BTreeMap<Slot, Value>,
    pub(crate) written: BTreeSet<Slot>,
    /// Those that were read before they were written.
    pub(crate) asked: BTreeSet<Slot>,
    /// Asks the renders that come before this one.
    pub(crate) earlier: Option<fn(&mut Render, &Slot) -> Option<Value>>,
}

impl Memory {
    pub(crate) fn set(&mut self, slot: Slot, value: Value) {
        self.written.insert(slot.clone());
        self.slots.insert(slot, value);
    }
}

/// None if it is not set, or is nil.
pub(crate) fn recall(render: &mut Render, slot: &Slot) -> Option<Value> {
    let memory = &mut Reader::of(render).memory;
    let value = match memory.slots.get(slot) {
        Some(value) => value.clone(),
        None => {
            memory.asked.insert(slot.clone());
            let value: Value = memory.earlier.and_then(|earlier| earlier(render, slot)).into();
            Reader::of(render).memory.slots.insert(slot.clone(), value.clone());
            value
        }
    };
    Some(value).filter(|value| !matches!(value, Value::Nil))
}

/// The first caller's result serves all of a site, or of the project, who give the same `key`.
pub(crate) fn once(
    render: &mut Render,
    owner: Owner,
    key: String,
    make: impl FnOnce(&mut Render) -> Result<Value>,
) -> Result<Value> {
    let slot = Slot::Once(owner, key);
    if let Some(value) = recall(render, &slot) {
        return Ok(value);
    }
    let value = make(render)?;
    Reader::of(render).memory.set(slot, value.clone());
    Ok(value)
}

/// What stands in the page for a block that runs after all pages.
pub(crate) fn defer(
    render: &mut Render,
    path: &str,
    block: &str,
    key: Option<&str>,
    data: &Value,
) -> Result<Value> {
    let reader = Reader::of(render);
    let (site, format) = (reader.site, reader.format.clone());
    let identity = format!("{site} {format} {path} {block} {key:?}");
    let what = [i32::from(site).into(), format.into(), path.into(), block.into(), data.clone()];
    Ok(mark(render, &identity, Value::List(what.into_iter().collect())))
}

/// What stands in the page for a field of `value` that is read after all pages. `field` may be dotted.
pub(crate) fn postpone(render: &mut Render, value: &Value, field: &str) -> Result<Value> {
    let identity = format!("{} {field}", hash_of(render, value)?);
    Ok(mark(render, &identity, Value::List([value.clone(), field.into()].into_iter().collect())))
}

fn mark(render: &mut Render, identity: &str, what: Value) -> Value {
    let mark = format!("{LATE_MARK}{:.24}_", Fingerprint::of(identity.as_bytes()).to_string());
    let slot = Slot::Late(mark.clone());
    if recall(render, &slot).is_none() {
        Reader::of(render).memory.set(slot, what);
    }
    mark.into()
}
