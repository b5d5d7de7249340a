//! Whether a page is in a list, and which pages stand beside it there.

use std::collections::BTreeMap;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::language::Language;
use super::query::Query;
use crate::graph::{Cx, Facets, Keep, Rule};

const MEMBERSHIP: Facets = Facets::bit(0);
const BEFORE: Facets = Facets::bit(1);
const AFTER: Facets = Facets::bit(2);

#[derive(Clone, Copy)]
pub(crate) enum Side {
    Before,
    After,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Standing<P> {
    is_member: bool,
    before: Option<P>,
    after: Option<P>,
}

impl<P: Clone> Standing<P> {
    const OUTSIDE: Self = Standing { is_member: false, before: None, after: None };

    fn at(position: usize, pages: &[P]) -> Self {
        let before = position.checked_sub(1).map(|at| pages[at].clone());
        Standing { is_member: true, before, after: pages.get(position + 1).cloned() }
    }
}

impl<L: Language> Query<L> {
    pub(crate) fn contains(&self, cx: &Cx, page: &L::Page) -> Result<bool, L::Error> {
        Ok(self.standing(cx, page, MEMBERSHIP)?.is_member)
    }

    /// None at an end of the list, and for a page that is not in it.
    pub(crate) fn beside(
        &self,
        cx: &Cx,
        page: &L::Page,
        side: Side,
    ) -> Result<Option<L::Page>, L::Error> {
        Ok(match side {
            Side::Before => self.standing(cx, page, BEFORE)?.before,
            Side::After => self.standing(cx, page, AFTER)?.after,
        })
    }

    fn standing(
        &self,
        cx: &Cx,
        page: &L::Page,
        used: Facets,
    ) -> Result<Standing<L::Page>, L::Error> {
        let position = Position { query: self.clone(), page: page.clone() };
        if let Some(standing) = &*cx.get_part(&position, used) {
            return Ok(standing.clone());
        }
        let pages = self.pages(cx)?;
        let position = pages.iter().position(|other| other == page);
        Ok(position.map(|at| Standing::at(at, &pages)).unwrap_or(Standing::OUTSIDE))
    }
}

/// The standing of every page in a list.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Positions<L: Language>(Query<L>);

impl<L: Language> Rule for Positions<L> {
    type Value = Option<BTreeMap<L::Page, Standing<L::Page>>>;
    const NAME: &'static str = "query_positions";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let pages = self.0.shared_pages(cx)?;
        let standing = |(at, page): (usize, &L::Page)| (page.clone(), Standing::at(at, &pages));
        Some(pages.iter().enumerate().map(standing).collect())
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

/// One page's standing, so that a change to the list disturbs only the pages beside it.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Position<L: Language> {
    query: Query<L>,
    page: L::Page,
}

impl<L: Language> Rule for Position<L> {
    type Value = Option<Standing<L::Page>>;
    const NAME: &'static str = "query_position";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<Standing<L::Page>> {
        let all = cx.get(&Positions(self.query.clone()));
        Some((*all).as_ref()?.get(&self.page).cloned().unwrap_or(Standing::OUTSIDE))
    }

    fn label(&self) -> String {
        format!("{} in {}", self.page, self.query)
    }

    fn differences(old: &Self::Value, new: &Self::Value) -> Facets {
        let (Some(old), Some(new)) = (old, new) else { return Facets::ALL };
        MEMBERSHIP.when(old.is_member != new.is_member)
            | BEFORE.when(old.before != new.before)
            | AFTER.when(old.after != new.after)
    }
}
