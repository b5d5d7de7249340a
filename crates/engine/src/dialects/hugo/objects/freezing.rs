//! Turns values into the form in which nodes hand them on, and back.

use std::sync::Arc;

use super::lists::{Group, Pager, Pages};
use super::menus::MenuEntry;
use super::page::{NoPage, PageRef};
use super::params::SiteParams;
use super::related::FilteredPage;
use super::site::Site;
use super::store::Store;
use crate::dialects::hugo::library::{Scratch, list_of};
use crate::dialects::hugo::reader::{Frozen, Reader, Slot};
use crate::dialects::hugo::resources::{Resource, Resources};
use crate::dialects::hugo::values::{Datum, Params, cast};
use crate::formats::go_template::{Map, Object, Render, Result, Safe, Shape, Time, Value, refuse};
use crate::rules::assets::generator::Instruction;

/// A scratch pad can hold itself.
const DEEPEST: usize = 40;

/// In the order of their slots.
pub(crate) type Slots = Vec<(Slot, Frozen)>;

/// What the render has written to the slots that are `wanted`.
pub(crate) fn freeze_written(render: &mut Render, wanted: impl Fn(&Slot) -> bool) -> Slots {
    let memory = &Reader::of(render).memory;
    let written = memory.written.iter().filter(|slot| wanted(slot));
    let written = Vec::from_iter(written.map(|slot| (slot.clone(), memory.slots[slot].clone())));
    written.into_iter().map(|(slot, value)| (slot, freeze(render, &value))).collect()
}

pub(crate) fn freeze(render: &mut Render, value: &Value) -> Frozen {
    Freezer { render, open: Vec::new() }.freeze(value)
}

struct Freezer<'a, 'host> {
    render: &'a mut Render<'host>,
    /// The objects that are being looked into.
    open: Vec<Value>,
}

impl Freezer<'_, '_> {
    fn freeze(&mut self, value: &Value) -> Frozen {
        let frozen = match value {
            Value::Safe(kind, text) => Some(Frozen::Safe(*kind as u8, text.clone())),
            Value::List(items) => Some(Frozen::List(self.items(items))),
            Value::Map(entries) => Some(Frozen::Map(self.entries(entries))),
            Value::Object(object) if value.downcast::<Time>().is_none() => {
                handle(value).or_else(|| self.contents(value, &**object))
            }
            _ => cast::datum(self.render, value).ok().map(Frozen::Scalar),
        };
        frozen.unwrap_or_else(|| Frozen::Lost(value.type_name().to_owned()))
    }

    fn items(&mut self, items: &[Value]) -> Vec<Frozen> {
        items.iter().map(|item| self.freeze(item)).collect()
    }

    fn entries(&mut self, entries: &Map) -> Vec<(Arc<str>, Frozen)> {
        entries.iter().map(|(key, value)| (key.clone(), self.freeze(value))).collect()
    }

    fn contents(&mut self, value: &Value, object: &dyn Object) -> Option<Frozen> {
        if self.open.len() == DEEPEST || self.open.iter().any(|open| object.equals(open)) {
            return None;
        }
        self.open.push(value.clone());
        let frozen = self.look_into(value, object);
        self.open.pop();
        frozen
    }

    fn look_into(&mut self, value: &Value, object: &dyn Object) -> Option<Frozen> {
        if let Some(scratch) = value.downcast::<Scratch>() {
            return Some(Frozen::Scratch(self.entries(&scratch.entries())));
        }
        if let Some(Group { key, pages }) = value.downcast() {
            return Some(Frozen::Group(Box::new((self.freeze(key), self.freeze(pages)))));
        }
        Some(match object.shape() {
            Shape::List => {
                let items = object.items(self.render).ok()?;
                let items = self.items(&items);
                if value.downcast::<Resources>().is_some() {
                    Frozen::Resources(items)
                } else {
                    Frozen::List(items)
                }
            }
            Shape::Map => {
                let entries = object.entries(self.render).ok()?;
                let entries = self.entries(&entries);
                if object.type_name() == Params::TYPE_NAME {
                    Frozen::Params(entries)
                } else {
                    Frozen::Map(entries)
                }
            }
            Shape::Named(inner) => self.freeze(&inner),
            Shape::Struct => return None,
        })
    }
}

/// For an object that is only a name for something.
fn handle(value: &Value) -> Option<Frozen> {
    (value.downcast().map(|PageRef(id)| Frozen::Page(id.clone())))
        .or_else(|| value.downcast::<FilteredPage>().map(|it| Frozen::Page(it.page.0.clone())))
        .or_else(|| value.downcast().map(|MenuEntry(it)| Frozen::MenuEntry(Instruction::new(it))))
        .or_else(|| value.downcast().map(|NoPage| Frozen::NoPage))
        .or_else(|| value.downcast().map(|Site(id)| Frozen::Site(*id)))
        .or_else(|| value.downcast().map(|SiteParams(id)| Frozen::SiteParams(*id)))
        .or_else(|| value.downcast().map(|Store(owner)| Frozen::Store(owner.clone())))
        .or_else(|| value.downcast::<Pages>().map(|it| Frozen::Pages(Instruction::new(it))))
        .or_else(|| value.downcast::<Pager>().map(|it| Frozen::Pager(Instruction::new(it))))
        .or_else(|| value.downcast::<Resource>().map(|it| Frozen::Resource(Instruction::new(it))))
}

pub(crate) fn thaw(frozen: &Frozen) -> Value {
    let map = |entries: &[(Arc<str>, Frozen)]| -> Map {
        entries.iter().map(|(key, value)| (key.clone(), thaw(value))).collect()
    };
    match frozen {
        Frozen::Scalar(datum) => Datum::to_value(datum),
        Frozen::Safe(kind, text) => Value::Safe(Safe::NAMES[usize::from(*kind)].0, text.clone()),
        Frozen::List(items) => list_of(items.iter().map(thaw).collect()),
        Frozen::Map(entries) => Value::Map(map(entries)),
        Frozen::Params(entries) => Params::value(map(entries)),
        Frozen::Scratch(entries) => Value::object(Scratch::from_entries(&map(entries))),
        Frozen::Store(owner) => Store::value(owner.clone()),
        Frozen::Site(id) => Site::value(*id),
        Frozen::SiteParams(id) => Value::object(SiteParams(*id)),
        Frozen::Page(id) => PageRef::value(id.clone()),
        Frozen::MenuEntry(entry) => Value::object(MenuEntry(entry.read())),
        Frozen::NoPage => Value::object(NoPage),
        Frozen::Pages(pages) => Value::object(pages.read::<Pages>()),
        Frozen::Group(group) => Value::object(Group { key: thaw(&group.0), pages: thaw(&group.1) }),
        Frozen::Pager(pager) => Value::object(pager.read::<Pager>()),
        Frozen::Resource(resource) => Value::object(resource.read::<Resource>()),
        Frozen::Resources(items) => Resources::value(items.iter().map(thaw).collect()),
        Frozen::Lost(type_name) => Value::object(Lost(type_name.clone())),
    }
}

struct Lost(String);

impl Lost {
    fn refuse<T>(&self) -> Result<T> {
        refuse!("keeping a {} in a store from one render to another is not supported", self.0)
    }
}

impl Object for Lost {
    fn type_name(&self) -> &str {
        &self.0
    }

    fn field(&self, _: &mut Render, _: &str) -> Result<Option<Value>> {
        self.refuse()
    }

    fn method(&self, _: &mut Render, _: &str, _: &[Value]) -> Result<Option<Value>> {
        self.refuse()
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        self.refuse()
    }
}
