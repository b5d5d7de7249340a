//! Costly values, keyed by a hash of their inputs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

use crate::blobs::{Blob, Packing};
use crate::bucket::Bucket;
use crate::records::{encode, unix_seconds};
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

    /// Smaller results live in the database, where they cost no file of their own. An index has few
    /// pieces, which would add much to a file that every build reads through.
    fn inline_below(self) -> usize {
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
}

impl ResultRecord {
    pub(crate) fn blob(&self) -> Option<Blob> {
        Some(Blob { category: self.category, content: self.content?, packing: self.packing })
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

pub(crate) struct NewResult {
    pub(crate) record: ResultRecord,
    /// Empty when they went to a blob.
    pub(crate) packed: Vec<u8>,
}

/// The results of one build, which any of its threads may add to until they are committed.
#[derive(Default)]
pub struct Results {
    added: Mutex<BTreeMap<Hash, Arc<NewResult>>>,
}

impl Results {
    /// Adds a result. A large one is written to `store` now, so that its row never precedes it.
    pub fn add(
        &self,
        store: Option<&Store>,
        key: Hash,
        category: Category,
        bytes: &[u8],
    ) -> Result<(), Error> {
        let (packing, mut packed) = Packing::pack(bytes);
        let store = store.filter(|_| bytes.len() >= category.inline_below());
        let record = ResultRecord {
            category,
            packing,
            content: store.map(|_| Hash::of(bytes)),
            size: bytes.len() as u64,
            packed_size: packed.len() as u64,
            used: unix_seconds(),
        };
        if let (Some(store), Some(blob)) = (store, record.blob()) {
            blob.write(&store.dir, &std::mem::take(&mut packed))?;
        }
        self.added.lock().insert(key, Arc::new(NewResult { record, packed }));
        Ok(())
    }

    /// A result added during this build.
    pub fn get(&self, store: Option<&Store>, key: &Hash) -> Option<Vec<u8>> {
        let added = self.added.lock().get(key)?.clone();
        match added.record.blob() {
            Some(blob) => blob.read(&store?.dir, added.record.size).ok(),
            None => added.record.packing.unpack(&added.packed, added.record.size),
        }
    }

    pub(crate) fn take(&self) -> BTreeMap<Hash, Arc<NewResult>> {
        std::mem::take(&mut self.added.lock())
    }

    pub(crate) fn write(
        added: BTreeMap<Hash, Arc<NewResult>>,
        transaction: &redb::WriteTransaction,
    ) -> Result<(), Error> {
        let mut records = transaction.open_table(Bucket::Results.table())?;
        for (key, result) in &added {
            records.insert(&key.0[..], &encode(&result.record)[..])?;
        }
        for bucket in Bucket::INLINE {
            let mut table = transaction.open_table(bucket.table())?;
            for (key, result) in &added {
                if result.record.content.is_none() && result.record.category.bucket() == bucket {
                    table.insert(&key.0[..], &result.packed[..])?;
                }
            }
        }
        Ok(())
    }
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
            Some(blob) => blob.read(&self.dir, record.size),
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
        match record.blob() {
            Some(blob) => Ok(blob.read_with_packed(&self.dir, record.size)?.1),
            None => self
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
