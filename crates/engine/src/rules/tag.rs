//! A tag: its spelling and its pages.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::lists::{List, Orders, Pages};
use super::settings;
use crate::formats::address;
use crate::graph::{Cx, Facets, Keep, Rule};

pub(super) const INDEX_OUTPUT: &str = "tags/index.html";

pub(super) const SPELLING: Facets = Facets::bit(0);
pub(super) const PAGES: Facets = Facets::bit(1);

/// By slug.
#[derive(Serialize, Deserialize)]
pub(super) struct Tag(String);

#[derive(Serialize, Deserialize)]
pub(super) struct Tagged {
    /// None if no listed page has the tag.
    pub(super) name: Option<String>,
    pub(super) pages: Pages,
}

pub(super) fn of(cx: &Cx, slug: &str, used: Facets) -> Arc<Tagged> {
    cx.get_part(&Tag(slug.to_owned()), used)
}

/// The first page of the tag's list.
pub(super) fn output(cx: &Cx, slug: &str) -> String {
    address::output_named(&format!("tags/{slug}"), settings::flag(cx, "prettyURLs"))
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
        self.0.clone()
    }

    fn differences(old: &Tagged, new: &Tagged) -> Facets {
        SPELLING.when(old.name != new.name) | PAGES.when(old.pages != new.pages)
    }
}

/// Which tags there are, sorted.
#[derive(Serialize, Deserialize)]
pub(super) struct TagSlugs;

impl Rule for TagSlugs {
    type Value = Vec<String>;
    const NAME: &'static str = "tag_list";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Tags);

    fn run(&self, cx: &Cx) -> Vec<String> {
        cx.get(&Orders).tag_names.keys().cloned().collect()
    }
}
