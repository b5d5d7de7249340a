//! Pagination. The first call in a page's first render settles the list, and so how many pagers follow.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::groups::{Group, Groups};
use super::pages::Pages;
use crate::dialects::hugo::objects::freezing::{freeze, thaw};
use crate::dialects::hugo::objects::page::address_of;
use crate::dialects::hugo::pages::{List, PageId, PageKind, facet};
use crate::dialects::hugo::reader::{self, Frozen, Reader, Slot};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{self, Object, Render, Result, Value, refuse};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Pager {
    book: Arc<Book>,
    /// Counted from 1.
    number: usize,
}

/// All pagers of one page in one format.
#[derive(Serialize, Deserialize)]
struct Book {
    page: PageId,
    format: Arc<str>,
    size: usize,
    /// How many pagers have pages. There is a first one even if that is none.
    total: usize,
    /// One list without a key, or a list for each group.
    lists: Vec<(Option<Frozen>, Pages)>,
}

/// `.Paginate` and `.Paginator`.
pub(crate) fn paginator(
    render: &mut Render,
    id: &PageId,
    list: Option<&Value>,
    size: &[Value],
) -> Result<Value> {
    let reader = Reader::of(render);
    let (format, kind) = (reader.format.clone(), reader.page(id, facet::PLACE)?.kind);
    if kind == PageKind::Page {
        refuse!("only a list can be paginated, and this is a regular page");
    }
    let number = reader.view.as_ref().filter(|view| view.page == *id).map_or(1, |view| view.pager);
    let slot = Slot::Pager(id.clone(), format.clone());
    if let Some(first) = reader::recall(render, &slot).as_ref().and_then(Value::downcast::<Pager>) {
        return Ok(first.at(number));
    }
    let usual =
        Reader::of(render).config.site(id.site).settings.at("pagination.pagersize").to_value();
    let size = match usize::try_from(cast::int(size.first().unwrap_or(&usual))?) {
        Ok(size @ 1..) => size,
        _ => refuse!("a pager's size must be 1 or more"),
    };
    let list = list.cloned().unwrap_or_else(|| {
        Pages::listed(match kind {
            PageKind::Home => List::SiteRegular(id.site),
            PageKind::Taxonomy | PageKind::Term => List::Pages(id.clone()),
            _ => List::Regular(id.clone()),
        })
    });
    let mut book =
        Book { page: id.clone(), format, size, total: 0, lists: lists_in(render, &list)? };
    book.total = book.count(render)?.div_ceil(size);
    let first = Pager { book: Arc::new(book), number: 1 };
    Reader::of(render).memory.set(slot, first.at(1));
    Ok(first.at(number))
}

fn lists_in(render: &mut Render, list: &Value) -> Result<Vec<(Option<Frozen>, Pages)>> {
    let may_be_groups = cast::is_list(list) && list.downcast::<Pages>().is_none();
    let items = if may_be_groups { cast::list(render, list)? } else { Default::default() };
    match items.iter().map(Value::downcast).collect::<Option<Vec<&Group>>>() {
        Some(groups) if !groups.is_empty() => {
            let keyed = |group: &Group| {
                Ok((Some(freeze(render, &group.key)), Pages::of(render, &group.pages)?))
            };
            groups.into_iter().map(keyed).collect()
        }
        _ => Ok(vec![(None, Pages::of(render, list)?)]),
    }
}

impl Book {
    fn count(&self, render: &mut Render) -> Result<usize> {
        self.lists.iter().map(|(_, pages)| pages.len(render)).sum()
    }
}

impl Pager {
    pub(crate) fn total(&self) -> usize {
        self.book.total
    }

    fn at(&self, number: usize) -> Value {
        Value::object(Pager { book: self.book.clone(), number })
    }

    /// How many pages the pagers before it have.
    fn start(&self) -> usize {
        (self.number - 1).saturating_mul(self.book.size)
    }

    fn pages(&self, render: &mut Render) -> Result<Pages> {
        match &self.book.lists[..] {
            [(None, pages)] => pages.part(render, self.start(), self.book.size),
            _ => Ok(Pages::Given(Arc::default())),
        }
    }

    fn groups(&self, render: &mut Render) -> Result<Value> {
        let (mut skipped, mut room, mut shown) = (self.start(), self.book.size, Vec::new());
        for (key, pages) in &self.book.lists {
            let Some(key) = key.as_ref().filter(|_| room > 0) else { break };
            let length = pages.len(render)?;
            if skipped < length {
                let pages = Value::object(pages.part(render, skipped, room)?);
                shown.push(Value::object(Group { key: thaw(key), pages }));
                room -= room.min(length - skipped);
            }
            skipped = skipped.saturating_sub(length);
        }
        Ok(Groups::value(shown.into_iter().collect()))
    }

    fn address(&self, render: &mut Render) -> Result<Value> {
        let reader = Reader::of(render);
        let page = reader.page(&self.book.page, facet::ADDRESS)?;
        let number = if self.number == 1 { 0 } else { self.number };
        let format = reader.config.site(page.id.site).format(&self.book.format);
        Ok(format.map(|format| address_of(&reader.config, &page, format, number, false)).into())
    }
}

impl Object for Pager {
    fn type_name(&self) -> &str {
        "*page.Pager"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (number, last) = (self.number, self.total().max(1));
        Ok(Some(match name {
            "Pages" => Value::object(self.pages(render)?),
            "PageGroups" => self.groups(render)?,
            "PageNumber" => number.into(),
            "URL" => self.address(render)?,
            "HasPrev" => (number > 1).into(),
            "HasNext" => (number < last).into(),
            "Prev" => (number > 1).then(|| self.at(number - 1)).into(),
            "Next" => (number < last).then(|| self.at(number + 1)).into(),
            "First" => self.at(1),
            "Last" => self.at(last),
            "Pagers" => {
                go_template::List::from_iter((1..=last).map(|number| self.at(number))).into()
            }
            "PagerSize" | "PageSize" => self.book.size.into(),
            "NumberOfElements" if number < last => self.book.size.into(),
            "NumberOfElements" => (self.book.count(render)? - self.start()).into(),
            "TotalNumberOfElements" => self.book.count(render)?.into(),
            "TotalPages" => self.total().into(),
            _ => return Ok(None),
        }))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(format!("Pager {}", self.number).into()))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("pager {} {} {}", self.book.page.label(), self.book.format, self.number))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Pager>().is_some_and(|other| other.identity() == self.identity())
    }
}
