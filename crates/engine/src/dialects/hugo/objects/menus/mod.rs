//! A site's menus, and which of their entries stand for the page that is being made.

mod entry;
mod gathering;
mod values;

use std::sync::Arc;

use self::entry::Entry;
pub(super) use self::gathering::{SiteMenu, SiteMenus};
use self::values::address;
pub(super) use self::values::{MenuEntry, Menus};
use super::page::PageRef;
use crate::dialects::hugo::pages::{PageId, PageKind, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Map, Render, Result, Value};

pub(super) fn field(page: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    if name != "Menus" {
        return Ok(None);
    }
    let own = own_entries(render, &page.0)?;
    let cx = &Reader::of(render).cx;
    // Only the entry in the site's menu knows its children.
    let placed = own.into_iter().map(|(menu, own)| {
        let is_own = |it: &Entry| it.page == own.page && it.key() == own.key();
        let found = find(&cx.get(&SiteMenu(page.0.site, menu.clone())), &is_own).cloned();
        (menu, Value::object(MenuEntry(found.unwrap_or_else(|| Arc::new(own)))))
    });
    Ok(Some(Map::from_iter(placed).into()))
}

pub(super) fn method(
    page: &PageRef,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let ("IsMenuCurrent" | "HasMenuCurrent", [menu, given]) = (name, args) else { return Ok(None) };
    let MenuEntry(entry) =
        given.downcast().ok_or_else(|| cast::mismatch("a menu's entry", given))?;
    let menu = cast::text(render, menu)?;
    let own = own_entries(render, &page.0)?.into_iter().find(|(name, _)| *name == menu);
    let place = Place { page: &page.0, own: own.map(|(_, entry)| entry), menu };
    let answer = if name == "IsMenuCurrent" { Place::is_at } else { Place::is_below };
    Ok(Some(answer(&place, render, entry)?.into()))
}

fn own_entries(render: &mut Render, id: &PageId) -> Result<Vec<(Arc<str>, Entry)>> {
    let reader = Reader::of(render);
    if entry::given_by(&*reader.page(id, facet::FIELDS)?).is_nil() {
        return Ok(Vec::new());
    }
    // A fault in them is reported with the site's menus.
    Ok(entry::of_page(&*reader.page(id, facet::TITLE | facet::WEIGHT)?).unwrap_or_default())
}

/// At any depth.
fn find<'a>(
    entries: &'a [Arc<Entry>],
    is_wanted: &dyn Fn(&Entry) -> bool,
) -> Option<&'a Arc<Entry>> {
    entries
        .iter()
        .find_map(|it| if is_wanted(it) { Some(it) } else { find(&it.children, is_wanted) })
}

/// Where a page stands in one menu.
struct Place<'a> {
    page: &'a PageId,
    menu: Arc<str>,
    /// What its front matter has for that menu.
    own: Option<Entry>,
}

impl Place<'_> {
    fn is_at(&self, render: &mut Render, entry: &Entry) -> Result<bool> {
        let leads_here = |entry: &Entry| entry.page.as_ref() == Some(self.page);
        let menu = SiteMenu(self.page.site, self.menu.clone());
        Ok(self.is_own(render, entry)?
            || (leads_here(entry)
                && find(&Reader::of(render).cx.get(&menu), &leads_here).is_some()))
    }

    fn is_below(&self, render: &mut Render, entry: &Entry) -> Result<bool> {
        if let Some(above) = entry.page.as_ref().filter(|it| it.is_above(self.page))
            && Reader::of(render).page(above, facet::PLACE)?.kind == PageKind::Section
        {
            return Ok(true);
        }
        for child in &entry.children {
            let leads_here = child.page.as_ref() == Some(self.page);
            if leads_here || self.is_own(render, child)? || self.is_below(render, child)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An entry of the configuration passes for the page's own if it has its identifier or address.
    fn is_own(&self, render: &mut Render, entry: &Entry) -> Result<bool> {
        let Some(own) = self.own.as_ref().filter(|own| own.parent == entry.parent) else {
            return Ok(false);
        };
        Ok(mark(render, own)? == mark(render, entry)?)
    }
}

fn mark(render: &mut Render, entry: &Entry) -> Result<Arc<str>> {
    if !entry.identifier.is_empty() {
        return Ok(entry.identifier.clone());
    }
    Ok(Some(address(render, entry)?).filter(|it| !it.is_empty()).unwrap_or(entry.name.clone()))
}
