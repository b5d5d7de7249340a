//! Pagination. The first call in a page's first render settles the list, and so how many pagers follow.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping::{Group, Groups};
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
#[derive(PartialEq, Serialize, Deserialize)]
struct Book {
    page: PageId,
    format: Arc<str>,
    size: usize,
    ids: Arc<Vec<PageId>>,
    /// If groups were given, the key of each and where it ends among `ids`.
    groups: Option<Vec<(Frozen, usize)>>,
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
    let (ids, groups) = contents(render, &list)?;
    let first =
        Pager { book: Arc::new(Book { page: id.clone(), format, size, ids, groups }), number: 1 };
    Reader::of(render).memory.set(slot, first.at(1));
    Ok(first.at(number))
}

type Contents = (Arc<Vec<PageId>>, Option<Vec<(Frozen, usize)>>);

fn contents(render: &mut Render, list: &Value) -> Result<Contents> {
    let may_be_groups = cast::is_list(list) && list.downcast::<Pages>().is_none();
    let items = if may_be_groups { cast::list(render, list)? } else { Default::default() };
    let Some(given) = items
        .iter()
        .map(Value::downcast)
        .collect::<Option<Vec<&Group>>>()
        .filter(|it| !it.is_empty())
    else {
        return Ok((Pages::of(render, list)?.ids(render)?, None));
    };
    let (mut ids, mut groups) = (Vec::new(), Vec::new());
    for Group { key, pages } in given {
        ids.extend_from_slice(&Pages::of(render, pages)?.ids(render)?);
        groups.push((freeze(render, key), ids.len()));
    }
    Ok((Arc::new(ids), Some(groups)))
}

impl Pager {
    /// How many pagers have pages. There is a first one even if that is none.
    pub(crate) fn total(&self) -> usize {
        self.book.ids.len().div_ceil(self.book.size)
    }

    fn at(&self, number: usize) -> Value {
        Value::object(Pager { book: self.book.clone(), number })
    }

    fn range(&self) -> std::ops::Range<usize> {
        let end_of = |number: usize| number.saturating_mul(self.book.size).min(self.book.ids.len());
        end_of(self.number - 1)..end_of(self.number)
    }

    fn groups(&self) -> Value {
        let (range, mut start, mut shown) = (self.range(), 0, Vec::new());
        for (key, end) in self.book.groups.iter().flatten() {
            let part =
                self.book.ids.get(start.max(range.start)..range.end.min(*end)).unwrap_or_default();
            if !part.is_empty() {
                shown.push(Value::object(Group {
                    key: thaw(key),
                    pages: Pages::given(part.to_vec()),
                }));
            }
            start = *end;
        }
        Groups::value(shown.into_iter().collect())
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
            "Pages" if self.book.groups.is_some() => Pages::given(Vec::new()),
            "Pages" => Pages::given(self.book.ids[self.range()].to_vec()),
            "PageGroups" => self.groups(),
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
            "NumberOfElements" => self.range().len().into(),
            "TotalNumberOfElements" => self.book.ids.len().into(),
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
