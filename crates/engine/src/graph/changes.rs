//! Finds the inputs that changed, and marks the nodes that they reach.

use std::sync::Arc;

use rayon::prelude::*;

use super::nodes::{Graph, NodeId, State};
use super::rule::{Facets, Tier};
use super::session::Session;

impl Session {
    /// Brings the inputs and the early nodes up to date, and marks the late nodes that may not be.
    pub(crate) fn detect_changes(self: &Arc<Self>) {
        let mut suspects = self.suspect_inputs();
        suspects.append(&mut self.graph.lock().torn);
        for tier in [Tier::Input, Tier::Early, Tier::Late] {
            let marked = self.graph.lock().mark(tier, &suspects);
            if tier != Tier::Late {
                marked.par_iter().for_each(|&id| drop(self.update(id, None)));
            }
        }
    }

    /// The inputs that no stamp vouches for.
    fn suspect_inputs(&self) -> Vec<NodeId> {
        let graph = self.graph.lock();
        let inputs: Vec<_> = graph
            .ids()
            .filter(|&id| graph.kind(id).tier == Tier::Input)
            .map(|id| (id, graph.kind(id).path, &graph[id].record.key, graph[id].stamp))
            .collect();
        let suspects = inputs.into_par_iter().filter(|(_, path, key, stamp)| {
            stamp.is_none() || path(key).and_then(|path| self.world.stamp(&path)) != *stamp
        });
        suspects.map(|(id, ..)| id).collect()
    }
}

impl Graph {
    /// Marks, within `tier`, the `stale` nodes and whatever they or this build's changes reach.
    fn mark(&mut self, tier: Tier, stale: &[NodeId]) -> Vec<NodeId> {
        let mut marked = Vec::new();
        for &id in stale {
            if self.kind(id).tier == tier && self[id].state == State::Clean {
                self[id].state = State::Stale;
                marked.push(id);
            }
        }
        for at in 0..self.changed.len() {
            let id = self.changed[at];
            self.mark_readers(id, self[id].changed, tier, &mut marked);
        }
        // Inputs read nothing, so none of their readers is in their tier.
        let mut visited = if tier == Tier::Input { marked.len() } else { 0 };
        while let Some(&id) = marked.get(visited) {
            self.mark_readers(id, Facets::ALL, tier, &mut marked);
            visited += 1;
        }
        marked
    }

    fn mark_readers(&mut self, id: NodeId, changed: Facets, tier: Tier, marked: &mut Vec<NodeId>) {
        let reached = self.readers(id).filter(|&(reader, used)| {
            used.overlaps(changed)
                && self[reader].state == State::Clean
                && self.kind(reader).tier == tier
        });
        let first = marked.len();
        marked.extend(reached.map(|(reader, _)| reader));
        for &reader in &marked[first..] {
            self[reader].state = State::Marked;
        }
    }
}
