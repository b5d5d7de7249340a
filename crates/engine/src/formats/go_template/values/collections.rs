//! Lists and maps that are spelled out. Each knows its size, so checking it costs nothing.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use super::Value;
use crate::formats::go_template::error::{Result, refuse};
use crate::formats::go_template::limits::{self, BYTES_PER_STEP, MAX_ITEMS};

/// Made by collecting values.
pub(crate) type List = Collection<Vec<Value>>;
/// Made by collecting pairs. Its keys are in order, which is how Go walks and prints a map.
pub(crate) type Map = Collection<BTreeMap<Arc<str>, Value>>;

#[derive(Clone, Default)]
pub(crate) struct Collection<T>(Arc<(T, Size, Option<&'static str>)>);

/// With all that a value holds. An object counts as one item, since to look into it is to read it.
#[derive(Clone, Copy, Default)]
struct Size {
    items: usize,
    text_bytes: usize,
    depth: usize,
}

impl Size {
    fn of(value: &Value) -> Size {
        match value {
            Value::List(list) => list.0.1,
            Value::Map(map) => map.0.1,
            _ => Size { text_bytes: value.as_str().map_or(0, str::len), ..Size::default() },
        }
    }

    fn holding<'a>(values: impl Iterator<Item = &'a Value>) -> Size {
        values.map(Size::of).fold(Size::default(), Size::with)
    }

    fn with(self, one: Size) -> Size {
        Size {
            items: self.items.saturating_add(one.items).saturating_add(1),
            text_bytes: self.text_bytes.saturating_add(one.text_bytes),
            depth: self.depth.max(one.depth + 1),
        }
    }
}

impl List {
    /// As a list of one type in Go, such as `[]string`.
    pub(crate) fn of_type(mut self, type_name: &'static str) -> List {
        Arc::make_mut(&mut self.0).2 = Some(type_name);
        self
    }

    /// In place, if nothing else holds the list. An item of another type takes the list's away.
    pub(crate) fn push(&mut self, item: Value) {
        let (items, size, type_name) = Arc::make_mut(&mut self.0);
        *size = size.with(Size::of(&item));
        *type_name = type_name.filter(|name| name.strip_prefix("[]") == Some(item.type_name()));
        items.push(item);
    }

    pub(crate) fn type_name(&self) -> &'static str {
        self.0.2.unwrap_or("[]interface {}")
    }
}

impl<T> Deref for Collection<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<V: Into<Value>> FromIterator<V> for List {
    fn from_iter<I: IntoIterator<Item = V>>(items: I) -> List {
        let items = Vec::from_iter(items.into_iter().map(V::into));
        let size = Size::holding(items.iter());
        Collection(Arc::new((items, size, None)))
    }
}

impl<K: Into<Arc<str>>, V: Into<Value>> FromIterator<(K, V)> for Map {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Map {
        let pairs = pairs.into_iter().map(|(key, value)| (key.into(), value.into()));
        let entries = BTreeMap::from_iter(pairs);
        let size = Size::holding(entries.values());
        Collection(Arc::new((entries, size, None)))
    }
}

impl Value {
    /// What a call that gave this value costs in steps, unless the value is too large to have.
    pub(in crate::formats::go_template) fn cost(&self) -> Result<usize> {
        let bytes = match self {
            Value::String(text) | Value::Safe(_, text) => text.len(),
            Value::List(items) => items.len() * size_of::<Value>(),
            Value::Map(entries) => entries.len() * size_of::<Value>(),
            _ => return Ok(1),
        };
        let size = Size::of(self);
        limits::check_text(size.text_bytes)?;
        limits::check_depth(size.depth)?;
        if size.items > MAX_ITEMS {
            refuse!("this list or map passes the limit of {} million items", MAX_ITEMS / 1_000_000);
        }
        Ok(1 + bytes / BYTES_PER_STEP)
    }
}
