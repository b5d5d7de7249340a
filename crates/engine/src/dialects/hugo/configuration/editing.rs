//! Changes to settings, while they are being put together.

use std::sync::Arc;

use crate::dialects::hugo::values::{Datum, Fields};

pub(super) trait Edit {
    /// Anything but a map gives way to an empty one.
    fn fields_mut(&mut self) -> &mut Fields;

    /// The place at the end of `keys`, which is made if need be.
    fn place<'a>(&mut self, keys: impl IntoIterator<Item = &'a str>) -> &mut Datum;

    fn put(&mut self, dotted: &str, value: Datum) {
        *self.place(dotted.split('.')) = value;
    }

    /// Removes a value and returns it.
    fn take(&mut self, dotted: &str) -> Option<Datum>;

    /// Takes on the values of `stronger`. Maps are merged, at every depth.
    fn overlay(&mut self, stronger: &Datum);
}

impl Edit for Datum {
    fn fields_mut(&mut self) -> &mut Fields {
        match self {
            Datum::Map(fields) => Arc::make_mut(fields),
            _ => {
                *self = Fields::new().into();
                self.fields_mut()
            }
        }
    }

    fn place<'a>(&mut self, keys: impl IntoIterator<Item = &'a str>) -> &mut Datum {
        keys.into_iter().fold(self, |map, key| map.fields_mut().entry(key.into()).or_default())
    }

    fn take(&mut self, dotted: &str) -> Option<Datum> {
        is_set(self.at(dotted)).then_some(())?;
        let mut keys = dotted.split('.');
        let last = keys.next_back()?;
        self.place(keys).fields_mut().remove(last)
    }

    fn overlay(&mut self, stronger: &Datum) {
        match (&*self, stronger) {
            (Datum::Map(_), Datum::Map(others)) => {
                others.iter().for_each(|(key, value)| self.place([&**key]).overlay(value));
            }
            _ => *self = stronger.clone(),
        }
    }
}

pub(super) fn is_set(value: &Datum) -> bool {
    *value != Datum::Nil
}

/// With every key in lower case, inside lists too.
pub(super) fn lowered_throughout(value: &Datum) -> Datum {
    match value {
        Datum::List(items) => items.iter().map(lowered_throughout).collect(),
        Datum::Map(fields) => {
            let lower =
                |(key, it): (&Arc<str>, _)| (key.to_lowercase().into(), lowered_throughout(it));
            Fields::from_iter(fields.iter().map(lower)).into()
        }
        _ => value.clone(),
    }
}

/// The items of a list, or a single value, as text.
pub(super) fn texts(value: &Datum) -> Vec<String> {
    value.items().iter().map(|item| item.text().to_string()).collect()
}
