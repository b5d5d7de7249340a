//! Looking into a site's cache, and tidying it.

mod gc;
mod stats;

use kosh_store::Store;

pub use gc::{GcOptions, GcReport};
pub use stats::{CacheStats, CategoryStats, KindStats};

use crate::config::Folders;
use crate::options::Listener;
use crate::{Diagnostic, Error, Event};

/// A site's cache folder. Each operation waits for a running build to finish.
pub struct Cache {
    folders: Folders,
    listener: Listener,
}

impl Cache {
    pub(crate) fn new(folders: Folders, listener: Listener) -> Cache {
        Cache { folders, listener }
    }

    /// Removes the cache, and leaves any other file in its folder. Returns the bytes freed.
    pub fn clear(&self) -> Result<u64, Error> {
        let preview = self.folders.preview();
        crate::output::clean(&preview, &self.folders.shown(&preview))?;
        Store::clear(&self.folders.cache, &|| self.announce_wait()).map_err(|e| self.failure(e))
    }

    /// None if there is no cache, in which case nothing is created.
    fn open(&self) -> Result<Option<Store>, Error> {
        if !Store::exists(&self.folders.cache) {
            return Ok(None);
        }
        let store = Store::open(&self.folders.cache, None, &|| self.announce_wait());
        let store = store.map_err(|error| self.failure(error))?;
        match store.damage() {
            Some(cause) => Err(self.failure(kosh_store::Error::Damaged(cause.to_owned()))),
            None => Ok(Some(store)),
        }
    }

    fn announce_wait(&self) {
        announce_wait(&self.folders, &self.listener);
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

pub(crate) fn announce_wait(folders: &Folders, listener: &Listener) -> Diagnostic {
    let message = "waiting for another kosh to finish with this cache";
    let notice = Diagnostic::about(&folders.shown(&folders.cache), message);
    listener(Event::Notice(&notice));
    notice
}
