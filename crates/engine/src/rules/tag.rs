//! A tag, or a term of another taxonomy: its spelling and its pages.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::conventions;
use super::lists::{List, Orders, Pages};
use crate::formats::conventions::Term;
use crate::graph::{Cx, Facets, Keep, Rule};

pub(super) const SPELLING: Facets = Facets::bit(0);
pub(super) const PAGES: Facets = Facets::bit(1);

#[derive(Serialize, Deserialize)]
pub(super) struct Tag(Term);

#[derive(Serialize, Deserialize)]
pub(super) struct Tagged {
    /// None if no listed page has the tag.
    pub(super) name: Option<String>,
    pub(super) pages: Pages,
}

pub(super) fn of(cx: &Cx, term: &Term, used: Facets) -> Arc<Tagged> {
    cx.get_part(&Tag(term.clone()), used)
}

/// The first page of the tag's list.
pub(super) fn output(cx: &Cx, term: &Term) -> String {
    conventions::get(cx).term_output(term)
}

impl Rule for Tag {
    type Value = Tagged;
    const NAME: &'static str = "tag";
    const KEEP: Keep<Tagged> = Keep::stored(ValueBucket::Tags);

    fn run(&self, cx: &Cx) -> Tagged {
        let orders = cx.get(&Orders);
        let name = orders.tag_names.get(&self.0).cloned();
        Tagged { name, pages: orders.get(&List::Tag(self.0.clone())) }
    }

    fn label(&self) -> String {
        self.0.label()
    }

    fn differences(old: &Tagged, new: &Tagged) -> Facets {
        SPELLING.when(old.name != new.name) | PAGES.when(old.pages != new.pages)
    }
}

/// Which terms a taxonomy has, sorted.
#[derive(Serialize, Deserialize)]
pub(super) struct Terms(pub(super) String);

impl Rule for Terms {
    type Value = Vec<Term>;
    const NAME: &'static str = "tag_list";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Tags);

    fn run(&self, cx: &Cx) -> Vec<Term> {
        cx.get(&Orders).tag_names.keys().filter(|term| term.taxonomy == self.0).cloned().collect()
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}
