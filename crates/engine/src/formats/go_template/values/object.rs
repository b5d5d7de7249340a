//! A value that is asked for its parts only as a template reads them.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use super::{List, Map, Render, Value};
use crate::formats::go_template::error::Result;

/// Which of Go's kinds an object stands for, and so which of its methods the engine calls.
pub(crate) enum Shape {
    Struct,
    /// `items`, and for less than all of them `len`, `item` and `slice`.
    List,
    /// `entries`, and for less than all of them `len` and `entry`.
    Map,
    /// A type defined as a number or a string, such as `time.Month`. It compares as that value.
    Named(Value),
}

/// Each default answers from a broader question. A host overrides those it can answer from less.
pub(crate) trait Object: Any + Send + Sync {
    /// For `%T` and for messages.
    fn type_name(&self) -> &str;

    fn shape(&self) -> Shape {
        Shape::Struct
    }

    /// `.Name` with no arguments: a field, or a method that needs none. None if there is no such
    /// thing, which is an error unless this is a map, whose `entry` is then asked for.
    fn field(&self, _render: &mut Render, _name: &str) -> Result<Option<Value>> {
        Ok(None)
    }

    /// The fields that a struct shows when it is printed or put in a script, in that order. With
    /// none, that is an error.
    fn field_names(&self) -> &[&str] {
        &[]
    }

    /// `.Name` with at least one argument. None if there is no such method.
    fn method(&self, _render: &mut Render, _name: &str, _args: &[Value]) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `call` on the object itself. None if it is no function.
    fn call(&self, _render: &mut Render, _args: &[Value]) -> Result<Option<Value>> {
        Ok(None)
    }

    fn items(&self, _render: &mut Render) -> Result<List> {
        Ok(List::default())
    }

    /// None past the end.
    fn item(&self, render: &mut Render, index: usize) -> Result<Option<Value>> {
        Ok(self.items(render)?.get(index).cloned())
    }

    /// None if the range, which is never backwards, passes the end.
    fn slice(&self, render: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.items(render)?.get(range).map(|part| Value::List(part.iter().cloned().collect())))
    }

    fn entries(&self, _render: &mut Render) -> Result<Map> {
        Ok(Map::default())
    }

    fn entry(&self, render: &mut Render, key: &str) -> Result<Option<Value>> {
        Ok(self.entries(render)?.get(key).cloned())
    }

    /// What `index` gives for a key that it lacks, if its values have a type that can be empty.
    fn absent_entry(&self) -> Option<Value> {
        None
    }

    fn len(&self, render: &mut Render) -> Result<usize> {
        match self.shape() {
            Shape::List => Ok(self.items(render)?.len()),
            _ => Ok(self.entries(render)?.len()),
        }
    }

    fn is_true(&self, render: &mut Render) -> Result<bool> {
        match self.shape() {
            Shape::Struct => Ok(true),
            Shape::List | Shape::Map => Ok(self.len(render)? > 0),
            Shape::Named(value) => value.is_true(render),
        }
    }

    /// What Go's `String` method would give, if the type has one.
    fn text(&self, _render: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(None)
    }

    /// What stands for it in a script, if the type has Go's `MarshalJSON`.
    fn json(&self, _render: &mut Render) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `items` as a list of the type that this object is, or belongs in. None if they do not all fit.
    fn gather(&self, _items: &[Value]) -> Option<Value> {
        None
    }

    /// For a struct, a text that only its equals share. It spares comparing each with each.
    fn identity(&self) -> Option<String> {
        None
    }

    /// `eq`, for a struct. By default an object equals only itself.
    fn equals(&self, other: &Value) -> bool {
        matches!(other, Value::Object(other) if std::ptr::addr_eq(self, Arc::as_ptr(other)))
    }
}
