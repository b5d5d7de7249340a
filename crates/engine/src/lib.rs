//! An incremental static site generator: every build equals a clean one, and costs what changed.
//!
//! ```
//! use kosh_engine::{Options, Site};
//!
//! # let folder = tempfile::tempdir()?;
//! # let root = folder.path();
//! std::fs::create_dir(root.join("content"))?;
//! std::fs::write(root.join("content/tea.md"), "# Tea\n\nSteep it.")?;
//!
//! let mut site = Site::new(root, Options::default());
//! assert_eq!(site.build().parsed, 1);
//! assert_eq!(site.build().parsed, 0);
//! assert!(root.join("public/tea.html").exists());
//! # Ok::<(), std::io::Error>(())
//! ```

mod authoring;
mod build;
mod cache;
mod config;
mod diagnostic;
mod draft;
mod init;
mod options;
mod output;
mod report;
mod site;
mod themes;
mod watching;

#[deny(clippy::disallowed_methods, clippy::disallowed_types)]
mod formats;
mod graph;
#[deny(clippy::disallowed_methods, clippy::disallowed_types)]
mod rules;

pub use cache::{
    Cache, CacheStats, CachedResult, CategoryStats, GcOptions, GcReport, GraphEdge, GraphNode,
    GraphReport, Inspection, KindStats, LastRun, PruneReport, RemoteOptions, TransferReport,
    VerifyReport, Why,
};
pub use config::Settings;
pub use diagnostic::{Diagnostic, Error};
pub use draft::Draft;
pub use graph::end_commands;
pub use init::InitReport;
pub use options::{Event, Options};
pub use report::{BuildReport, CachedPost, CleanReport, Step, Timing};
pub use site::Site;
pub use watching::{Changes, Locations};

#[cfg(test)]
mod tests;
