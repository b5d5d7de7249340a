//! The graph as the last build saved it, and the nodes in it that a path names.

use std::path::Path;

use kosh_store::{Fingerprint, SiteRecord, Store};

use super::{Cache, lacking};
use crate::dialects::KINDS;
use crate::dialects::foreign_project::INPUTS;
use crate::formats::urls::path;
use crate::graph::inputs::Setting;
use crate::graph::{Direction, Graph, NodeId};
use crate::rules::Output;
use crate::{Diagnostic, Error, config};

pub(super) struct Saved {
    pub(super) graph: Graph,
    pub(super) site: SiteRecord,
    pub(super) store: Store,
    /// The output folder, as it is shown.
    pub(super) output: String,
}

/// A source or an output.
pub(super) struct Subject {
    /// From the site's root.
    pub(super) path: String,
    pub(super) is_output: bool,
    /// The nodes that stand for the path itself.
    pub(super) nodes: Vec<NodeId>,
    /// The derived nodes that are about it: an output's own, or those made of a source.
    pub(super) steps: Vec<NodeId>,
}

impl Cache {
    pub(super) fn saved(&self) -> Result<Saved, Error> {
        let store = self.open_built()?;
        let site = store.site(&self.folders.site_name()).map_err(|error| self.failure(error))?;
        if site.rules == Fingerprint::UNKNOWN {
            return Err(lacking("the cache holds no graph of this site").into());
        } else if site.rules != self.rules {
            return Err(lacking("another version of kosh made this site's graph").into());
        }
        let graph = Graph::load(&KINDS, &store, site.id).map_err(|error| self.failure(error))?;
        Ok(Saved { graph, site, store, output: self.folders.shown(&self.folders.output) })
    }

    /// `given` is from the site's root. Failing that, it is tried in the content and the output.
    pub(super) fn subject(&self, saved: &Saved, given: &Path) -> Result<Subject, Error> {
        let written = given.to_string_lossy();
        let tidy = path::normalise(&written).unwrap_or_else(|| written.to_string());
        let real = self.folders.root.join(given).canonicalize().ok();
        let spellings = [
            Some(tidy.clone()),
            Some(written.to_string()),
            real.map(|real| self.folders.shown(&real)),
            Some(path::join(&self.content_dir, &tidy)),
            Some(path::join(&saved.output, &tidy)),
        ];
        let mut spellings = spellings.into_iter().flatten();
        let found = spellings.find_map(|path| {
            saved.source(&path, self.project_files.contains(&path)).or_else(|| saved.output(&path))
        });
        let message = "the last build neither read nor wrote this; give a source or an output \
                       from the site's root, such as content/a.md or public/a.html";
        found.ok_or_else(|| Diagnostic::about(&written, message).into())
    }
}

impl Saved {
    fn source(&self, path: &str, is_of_project: bool) -> Option<Subject> {
        let graph = &self.graph;
        let is_meant = |&id: &NodeId| match path {
            _ if is_of_project => INPUTS.contains(&graph.kind_name(id)),
            config::FILE_NAME => graph.key_if::<Setting>(id).is_some(),
            _ => graph.is_on_disk(id) && graph.label(id) == path,
        };
        let nodes: Vec<_> = graph.ids().filter(is_meant).collect();
        let readers = nodes.iter().flat_map(|&id| graph.next_to(id, Direction::Readers));
        let readers: Vec<_> =
            readers.filter(|_| path != config::FILE_NAME && !is_of_project).collect();
        let is_own = |&id: &NodeId| match Output::of(graph, id) {
            Some(output) => output.source() == Some(path),
            None => !graph.is_input(id) && graph.label(id) == path,
        };
        let mut steps: Vec<_> = graph.ids().filter(is_own).collect();
        // A template's node, for one, goes by its name and not by its path.
        if steps.is_empty() {
            steps = readers;
        }
        steps.sort_by_cached_key(|&id| graph.describe(id));
        steps.dedup();
        let subject = Subject { path: path.to_owned(), is_output: false, nodes, steps };
        Some(subject).filter(|subject| !subject.nodes.is_empty())
    }

    fn output(&self, path: &str) -> Option<Subject> {
        let mut folders = std::iter::once(&self.output).chain(&self.site.folders);
        let (folder, inside) = folders.find_map(|folder| {
            Some((folder, if path == folder { "" } else { path::within(folder, path)? }))
        })?;
        let names = [inside.to_owned(), path::join(inside, "index.html")];
        let (id, output) = (self.graph.ids())
            .flat_map(|id| Some((id, Output::of(&self.graph, id)?)))
            .find(|(_, output)| names.contains(&output.path))?;
        let path = path::join(folder, &output.path);
        Some(Subject { path, is_output: true, nodes: vec![id], steps: vec![id] })
    }
}
