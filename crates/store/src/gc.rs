//! The sweeping half of a collection: what goes, and when a build starts one by itself.

use std::collections::HashSet;
use std::time::Duration;

use crate::blobs::{Blob, StoredFile};
use crate::bucket::{Bucket, key};
use crate::database::remove_prefix;
use crate::marks::{MarkedResult, Marks};
use crate::records::{Ledger, encode_named, unix_seconds};
use crate::store::length_of;
use crate::{Error, Store};

/// Fewer orphans than this are not worth a build's time, however small the live data.
const ORPHAN_ALLOWANCE: u64 = 16 << 20;

/// What a collection spares. The default removes every orphan and no live result.
#[derive(Clone, Copy, Debug, Default)]
pub struct GcPolicy {
    /// Orphans that were in use more recently than this stay.
    pub max_age: Option<Duration>,
    /// Results go, orphans first and then the least recently used, until the rest fit in this.
    pub max_size: Option<u64>,
}

/// What a collection removes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Collected {
    /// Blobs and temporary files.
    pub files: u64,
    /// Orphaned results, and the records of sites and output folders that no longer exist.
    pub entries: u64,
    /// Live results given up for [`GcPolicy::max_size`].
    pub evicted: u64,
    /// The bytes in those files and results.
    pub bytes: u64,
}

/// The dry run and the real one both follow this, so they cannot disagree.
pub(crate) struct Sweep<'a> {
    marks: &'a Marks,
    doomed: Vec<&'a MarkedResult>,
    kept: Vec<&'a MarkedResult>,
    kept_blobs: HashSet<Blob>,
}

impl<'a> Sweep<'a> {
    pub(crate) fn plan(marks: &'a Marks, policy: GcPolicy) -> Sweep<'a> {
        let now = unix_seconds();
        let is_recent = |used| policy.max_age.is_some_and(|age| !has_passed(age, used, now));
        let (mut kept, mut doomed): (Vec<_>, Vec<_>) =
            marks.results.iter().partition(|r| r.is_live || is_recent(r.record.used));
        if let Some(max_size) = policy.max_size {
            kept.sort_by_key(|result| std::cmp::Reverse((result.is_live, result.record.used)));
            let mut size = 0;
            let fitting = kept.iter().take_while(|result| {
                size += result.record.packed_size;
                size <= max_size
            });
            let fitting = fitting.count();
            doomed.extend(kept.drain(fitting..));
        }
        let kept_blobs = kept.iter().filter_map(|result| result.record.blob()).collect();
        Sweep { marks, doomed, kept, kept_blobs }
    }

    fn dooms(&self, file: &StoredFile) -> bool {
        !file.blob.is_some_and(|blob| self.kept_blobs.contains(&blob))
    }

    pub(crate) fn totals(&self) -> Collected {
        let mut totals = Collected::default();
        for file in self.marks.inventory.files.iter().filter(|file| self.dooms(file)) {
            totals.files += 1;
            totals.bytes += file.bytes;
        }
        for result in &self.doomed {
            *(if result.is_live { &mut totals.evicted } else { &mut totals.entries }) += 1;
            if result.record.content.is_none() {
                totals.bytes += result.record.packed_size;
            }
        }
        for site in &self.marks.sites {
            totals.entries += if site.is_gone { 1 } else { site.gone_folders.len() as u64 };
        }
        totals
    }

    fn remove_rows(&self, transaction: &redb::WriteTransaction) -> Result<(), Error> {
        for bucket in [Bucket::Results, Bucket::Inline] {
            let mut table = transaction.open_table(bucket.table())?;
            for result in &self.doomed {
                table.remove(&result.key.0[..])?;
            }
        }
        let mut meta = transaction.open_table(Bucket::Meta.table())?;
        meta.insert(key::LEDGER, &encode_named(&ledger_of(self.kept.iter().copied()))[..])?;
        for site in &self.marks.sites {
            let mut record = site.record.clone();
            if site.is_gone {
                meta.remove(&key::site(&record.name)[..])?;
                for bucket in Bucket::ALL.into_iter().filter(|bucket| bucket.is_local()) {
                    let mut table = transaction.open_table(bucket.table())?;
                    remove_prefix(&mut table, &key::of_site(record.id))?;
                }
                continue;
            }
            let mut outputs = transaction.open_table(Bucket::Outputs.table())?;
            for folder in &site.gone_folders {
                remove_prefix(&mut outputs, &key::of_folder(record.id, folder))?;
            }
            record.folders.retain(|folder| !site.gone_folders.contains(folder));
            meta.insert(&key::site(&record.name)[..], &encode_named(&record)[..])?;
        }
        Ok(())
    }
}

fn has_passed(age: Duration, since: u64, now: u64) -> bool {
    now.saturating_sub(since) >= age.as_secs()
}

fn ledger_of<'a>(results: impl Iterator<Item = &'a MarkedResult>) -> Ledger {
    let mut ledger = Ledger::default();
    for result in results {
        ledger.result_bytes += result.record.packed_size;
        if !result.is_live {
            ledger.note_orphan(result.record.packed_size, result.record.used);
        }
    }
    ledger
}

impl Ledger {
    fn is_outweighed(&self) -> bool {
        let live_bytes = self.result_bytes.saturating_sub(self.orphan_bytes);
        self.orphan_bytes > live_bytes.max(ORPHAN_ALLOWANCE)
    }
}

impl Store {
    /// What [`Store::collect`] would remove. Changes nothing.
    pub fn collectable(&self, policy: GcPolicy) -> Result<Collected, Error> {
        Ok(Sweep::plan(&self.mark()?, policy).totals())
    }

    /// Removes what `policy` does not spare, and compacts the database.
    pub fn collect(&mut self, policy: GcPolicy) -> Result<Collected, Error> {
        let marks = self.mark()?;
        self.sweep(&Sweep::plan(&marks, policy))
    }

    /// Collects if orphans are too old or too heavy, or the results exceed the size limit.
    /// Deciding that nothing is due reads one row.
    pub fn collect_if_due(&mut self, mut policy: GcPolicy) -> Result<Option<Collected>, Error> {
        let ledger = self.ledger()?;
        let too_old = policy.max_age.zip(ledger.oldest_orphan);
        if !(ledger.is_outweighed()
            || too_old.is_some_and(|(age, oldest)| has_passed(age, oldest, unix_seconds()))
            || policy.max_size.is_some_and(|max_size| ledger.result_bytes > max_size))
        {
            return Ok(None);
        }
        let marks = self.mark()?;
        // The ledger overestimates, since an orphan may have been taken up again.
        if ledger_of(marks.results.iter()).is_outweighed() {
            policy.max_age = None;
        }
        self.sweep(&Sweep::plan(&marks, policy)).map(Some)
    }

    /// Rows go first: a blob without a row is only an orphan, but the reverse is damage.
    fn sweep(&mut self, sweep: &Sweep) -> Result<Collected, Error> {
        self.write(true, |transaction| sweep.remove_rows(transaction))?;
        sweep.marks.inventory.sweep(|file| sweep.dooms(file))?;
        Ok(sweep.totals())
    }

    /// The length of the database's file.
    pub fn database_bytes(&self) -> u64 {
        length_of(&self.database_path())
    }
}
