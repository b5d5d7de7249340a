//! The build cache of kosh: redb buckets, a blob store and their upkeep.
//!
//! This crate knows no page or template. It holds two kinds of thing:
//!
//! - **results**, keyed by a hash of their inputs, which any site on any machine can use;
//! - **local state** (a site's graph, stamps and outputs), which belongs to one site.
//!
//! It exists to serve `kosh-engine`, which is the interface for other programs. The stored format
//! is described in `docs/cache-format.md`.

mod archive;
mod batch;
mod blobs;
mod bucket;
mod commit;
mod database;
mod error;
mod gc;
mod hash;
mod lock;
mod lru;
mod marks;
mod new_results;
mod pack;
mod records;
mod remote;
mod results;
mod runs;
mod shared_blobs;
mod stamp;
mod store;
mod transfer;
mod usage;
mod verify;

pub use archive::Archive;
pub use batch::Batch;
pub use bucket::ValueBucket;
pub use error::Error;
pub use gc::{Collected, GcPolicy};
pub use hash::{Fingerprint, Hash};
pub use lru::Lru;
pub use new_results::Results;
pub use records::{BuildCounts, Counters, NodeRecord, OutputRecord, Read, SiteId, SiteRecord};
pub use remote::{Pruned, Remote};
pub use results::{Category, Stored};
pub use runs::NODES_PER_ROW;
pub use stamp::Stamp;
pub use store::{PREVIEW_DIR, Seal, Store};
pub use transfer::Transfer;
pub use usage::{CategoryUsage, Usage};
pub use verify::Verified;

#[cfg(test)]
mod tests;
