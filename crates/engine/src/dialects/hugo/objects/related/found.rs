//! What `.Related` gives: a list that is searched only as far as it is read.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::index::flattened;
use super::search::Search;
use super::settings::Settings;
use crate::dialects::hugo::objects::content;
use crate::dialects::hugo::objects::lists::Pages;
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{List, Object, Render, Result, Shape, Value};

pub(super) struct Found {
    pub(super) search: Search,
    /// The pages to keep, if the search covers more.
    pub(super) wanted: Option<HashSet<PageId>>,
    /// Whether each page comes with the headings that matched.
    pub(super) filters: bool,
}

impl Found {
    fn ids(&self, render: &mut Render, most: usize) -> Result<Vec<PageId>> {
        let cx = Reader::of(render).with_pages()?;
        let Some(wanted) = &self.wanted else {
            return Ok(cx.get(&Search { most, ..self.search.clone() }).to_vec());
        };
        Ok(cx
            .get(&self.search)
            .iter()
            .filter(|id| wanted.contains(*id))
            .take(most)
            .cloned()
            .collect())
    }

    fn values(&self, ids: &[PageId]) -> List {
        let search = Arc::new(self.search.clone());
        let value = |id: &PageId| match self.filters {
            true => {
                Value::object(FilteredPage { page: PageRef(id.clone()), search: search.clone() })
            }
            false => PageRef::value(id.clone()),
        };
        ids.iter().map(value).collect()
    }

    fn all(&self, render: &mut Render) -> Result<Pages> {
        Ok(Pages::Given(Arc::new(self.ids(render, usize::MAX)?)))
    }
}

impl Object for Found {
    fn type_name(&self) -> &str {
        "page.Pages"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, render: &mut Render) -> Result<List> {
        Ok(self.values(&self.ids(render, usize::MAX)?))
    }

    fn slice(&self, render: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        let part = self.ids(render, range.end)?.get(range).map(|part| self.values(part));
        Ok(part.map(|part| Pages::gathered(&part).unwrap_or(Value::List(part))))
    }

    fn is_true(&self, render: &mut Render) -> Result<bool> {
        Ok(!self.ids(render, 1)?.is_empty())
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        self.all(render)?.field(render, name)
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        self.all(render)?.method(render, name, args)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        self.all(render)?.text(render)
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Pages::gathered(items)
    }
}

/// A page that knows the search which found it.
pub(crate) struct FilteredPage {
    pub(crate) page: PageRef,
    search: Arc<Search>,
}

impl FilteredPage {
    fn matching_headings(&self, render: &mut Render) -> Result<List> {
        let headings = content::headings(render, &self.page.0)?;
        let reader = Reader::of(render);
        let indices = Settings::of(reader.config.site(self.search.index.0.site)).indices;
        let mut keywords = self.search.keywords(&reader.cx);
        keywords.retain(|&(at, _)| indices[at].filters_headings);
        let mut all = flattened(&headings.headings);
        all.retain(|it| {
            keywords.iter().any(|(at, keyword)| indices[*at].of_heading(it).contains(keyword))
        });
        Ok(all.into_iter().map(content::heading_value).collect())
    }
}

impl Object for FilteredPage {
    fn type_name(&self) -> &str {
        self.page.type_name()
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match name {
            "HeadingsFiltered" => Ok(Some(self.matching_headings(render)?.into())),
            _ => self.page.field(render, name),
        }
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        self.page.method(render, name, args)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        self.page.text(render)
    }

    fn identity(&self) -> Option<String> {
        self.page.identity()
    }

    fn equals(&self, other: &Value) -> bool {
        self.page.equals(other)
    }
}
