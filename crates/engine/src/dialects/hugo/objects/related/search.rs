//! The pages that answer one call of `.Related`, the closest first.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::index::{Index, Keywords};
use super::settings::Settings;
use crate::dialects::hugo::files;
use crate::dialects::hugo::pages::PageId;
use crate::graph::{Cx, Keep, Rule};

/// After the place of its index in the settings.
pub(super) type Keyword = (usize, Arc<str>);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Search {
    pub(super) index: Index,
    pub(super) page: Option<PageId>,
    /// Those in which the page's keywords are looked up.
    pub(super) indices: Vec<usize>,
    pub(super) further_keywords: Vec<Keyword>,
    /// A page that shows only the first few does not depend on the rest.
    pub(super) most: usize,
}

impl Search {
    pub(super) fn keywords(&self, cx: &Cx) -> Vec<Keyword> {
        let mut all = self.further_keywords.clone();
        let own = self.page.clone().map(|id| cx.get(&Keywords(self.index.0, id)));
        if let Some(Some(own)) = own.as_deref() {
            for &at in &self.indices {
                all.extend(own.keywords[at].iter().map(|keyword| (at, keyword.clone())));
            }
        }
        all
    }
}

impl Rule for Search {
    type Value = Vec<PageId>;
    const NAME: &'static str = "related_pages";
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Vec<PageId> {
        let (settings, index) =
            (Settings::of(files::config(cx).site(self.index.0.site)), cx.get(&self.index));
        // For each page, the sum of its matches' weights, and their number.
        let mut scores = vec![(0i64, 0); index.pages.len()];
        for (at, keyword) in self.keywords(cx) {
            let weight = settings.indices[at].weight;
            for &place in
                index.places[at].get(&keyword).into_iter().flatten().filter(|_| weight != 0)
            {
                scores[place] = (scores[place].0.saturating_add(weight), scores[place].1 + 1);
            }
        }
        let own = self.page.clone().map(|id| cx.get(&Keywords(self.index.0, id)));
        let published = own.as_deref().and_then(Option::as_ref).map(|own| &own.published);
        let newest = published.filter(|it| !it.is_zero() && !settings.includes_newer);
        let mut found = Vec::from_iter(index.pages.iter().zip(scores).filter(
            |&((id, published), (weight, matches))| {
                matches > 0
                    && self.page.as_ref() != Some(id)
                    && newest.is_none_or(|newest| published.seconds <= newest.seconds)
                    && settings.is_close_enough(weight, matches)
            },
        ));
        found.sort_by_key(|&(_, (weight, _))| std::cmp::Reverse(weight));
        found.into_iter().take(self.most).map(|((id, _), _)| id.clone()).collect()
    }

    fn label(&self) -> String {
        self.page.as_ref().map(PageId::label).unwrap_or_default()
    }
}
