//! One page, as a node of its own.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::assembly::Assembly;
use super::page::{Page, PageId};
use crate::graph::{Cx, Facets, Keep, Rule};

/// The parts of a page that change apart from each other.
pub(crate) mod facet {
    use crate::graph::Facets;

    /// Its kind, its file and its place among the pages.
    pub(crate) const PLACE: Facets = Facets::bit(0);
    pub(crate) const TITLE: Facets = Facets::bit(1);
    pub(crate) const WEIGHT: Facets = Facets::bit(2);
    pub(crate) const DATES: Facets = Facets::bit(3);
    pub(crate) const FIELDS: Facets = Facets::bit(4);
    pub(crate) const PARAMS: Facets = Facets::bit(5);
    pub(crate) const ADDRESS: Facets = Facets::bit(6);
    pub(crate) const TERMS: Facets = Facets::bit(7);
    pub(crate) const RESOURCES: Facets = Facets::bit(8);
}

/// None for a page that is gone.
#[derive(Serialize, Deserialize)]
pub(crate) struct Record(pub(crate) PageId);

impl Rule for Record {
    type Value = Option<Arc<Page>>;
    const NAME: &'static str = "page";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);

    fn run(&self, cx: &Cx) -> Self::Value {
        cx.get(&Assembly).page(&self.0).cloned().map(Arc::new)
    }

    fn label(&self) -> String {
        self.0.label()
    }

    fn differences(old: &Self::Value, new: &Self::Value) -> Facets {
        let (Some(old), Some(new)) = (old, new) else { return Facets::ALL };
        macro_rules! differ {
            ($($field:ident),*) => { $(old.$field != new.$field)||* };
        }
        // Every reader relies on these without saying so.
        Facets::ALL.when(differ!(kind, origin, spelled, section, parent, taxonomy))
            | facet::TITLE.when(differ!(title, link_title))
            | facet::WEIGHT.when(differ!(weight))
            | facet::DATES.when(differ!(dates))
            | facet::FIELDS.when(differ!(fields, slug, term, listing))
            | facet::PARAMS.when(differ!(params))
            | facet::ADDRESS.when(differ!(placement, publishing))
            | facet::TERMS.when(differ!(terms))
            | facet::RESOURCES.when(differ!(resources, publishes_resources))
    }
}
