//! The graph in memory: interned nodes, and the edges from each to its readers.

use std::any::TypeId;
use std::collections::{BTreeSet, HashMap};
use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use hashbrown::HashTable;
use kosh_store::{Fingerprint, NODES_PER_ROW, NodeRecord, Read, Stamp, ValueBucket};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::rule::{AnyValue, Facets, Kind, Rule, Tier, decode_key, with_key};
use super::values::Recent;

/// petgraph removes an edge by walking both ends' lists, and a template's list is as long as the
/// site. Past this many removals it is cheaper to add every edge afresh.
const MAX_EDGE_REMOVALS: usize = 64;

pub(crate) type NodeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// Up to date. Every node is, between builds.
    Clean,
    /// Something that it reads may have changed.
    Marked,
    /// Must run.
    Stale,
    /// A thread is checking or running it.
    Claimed,
}

pub(crate) struct Node {
    pub(super) record: NodeRecord,
    pub(super) stamp: Option<Stamp>,
    pub(super) state: State,
    /// The parts of its value that changed in this build.
    pub(super) changed: Facets,
    pub(super) resident: Option<AnyValue>,
    readers: u32,
}

/// What has to be written for the store to hold this graph.
#[derive(Default)]
pub(super) struct Unsaved {
    pub(super) node_rows: BTreeSet<u32>,
    pub(super) stamp_rows: BTreeSet<u32>,
    /// None removes the value.
    pub(super) values: HashMap<(NodeId, ValueBucket), Option<Vec<u8>>>,
}

pub(crate) struct Graph {
    pub(super) kinds: &'static [Kind],
    /// An edge runs from what was read to its reader. A removed node leaves a vacancy.
    pub(super) dag: DiGraph<Option<Node>, Facets>,
    by_key: HashTable<NodeId>,
    hasher: foldhash::fast::RandomState,
    vacant: Vec<NodeId>,
    derived: u64,
    pub(super) recent: Recent,
    pub(super) with_findings: BTreeSet<NodeId>,
    pub(super) listed: BTreeSet<NodeId>,
    /// Of the keys of the listed nodes, in any order.
    pub(super) listed_digest: u128,
    /// The inputs that are not on disk, which every build has to read.
    pub(super) unstamped: BTreeSet<NodeId>,
    /// Whether an input on disk was added or loaded since this was last cleared.
    pub(crate) has_new_paths: bool,
    /// Nodes that the next build must run, whatever has or has not changed.
    pub(super) torn: Vec<NodeId>,
    pub(super) changed: Vec<NodeId>,
    pub(super) unsaved: Unsaved,
    /// Nodes that may have lost their last reader.
    unread: Vec<NodeId>,
    /// Nodes whose edges in `dag` still are these former reads.
    relinked: HashMap<NodeId, Vec<Read>>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        self.node(id).expect("an id in use names a node")
    }
}

impl IndexMut<NodeId> for Graph {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        self.dag[NodeIndex::from(id)].as_mut().expect("an id in use names a node")
    }
}

impl Node {
    fn new(record: NodeRecord, stamp: Option<Stamp>, state: State) -> Node {
        Node { record, stamp, state, changed: Facets::NONE, resident: None, readers: 0 }
    }
}

pub(super) fn row_of(id: NodeId) -> u32 {
    id / NODES_PER_ROW as u32
}

impl Graph {
    pub(crate) fn new(kinds: &'static [Kind]) -> Graph {
        Graph::from_records(kinds, Vec::new(), &[])
    }

    /// Every id among the records' reads must name a record.
    pub(super) fn from_records(
        kinds: &'static [Kind],
        records: Vec<Option<NodeRecord>>,
        stamps: &[Option<Stamp>],
    ) -> Graph {
        let edges = records.iter().flatten().map(|record| record.reads.len()).sum();
        let mut graph = Graph {
            kinds,
            dag: DiGraph::with_capacity(records.len(), edges),
            by_key: HashTable::with_capacity(records.len()),
            hasher: Default::default(),
            vacant: Vec::new(),
            derived: 0,
            recent: Recent::default(),
            with_findings: BTreeSet::new(),
            listed: BTreeSet::new(),
            listed_digest: 0,
            unstamped: BTreeSet::new(),
            has_new_paths: false,
            torn: Vec::new(),
            changed: Vec::new(),
            unsaved: Unsaved::default(),
            unread: Vec::new(),
            relinked: HashMap::new(),
        };
        for (id, record) in (0..).zip(records) {
            let stamp = stamps.get(id as usize).copied().flatten();
            graph.dag.add_node(record.map(|record| Node::new(record, stamp, State::Clean)));
            if graph.node(id).is_some() { graph.register(id) } else { graph.vacant.push(id) }
        }
        graph.link_all();
        for edge in 0..graph.dag.edge_count() {
            let source = graph.dag.raw_edges()[edge].source().index() as NodeId;
            graph[source].readers += 1;
        }
        graph
    }

    pub(super) fn node(&self, id: NodeId) -> Option<&Node> {
        self.dag.node_weight(id.into())?.as_ref()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> {
        (0..self.dag.node_count() as NodeId).filter(|&id| self.node(id).is_some())
    }

    pub(super) fn kind(&self, id: NodeId) -> &'static Kind {
        &self.kinds[usize::from(self[id].record.key[0])]
    }

    /// The kind's name and the key, such as `body content/tea.md`.
    pub(crate) fn describe(&self, id: NodeId) -> String {
        format!("{} {}", self.kind(id).name, self.label(id)).trim_end().to_owned()
    }

    pub(crate) fn label(&self, id: NodeId) -> String {
        (self.kind(id).label)(&self[id].record.key)
    }

    pub(crate) fn is_input(&self, id: NodeId) -> bool {
        self.kind(id).tier == Tier::Input
    }

    /// The number of nodes that are not inputs.
    pub(crate) fn derived_count(&self) -> u64 {
        self.derived
    }

    pub(super) fn is<R: Rule>(&self, id: NodeId) -> bool {
        self.kind(id).type_id == TypeId::of::<R>()
    }

    pub(super) fn all_of<R: Rule>(&self) -> impl Iterator<Item = NodeId> {
        self.ids().filter(|&id| self.is::<R>(id))
    }

    pub(super) fn key_of<R: Rule>(&self, id: NodeId) -> R {
        decode_key(&self[id].record.key)
    }

    pub(super) fn readers(&self, id: NodeId) -> impl Iterator<Item = (NodeId, Facets)> {
        self.dag.edges(id.into()).map(|edge| (edge.target().index() as NodeId, *edge.weight()))
    }

    fn find(&self, key: &[u8]) -> Option<NodeId> {
        self.by_key.find(self.hasher.hash_one(key), |&id| *self[id].record.key == *key).copied()
    }

    pub(crate) fn find_rule<R: Rule>(&self, rule: &R) -> Option<NodeId> {
        with_key(self.kinds, rule, |key| self.find(key))
    }

    pub(super) fn intern_rule<R: Rule>(&mut self, rule: &R) -> NodeId {
        with_key(self.kinds, rule, |key| self.intern(key))
    }

    pub(super) fn intern(&mut self, key: &[u8]) -> NodeId {
        if let Some(id) = self.find(key) {
            return id;
        }
        let id = self.vacant.pop().unwrap_or_else(|| self.dag.add_node(None).index() as NodeId);
        let node = Node::new(NodeRecord::new(key.into()), None, State::Stale);
        self.dag[NodeIndex::from(id)] = Some(node);
        self.register(id);
        self.unread.push(id);
        id
    }

    fn register(&mut self, id: NodeId) {
        let Graph { dag, by_key, hasher, .. } = self;
        let hash = |&id: &NodeId| {
            dag[NodeIndex::from(id)].as_ref().map_or(0, |node| hasher.hash_one(&*node.record.key))
        };
        by_key.insert_unique(hash(&id), id, hash);
        match self.kind(id) {
            Kind { is_on_disk: true, .. } => self.has_new_paths = true,
            Kind { tier: Tier::Input, .. } => drop(self.unstamped.insert(id)),
            _ => self.derived += 1,
        }
        if !self[id].record.diagnostics.is_empty() {
            self.with_findings.insert(id);
        }
        self.toggle_listing(id);
    }

    fn toggle_listing(&mut self, id: NodeId) {
        if self.kind(id).is_listed {
            self.listed_digest ^= u128::from(Fingerprint::of(&self[id].record.key));
            if !self.listed.remove(&id) {
                self.listed.insert(id);
            }
        }
    }

    pub(super) fn set_root(&mut self, id: NodeId, is_root: bool) {
        if std::mem::replace(&mut self[id].record.is_root, is_root) != is_root {
            self.unsaved.node_rows.insert(row_of(id));
            self.unread.push(id);
        }
    }

    pub(super) fn set_reads(&mut self, id: NodeId, reads: Vec<Read>) {
        if self[id].record.reads == reads {
            return;
        }
        for &Read(read, _) in &reads {
            self[read].readers += 1;
        }
        let former = std::mem::replace(&mut self[id].record.reads, reads);
        for &Read(read, _) in &former {
            self[read].readers -= 1;
            if self[read].readers == 0 {
                self.unread.push(read);
            }
        }
        self.relinked.entry(id).or_insert(former);
    }

    /// Ends a build: drops the nodes that no root reaches, and brings the edges up to date.
    pub(super) fn sweep(&mut self) {
        for id in std::mem::take(&mut self.changed) {
            self[id].changed = Facets::NONE;
        }
        while let Some(id) = self.unread.pop() {
            if self.node(id).is_some_and(|node| node.readers == 0 && !node.record.is_root) {
                self.remove(id);
            }
        }
        self.relink();
    }

    fn remove(&mut self, id: NodeId) {
        self.set_reads(id, Vec::new());
        let kind = self.kind(id);
        let hash = self.hasher.hash_one(&*self[id].record.key);
        if let Ok(entry) = self.by_key.find_entry(hash, |&other| other == id) {
            entry.remove();
        }
        self.derived -= u64::from(kind.tier != Tier::Input);
        self.recent.forget(id);
        self.with_findings.remove(&id);
        self.unstamped.remove(&id);
        self.toggle_listing(id);
        self.torn.retain(|&other| other != id);
        self.unsaved.node_rows.insert(row_of(id));
        if self[id].stamp.is_some() {
            self.unsaved.stamp_rows.insert(row_of(id));
        }
        if let Some(bucket) = kind.bucket() {
            self.unsaved.values.insert((id, bucket), None);
        }
        self.dag[NodeIndex::from(id)] = None;
        self.vacant.push(id);
    }

    fn relink(&mut self) {
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for (id, former) in std::mem::take(&mut self.relinked) {
            let current = self.node(id).map_or(&[][..], |node| &node.record.reads);
            if former.is_empty() {
                added.extend(current.iter().map(|read| (id, *read)));
                continue;
            }
            let [former, current] = [&former[..], current].map(BTreeSet::from_iter);
            removed.extend(former.difference(&current).map(|read| (id, read.0)));
            added.extend(current.difference(&former).map(|&read| (id, *read)));
            if removed.len() > MAX_EDGE_REMOVALS {
                return self.link_all();
            }
        }
        for (reader, read) in removed {
            let mut edges = self.dag.edges_directed(reader.into(), petgraph::Incoming);
            if let Some(edge) = edges.find(|edge| edge.source() == read.into()).map(|e| e.id()) {
                self.dag.remove_edge(edge);
            }
        }
        for (reader, Read(read, facets)) in added {
            self.dag.add_edge(read.into(), reader.into(), Facets(facets));
        }
    }

    fn link_all(&mut self) {
        self.dag.clear_edges();
        for reader in 0..self.dag.node_count() as NodeId {
            for at in 0..self.node(reader).map_or(0, |node| node.record.reads.len()) {
                let Read(read, facets) = self[reader].record.reads[at];
                self.dag.add_edge(read.into(), reader.into(), Facets(facets));
            }
        }
    }
}
