//! The edges from each node to its readers, along which a change spreads.

use std::collections::BTreeSet;

use foldhash::HashMap;
use kosh_store::Read;
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;

use super::nodes::{Node, NodeId};
use super::rule::Facets;

/// petgraph removes an edge by walking both ends' lists, and a template's list is as long as the
/// site. Past this many removals it is cheaper to add every edge afresh.
const MAX_REMOVALS: usize = 64;

/// The reads of the nodes, turned round.
#[derive(Default)]
pub(super) struct Edges {
    /// A node's index is its id.
    dag: DiGraph<(), Facets>,
    /// Nodes whose edges still are these former reads.
    outdated: HashMap<NodeId, Vec<Read>>,
}

fn reads_of(node: &Option<Node>) -> &[Read] {
    node.as_ref().map_or(&[], |node| &node.record.reads)
}

impl Edges {
    pub(super) fn among(nodes: &[Option<Node>]) -> Edges {
        let count = nodes.iter().map(|node| reads_of(node).len()).sum();
        let mut edges =
            Edges { dag: DiGraph::with_capacity(nodes.len(), count), ..Edges::default() };
        edges.make_room_for(nodes);
        for (reader, node) in (0..).zip(nodes) {
            reads_of(node).iter().for_each(|read| edges.add(reader, *read));
        }
        edges
    }

    pub(super) fn readers(&self, id: NodeId) -> impl Iterator<Item = (NodeId, Facets)> {
        self.dag.edges(id.into()).map(|edge| (edge.target().index() as NodeId, *edge.weight()))
    }

    pub(super) fn note_change(&mut self, reader: NodeId, former: Vec<Read>) {
        self.outdated.entry(reader).or_insert(former);
    }

    /// Makes the changes that have been noted.
    pub(super) fn follow(&mut self, nodes: &[Option<Node>]) {
        self.make_room_for(nodes);
        let mut removals = 0;
        for (reader, former) in std::mem::take(&mut self.outdated) {
            let current = reads_of(&nodes[reader as usize]);
            if former.is_empty() {
                current.iter().for_each(|read| self.add(reader, *read));
                continue;
            }
            let [former, current] = [&former[..], current].map(BTreeSet::from_iter);
            removals += former.difference(&current).count();
            if removals > MAX_REMOVALS {
                *self = Edges::among(nodes);
                return;
            }
            former.difference(&current).for_each(|read| self.remove(reader, read.0));
            current.difference(&former).for_each(|read| self.add(reader, **read));
        }
    }

    fn make_room_for(&mut self, nodes: &[Option<Node>]) {
        for _ in self.dag.node_count()..nodes.len() {
            self.dag.add_node(());
        }
    }

    fn add(&mut self, reader: NodeId, Read(read, used): Read) {
        self.dag.add_edge(read.into(), reader.into(), Facets(used));
    }

    fn remove(&mut self, reader: NodeId, read: NodeId) {
        let mut edges = self.dag.edges_directed(reader.into(), petgraph::Incoming);
        if let Some(edge) = edges.find(|edge| edge.source() == read.into()).map(|edge| edge.id()) {
            self.dag.remove_edge(edge);
        }
    }
}
