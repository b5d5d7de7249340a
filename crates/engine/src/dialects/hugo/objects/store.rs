//! `.Store` and `.Scratch` of a page, a site or the project.

use std::sync::Arc;

use crate::dialects::hugo::library::{Slots, scratch_method};
use crate::dialects::hugo::reader::{self, Owner, Reader, Slot};
use crate::formats::go_template::{Map, Object, Render, Result, Value};

pub(super) struct Store(pub(super) Owner);

impl Store {
    pub(super) fn value(owner: Owner) -> Value {
        Value::object(Store(owner))
    }
}

/// One call's view of a store.
struct Access<'a> {
    owner: &'a Owner,
    write: Option<(Arc<str>, Value)>,
}

impl Slots for Access<'_> {
    fn get(&mut self, render: &mut Render, key: &str) -> Result<Value> {
        Ok(reader::recall(render, &Slot::Stored(self.owner.clone(), key.into())).into())
    }

    fn set(&mut self, key: &str, value: Value) {
        self.write = Some((key.into(), value));
    }

    fn remove(&mut self, key: &str) {
        self.set(key, Value::Nil);
    }

    fn all(&mut self, render: &mut Render) -> Result<Map> {
        let own = Reader::of(render).memory.slots.iter().filter_map(|it| match it {
            (_, Value::Nil) => None,
            (Slot::Stored(owner, key), value) if owner == self.owner => {
                Some((key.clone(), value.clone()))
            }
            _ => None,
        });
        Ok(own.collect())
    }
}

impl Object for Store {
    fn type_name(&self) -> &str {
        "*hstore.Scratch"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        self.method(render, name, &[])
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let mut access = Access { owner: &self.0, write: None };
        let result = scratch_method(render, name, args, &mut access)?;
        if let Some((key, value)) = access.write {
            Reader::of(render).memory.set(Slot::Stored(self.0.clone(), key), value);
        }
        Ok(result)
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Store>().is_some_and(|other| other.0 == self.0)
    }
}
