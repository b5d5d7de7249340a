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

mod api;
mod authoring;
mod build;
mod cache;
mod config;
mod graph;
mod output;
mod project;
mod site;
mod system;

#[deny(clippy::disallowed_methods, clippy::disallowed_types)]
mod dialects;
#[deny(clippy::disallowed_methods, clippy::disallowed_types)]
mod formats;
#[deny(clippy::disallowed_methods, clippy::disallowed_types)]
mod rules;

pub use api::changes::{Changes, Locations};
pub use api::comparison::{Comparison, Difference, Times};
pub use api::diagnostic::{Diagnostic, Error};
pub use api::hosting::{Hosting, Redirection};
pub use api::options::{Event, Options};
pub use api::report::{BuildReport, CachedPost, CleanReport, Step, Timing};
pub use authoring::draft::Draft;
pub use authoring::init::InitReport;
pub use authoring::version::NewVersion;
pub use cache::{
    Cache, CacheStats, CachedResult, CategoryStats, GcOptions, GcReport, GraphEdge, GraphNode,
    GraphReport, Inspection, KindStats, LastRun, PruneReport, RemoteOptions, TransferReport,
    VerifyReport, Why,
};
pub use config::Settings;
pub use graph::end_commands;
pub use site::Site;

#[cfg(any(test, fuzzing))]
pub mod fuzzing;
#[cfg(test)]
mod tests;
