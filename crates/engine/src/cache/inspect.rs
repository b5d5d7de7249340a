//! `cache inspect`.

use std::path::Path;

use serde::Serialize;

use super::{Cache, LastRun};
use crate::graph::Direction;
use crate::{CachedPost, Error, rules};

/// What the cache holds for one source or output.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// From the site's root.
    pub path: String,
    /// Of its content, in hexadecimal.
    pub fingerprint: String,
    /// Its metadata, if it is a page.
    pub post: Option<CachedPost>,
    /// Its own steps.
    pub steps: Vec<LastRun>,
    /// The costly results that went into those.
    pub results: Vec<CachedResult>,
}

/// A costly result, and where it is kept.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CachedResult {
    /// The step that uses it.
    pub step: String,
    /// The hash of its inputs, in hexadecimal.
    pub key: String,
    /// `html`, `ssr`, `images`, `assets`, `search` or `index`.
    pub category: String,
    /// The blob that holds it, perhaps among others, from the site's root; none if it is in the
    /// database.
    pub file: Option<String>,
    /// Its length.
    pub bytes: u64,
    /// Its length as stored.
    pub stored_bytes: u64,
}

impl Cache {
    /// Shows what is stored for a source or an output. Changes nothing.
    pub fn inspect(&self, path: &Path) -> Result<Inspection, Error> {
        let saved = self.saved()?;
        let (subject, graph, store) = (self.subject(&saved, path)?, &saved.graph, &saved.store);
        let mut results = Vec::new();
        for id in graph.reach(&subject.steps, Direction::Reads) {
            for key in &graph.record(id).results {
                let stored = store.stored(key).map_err(|error| self.failure(error))?;
                results.extend(stored.map(|stored| CachedResult {
                    step: graph.describe(id),
                    key: key.to_string(),
                    category: stored.category.name().to_owned(),
                    file:
                        stored.file.map(|file| self.folders.shown(&self.folders.cache.join(file))),
                    bytes: stored.size,
                    stored_bytes: stored.packed_size,
                }));
            }
        }
        results.sort_by(|a, b| (&a.step, &a.key).cmp(&(&b.step, &b.key)));
        Ok(Inspection {
            fingerprint: graph.record(subject.nodes[0]).fingerprint.to_string(),
            post: rules::cached_post(graph, store, saved.site.id, &subject.steps, &subject.path),
            steps: subject.steps.iter().map(|&id| saved.last_run(id)).collect(),
            results,
            path: subject.path,
        })
    }
}
