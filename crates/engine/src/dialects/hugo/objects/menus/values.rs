//! Menus and their entries, as templates meet them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::entry::Entry;
use super::gathering::{SiteMenu, SiteMenus};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::objects::page::{self, PageRef};
use crate::dialects::hugo::pages::facet;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Map, Object, Render, Result, Safe, Shape, Value};

pub(crate) struct Menus(pub(crate) SiteId);

impl Object for Menus {
    fn type_name(&self) -> &str {
        "navigation.Menus"
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, render: &mut Render) -> Result<Map> {
        let all = Reader::of(render).with_pages()?.get(&SiteMenus(self.0));
        Ok(all.iter().map(|(name, entries)| (name.clone(), Menu::value(entries.clone()))).collect())
    }

    fn entry(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let entries = Reader::of(render).with_pages()?.get(&SiteMenu(self.0, name.into()));
        Ok((!entries.is_empty()).then(|| Value::object(Menu(entries))))
    }
}

struct Menu(Arc<Vec<Arc<Entry>>>);

impl Menu {
    fn value(entries: Vec<Arc<Entry>>) -> Value {
        Value::object(Menu(Arc::new(entries)))
    }

    fn gathered(items: &[Value]) -> Option<Value> {
        let entry = |item: &Value| item.downcast().map(|MenuEntry(entry)| entry.clone());
        items.iter().map(entry).collect::<Option<_>>().map(Menu::value)
    }

    fn sorted(&self, order: fn(&Entry, &Entry) -> Ordering) -> Value {
        let mut entries = self.0.to_vec();
        entries.sort_by(|a, b| order(a, b));
        Menu::value(entries)
    }
}

impl Object for Menu {
    fn type_name(&self) -> &str {
        "navigation.Menu"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.iter().cloned().map(MenuEntry).map(Value::object).collect())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "ByWeight" | "Sort" => self.sorted(Entry::by_weight),
            "ByName" => self.sorted(Entry::by_name),
            "Reverse" => Menu::value(self.0.iter().rev().cloned().collect()),
            "Clone" => Value::object(Menu(self.0.clone())),
            _ => return Ok(None),
        }))
    }

    fn method(&self, _: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Limit", [count]) = (name, args) else { return Ok(None) };
        let count = usize::try_from(cast::int(count)?).unwrap_or_default();
        Ok(Some(Menu::value(self.0.iter().take(count).cloned().collect())))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Menu::gathered(items)
    }
}

pub(crate) struct MenuEntry(pub(crate) Arc<Entry>);

pub(super) fn address(render: &mut Render, entry: &Entry) -> Result<Arc<str>> {
    let Some(id) = &entry.page else { return Ok(entry.url.clone()) };
    let reader = Reader::of(render);
    let page = reader.page(id, facet::ADDRESS)?;
    Ok(page::link(reader, &page, false).into())
}

impl Object for MenuEntry {
    fn type_name(&self) -> &str {
        "*navigation.MenuEntry"
    }

    fn field_names(&self) -> &[&str] {
        &[
            "Identifier",
            "Parent",
            "Name",
            "Pre",
            "Post",
            "URL",
            "PageRef",
            "Weight",
            "Title",
            "Params",
            "Menu",
            "Children",
        ]
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let entry = &*self.0;
        Ok(Some(match name {
            "Menu" => entry.menu.clone().into(),
            "Identifier" => entry.identifier.clone().into(),
            "Name" => entry.name.clone().into(),
            "KeyName" => entry.key().clone().into(),
            "Title" => entry.title.clone().into(),
            "Parent" => entry.parent.clone().into(),
            "Pre" => Value::Safe(Safe::Html, entry.pre.clone()),
            "Post" => Value::Safe(Safe::Html, entry.post.clone()),
            "URL" => address(render, entry)?.into(),
            "ConfiguredURL" => entry.url.clone().into(),
            "PageRef" => entry.page_ref.clone().into(),
            "Page" => entry.page.clone().map(PageRef::value).into(),
            "Weight" => entry.weight.into(),
            "Params" => entry.params.to_params(),
            "Children" => Menu::value(entry.children.clone()),
            "HasChildren" => (!entry.children.is_empty()).into(),
            _ => return Ok(None),
        }))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Menu::gathered(items)
    }

    fn identity(&self) -> Option<String> {
        Some(format!("menu {} {} {:?} {}", self.0.menu, self.0.key(), self.0.page, self.0.url))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<MenuEntry>().is_some_and(|other| other.identity() == self.identity())
    }
}
