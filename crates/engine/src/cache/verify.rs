//! `cache verify`.

use serde::Serialize;

use super::Cache;
use crate::Error;

/// What a check of every hash and reference found.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct VerifyReport {
    /// Whether there is a cache at all.
    pub exists: bool,
    /// Results that were read and checked.
    pub results: u64,
    /// Nodes whose references were followed.
    pub nodes: u64,
    /// A line for each fault; empty if the cache is sound.
    pub damage: Vec<String>,
}

impl Cache {
    /// Reads the whole cache, and changes nothing.
    pub fn verify(&self) -> Result<VerifyReport, Error> {
        let Some(store) = self.open_as_it_is()? else { return Ok(VerifyReport::default()) };
        let found = store.verify().map_err(|error| self.failure(error))?;
        let (results, nodes) = (found.results, found.nodes);
        Ok(VerifyReport { exists: true, results, nodes, damage: found.damage })
    }
}
