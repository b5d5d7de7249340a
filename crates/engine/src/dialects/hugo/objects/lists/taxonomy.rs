//! `site.Taxonomies`: for each taxonomy its terms, and for each term its pages with their weights.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::pages::Pages;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::reversible::Reversible;
use crate::dialects::hugo::pages::{Collator, Member, Page, SiteTaxonomies, Weighted};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Map, Object, Render, Result, Shape, Value};

pub(crate) fn taxonomies(render: &mut Render, site: SiteId) -> Value {
    let settings = Reader::of(render).config.site(site);
    let has_any = settings.is_enabled("taxonomy") || settings.is_enabled("term");
    let plurals = settings.settings.get("taxonomies").entries().map(|(_, plural)| plural.text());
    let plurals = plurals.filter(|plural| has_any && !plural.is_empty());
    Value::Map(plurals.map(|plural| (plural.clone(), taxonomy(site, plural))).collect())
}

pub(crate) fn taxonomy(site: SiteId, plural: Arc<str>) -> Value {
    Value::object(Taxonomy(site, plural))
}

pub(crate) fn weighted_pages(plural: Arc<str>, term: &Page) -> Value {
    Value::object(WeightedPages {
        taxonomy: Taxonomy(term.id.site, plural),
        name: term.term.to_lowercase().into(),
    })
}

#[derive(Clone)]
struct Taxonomy(SiteId, Arc<str>);

impl Taxonomy {
    fn terms(&self, render: &mut Render) -> Result<Arc<BTreeMap<Arc<str>, Weighted>>> {
        Ok(Reader::of(render).with_pages()?.get(&SiteTaxonomies(self.0, self.1.clone())))
    }

    fn term(&self, name: &str) -> WeightedPages {
        WeightedPages { taxonomy: self.clone(), name: name.into() }
    }

    fn ordered(&self, render: &mut Render, is_by_count: bool) -> Result<Value> {
        let (terms, collator) =
            (self.terms(render)?, Collator::of(Reader::of(render).config.site(self.0)));
        let mut all = Vec::from_iter(terms.iter());
        match is_by_count {
            true => all.sort_by_key(|(_, term)| std::cmp::Reverse(term.members.len())),
            false => all.sort_by(|(a, _), (b, _)| collator.compare(a, b)),
        }
        let entries = all.into_iter().map(|(name, _)| Value::object(Entry(self.term(name))));
        Ok(Reversible::of::<Entry>("page.OrderedTaxonomy", entries.collect()))
    }
}

impl Object for Taxonomy {
    fn type_name(&self) -> &str {
        "page.Taxonomy"
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, render: &mut Render) -> Result<Map> {
        Ok(self
            .terms(render)?
            .keys()
            .map(|name| (name.clone(), Value::object(self.term(name))))
            .collect())
    }

    fn entry(&self, render: &mut Render, key: &str) -> Result<Option<Value>> {
        Ok(self.terms(render)?.contains_key(key).then(|| Value::object(self.term(key))))
    }

    fn absent_entry(&self) -> Option<Value> {
        Some(Value::object(self.term("")))
    }

    fn len(&self, render: &mut Render) -> Result<usize> {
        Ok(self.terms(render)?.len())
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Alphabetical" | "TaxonomyArray" => self.ordered(render, false)?,
            "ByCount" => self.ordered(render, true)?,
            "Page" => match self.terms(render)?.values().next() {
                Some(any) => return PageRef(any.term.clone()).field(render, "FirstSection"),
                None => Value::Nil,
            },
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Get" | "Count", [key]) = (name, args) else { return Ok(None) };
        let term = self.term(&cast::text(render, key)?.to_lowercase());
        Ok(Some(if name == "Get" { Value::object(term) } else { term.len(render)?.into() }))
    }
}

#[derive(Clone)]
struct WeightedPages {
    taxonomy: Taxonomy,
    name: Arc<str>,
}

impl WeightedPages {
    fn read(&self, render: &mut Render) -> Result<Option<Weighted>> {
        Ok(self.taxonomy.terms(render)?.get(&self.name).cloned())
    }

    fn members(&self, render: &mut Render) -> Result<Arc<Vec<Member>>> {
        Ok(self.read(render)?.map(|term| term.members).unwrap_or_default())
    }

    fn pages(&self, render: &mut Render) -> Result<Pages> {
        Ok(Pages::Given(Arc::new(self.members(render)?.iter().map(|it| it.page.clone()).collect())))
    }
}

impl Object for WeightedPages {
    fn type_name(&self) -> &str {
        "page.WeightedPages"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, render: &mut Render) -> Result<List> {
        let weighted = |it: &Member| WeightedPage {
            page: PageRef(it.page.clone()),
            weight: it.weight,
            term: self.name.clone(),
        };
        Ok(self.members(render)?.iter().map(weighted).map(Value::object).collect())
    }

    fn len(&self, render: &mut Render) -> Result<usize> {
        Ok(self.members(render)?.len())
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Pages" => Value::object(self.pages(render)?),
            "Count" | "Len" => self.len(render)?.into(),
            "Page" => self.read(render)?.map(|it| PageRef::value(it.term)).into(),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        if !matches!(name, "Next" | "Prev") {
            return Ok(None);
        }
        self.pages(render)?.method(render, name, args)
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Chosen::of(items)
    }
}

/// Some of the pages of terms.
struct Chosen(List);

impl Chosen {
    fn of(items: &[Value]) -> Option<Value> {
        let are_weighted = items.iter().all(|item| item.downcast::<WeightedPage>().is_some());
        are_weighted.then(|| Value::object(Chosen(items.iter().cloned().collect())))
    }
}

impl Object for Chosen {
    fn type_name(&self) -> &str {
        "page.WeightedPages"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.clone())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "Pages" => {
                Some(Pages::given(self.0.iter().filter_map(PageRef::id_of).cloned().collect()))
            }
            "Count" | "Len" => Some(self.0.len().into()),
            _ => None,
        })
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Chosen::of(items)
    }
}

/// It also answers as its page does.
pub(crate) struct WeightedPage {
    pub(crate) page: PageRef,
    weight: i64,
    term: Arc<str>,
}

impl Object for WeightedPage {
    fn type_name(&self) -> &str {
        "page.WeightedPage"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        if name == "Weight" { Ok(Some(self.weight.into())) } else { self.page.field(render, name) }
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        self.page.method(render, name, args)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        let title = self.page.field(render, "Title")?.unwrap_or_default();
        Ok(Some(
            format!("WeightedPage({},{:?})", self.weight, title.as_str().unwrap_or_default())
                .into(),
        ))
    }

    fn field_names(&self) -> &[&str] {
        &["Weight", "Page"]
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Chosen::of(items)
    }

    fn identity(&self) -> Option<String> {
        self.page.identity()
    }

    fn equals(&self, other: &Value) -> bool {
        self.page.equals(other)
            && other.downcast::<WeightedPage>().is_none_or(|it| it.term == self.term)
    }
}

/// A term in an ordered list of them.
struct Entry(WeightedPages);

impl Object for Entry {
    fn type_name(&self) -> &str {
        "page.OrderedTaxonomyEntry"
    }

    fn field_names(&self) -> &[&str] {
        &["Name", "WeightedPages"]
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match name {
            "Name" | "Term" => Ok(Some(self.0.name.clone().into())),
            "WeightedPages" => Ok(Some(Value::object(self.0.clone()))),
            _ => self.0.field(render, name),
        }
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        self.0.method(render, name, args)
    }
}
