//! A list of pages. One of the site's own is not read until something needs its pages.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping::{self, Group};
use super::sorting::{self, Order};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::related;
use crate::dialects::hugo::pages::{List, PageId};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{self, Object, Render, Result, Shape, Value, refuse};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Pages {
    Listed(List),
    Given(Arc<Vec<PageId>>),
}

impl Pages {
    pub(crate) fn listed(list: List) -> Value {
        Value::object(Pages::Listed(list))
    }

    pub(crate) fn given(ids: Vec<PageId>) -> Value {
        Value::object(Pages::Given(Arc::new(ids)))
    }

    /// None unless all are pages.
    pub(crate) fn gathered(items: &[Value]) -> Option<Value> {
        let id = |item: &Value| item.downcast().map(|PageRef(id)| id.clone());
        items.iter().map(id).collect::<Option<_>>().map(Pages::given)
    }

    /// From any list of pages, however it was made.
    pub(crate) fn of(render: &mut Render, value: &Value) -> Result<Pages> {
        if let Some(pages) = value.downcast::<Pages>() {
            return Ok(pages.clone());
        }
        let items =
            if let Value::Nil = value { Default::default() } else { cast::list(render, value)? };
        let id = |item: &Value| {
            PageRef::id_of(item).cloned().ok_or_else(|| cast::mismatch("a page", item))
        };
        Ok(Pages::Given(Arc::new(items.iter().map(id).collect::<Result<_>>()?)))
    }

    pub(crate) fn ids(&self, render: &mut Render) -> Result<Arc<Vec<PageId>>> {
        match self {
            Pages::Listed(list) => Ok(Reader::of(render).with_pages()?.get(list)),
            Pages::Given(ids) => Ok(ids.clone()),
        }
    }

    /// The pages before and after `page`.
    fn neighbours(&self, render: &mut Render, page: &Value) -> Result<[Option<PageId>; 2]> {
        let Some(id) = PageRef::id_of(page) else { return Ok([None, None]) };
        if let Pages::Listed(list) = self {
            return Ok(list.neighbours(Reader::of(render).with_pages()?, id));
        }
        let ids = self.ids(render)?;
        let at = ids.iter().position(|other| other == id);
        Ok([at.and_then(|at| at.checked_sub(1)), at.map(|at| at + 1)]
            .map(|at| ids.get(at?).cloned()))
    }

    fn sorted(&self, render: &mut Render, order: &Order) -> Result<Value> {
        let ids = self.ids(render)?;
        sorting::sort(render, order, &ids).map(Pages::given)
    }
}

impl Object for Pages {
    fn type_name(&self) -> &str {
        "page.Pages"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, render: &mut Render) -> Result<go_template::List> {
        Ok(self.ids(render)?.iter().cloned().map(PageRef::value).collect())
    }

    fn item(&self, render: &mut Render, index: usize) -> Result<Option<Value>> {
        Ok(self.ids(render)?.get(index).cloned().map(PageRef::value))
    }

    fn slice(&self, render: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.ids(render)?.get(range).map(|part| Pages::given(part.to_vec())))
    }

    fn len(&self, render: &mut Render) -> Result<usize> {
        Ok(self.ids(render)?.len())
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Len" => self.len(render)?.into(),
            "Reverse" => Pages::given(self.ids(render)?.iter().rev().cloned().collect()),
            _ => return Order::named(name).map(|order| self.sorted(render, &order)).transpose(),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Ok(Some(match (name, args) {
            ("Limit", [count]) => {
                let count = usize::try_from(cast::int(count)?).unwrap_or_default();
                Pages::given(self.ids(render)?.iter().take(count).cloned().collect())
            }
            ("ByParam", [key]) => {
                let order = Order::Param(cast::text(render, key)?);
                self.sorted(render, &order)?
            }
            ("Next" | "Prev", [page]) => {
                let [before, after] = self.neighbours(render, page)?;
                if name == "Next" { before } else { after }.map(PageRef::value).into()
            }
            ("Group", [key]) => {
                Value::object(Group { key: key.clone(), pages: Value::object(self.clone()) })
            }
            ("MergeByLanguage", [others]) => {
                merge_by_language(render, &Value::object(self.clone()), others)?
            }
            _ if name.starts_with("Related") => return related::method(self, render, name, args),
            _ => return grouping::method(self, render, name, args),
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(format!("Pages({})", self.len(render)?).into()))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Pages::gathered(items)
    }
}

/// `own`, with those of `others` that it has no translation of.
pub(crate) fn merge_by_language(render: &mut Render, own: &Value, others: &Value) -> Result<Value> {
    let (mut merged, mut keys) = (Vec::new(), HashSet::new());
    for (list, is_own) in [(own, true), (others, false)] {
        let items =
            if let Value::Nil = list { Default::default() } else { cast::list(render, list)? };
        for item in items.iter() {
            let field = if PageRef::id_of(item).is_some() { "TranslationKey" } else { "Name" };
            let Value::Object(object) = item else {
                refuse!("takes lists of pages or of resources")
            };
            let key = object.field(render, field)?.unwrap_or_default();
            if keys.insert(cast::text(render, &key)?) || is_own {
                merged.push(item.clone());
            }
        }
    }
    match own {
        Value::Object(list) if own.downcast::<Pages>().is_none() => Ok(list.gather(&merged).into()),
        _ => {
            let pages = Pages::of(render, &Value::List(merged.into_iter().collect()))?;
            pages.sorted(render, &Order::Usual)
        }
    }
}
