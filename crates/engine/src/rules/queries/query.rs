//! The description of a list of pages: one of the site's lists, and what was done to it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::language::{Label, Language, Pages};
use crate::graph::Cx;

/// Each step is a node that waits for the one before, on the same stack.
const MAX_STEPS: usize = 16;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(bound = "")]
pub(crate) struct Query<L: Language> {
    list: L::List,
    pub(super) steps: Vec<Step<L>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(bound = "")]
pub(super) enum Step<L: Language> {
    Filter(L::Test),
    Except(L::Test),
    Among(L::Grouping, Vec<Label>),
    Sort(L::Order),
    Reverse,
    First(usize),
    /// So many pages from this position on.
    Part(usize, usize),
}

impl<L: Language> Query<L> {
    pub(crate) fn of(list: L::List) -> Self {
        Query { list, steps: Vec::new() }
    }

    /// The list before any step.
    pub(super) fn base(&self, cx: &Cx) -> Pages<L> {
        L::list(cx, &self.list)
    }

    /// Whether a caller should read the list, and go on with its pages, rather than add a step.
    pub(crate) fn is_full(&self) -> bool {
        self.steps.len() >= MAX_STEPS
    }

    pub(crate) fn filter(self, test: L::Test) -> Self {
        self.then(Step::Filter(test))
    }

    /// A filter that drops only a few pages, most often the one that asks. It is applied as late as
    /// it can be, so that all pages share the steps that follow it.
    pub(crate) fn except(self, test: L::Test) -> Self {
        self.then(Step::Except(test))
    }

    /// The pages in these groups. One index serves every choice of labels.
    pub(crate) fn among(self, grouping: L::Grouping, labels: Vec<Label>) -> Self {
        self.then(Step::Among(grouping, labels))
    }

    /// The sort must be stable.
    pub(crate) fn sort(self, order: L::Order) -> Self {
        self.then(Step::Sort(order))
    }

    pub(crate) fn reverse(self) -> Self {
        self.then(Step::Reverse)
    }

    pub(crate) fn first(self, count: usize) -> Self {
        let (query, limit) = self.without_limit();
        query.then(Step::First(count.min(limit)))
    }

    pub(crate) fn part(self, start: usize, count: usize) -> Self {
        self.then(Step::Part(start, count))
    }

    pub(crate) fn last(self, count: usize) -> Self {
        self.reverse().first(count).reverse()
    }

    fn then(mut self, step: Step<L>) -> Self {
        self.steps.push(step);
        self
    }

    /// Takes off a last step that says how many pages are wanted.
    pub(super) fn without_limit(mut self) -> (Self, usize) {
        match self.steps.last() {
            Some(&Step::First(limit)) => {
                self.steps.pop();
                (self, limit)
            }
            _ => (self, usize::MAX),
        }
    }

    /// Takes out the exceptions that give the same pages when they are applied last.
    pub(super) fn without_exceptions(mut self) -> (Self, Vec<L::Test>) {
        let cut =
            self.steps.iter().rposition(|step| matches!(step, Step::First(_) | Step::Part(..)));
        let mut exceptions = Vec::new();
        for step in self.steps.split_off(cut.map_or(0, |at| at + 1)) {
            match step {
                Step::Except(test) => exceptions.push(test),
                step => self.steps.push(step),
            }
        }
        (self, exceptions)
    }

    pub(super) fn has_exceptions(&self) -> bool {
        !self.clone().without_exceptions().1.is_empty()
    }
}

impl<L: Language> fmt::Display for Query<L> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&L::label(&self.list))?;
        self.steps.iter().try_for_each(|step| match step {
            Step::Filter(test) | Step::Except(test) => write!(out, " | {test}"),
            Step::Among(grouping, _) => write!(out, " | by {grouping}"),
            Step::Sort(order) => write!(out, " | {order}"),
            Step::Reverse => out.write_str(" | reverse"),
            Step::First(count) => write!(out, " | first {count}"),
            Step::Part(start, count) => write!(out, " | after {start} | first {count}"),
        })
    }
}
