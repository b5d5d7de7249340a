//! An entry of a menu, as the configuration or a page's front matter gives it.

use std::cmp::Ordering;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::pages::{Page, PageId};
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::quote;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(super) menu: Arc<str>,
    pub(super) identifier: Arc<str>,
    pub(super) name: Arc<str>,
    pub(super) title: Arc<str>,
    /// The key of the entry above it.
    pub(super) parent: Arc<str>,
    pub(super) pre: Arc<str>,
    pub(super) post: Arc<str>,
    /// Serves only an entry that has no page.
    pub(super) url: Arc<str>,
    pub(super) page_ref: Arc<str>,
    pub(super) page: Option<PageId>,
    pub(super) weight: i64,
    pub(super) params: Datum,
    pub(super) children: Vec<Arc<Entry>>,
}

impl Entry {
    pub(super) fn read(menu: &Arc<str>, given: &Datum) -> Entry {
        let given = given.lowered();
        let text = |key| given.get(key).text();
        Entry {
            menu: menu.clone(),
            identifier: text("identifier"),
            name: text("name"),
            title: text("title"),
            parent: text("parent"),
            pre: text("pre"),
            post: text("post"),
            url: text("url"),
            page_ref: text("pageref"),
            weight: given.get("weight").int().unwrap_or_default(),
            params: given.get("params").fields().cloned().unwrap_or_else(Fields::new).into(),
            ..Entry::default()
        }
    }

    /// The page supplies what the entry lacks.
    pub(super) fn leading_to(mut self, page: &Page) -> Entry {
        for (own, supplied) in [(&mut self.name, &page.link_title), (&mut self.title, &page.title)]
        {
            if own.is_empty() {
                *own = supplied.clone();
            }
        }
        let weight = if self.weight == 0 { page.weight } else { self.weight };
        Entry { weight, page: Some(page.id.clone()), ..self }
    }

    pub(super) fn key(&self) -> &Arc<str> {
        if self.identifier.is_empty() { &self.name } else { &self.identifier }
    }

    /// Light before heavy, and those without a weight last.
    pub(super) fn by_weight(&self, other: &Entry) -> Ordering {
        let rank = |entry: &Entry| (entry.weight == 0, entry.weight);
        let order = rank(self).cmp(&rank(other)).then_with(|| self.by_name(other));
        order.then_with(|| self.identifier.cmp(&other.identifier))
    }

    pub(super) fn by_name(&self, other: &Entry) -> Ordering {
        let [own, others] = [self, other].map(|it| it.name.chars().flat_map(char::to_lowercase));
        own.cmp(others).then_with(|| self.name.cmp(&other.name))
    }
}

pub(super) fn given_by(page: &Page) -> &Datum {
    Some(page.fields.get("menus")).filter(|it| !it.is_nil()).unwrap_or(page.fields.get("menu"))
}

/// The entries in a page's front matter, each after the name of its menu.
pub(super) fn of_page(page: &Page) -> Result<Vec<(Arc<str>, Entry)>, String> {
    let given = given_by(page);
    let Some(menus) = given.fields() else {
        // One entry serves all the menus of a list, and says that it is in the last.
        let names =
            Vec::from_iter(given.items().iter().map(Datum::text).filter(|it| !it.is_empty()));
        let Some(last) = names.last() else { return Ok(Vec::new()) };
        let entry = Entry::read(last, &Datum::Nil).leading_to(page);
        return Ok(names.into_iter().map(|name| (name, entry.clone())).collect());
    };
    let read = |(name, fields): (&Arc<str>, &Datum)| match fields {
        Datum::Nil | Datum::Map(_) => Ok((
            name.clone(),
            Entry { url: Arc::default(), ..Entry::read(name, fields) }.leading_to(page),
        )),
        _ => Err(format!(
            "the entry for the menu {} must be a group of fields, as in `weight: 1`",
            quote(name)
        )),
    };
    menus.iter().map(read).collect()
}
