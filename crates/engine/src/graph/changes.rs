//! Finds the inputs that changed, and marks the nodes that they reach.

use std::sync::Arc;

use rayon::prelude::*;

use super::inputs::{Binary, Bystanders, Contents, Folder, Program, Text, Version};
use super::nodes::{Graph, NodeId, State};
use super::rule::{Facets, Tier, downcast};
use super::session::Session;
use super::world::Look;
use crate::formats::urls::path;

impl Session {
    /// Brings the inputs and the early nodes up to date. Returns the late nodes that may not be.
    ///
    /// With `hints`, the caller knows that no other file has changed, and nothing here takes time
    /// that grows with the site.
    ///
    /// For a watcher, a step that failed waits until some input changes, or polling would run it
    /// without end.
    pub(crate) fn detect_changes(
        self: &Arc<Self>,
        hints: Option<&[String]>,
        is_for_watcher: bool,
    ) -> Vec<NodeId> {
        let refresh = |tier, suspects: &[NodeId]| {
            let marked = self.graph.lock().mark(tier, suspects);
            marked.par_iter().for_each(|&id| drop(self.update(id, None)));
        };
        let mut suspects = self.suspect_inputs(hints);
        let mut torn = std::mem::take(&mut self.graph.lock().torn);
        suspects.extend(torn.extract_if(.., |id| self.graph.lock().is_input(*id)));
        refresh(Tier::Input, &suspects);
        let mut graph = self.graph.lock();
        let must_wait = is_for_watcher && graph.changed.is_empty();
        if must_wait { &mut graph.torn } else { &mut suspects }.append(&mut torn);
        drop(graph);
        refresh(Tier::Early, &suspects);
        self.graph.lock().mark(Tier::Late, &suspects)
    }

    /// The inputs that no stamp vouches for.
    fn suspect_inputs(&self, hints: Option<&[String]>) -> Vec<NodeId> {
        let graph = self.graph.lock();
        let on_disk: Vec<_> = match hints {
            Some(paths) => paths.iter().flat_map(|path| self.inputs_at(&graph, path)).collect(),
            None => graph.ids().filter(|&id| graph.kind(id).is_on_disk).collect(),
        };
        let mut suspects = Vec::from_iter(graph.unstamped.iter().copied());
        suspects.retain(|&id| hints.is_none() || !graph.is::<Version>(id));
        let graph = &*graph;
        suspects.par_extend(on_disk.into_par_iter().filter(|&id| {
            graph[id].stamp.is_none() || self.world.stamp(&graph.label(id)) != graph[id].stamp
        }));
        suspects
    }

    /// The inputs that a change to the file at `path` can affect.
    fn inputs_at(&self, graph: &Graph, path: &str) -> impl Iterator<Item = NodeId> + use<> {
        let folder = graph.find_rule(&Folder(path::parent(path).into()));
        let folder = folder.filter(|&id| !self.is_listed_rightly(graph, id, path));
        let (text, binary) = (Text(path.into()), Binary(path.into()));
        let program = graph.find_rule(&Program(path.into()));
        let is_bystander = path::is_bystander(path::file_name(path));
        let bystanders =
            is_bystander.then(|| graph.find_rule(&Bystanders(path::parent(path).into())));
        let files = [graph.find_rule(&text), graph.find_rule(&binary), program];
        files.into_iter().chain([folder, bystanders.flatten()]).flatten()
    }

    /// Many editors save by renaming, which alters the folder's stamp but not its listing.
    fn is_listed_rightly(&self, graph: &Graph, folder: NodeId, path: &str) -> bool {
        let name = path::file_name(path);
        if path::is_litter(name) {
            return true;
        }
        let listing = graph[folder].resident.clone().map(downcast::<Folder>);
        let Some(Contents::Found(entries)) = listing.as_deref() else { return false };
        let Ok(Look { metadata, .. }) = self.world.look_at(path) else { return false };
        let listed = entries.binary_search_by(|entry| entry.name.as_str().cmp(name)).ok();
        // A warning about something left out of the listing may have to go.
        graph[folder].record.diagnostics.is_empty()
            && match (listed, metadata) {
                (Some(at), Some(metadata)) => !entries[at].is_folder && metadata.is_file(),
                (listed, metadata) => listed.is_none() && metadata.is_none(),
            }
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
