//! The build cache of kosh: redb buckets, a blob store and their upkeep.
//!
//! This crate knows no page or template. It holds two kinds of thing:
//!
//! - **results**, keyed by a hash of their inputs, which any site on any machine can use;
//! - **local state** (a site's graph, stamps and outputs), which belongs to one site.
//!
//! It exists to serve `kosh-engine`, which is the interface for other programs. The stored format
//! is described in `docs/cache-format.md`.
//!
//! Each layer imports only from those before it:
//!
//! 1. `hash`, `layout`, `lru`, `error`: the words that the rest use;
//! 2. `file_system`, `labels`: stamps, the lock, and the files that mark a folder as a cache;
//! 3. `blobs`: the files under `store/`;
//! 4. `database`: the redb file;
//! 5. `store`: an open cache;
//! 6. `results`: reading and adding them;
//! 7. `commit`: one build's transaction;
//! 8. `upkeep`: usage, checks and collection;
//! 9. `travel`: archives, remotes, and requests to the web.

mod blobs;
mod commit;
mod database;
mod error;
mod file_system;
mod hash;
mod labels;
mod layout;
mod lru;
mod results;
mod store;
mod travel;
mod upkeep;

pub use blobs::category::Category;
pub use commit::batch::Batch;
pub use database::bucket::ValueBucket;
pub use database::records::{
    BuildCounts, Counters, NodeRecord, OutputRecord, Read, SiteId, SiteRecord,
};
pub use database::runs::NODES_PER_ROW;
pub use error::Error;
pub use file_system::stamp::Stamp;
pub use file_system::trust::FileSystems;
pub use hash::{Fingerprint, Hash};
pub use layout::PREVIEW_DIR;
pub use lru::Lru;
pub use results::committed::Stored;
pub use results::new::Results;
pub use store::{Seal, Store};
pub use travel::archive::Archive;
pub use travel::remote::{Pruned, Remote};
pub use travel::transfer::Transfer;
pub use travel::web::{WebRequest, WebResponse};
pub use upkeep::sweep::{Collected, GcPolicy};
pub use upkeep::usage::{CategoryUsage, Usage};
pub use upkeep::verify::Verified;

#[cfg(any(test, fuzzing))]
pub mod fuzzing;
#[cfg(test)]
mod tests;
