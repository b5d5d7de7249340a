//! A place where a template keeps values: `newScratch`, and the methods of every `Store`.

use std::collections::BTreeMap;
use std::sync::Arc;

use parking_lot::Mutex;

use super::building::appended;
use crate::dialects::hugo::library::math;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Map, Object, Render, Result, Value};

/// Where a store's values are.
pub(crate) trait Slots {
    /// Nil if it is not set.
    fn get(&mut self, render: &mut Render, key: &str) -> Result<Value>;
    fn set(&mut self, key: &str, value: Value);
    fn remove(&mut self, key: &str);
    fn all(&mut self, render: &mut Render) -> Result<Map>;
}

/// None if a store has no such method. `Values`, which takes no arguments, is among them.
pub(crate) fn scratch_method(
    render: &mut Render,
    name: &str,
    args: &[Value],
    slots: &mut dyn Slots,
) -> Result<Option<Value>> {
    let [key, rest @ ..] = args else {
        return (name == "Values").then(|| slots.all(render).map(Value::Map)).transpose();
    };
    let key = &*cast::text(render, key)?;
    match (name, rest) {
        ("Get", []) => return slots.get(render, key).map(Some),
        ("Set", [value]) => slots.set(key, value.clone()),
        ("Delete", []) => slots.remove(key),
        ("Add", [value]) => {
            let sum = match slots.get(render, key)? {
                Value::Nil => value.clone(),
                list if cast::is_list(&list) => {
                    // Without the store's own hold on it, the list can grow in place.
                    slots.set(key, Value::Nil);
                    appended(render, list, rest)?
                }
                scalar => math::add(&scalar, value)?,
            };
            slots.set(key, sum);
        }
        ("SetInMap", [inner, _]) | ("DeleteInMap", [inner]) => {
            let (held, inner) = (slots.get(render, key)?, cast::text(render, inner)?);
            let entries = cast::map(render, &held)?;
            let others = entries.iter().filter(|(name, _)| **name != inner);
            let added = rest.get(1).map(|value| (&inner, value));
            if added.is_some() || !matches!(held, Value::Nil) {
                let entries = others.chain(added).map(|(name, it)| (name.clone(), it.clone()));
                slots.set(key, Value::Map(entries.collect()));
            }
        }
        ("GetSortedMapValues", []) => {
            return Ok(Some(match slots.get(render, key)? {
                Value::Nil => Value::Nil,
                map => Value::List(cast::map(render, &map)?.values().cloned().collect()),
            }));
        }
        _ => return Ok(None),
    }
    Ok(Some("".into()))
}

/// Its clones share its values.
#[derive(Clone, Default)]
pub(crate) struct Scratch(Arc<Mutex<BTreeMap<Arc<str>, Value>>>);

impl Scratch {
    pub(crate) fn from_entries(entries: &Map) -> Scratch {
        Scratch(Arc::new(Mutex::new(BTreeMap::clone(entries))))
    }

    pub(crate) fn entries(&self) -> Map {
        self.0.lock().clone().into_iter().collect()
    }
}

impl Slots for Scratch {
    fn get(&mut self, _: &mut Render, key: &str) -> Result<Value> {
        Ok(self.0.lock().get(key).cloned().into())
    }

    fn set(&mut self, key: &str, value: Value) {
        self.0.lock().insert(key.into(), value);
    }

    fn remove(&mut self, key: &str) {
        self.0.lock().remove(key);
    }

    fn all(&mut self, _: &mut Render) -> Result<Map> {
        Ok(self.entries())
    }
}

impl Object for Scratch {
    fn type_name(&self) -> &str {
        "*hstore.Scratch"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        self.method(render, name, &[])
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        scratch_method(render, name, args, &mut self.clone())
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Scratch>().is_some_and(|other| Arc::ptr_eq(&self.0, &other.0))
    }
}
