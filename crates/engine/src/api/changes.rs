//! What a program that watches a site tells kosh, and needs to know from it.

use std::path::PathBuf;

use super::hosting::Hosting;

/// What may have changed since the last build. These are hints: stamps and hashes decide.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Changes {
    /// Anything, so every source and output is checked.
    Unknown,
    /// These source or output files at most, and no folder or link. The work then does not grow
    /// with the site. Paths are from the site's root, or start with [`Locations::root`] or
    /// [`Locations::output`]. Settings, variables and the clock are checked in any case.
    Files(Vec<PathBuf>),
}

/// Where a site is, on disk and on the web.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locations {
    /// The site's folder, with links resolved.
    pub root: PathBuf,
    /// The folder that builds write to, with links resolved.
    ///
    /// On Unix a build holds an exclusive lock on this folder while it writes. A reader that takes
    /// a shared one, with [`File::lock_shared`](std::fs::File::lock_shared), sees whole files.
    pub output: PathBuf,
    /// The address of the home page from its host's root, such as `/` or `/blog/`.
    pub home: String,
    /// What a project of another tool asks of its preview server.
    pub hosting: Hosting,
}
