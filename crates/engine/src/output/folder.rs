//! An output folder during a build: which files are current, and the writing of those that are not.

use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use kosh_store::{FileSystems, Fingerprint, OutputRecord, Stamp};
use parking_lot::Mutex;

use super::disk;
use super::manifest::{self, Manifest};
use super::stale::{self, Search, Stale};
use crate::Diagnostic;
use crate::formats::urls::path;

/// Whether to delete an entry that kosh did not write, by its path and whether it is a folder.
type MayPrune<'a> = &'a dyn Fn(&str, bool) -> bool;

/// The key of a record that stands for no file. Its content is the plan that the manifest lists.
const PLAN: Fingerprint = Fingerprint::UNKNOWN;

/// What kosh last saw in an output folder.
#[derive(Default)]
pub(crate) struct Records {
    pub(crate) by_path: BTreeMap<Fingerprint, OutputRecord>,
    /// The keys that are yet to be saved.
    pub(crate) changed: Vec<Fingerprint>,
    /// The paths of the attachments. They are not saved, since the graph has them.
    pub(crate) attached: HashSet<String>,
}

impl Records {
    fn set(&mut self, key: Fingerprint, record: Option<OutputRecord>) {
        let former = match record {
            Some(record) => self.by_path.insert(key, record),
            None => self.by_path.remove(&key),
        };
        if former != record {
            self.changed.push(key);
        }
    }

    /// For when anyone may write from now on: a stamp of this very tick would not show it.
    fn forget_fresh_stamps(&mut self) {
        let now = SystemTime::now();
        for key in &self.changed {
            if let Some(record) = self.by_path.get_mut(key) {
                record.stamp = record.stamp.and_then(|stamp| stamp.settled_at(now));
            }
        }
    }
}

pub(crate) struct OutputFolder {
    dir: PathBuf,
    shown: String,
    records: Mutex<Records>,
    file_systems: FileSystems,
    /// If so, looking for a file before it is written would cost time and find nothing.
    was_empty: bool,
    /// Folders that have been seen not to be links.
    real_folders: Mutex<HashSet<String>>,
    /// The paths that the manifest gained in this build.
    claimed: Mutex<Manifest>,
    displaced: AtomicU64,
    lock: Mutex<Option<File>>,
}

/// The removals that wait until every page has been written.
pub(crate) struct Pending {
    planned: Manifest,
    pub(super) stale: Vec<Stale>,
    /// Files that were in the way, and are gone already.
    pub(crate) removed: u64,
}

impl OutputFolder {
    /// `shown` is the folder's name in messages.
    pub(crate) fn open(dir: &Path, shown: &str, records: Records) -> Result<Self, Diagnostic> {
        let lock = loop {
            fs::create_dir_all(dir).map_err(|error| {
                Diagnostic::about(shown, format!("cannot create the output folder: {error}"))
            })?;
            let lock = disk::lock(dir);
            // It may have been `kosh clean` that held the lock.
            if dir.is_dir() {
                break lock;
            }
        };
        manifest::discard_unfinished(dir);
        Ok(OutputFolder {
            dir: dir.to_owned(),
            shown: shown.to_owned(),
            records: Mutex::new(records),
            file_systems: FileSystems::default(),
            was_empty: fs::read_dir(dir).is_ok_and(|mut entries| entries.next().is_none()),
            real_folders: Mutex::default(),
            claimed: Mutex::default(),
            displaced: AtomicU64::new(0),
            lock: Mutex::new(lock),
        })
    }

    /// Whether the folder was last completed for `plan`, so that no path comes or goes.
    pub(crate) fn is_laid_out_for(&self, plan: Fingerprint) -> bool {
        let content = |key| self.records.lock().by_path.get(&key).map(|record| record.content);
        content(PLAN) == Some(plan)
            && content(manifest::file_entry(manifest::FILE_NAME))
                .is_some_and(|listing| self.holds(manifest::FILE_NAME, listing))
    }

    /// Claims the `planned` paths, finds what is stale, and removes what is in the way.
    pub(crate) fn prepare(
        &self,
        paths: &[&str],
        prune: Option<MayPrune>,
    ) -> Result<Pending, Diagnostic> {
        let cannot = |verb, error| self.failure(verb, manifest::FILE_NAME, error);
        self.records.lock().set(PLAN, None);
        let listed = manifest::read(&self.dir).map_err(|error| cannot("read", error))?;
        let planned = manifest::of(paths);
        let mut owned: Manifest = listed.union(&planned).copied().collect();
        owned.extend(self.unlisted_but_recorded(&owned).map_err(|error| cannot("mend", error))?);
        if owned != listed {
            self.write_manifest(&owned)?;
        }
        let records = self.records.lock();
        let is_new = |key: &&Fingerprint| !records.by_path.contains_key(key);
        *self.claimed.lock() = planned.difference(&listed).filter(is_new).copied().collect();
        drop(records);

        let unplanned = owned.difference(&planned).copied().collect();
        let find = |search| stale::find(&self.dir, search).map_err(|e| self.failure("list", "", e));
        let mut stale = find(Search::Listed(unplanned))?;
        if let Some(may_prune) = prune {
            let known: HashSet<_> = stale.iter().map(|entry| entry.path.clone()).collect();
            let mut foreign = find(Search::AllBut(&planned))?;
            foreign.retain(|entry| {
                !known.contains(&entry.path) && may_prune(&entry.path, entry.is_folder)
            });
            stale.append(&mut foreign);
            stale.sort_by(|a, b| a.path.cmp(&b.path));
        }
        let removed = self.remove(&stale::take_obstacles(&mut stale, paths))?;
        Ok(Pending { planned, stale, removed })
    }

    /// When the manifest was lost, a file that still holds what kosh wrote there is kosh's.
    fn unlisted_but_recorded(&self, owned: &Manifest) -> io::Result<Manifest> {
        let records = self.records.lock();
        let own_key = manifest::file_entry(manifest::FILE_NAME);
        let is_unlisted = |key: &&Fingerprint| **key != own_key && !owned.contains(key);
        let unlisted = records.by_path.keys().filter(is_unlisted).copied().collect();
        let found = stale::find(&self.dir, Search::Listed(unlisted))?;
        let is_unaltered = |path: &&str| {
            let record = records.by_path.get(&manifest::file_entry(path));
            record.is_some_and(|record| {
                Fingerprint::of_file(&self.dir.join(path)).ok() == Some(record.content)
            })
        };
        let paths = found.iter().map(|entry| entry.path.as_str());
        Ok(manifest::of(&paths.filter(is_unaltered).collect::<Vec<_>>()))
    }

    /// Removes what is stale, and lets go of its paths. Returns the number of files removed.
    pub(crate) fn complete(&self, pending: Pending, plan: Fingerprint) -> Result<u64, Diagnostic> {
        let removed = self.remove(&pending.stale)?;
        let mut records = self.records.lock();
        let own_key = manifest::file_entry(manifest::FILE_NAME);
        let is_gone = |key: &&Fingerprint| **key != own_key && !pending.planned.contains(key);
        for key in Vec::from_iter(records.by_path.keys().filter(is_gone).copied()) {
            records.set(key, None);
        }
        drop(records);
        self.write_manifest(&pending.planned)?;
        self.records.lock().set(PLAN, Some(OutputRecord { content: plan, stamp: None }));
        Ok(removed)
    }

    pub(super) fn remove(&self, stale: &[Stale]) -> Result<u64, Diagnostic> {
        stale::remove(stale).map_err(|(path, error)| self.failure("remove", &path, error))
    }

    fn write_manifest(&self, listing: &Manifest) -> Result<(), Diagnostic> {
        let text = manifest::to_text(listing);
        let content = Fingerprint::of(text.as_bytes());
        if !self.holds(manifest::FILE_NAME, content) {
            manifest::write(&self.dir, &text)
                .map_err(|error| self.failure("write", manifest::FILE_NAME, error))?;
            self.record(manifest::FILE_NAME, content, None);
        }
        Ok(())
    }

    /// Whether the file at `path` is one of kosh's, and no longer as kosh left it.
    pub(crate) fn has_drifted(&self, path: &str) -> bool {
        let record = self.records.lock().by_path.get(&manifest::file_entry(path)).copied();
        record.is_some_and(|record| !self.holds(path, record.content))
    }

    /// Whether the file at `path` has `content`. It is read only if its stamp cannot say.
    pub(crate) fn holds(&self, path: &str, content: Fingerprint) -> bool {
        let key = manifest::file_entry(path);
        let record = self.records.lock().by_path.get(&key).copied();
        if self.was_empty && record.is_none() {
            return false;
        }
        let (on_disk, now) = (self.dir.join(path), SystemTime::now());
        let Some(metadata) = disk::inspect(&on_disk).ok().flatten() else { return false };
        let stamp = self.file_systems.stamp(&on_disk, &metadata);
        if let Some(record) = record.filter(|record| stamp.is_some() && record.stamp == stamp) {
            return record.content == content;
        }
        let is_equal = metadata.is_file() && Fingerprint::of_file(&on_disk).ok() == Some(content);
        if is_equal {
            self.record(path, content, stamp.and_then(|stamp| stamp.settled_at(now)));
        } else if self.claimed.lock().contains(&key) {
            self.displaced.fetch_add(1, Ordering::Relaxed);
        }
        is_equal
    }

    /// `content` is the hash of `bytes`.
    pub(crate) fn write(
        &self,
        path: &str,
        bytes: &[u8],
        content: Fingerprint,
    ) -> Result<(), Diagnostic> {
        let write = if self.was_empty { disk::create } else { disk::overwrite };
        self.put(path, |on_disk| Ok((content, write(on_disk, bytes)?)))
    }

    pub(crate) fn copy(&self, path: &str, source: &Path) -> Result<(), Diagnostic> {
        let mut source =
            File::open(source).map_err(|error| self.failure("copy to", path, error))?;
        self.put(path, |on_disk| disk::replace(on_disk, |file| disk::copy(&mut source, file)))
    }

    fn put(
        &self,
        path: &str,
        write: impl FnOnce(&Path) -> io::Result<(Fingerprint, Metadata)>,
    ) -> Result<(), Diagnostic> {
        let on_disk = self.dir.join(path);
        let (content, metadata) = (self.ensure_folder(path::parent(path)))
            .and_then(|()| write(&on_disk))
            .map_err(|error| self.failure("write", path, error))?;
        self.record(path, content, self.file_systems.stamp(&on_disk, &metadata));
        Ok(())
    }

    fn ensure_folder(&self, folder: &str) -> io::Result<()> {
        if !folder.is_empty() && !self.real_folders.lock().contains(folder) {
            self.ensure_folder(path::parent(folder))?;
            disk::ensure_folder(&self.dir.join(folder), &path::join(&self.shown, folder))?;
            self.real_folders.lock().insert(folder.to_owned());
        }
        Ok(())
    }

    fn record(&self, path: &str, content: Fingerprint, stamp: Option<Stamp>) {
        let key = manifest::file_entry(path);
        self.records.lock().set(key, Some(OutputRecord { content, stamp }));
    }

    fn failure(&self, verb: &str, path: &str, error: io::Error) -> Diagnostic {
        Diagnostic::about(&path::join(&self.shown, path), format!("cannot {verb} this: {error}"))
    }

    /// Lets others in during `work`, which must not touch the folder.
    pub(crate) fn unlocked<T>(&self, work: impl FnOnce() -> T) -> T {
        self.records.lock().forget_fresh_stamps();
        self.real_folders.lock().clear();
        *self.lock.lock() = None;
        let outcome = work();
        *self.lock.lock() = disk::lock(&self.dir);
        outcome
    }

    /// Unlocks the folder. Also gives a notice if files that were not kosh's had to make way.
    pub(crate) fn close(self) -> (Records, Option<Diagnostic>) {
        let mut records = self.records.into_inner();
        records.forget_fresh_stamps();
        let displaced = self.displaced.into_inner();
        let notice = (displaced > 0).then(|| {
            let message =
                format!("replaced {displaced} of the files that kosh had not written here");
            Diagnostic::about(&self.shown, message)
        });
        (records, notice)
    }
}
