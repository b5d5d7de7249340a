//! Everything outside the graph that inputs may look at.

use std::any::Any;
use std::collections::HashMap;
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kosh_store::{FileSystems, Stamp};

use crate::formats::values::data::Data;

#[derive(Clone)]
pub(crate) struct World {
    /// Canonical.
    pub(crate) root: PathBuf,
    /// Those of the main edition.
    pub(crate) settings: Data,
    /// Those of the others, by name.
    pub(crate) editions: HashMap<String, Data>,
    /// The configuration of another tool's project, in its dialect's own type.
    pub(crate) project: Option<Arc<dyn Any + Send + Sync>>,
    /// The build's time, in seconds since 1970.
    pub(crate) now: i64,
    /// The same, but for a watcher's builds that of the one which they follow up.
    pub(crate) held_time: i64,
    /// The output and the cache, canonical. A build that read them could never be exact.
    pub(crate) own_folders: [PathBuf; 2],
    pub(crate) file_systems: Arc<FileSystems>,
    /// See [`Cx::seam`](super::Cx::seam).
    pub(crate) seams: &'static [&'static (dyn Any + Sync)],
}

/// What is at a path.
pub(super) struct Look {
    /// None if there is nothing.
    pub(super) metadata: Option<Metadata>,
    /// None if only reading can tell a change.
    pub(super) stamp: Option<Stamp>,
}

impl World {
    /// Follows links.
    pub(super) fn look_at(&self, path: &str) -> io::Result<Look> {
        use io::ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
        let path = self.root.join(path);
        match fs::metadata(&path) {
            Ok(found) => {
                Ok(Look { stamp: self.file_systems.stamp(&path, &found), metadata: Some(found) })
            }
            Err(error) => match error.kind() {
                NotFound | NotADirectory | InvalidFilename | InvalidInput => {
                    Ok(Look { metadata: None, stamp: Some(Stamp::ABSENT) })
                }
                _ => Err(error),
            },
        }
    }

    pub(super) fn stamp(&self, path: &str) -> Option<Stamp> {
        self.look_at(path).ok()?.stamp
    }

    pub(super) fn is_own(&self, path: &Path) -> bool {
        self.own_folders.iter().any(|folder| path.starts_with(folder))
    }
}
