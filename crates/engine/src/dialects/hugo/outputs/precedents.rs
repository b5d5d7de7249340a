//! What a render finds in stores and caches before it has written anything.
//!
//! It follows its own page's earlier formats and pagers. Before those come the branches above it, and
//! the first page of each sort in the site. Asking every earlier page would make each depend on all.

use std::collections::{BTreeMap, HashSet};

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::rendering::{Rendering, label};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::objects::thaw;
use crate::dialects::hugo::pages::{Assembly, Page, PageId, Publishing, facet};
use crate::dialects::hugo::reader::{Frozen, Owner, Reader, Slot, View};
use crate::formats::go_template::{Render, Value};
use crate::graph::{Cx, Keep, Rule};

pub(super) fn recall(render: &mut Render, slot: &Slot) -> Option<Value> {
    let reader = Reader::of(render);
    let view = reader.view.clone()?;
    let own = |reader: &mut Reader| leftover(&reader.cx.clone(), previous(reader, &view)?, slot);
    let frozen = match slot {
        Slot::Pager(page, format)
            if *page == view.page && *format == view.format && view.pager > 1 =>
        {
            leftover(&reader.cx, View { pager: 1, ..view.clone() }, slot)
        }
        Slot::Pager(..) => None,
        Slot::Shown(_) => own(reader),
        Slot::Stored(Owner::Page(page), _) if *page == view.page => own(reader),
        Slot::Stored(Owner::Page(page), _) => {
            let is_earlier = |other: &View| {
                page.is_above(&view.page) && page.site == view.page.site && other.page == *page
            };
            own(reader).or_else(|| {
                leftover(&reader.cx.clone(), first_view(reader, page).filter(is_earlier)?, slot)
            })
        }
        Slot::Stored(..) => own(reader).or_else(|| of_others(reader, &view, slot)),
        // One that cannot be handed on is made again.
        Slot::Once(..) | Slot::Late(_) => {
            // Only the first pager is asked, so that the others need not wait for each other.
            let first = View { pager: view.pager.min(2), ..view.clone() };
            let own =
                |reader: &mut Reader| leftover(&reader.cx.clone(), previous(reader, &first)?, slot);
            of_others(reader, &view, slot).or_else(|| own(reader)).filter(Frozen::is_whole)
        }
    };
    frozen.as_ref().map(thaw)
}

fn leftover(cx: &Cx, view: View, slot: &Slot) -> Option<Frozen> {
    (*cx.get(&Leftover(view, slot.clone()))).clone()
}

fn main_view(page: &Page) -> Option<View> {
    let format =
        page.placement.formats.first().filter(|_| page.publishing == Publishing::Always)?;
    Some(View { page: page.id.clone(), format: format.clone(), pager: 1 })
}

pub(super) fn first_view(reader: &mut Reader, id: &PageId) -> Option<View> {
    main_view(&*reader.page(id, facet::ADDRESS).ok()?)
}

/// The render of the same page that comes just before.
fn previous(reader: &mut Reader, view: &View) -> Option<View> {
    if view.pager > 1 {
        return Some(View { pager: view.pager - 1, ..view.clone() });
    }
    let page = reader.page(&view.page, facet::ADDRESS).ok()?;
    let formats = page.placement.formats.iter().take_while(|format| **format != view.format);
    Some(View { format: formats.last()?.clone(), ..view.clone() })
}

fn of_others(reader: &mut Reader, view: &View, slot: &Slot) -> Option<Frozen> {
    let (cx, site) = (reader.cx.clone(), view.page.site);
    let all = cx.get(&Representatives(site));
    let is_main = first_view(reader, &view.page).is_some_and(|main| main.format == view.format);
    let count =
        if is_main { all.partition_point(|it| it.page.path < view.page.path) } else { all.len() };
    let found = (*cx.get(&Precedent { site, count, slot: slot.clone() })).clone();
    found.or_else(|| {
        let mut above = reader.page(&view.page, facet::PLACE).ok()?.parent.clone();
        while let Some(branch) = above.filter(|it| !all.iter().any(|known| known.page == *it)) {
            if let Some(found) =
                first_view(reader, &branch).and_then(|view| leftover(&cx, view, slot))
            {
                return Some(found);
            }
            above = reader.page(&branch, facet::PLACE).ok()?.parent.clone();
        }
        None
    })
}

/// What a page's renders have written, up to and with this one.
#[derive(Serialize, Deserialize)]
pub(super) struct Leftovers(pub(super) View);

impl Rule for Leftovers {
    type Value = Vec<(Slot, Frozen)>;
    const NAME: &'static str = "stores";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Self::Value {
        let before = previous(&mut Reader::new(cx, self.0.page.site, String::new()), &self.0);
        let before = before.map(|view| cx.get(&Leftovers(view))).unwrap_or_default();
        let kept = before.iter().filter(|(slot, _)| !matches!(slot, Slot::Pager(..)));
        let own = cx.get(&Rendering(self.0.clone()));
        let all = kept.chain(own.iter().flat_map(|it| &it.written));
        BTreeMap::from_iter(all.cloned()).into_iter().collect()
    }

    fn label(&self) -> String {
        label(&self.0)
    }
}

/// One of those, so that a change to the others reaches nothing.
#[derive(Serialize, Deserialize)]
pub(super) struct Leftover(View, Slot);

fn find(slots: &[(Slot, Frozen)], slot: &Slot) -> Option<Frozen> {
    slots.binary_search_by(|(known, _)| known.cmp(slot)).ok().map(|at| slots[at].1.clone())
}

impl Rule for Leftover {
    type Value = Option<Frozen>;
    const NAME: &'static str = "stored";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Option<Frozen> {
        find(&cx.get(&Leftovers(self.0.clone())), &self.1)
    }

    fn label(&self) -> String {
        format!("{} after {}", self.1.label(), label(&self.0))
    }
}

/// The first page of each kind, type and layout, in the order of their paths.
#[derive(Serialize, Deserialize)]
pub(super) struct Representatives(SiteId);

impl Rule for Representatives {
    type Value = Vec<View>;
    const NAME: &'static str = "first_pages";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Vec<View> {
        let (all, mut sorts) = (cx.get(&Assembly), HashSet::new());
        let pages = all.own_pages(self.0).filter(|page| !page.kind.is_standalone());
        let views = pages.filter_map(|page| {
            Some((main_view(page)?, (page.kind, page.page_type(), page.text("layout"))))
        });
        views.filter_map(|(view, sort)| sorts.insert(sort).then_some(view)).collect()
    }
}

/// What the first to write a slot left there, among the first `count` of a site's representatives.
#[derive(Serialize, Deserialize)]
pub(super) struct Precedent {
    site: SiteId,
    count: usize,
    slot: Slot,
}

impl Rule for Precedent {
    type Value = Option<Frozen>;
    const NAME: &'static str = "first_caller";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn label(&self) -> String {
        self.slot.label()
    }

    fn run(&self, cx: &Cx) -> Option<Frozen> {
        let is_for_one_site = match &self.slot {
            Slot::Once(owner, _) | Slot::Stored(owner, _) => *owner != Owner::Project,
            _ => true,
        };
        let first_site = if is_for_one_site { self.site } else { 0 };
        (first_site..=self.site).find_map(|site| {
            let count = if site == self.site { self.count } else { usize::MAX };
            let all = cx.get(&Representatives(site));
            all.iter()
                .take(count)
                .find_map(|view| find(&cx.get(&Leftovers(view.clone())), &self.slot))
        })
    }
}
