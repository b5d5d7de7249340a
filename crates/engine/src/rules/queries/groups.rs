//! A query's pages in groups, so that finding one group takes no scan.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::language::{Groups, Label, Language, Pages};
use super::query::Query;
use crate::graph::{Cx, Keep, Rule};

impl<L: Language> Query<L> {
    /// Each group's label and pages. None if the caller has to group the pages itself.
    pub(crate) fn groups(
        &self,
        cx: &Cx,
        grouping: &L::Grouping,
    ) -> Option<impl Iterator<Item = (Label, Query<L>)>> {
        // A group may be labelled after its first page, so an exception cannot be put off.
        let index = Index { query: self.clone(), grouping: grouping.clone() };
        let labels = (*cx.get(&Labels(Some(index).filter(|_| !self.has_exceptions())?))).clone()?;
        let group =
            |label: Label| (label.clone(), self.clone().among(grouping.clone(), vec![label]));
        Some(labels.into_iter().map(group))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Index<L: Language> {
    pub(super) query: Query<L>,
    pub(super) grouping: L::Grouping,
}

impl<L: Language> Rule for Index<L> {
    type Value = Option<(Pages<L>, Groups)>;
    const NAME: &'static str = "query_index";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let pages = self.query.shared_pages(cx)?;
        let groups = L::on_its_own(cx, || L::group(cx, &self.grouping, &pages))?;
        Some((pages, groups))
    }

    fn label(&self) -> String {
        format!("{} by {}", self.query, self.grouping)
    }
}

/// Which groups there are, so that a new page in one of them disturbs only that group's readers.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Labels<L: Language>(Index<L>);

impl<L: Language> Rule for Labels<L> {
    type Value = Option<Vec<Label>>;
    const NAME: &'static str = "query_groups";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let index = cx.get(&self.0);
        let (_, groups) = (*index).as_ref()?;
        Some(groups.labelled.keys().cloned().collect())
    }

    fn label(&self) -> String {
        self.0.label()
    }
}
