//! `cache export`, `import`, `push`, `pull` and `prune`.

use std::path::Path;
use std::time::Duration;

use kosh_store::{Archive, Remote, Transfer};
use serde::Serialize;

use super::Cache;
use crate::{Diagnostic, Error, Event};

/// Where a remote is, and how to be let in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RemoteOptions {
    /// `s3://bucket/prefix`, with the usual `AWS_…` variables, or `file:///folder`.
    pub url: String,
    /// Without keys in the environment, ask the cloud for this machine's own role.
    pub machine_role: bool,
}

impl RemoteOptions {
    /// The remote at `url`, with keys from the environment.
    pub fn new(url: impl Into<String>) -> RemoteOptions {
        RemoteOptions { url: url.into(), machine_role: false }
    }
}

/// What moved between the cache and an archive or a remote.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct TransferReport {
    /// Results that the other side lacked.
    pub entries: u64,
    /// Results that it had already.
    pub skipped: u64,
    /// The bytes that carried them.
    pub bytes: u64,
    /// What was passed over as damaged. A build computes that again.
    pub notices: Vec<Diagnostic>,
}

/// What pruning a remote removed, or would remove.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PruneReport {
    /// Whether everything was left as it was.
    pub dry_run: bool,
    /// Packs of results.
    pub packs: u64,
    /// Their size.
    pub bytes_reclaimed: u64,
}

fn report(transfer: Transfer) -> TransferReport {
    let notices = transfer.damage.into_iter().map(Diagnostic::general).collect();
    TransferReport {
        entries: transfer.entries,
        skipped: transfer.skipped,
        bytes: transfer.bytes,
        notices,
    }
}

impl Cache {
    /// Writes the results that are in use to one file, from the site's root.
    pub fn export(&self, file: &Path) -> Result<TransferReport, Error> {
        let written = Archive::write(&self.open_built()?, &self.folders.root.join(file));
        written.map(report).map_err(|error| self.failure_to("export to", file, error))
    }

    /// Merges an archive in. One that is cut, damaged or too new leaves the cache as it was.
    pub fn import(&self, file: &Path) -> Result<TransferReport, Error> {
        let failure = |error| self.failure_to("import", file, error);
        let archive = Archive::check(&self.folders.root.join(file)).map_err(failure)?;
        archive.merge_into(&mut self.open_or_create()?).map(report).map_err(failure)
    }

    /// Sends the results that are in use and that the remote lacks.
    pub fn push(&self, to: &RemoteOptions) -> Result<TransferReport, Error> {
        let store = self.open_built()?;
        let pushed = Remote::open(&to.url, to.machine_role, true)
            .and_then(|remote| remote.push(&store, &|done, total| self.moved(done, total)));
        pushed.map(report).map_err(|error| cannot("push", error))
    }

    /// Fetches the results that the cache lacks. An empty remote is no error.
    pub fn pull(&self, from: &RemoteOptions) -> Result<TransferReport, Error> {
        let failure = |error| cannot("pull", error);
        let remote = Remote::open(&from.url, from.machine_role, false).map_err(failure)?;
        if remote.is_empty() {
            return Ok(TransferReport::default());
        }
        let pulled =
            remote.pull(&mut self.open_or_create()?, &|done, total| self.moved(done, total));
        pulled.map(report).map_err(failure)
    }

    /// Removes what was pushed at least `max_age` ago. The next push restores what is still in use.
    pub fn prune(
        &self,
        at: &RemoteOptions,
        max_age: Duration,
        dry_run: bool,
    ) -> Result<PruneReport, Error> {
        let pruned =
            Remote::open(&at.url, at.machine_role, false).and_then(|it| it.prune(max_age, dry_run));
        let pruned = pruned.map_err(|error| cannot("prune", error))?;
        Ok(PruneReport { dry_run, packs: pruned.packs, bytes_reclaimed: pruned.bytes })
    }

    fn moved(&self, done: u64, total: u64) {
        (self.listener)(Event::Transfer { done, total });
    }

    fn failure_to(&self, verb: &str, file: &Path, error: kosh_store::Error) -> Error {
        let cause = match error {
            kosh_store::Error::Refused(cause) => cause,
            kosh_store::Error::Io { path, source } if path.ends_with(file) => source.to_string(),
            error => return self.failure(error),
        };
        Diagnostic::about(&file.to_string_lossy(), format!("cannot {verb} this: {cause}")).into()
    }
}

fn cannot(verb: &str, error: kosh_store::Error) -> Error {
    Diagnostic::general(format!("cannot {verb}: {error}")).into()
}
