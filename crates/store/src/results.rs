//! Costly values, keyed by a hash of their inputs.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::blobs::{Blob, Packing};
use crate::bucket::Bucket;
use crate::shared_blobs::Part;
use crate::{Error, Hash, Store};

/// What sort of thing a result is; names its folder in the blob store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Category {
    /// A parsed body.
    Html,
    /// A formula, a diagram or a command's output.
    Ssr,
    /// An encoded image.
    Images,
    /// A processed static file.
    Assets,
    /// A page's words, counted for search.
    Search,
    /// A piece of a search index.
    Index,
}

impl Category {
    pub(crate) const ALL: [Category; 6] = {
        use Category::*;
        [Html, Ssr, Images, Assets, Search, Index]
    };

    /// The name of its folder.
    pub fn name(self) -> &'static str {
        match self {
            Category::Html => "html",
            Category::Ssr => "ssr",
            Category::Images => "images",
            Category::Assets => "assets",
            Category::Search => "search",
            Category::Index => "index",
        }
    }

    /// Smaller results get no file of their own. An index has few pieces, which would add much to
    /// the database that every build reads through.
    pub(crate) fn own_blob_from(self) -> usize {
        if self == Category::Index { 4 << 10 } else { 32 << 10 }
    }

    /// Where the bytes of its results are, if they have no blob.
    pub(crate) fn bucket(self) -> Bucket {
        if self == Category::Search { Bucket::Search } else { Bucket::Inline }
    }
}

/// A row of `results`. It stands apart from the bytes so that upkeep need not read those.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ResultRecord {
    pub(crate) category: Category,
    pub(crate) packing: Packing,
    /// The blob's name; none when the bytes are in the database.
    pub(crate) content: Option<Hash>,
    pub(crate) size: u64,
    pub(crate) packed_size: u64,
    /// When a node last took it up or let it go, in seconds since 1970.
    pub(crate) used: u64,
    /// Set if the blob is shared. Format 1 lacks the field.
    #[serde(default)]
    pub(crate) part: Option<Part>,
}

impl ResultRecord {
    pub(crate) fn blob(&self) -> Option<Blob> {
        let packing = if self.part.is_some() { Packing::Raw } else { self.packing };
        Some(Blob { category: self.category, content: self.content?, packing })
    }

    /// Its bytes, from the file of `blob`.
    pub(crate) fn read(&self, blob: Blob, cache_dir: &Path) -> Result<Vec<u8>, Error> {
        let Some(part) = self.part else { return Ok(blob.read(cache_dir, self.size)?.0) };
        let packed = blob.read_part(cache_dir, part, self.packed_size)?;
        self.packing.unpack(&packed, self.size).ok_or_else(|| blob.altered())
    }
}

/// How a result is kept.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stored {
    /// What sort of thing it is.
    pub category: Category,
    /// Its blob, from the cache's folder; none if it is in the database.
    pub file: Option<PathBuf>,
    /// Its length.
    pub size: u64,
    /// Its length as stored.
    pub packed_size: u64,
}

impl Store {
    /// A committed result. A blob is checked against its hash.
    pub fn result(&self, key: &Hash) -> Result<Option<Vec<u8>>, Error> {
        let record: Option<ResultRecord> = self.snapshot.decode(Bucket::Results, &key.0)?;
        record.map(|record| self.result_bytes(key, &record)).transpose()
    }

    /// How a committed result is kept.
    pub fn stored(&self, key: &Hash) -> Result<Option<Stored>, Error> {
        let record: Option<ResultRecord> = self.snapshot.decode(Bucket::Results, &key.0)?;
        Ok(record.map(|record| Stored {
            category: record.category,
            file: record.blob().map(|blob| blob.path(Path::new(""))),
            size: record.size,
            packed_size: record.packed_size,
        }))
    }

    pub(crate) fn result_bytes(&self, key: &Hash, record: &ResultRecord) -> Result<Vec<u8>, Error> {
        match record.blob() {
            Some(blob) => record.read(blob, &self.dir),
            None => self
                .snapshot
                .with_row(record.category.bucket(), &key.0, |row| {
                    record.packing.unpack(row, record.size)
                })?
                .flatten()
                .ok_or_else(|| lost(key)),
        }
    }

    /// As they are stored, once they have been checked.
    pub(crate) fn packed_bytes(&self, key: &Hash, record: &ResultRecord) -> Result<Vec<u8>, Error> {
        match (record.blob(), record.part) {
            (Some(blob), Some(part)) => blob.read_part(&self.dir, part, record.packed_size),
            (Some(blob), None) => Ok(blob.read(&self.dir, record.size)?.1),
            (None, _) => self
                .snapshot
                .with_row(record.category.bucket(), &key.0, <[u8]>::to_vec)?
                .ok_or_else(|| lost(key)),
        }
    }

    pub(crate) fn all_results(&self) -> Result<Vec<(Hash, ResultRecord)>, Error> {
        let mut results = Vec::new();
        self.snapshot.scan(Bucket::Results, &[], |key, row| {
            let key = key.try_into().map_err(|_| Error::Damaged("a result's key is cut".into()))?;
            results.push((Hash(key), rmp_serde::from_slice(row)?));
            Ok(())
        })?;
        Ok(results)
    }
}

fn lost(key: &Hash) -> Error {
    Error::Damaged(format!("the bytes of result {key} are lost"))
}
