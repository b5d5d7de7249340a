//! Large results, stored once by content under `store/<category>/<aa>/<bb>/`.

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};
use zstd::bulk::{Compressor, Decompressor};

use crate::error::unless_missing;
use crate::{Category, Error, Hash};

pub(crate) const DIR_NAME: &str = "store";
const RAW_BELOW: usize = 1 << 10;
const FAST_UP_TO: usize = 100 << 10;

// Setting a context up costs as much as using it on a post.
thread_local! {
    static COMPRESSOR: RefCell<Compressor<'static>> = RefCell::default();
    static DECOMPRESSOR: RefCell<Decompressor<'static>> = RefCell::default();
}

/// How a result's bytes are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Packing {
    Raw,
    Zstd,
}

impl Packing {
    /// Compresses `bytes`, unless they are too few to gain or are compressed already.
    pub(crate) fn pack(bytes: &[u8]) -> (Packing, Vec<u8>) {
        let level = if bytes.len() <= FAST_UP_TO { 1 } else { 3 };
        if bytes.len() >= RAW_BELOW
            && let Ok(mut packed) = COMPRESSOR.with_borrow_mut(|zstd| {
                zstd.set_compression_level(level).and_then(|()| zstd.compress(bytes))
            })
            && packed.len() < bytes.len() - bytes.len() / 20
        {
            packed.shrink_to_fit();
            return (Packing::Zstd, packed);
        }
        (Packing::Raw, bytes.to_vec())
    }

    /// `size` bounds the memory that a damaged frame can claim.
    pub(crate) fn unpack(self, packed: &[u8], size: u64) -> Option<Vec<u8>> {
        match self {
            Packing::Raw => Some(packed.to_vec()),
            Packing::Zstd => DECOMPRESSOR
                .with_borrow_mut(|zstd| zstd.decompress(packed, usize::try_from(size).ok()?).ok()),
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Packing::Raw => "raw",
            Packing::Zstd => "zst",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Blob {
    pub(crate) category: Category,
    /// Of the unpacked bytes.
    pub(crate) content: Hash,
    pub(crate) packing: Packing,
}

impl Blob {
    pub(crate) fn path(&self, cache_dir: &Path) -> PathBuf {
        let hex = self.content.to_string();
        let name = format!("{hex}.{}", self.packing.extension());
        cache_dir.join([DIR_NAME, self.category.name(), &hex[..2], &hex[2..4], &name].join("/"))
    }

    /// Replaces a blob that is there, which may be the damaged one that made this write needed.
    /// There is no sync: a blob that a power cut spoils fails its check when it is read.
    pub(crate) fn write(&self, cache_dir: &Path, packed: &[u8]) -> Result<(), Error> {
        static WRITES: AtomicU64 = AtomicU64::new(0);
        let path = self.path(cache_dir);
        let shard = path.parent().unwrap_or(cache_dir);
        fs::create_dir_all(shard).map_err(Error::io(shard))?;
        let serial = WRITES.fetch_add(1, Ordering::Relaxed);
        let temporary = path.with_extension(format!("{serial}.tmp"));
        let written = fs::write(&temporary, packed).and_then(|()| fs::rename(&temporary, &path));
        if written.is_err() {
            let _ = fs::remove_file(&temporary);
        }
        written.map_err(Error::io(&path))
    }

    /// Its content, and its bytes as they are stored.
    pub(crate) fn read(&self, cache_dir: &Path, size: u64) -> Result<(Vec<u8>, Vec<u8>), Error> {
        let packed = fs::read(self.path(cache_dir)).map_err(|error| self.damaged(error))?;
        self.packing
            .unpack(&packed, size)
            .filter(|bytes| Hash::of(bytes) == self.content)
            .map(|bytes| (bytes, packed))
            .ok_or_else(|| self.altered())
    }

    pub(crate) fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        Error::Damaged(format!("{}: {cause}", self.path(Path::new("")).display()))
    }

    pub(crate) fn altered(&self) -> Error {
        self.damaged("its content does not match its hash")
    }
}

/// A file in the store that kosh wrote.
pub(crate) struct StoredFile {
    pub(crate) path: PathBuf,
    pub(crate) category: Category,
    /// None for the temporary file of a write that never finished.
    pub(crate) blob: Option<Blob>,
    pub(crate) bytes: u64,
}

/// What kosh made under `store/`. Files named in any other way are someone else's.
#[derive(Default)]
pub(crate) struct Inventory {
    pub(crate) files: Vec<StoredFile>,
    /// Each comes before the folder that holds it.
    folders: Vec<PathBuf>,
}

impl Inventory {
    pub(crate) fn take(cache_dir: &Path) -> Inventory {
        let mut inventory = Inventory::default();
        let store = cache_dir.join(DIR_NAME);
        for category in Category::ALL {
            let top = store.join(category.name());
            for outer in shards(&top) {
                for inner in shards(&outer) {
                    inventory.files.extend(entries(&inner).filter_map(|e| recognise(category, &e)));
                    inventory.folders.push(inner);
                }
                inventory.folders.push(outer);
            }
            inventory.folders.push(top);
        }
        inventory.folders.push(store);
        inventory
    }

    /// Removes the files that `is_doomed` picks, then the folders that are empty.
    pub(crate) fn sweep(&self, is_doomed: impl Fn(&StoredFile) -> bool) -> Result<(), Error> {
        for file in self.files.iter().filter(|file| is_doomed(file)) {
            unless_missing(fs::remove_file(&file.path), &file.path)?;
        }
        for folder in &self.folders {
            // Fails, as it should, for a folder that still holds something.
            let _ = fs::remove_dir(folder);
        }
        Ok(())
    }
}

fn entries(dir: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
    fs::read_dir(dir).into_iter().flatten().flatten()
}

fn shards(dir: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    entries(dir).filter_map(|entry| {
        let name = entry.file_name();
        let is_shard = name.len() == 2 && name.as_encoded_bytes().iter().all(u8::is_ascii_hexdigit);
        (is_shard && entry.file_type().ok()?.is_dir()).then(|| entry.path())
    })
}

fn recognise(category: Category, entry: &fs::DirEntry) -> Option<StoredFile> {
    let name = entry.file_name();
    let (hex, extension) = name.to_str()?.split_once('.')?;
    let content = Hash::from_hex(hex)?;
    let packing = [Packing::Raw, Packing::Zstd].into_iter().find(|p| p.extension() == extension);
    let metadata = entry.metadata().ok().filter(fs::Metadata::is_file)?;
    (packing.is_some() || extension.ends_with(".tmp")).then(|| StoredFile {
        path: entry.path(),
        category,
        blob: packing.map(|packing| Blob { category, content, packing }),
        bytes: metadata.len(),
    })
}
