//! A list of pages. One of the site's own is not read until something needs its pages.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping;
use super::groups::Group;
use super::sharing::{InSite, Query};
use super::sorting::{self, Order};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::related;
use crate::dialects::hugo::pages::{List, PageId};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{self, Object, Render, Result, Shape, Value, refuse};
use crate::rules::queries::Side;

/// Past this, a page is taken from the whole list and not from a list of the first few.
const NEAR: usize = 32;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Pages {
    Listed(List),
    Derived(Query),
    Given(Arc<Vec<PageId>>),
}

impl Pages {
    pub(crate) fn listed(list: List) -> Value {
        Value::object(Pages::Listed(list))
    }

    pub(super) fn derived(query: Query) -> Value {
        Value::object(Pages::Derived(query))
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
            Pages::Derived(query) => query.pages(Reader::of(render).with_pages()?),
            Pages::Given(ids) => Ok(ids.clone()),
        }
    }

    /// None if it is no description, but only pages.
    pub(crate) fn query(&self) -> Option<Query> {
        match self {
            Pages::Listed(list) => Some(Query::of(list.clone())),
            Pages::Derived(query) => Some(query.clone()),
            Pages::Given(_) => None,
        }
    }

    /// As a description that can take a further step.
    pub(super) fn open_query(&self) -> Option<Query> {
        self.query().filter(|query| !query.is_full())
    }

    /// At most `count` pages from `start` on.
    pub(super) fn part(&self, render: &mut Render, start: usize, count: usize) -> Result<Pages> {
        Ok(match self.open_query() {
            Some(query) if start == 0 => Pages::Derived(query.first(count)),
            Some(query) => Pages::Derived(query.part(start, count)),
            None => Pages::Given(Arc::new(
                self.ids(render)?.iter().skip(start).take(count).cloned().collect(),
            )),
        })
    }

    pub(crate) fn beside(
        &self,
        render: &mut Render,
        id: &PageId,
        side: Side,
    ) -> Result<Option<PageId>> {
        if let Some(query) = self.query() {
            return query.beside(Reader::of(render).with_pages()?, id, side);
        }
        let ids = self.ids(render)?;
        let at = ids.iter().position(|other| other == id).and_then(|at| match side {
            Side::Before => at.checked_sub(1),
            Side::After => Some(at + 1),
        });
        Ok(at.and_then(|at| ids.get(at).cloned()))
    }

    pub(super) fn sorted(&self, render: &mut Render, order: Order) -> Result<Pages> {
        // Lengths need texts, and a text that asks for them would wait for itself.
        if let Some(query) = self.open_query().filter(|_| order != Order::Length) {
            return Ok(Pages::Derived(query.sort(InSite(Reader::of(render).site, order))));
        }
        let ids = self.ids(render)?;
        Ok(Pages::Given(Arc::new(sorting::sort(render, &order, &ids)?)))
    }

    pub(super) fn reversed(&self, render: &mut Render) -> Result<Pages> {
        Ok(match self.open_query() {
            Some(query) => Pages::Derived(query.reverse()),
            None => Pages::Given(Arc::new(self.ids(render)?.iter().rev().cloned().collect())),
        })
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
        // A template that counts through a list would make a node for each page.
        let near = if index < NEAR { self.part(render, 0, index + 1)? } else { self.clone() };
        Ok(near.ids(render)?.get(index).cloned().map(PageRef::value))
    }

    fn slice(&self, render: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        let start = self.part(render, 0, range.end)?;
        if start.len(render)? < range.end {
            return Ok(None);
        }
        let part =
            if range.start == 0 { start } else { self.part(render, range.start, range.len())? };
        Ok(Some(Value::object(part)))
    }

    fn len(&self, render: &mut Render) -> Result<usize> {
        match self.query() {
            Some(query) => query.length(Reader::of(render).with_pages()?),
            None => Ok(self.ids(render)?.len()),
        }
    }

    fn is_true(&self, render: &mut Render) -> Result<bool> {
        Ok(self.part(render, 0, 1)?.len(render)? > 0)
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match (name, Order::named(name)) {
            ("Len", _) => self.len(render)?.into(),
            ("Reverse", _) => Value::object(self.reversed(render)?),
            (_, Some(order)) => Value::object(self.sorted(render, order)?),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Ok(Some(match (name, args) {
            ("Limit", [count]) => {
                let count = usize::try_from(cast::int(count)?).unwrap_or_default();
                Value::object(self.part(render, 0, count)?)
            }
            ("ByParam", [key]) => {
                let order = Order::Param(cast::text(render, key)?);
                Value::object(self.sorted(render, order)?)
            }
            ("Next" | "Prev", [page]) => {
                let side = if name == "Next" { Side::Before } else { Side::After };
                let found = PageRef::id_of(page).map(|id| self.beside(render, id, side));
                found.transpose()?.flatten().map(PageRef::value).into()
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
            pages.sorted(render, Order::Usual).map(Value::object)
        }
    }
}
