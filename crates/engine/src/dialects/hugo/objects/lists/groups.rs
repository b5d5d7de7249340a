//! A group of pages with its key, and a list of such groups.

use std::ops::Range;
use std::sync::Arc;

use super::pages::Pages;
use crate::formats::go_template::{List, Object, Render, Result, Shape, Value};

/// It also answers as its list of pages does.
pub(crate) struct Group {
    pub(crate) key: Value,
    pub(crate) pages: Value,
}

impl Object for Group {
    fn type_name(&self) -> &str {
        "page.PageGroup"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match name {
            "Key" => Ok(Some(self.key.clone())),
            "Pages" => Ok(Some(self.pages.clone())),
            _ => Pages::of(render, &self.pages)?.field(render, name),
        }
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Pages::of(render, &self.pages)?.method(render, name, args)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        Pages::of(render, &self.pages)?.text(render)
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Groups(List::default()).gather(items)
    }
}

pub(super) struct Groups(List);

impl Groups {
    pub(super) fn value(groups: List) -> Value {
        Value::object(Groups(groups))
    }
}

impl Object for Groups {
    fn type_name(&self) -> &str {
        "page.PagesGroup"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.clone())
    }

    fn slice(&self, _: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.0.get(range).and_then(|part| self.gather(part)))
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Reverse" => Groups::value(self.0.iter().rev().cloned().collect()),
            "Len" => {
                let mut count = 0;
                for group in self.0.iter().filter_map(Value::downcast::<Group>) {
                    count += Pages::of(render, &group.pages)?.len(render)?;
                }
                count.into()
            }
            _ => return Ok(None),
        }))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        let are_groups = items.iter().all(|item| item.downcast::<Group>().is_some());
        are_groups.then(|| Groups::value(items.iter().cloned().collect()))
    }
}
