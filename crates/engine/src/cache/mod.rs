//! Looking into a site's cache, and tidying it.

mod gc;
mod graph;
mod inspect;
mod saved;
mod stats;
mod travel;
mod verify;
mod why;

use kosh_store::{Fingerprint, Store};

pub use self::gc::{GcOptions, GcReport};
pub use self::graph::{GraphEdge, GraphNode, GraphReport};
pub use self::inspect::{CachedResult, Inspection};
pub use self::stats::{CacheStats, CategoryStats, KindStats};
pub use self::travel::{PruneReport, RemoteOptions, TransferReport};
pub use self::verify::VerifyReport;
pub use self::why::{LastRun, Why};
use crate::api::options::Listener;
use crate::config::Folders;
use crate::{Diagnostic, Error};

/// A site's cache folder. Each operation waits for a running build to finish.
pub struct Cache {
    pub(crate) folders: Folders,
    pub(crate) content_dir: String,
    /// Those of the configuration, in another tool's project.
    pub(crate) project_files: Vec<String>,
    /// Identifies this build of kosh, which can read no other's graph.
    pub(crate) rules: Fingerprint,
    pub(crate) listener: Listener,
}

impl Cache {
    /// Removes the cache, and leaves any other file in its folder. Returns the bytes freed.
    pub fn clear(&self) -> Result<u64, Error> {
        let preview = self.folders.preview();
        crate::output::clean(&preview, &self.folders.shown(&preview))?;
        Store::clear(&self.folders.cache, &|| self.announce_wait()).map_err(|e| self.failure(e))
    }

    /// None if there is no cache, in which case nothing is created.
    fn open_as_it_is(&self) -> Result<Option<Store>, Error> {
        Store::exists(&self.folders.cache).then(|| self.open_or_create()).transpose()
    }

    fn open_or_create(&self) -> Result<Store, Error> {
        Store::open(&self.folders.cache, None, &|| self.announce_wait())
            .map_err(|e| self.failure(e))
    }

    /// The same, but a damaged database is an error.
    fn open(&self) -> Result<Option<Store>, Error> {
        let store = self.open_as_it_is()?;
        match store.as_ref().and_then(Store::damage) {
            Some(cause) => Err(self.failure(kosh_store::Error::Damaged(cause.to_owned()))),
            None => Ok(store),
        }
    }

    /// The same, but so is the lack of a cache.
    fn open_built(&self) -> Result<Store, Error> {
        Ok(self.open()?.ok_or_else(|| lacking("there is no cache"))?)
    }

    fn announce_wait(&self) {
        self.folders.announce_wait(&self.listener);
    }

    fn failure(&self, error: kosh_store::Error) -> Error {
        let advice = match error {
            kosh_store::Error::Damaged(_) => "; the next build will mend it",
            kosh_store::Error::NewerFormat { .. } => "; upgrade kosh, or clear the cache",
            _ => "",
        };
        Diagnostic::about(&self.folders.shown(&self.folders.cache), format!("{error}{advice}"))
            .into()
    }
}

fn lacking(what: &str) -> Diagnostic {
    Diagnostic::general(format!("{what}; run `kosh build` first"))
}
