//! What a template language brings to queries: how it tests, orders and groups pages.

use std::fmt::{Debug, Display};
use std::sync::Arc;

use indexmap::IndexMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::graph::Cx;

/// What can be part of a node's key.
pub(crate) trait Key: Clone + Debug + Serialize + DeserializeOwned + Send + Sync {}

impl<T: Clone + Debug + Serialize + DeserializeOwned + Send + Sync> Key for T {}

pub(crate) type Pages<L> = Arc<Vec<<L as Language>::Page>>;

/// Each operation is shown to people as the template spells it.
pub(crate) trait Language: Key + 'static {
    /// One of the lists that a site offers.
    type List: Key;
    type Page: Key + Ord + Display;
    type Test: Key + Display;
    type Order: Key + Display;
    type Grouping: Key + Display;
    type Error;

    fn list(cx: &Cx, list: &Self::List) -> Pages<Self>;

    fn label(list: &Self::List) -> String;

    /// Does the work of a shared node, on behalf of no page. If it fails, or needs to know who is
    /// asking, each reader does the work itself and meets the error in its own place.
    fn on_its_own<T>(cx: &Cx, work: impl FnOnce() -> Result<T, Self::Error>) -> Option<T>;

    /// The first `limit` pages that pass all the tests. It looks at none after those.
    fn filter(
        cx: &Cx,
        tests: &[Self::Test],
        pages: &[Self::Page],
        limit: usize,
    ) -> Result<Vec<Self::Page>, Self::Error>;

    fn sort(
        cx: &Cx,
        order: &Self::Order,
        pages: &[Self::Page],
    ) -> Result<Vec<Self::Page>, Self::Error>;

    fn group(
        cx: &Cx,
        grouping: &Self::Grouping,
        pages: &[Self::Page],
    ) -> Result<Groups, Self::Error>;
}

/// What the pages of a group have in common, encoded as their language likes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Label(#[serde(with = "serde_bytes")] pub(crate) Vec<u8>);

/// Pages, by their positions in the list that was grouped.
#[derive(Default, Serialize)]
pub(crate) struct Groups {
    pub(crate) labelled: IndexMap<Label, Vec<usize>>,
    /// Those that could not be told apart, and so belong to every group.
    pub(crate) everywhere: Vec<usize>,
}

impl Groups {
    /// The pages that have any of `labels`, in the order of the list.
    pub(super) fn pick<P: Clone>(&self, labels: &[Label], pages: &[P]) -> Vec<P> {
        let labelled = labels.iter().filter_map(|label| self.labelled.get(label)).flatten();
        let mut positions: Vec<usize> = labelled.chain(&self.everywhere).copied().collect();
        positions.sort_unstable();
        positions.dedup();
        positions.into_iter().map(|at| pages[at].clone()).collect()
    }
}
