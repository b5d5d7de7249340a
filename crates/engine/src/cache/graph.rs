//! `graph`: the saved graph, or a part of it, for other programs to read.

use std::collections::HashMap;
use std::path::Path;

use petgraph::dot::{Config, Dot};
use petgraph::graph::DiGraph;
use serde::Serialize;

use super::Cache;
use crate::Error;
use crate::graph::Direction;

/// Nodes and edges, in an order that depends on the site alone.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GraphReport {
    /// Sorted by kind, then by key.
    pub nodes: Vec<GraphNode>,
    /// Sorted.
    pub edges: Vec<GraphEdge>,
}

/// An input or a step.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GraphNode {
    /// Its place in [`GraphReport::nodes`].
    pub id: u32,
    /// Such as `file`, `body` or `output`. Kinds may come and go between releases.
    pub kind: String,
    /// What it is about, such as a path; empty if that is the whole site.
    pub key: String,
}

/// A dependency. It points the way that a change travels.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct GraphEdge {
    /// The node that is read.
    pub from: u32,
    /// The node that reads it.
    pub to: u32,
}

impl Cache {
    /// The graph of the last build, or the part that [`Cache::why`] follows from `around`.
    pub fn graph(&self, around: Option<&Path>) -> Result<GraphReport, Error> {
        let saved = self.saved()?;
        let graph = &saved.graph;
        let mut chosen: Vec<_> = match around {
            None => graph.ids().collect(),
            Some(path) => {
                let subject = self.subject(&saved, path)?;
                let above = graph.reach(&subject.steps, Direction::Reads);
                above.union(&graph.reach(&subject.nodes, Direction::Readers)).copied().collect()
            }
        };
        chosen.sort_by_cached_key(|&id| {
            (graph.kind_name(id), graph.label(id), &graph.record(id).key)
        });
        let numbers: HashMap<_, _> = chosen.iter().copied().zip(0..).collect();
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for (id, to) in chosen.into_iter().zip(0..) {
            nodes.push(GraphNode {
                id: to,
                kind: graph.kind_name(id).into(),
                key: graph.label(id),
            });
            let reads = graph.record(id).reads.iter().filter_map(|read| numbers.get(&read.0));
            edges.extend(reads.map(|&from| GraphEdge { from, to }));
        }
        edges.sort();
        Ok(GraphReport { nodes, edges })
    }
}

impl GraphReport {
    /// In the language of Graphviz.
    pub fn to_dot(&self) -> String {
        let mut graph = DiGraph::<String, &str>::new();
        for node in &self.nodes {
            graph.add_node(format!("{} {}", node.kind, node.key).trim_end().to_owned());
        }
        graph.extend_with_edges(self.edges.iter().map(|edge| (edge.from, edge.to)));
        let looks = [Config::EdgeNoLabel, Config::RankDir(petgraph::dot::RankDir::LR)];
        Dot::with_config(&graph, &looks).to_string()
    }
}
