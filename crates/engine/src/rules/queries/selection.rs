//! The pages that a query describes, and how many they are.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::groups::Index;
use super::language::{Language, Pages};
use super::query::{Query, Step};
use crate::graph::{Cx, Keep, Rule};

impl<L: Language> Query<L> {
    pub(crate) fn pages(&self, cx: &Cx) -> Result<Pages<L>, L::Error> {
        self.shared_pages(cx).map_or_else(|| self.unshared_pages(cx), Ok)
    }

    pub(crate) fn length(&self, cx: &Cx) -> Result<usize, L::Error> {
        cx.get(&Length(self.clone())).map_or_else(|| Ok(self.unshared_pages(cx)?.len()), Ok)
    }

    /// None if the query has no meaning apart from who asks; see [`Language::on_its_own`].
    pub(super) fn shared_pages(&self, cx: &Cx) -> Option<Pages<L>> {
        match self.steps.is_empty() {
            true => Some(self.base(cx)),
            false => (*cx.get(&Selection(self.clone()))).clone(),
        }
    }

    /// Takes every step for the caller alone, in the order written.
    fn unshared_pages(&self, cx: &Cx) -> Result<Pages<L>, L::Error> {
        let step =
            |pages: Pages<L>, step: &Step<L>| step.apply(cx, &pages, usize::MAX).map(Arc::new);
        self.steps.iter().try_fold(self.base(cx), step)
    }

    /// Takes the last step, on the shared result of those before it.
    fn evaluate(&self, cx: &Cx) -> Option<Vec<L::Page>> {
        let (query, limit) = self.clone().without_limit();
        let (mut before, exceptions) = query.without_exceptions();
        if !exceptions.is_empty() {
            let pages = before.shared_pages(cx)?;
            return L::on_its_own(cx, || L::filter(cx, &exceptions, &pages, limit));
        }
        // A filter can stop at the limit. Any other step is done whole, for every limit at once.
        let is_last = |step: &mut Step<L>| limit == usize::MAX || matches!(step, Step::Filter(_));
        match before.steps.pop_if(is_last).unwrap_or(Step::First(limit)) {
            Step::Among(grouping, labels) => {
                let index = cx.get(&Index { query: before, grouping });
                let (pages, groups) = (*index).as_ref()?;
                Some(groups.pick(&labels, pages))
            }
            step => {
                let pages = before.shared_pages(cx)?;
                L::on_its_own(cx, || step.apply(cx, &pages, limit))
            }
        }
    }
}

impl<L: Language> Step<L> {
    fn apply(&self, cx: &Cx, pages: &[L::Page], limit: usize) -> Result<Vec<L::Page>, L::Error> {
        match self {
            Step::Filter(test) | Step::Except(test) => {
                L::filter(cx, std::slice::from_ref(test), pages, limit)
            }
            Step::Among(grouping, labels) => Ok(L::group(cx, grouping, pages)?.pick(labels, pages)),
            Step::Sort(order) => L::sort(cx, order, pages),
            Step::Reverse => Ok(pages.iter().rev().cloned().collect()),
            Step::Part(start, count) => {
                Ok(pages.iter().skip(*start).take(*count).cloned().collect())
            }
            Step::First(count) => Ok(pages.iter().take(*count).cloned().collect()),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Selection<L: Language>(Query<L>);

impl<L: Language> Rule for Selection<L> {
    type Value = Option<Pages<L>>;
    const NAME: &'static str = "query";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<Pages<L>> {
        self.0.evaluate(cx).map(Arc::new)
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

/// The length of a query's first two pages says whether it has more than one, and is the same for
/// every longer list.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Length<L: Language>(Query<L>);

impl<L: Language> Rule for Length<L> {
    type Value = Option<usize>;
    const NAME: &'static str = "query_length";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<usize> {
        match self.0.steps.last() {
            // Few readers want these pages too, so they get no node.
            Some(Step::First(_)) => self.0.evaluate(cx).map(|pages| pages.len()),
            _ => self.0.shared_pages(cx).map(|pages| pages.len()),
        }
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}
