//! `why`: a path's place in the graph that decides what is rebuilt.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Serialize;

use super::Cache;
use super::saved::Saved;
use crate::Error;
use crate::formats::urls::path;
use crate::graph::{Direction, NodeId};
use crate::rules::Output;

/// What a source or an output is built from, what depends on it, and why it last ran.
/// Paths are from the site's root, and lists are sorted.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Why {
    /// The path, as the graph spells it.
    pub path: String,
    /// Whether it is an output, and not a source.
    pub is_output: bool,
    /// Whether it is a path that was looked for in vain.
    pub is_absent: bool,
    /// The number of the latest build.
    pub builds: u64,
    /// Its own steps.
    pub steps: Vec<LastRun>,
    /// The other files that those read, directly or not, and inputs such as `setting title`.
    pub built_from: Vec<String>,
    /// Files that they looked for in vain. Creating one is a change.
    pub looked_for: Vec<String>,
    /// The steps about the whole site that they read, such as `catalog`. These are not followed.
    pub built_from_site_wide: Vec<String>,
    /// The outputs that read it, directly or not.
    pub dependents: Vec<String>,
    /// The steps about the whole site that read it. These are not followed.
    pub dependents_site_wide: Vec<String>,
}

/// The last time that a step ran.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LastRun {
    /// Its kind and its subject, such as `body content/tea.md`.
    pub step: String,
    /// The number of that build.
    pub build: u64,
    /// The change that led to it, in the words of [`Step::cause`](crate::Step::cause).
    pub cause: String,
}

impl Cache {
    /// Explains a source or an output, as of the last build. Changes nothing.
    pub fn why(&self, path: &Path) -> Result<Why, Error> {
        let saved = self.saved()?;
        let (subject, graph) = (self.subject(&saved, path)?, &saved.graph);
        let mut above = graph.reach(&subject.steps, Direction::Reads);
        let mut below = graph.reach(&subject.nodes, Direction::Readers);
        for nodes in [&mut above, &mut below] {
            nodes.retain(|id| !subject.nodes.contains(id));
        }
        let input = |id, is_absent| {
            let name = match graph.is_on_disk(id) {
                true => Some(graph.label(id)).filter(|it| !it.is_empty()).unwrap_or(".".into()),
                false => graph.describe(id),
            };
            (graph.is_input(id) && graph.is_absent(id) == is_absent).then_some(name)
        };
        let site_wide = |id| graph.is_site_wide(id).then(|| graph.describe(id));
        let output = |id| Some(path::join(&saved.output, &Output::of(graph, id)?.path));
        Ok(Why {
            is_output: subject.is_output,
            is_absent: subject.nodes.iter().all(|&id| graph.is_absent(id)),
            builds: saved.store.counters().builds,
            steps: subject.steps.iter().map(|&id| saved.last_run(id)).collect(),
            built_from: names(&above, |id| input(id, false)),
            looked_for: names(&above, |id| input(id, true)),
            built_from_site_wide: names(&above, site_wide),
            dependents: names(&below, output),
            dependents_site_wide: names(&below, site_wide),
            path: subject.path,
        })
    }
}

fn names(nodes: &BTreeSet<NodeId>, name: impl Fn(NodeId) -> Option<String>) -> Vec<String> {
    nodes.iter().filter_map(|&id| name(id)).collect::<BTreeSet<_>>().into_iter().collect()
}

impl Saved {
    pub(super) fn last_run(&self, id: NodeId) -> LastRun {
        let (record, (first_build, reason)) = (self.graph.record(id), &self.site.started);
        let cold_because = (record.ran_in == *first_build).then_some(reason.as_str());
        let cause = crate::build::cause_in_words(cold_because, record.cause.as_deref());
        LastRun { step: self.graph.describe(id), build: record.ran_in, cause }
    }
}
