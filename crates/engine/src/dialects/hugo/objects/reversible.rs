//! A list of one type of object, whose only method is `.Reverse`.

use crate::formats::go_template::{List, Object, Render, Result, Shape, Value};

pub(super) struct Reversible {
    type_name: &'static str,
    holds: fn(&Value) -> bool,
    items: List,
}

impl Reversible {
    pub(super) fn of<T: Object>(type_name: &'static str, items: List) -> Value {
        Value::object(Reversible { type_name, holds: |item| item.downcast::<T>().is_some(), items })
    }

    fn with(&self, items: List) -> Value {
        Value::object(Reversible { items, ..*self })
    }
}

impl Object for Reversible {
    fn type_name(&self) -> &str {
        self.type_name
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.items.clone())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok((name == "Reverse").then(|| self.with(self.items.iter().rev().cloned().collect())))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        items.iter().all(self.holds).then(|| self.with(items.iter().cloned().collect()))
    }
}
