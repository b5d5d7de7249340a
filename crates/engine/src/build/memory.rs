//! A site's local state: taken from memory or the cache before a build, and saved after it.

use kosh_store::{Batch, BuildCounts, Fingerprint, Results, Seal, SiteId, SiteRecord, Store};

use super::Job;
use crate::config::Folders;
use crate::dialects::KINDS;
use crate::graph::inputs::HasProject;
use crate::graph::{Graph, Outcome, Rule};
use crate::output::Records;
use crate::{BuildReport, Diagnostic};

pub(super) struct Memory {
    pub(super) graph: Graph,
    pub(super) outputs: Records,
    /// Why the graph started out empty, if it did.
    pub(super) cold_because: Option<&'static str>,
    /// Whether the last build left every output that did not fail in place, and this state saw it.
    /// Only then can hints stand in for a look at every file.
    pub(super) is_in_step: bool,
    folders: Folders,
    /// None when there is no cache to keep in step with.
    site: Option<SiteRecord>,
    seal: Option<Seal>,
    /// Whether a commit failed. A watcher then goes on from memory alone, since each of its builds
    /// would otherwise start from the cache's old state.
    has_left_cache: bool,
}

impl Memory {
    /// A cache that cannot be used is a notice, never an error: the build goes on without it.
    pub(super) fn recall(
        previous: Option<Memory>,
        job: &Job,
        rules: Fingerprint,
        report: &mut BuildReport,
    ) -> (Memory, Option<(Store, SiteId)>) {
        let previous = previous.filter(|memory| memory.folders == job.folders && !job.is_forced);
        let seal = previous.as_ref().and_then(|memory| memory.seal);
        let has_left_cache = previous.as_ref().is_some_and(|memory| memory.has_left_cache);
        let goes_without = job.options.no_cache || (has_left_cache && job.is_follow_up);
        let mut store = (!goes_without).then(|| open(job, seal, report)).flatten();
        if store.is_none() && job.folders.output == job.folders.preview() {
            // Drafts go there all the same. If this fails, so does writing them.
            let _ = Store::keep_from_git(&job.folders.cache);
        }
        let is_current = match (&store, seal) {
            (Some(store), Some(seal)) => store.is_at(seal),
            (store, seal) => store.is_none() && seal.is_none(),
        };
        let memory = match (previous.filter(|_| is_current), &mut store) {
            (Some(previous), _) => Memory { cold_because: None, ..previous },
            (None, Some(store)) => Memory::load(store, job, rules, report),
            (None, None) => Memory::empty(job, "no cache is in use"),
        };
        let store = store.zip(memory.site.as_ref().map(|site| site.id));
        (memory, store)
    }

    fn empty(job: &Job, reason: &'static str) -> Memory {
        Memory {
            graph: Graph::new(&KINDS),
            outputs: Records::default(),
            cold_because: Some(reason),
            is_in_step: false,
            folders: job.folders.clone(),
            site: None,
            seal: None,
            has_left_cache: false,
        }
    }

    fn load(store: &mut Store, job: &Job, rules: Fingerprint, report: &mut BuildReport) -> Memory {
        report.notices.extend(once_ignored(store, job));
        let mut loaded = Memory::read(store, job, rules);
        if let Err(kosh_store::Error::Damaged(cause)) = &loaded {
            store.give_up(cause);
            loaded = Memory::read(store, job, rules);
        }
        if let Some(cause) = store.damage() {
            let message = format!("the cache is damaged ({cause}), so it is being made anew");
            report.notices.push(Diagnostic::about(&job.folders.shown(&job.folders.cache), message));
        }
        loaded.unwrap_or_else(|error| {
            report.notices.push(unusable(job, &error));
            Memory::empty(job, "the cache cannot be read")
        })
    }

    fn read(store: &Store, job: &Job, rules: Fingerprint) -> Result<Memory, kosh_store::Error> {
        let mut site = store.site(&job.folders.site_name())?;
        let cold_because = match site.rules {
            _ if job.is_forced => Some("--force was given"),
            Fingerprint::UNKNOWN => Some("the site was new to the cache"),
            theirs if theirs != rules => Some("kosh itself changed"),
            _ => None,
        };
        let (graph, by_path) = rayon::join(
            || {
                cold_because
                    .map_or_else(|| Graph::load(&KINDS, store, site.id), |_| Ok(Graph::new(&KINDS)))
            },
            || store.outputs(site.id, &job.folders.shown(&job.folders.output)),
        );
        site.rules = rules;
        if let Some(reason) = cold_because {
            site.started = (store.counters().builds + 1, reason.to_owned());
        }
        site.kinds = KINDS.iter().map(|kind| kind.name.to_owned()).collect();
        Ok(Memory {
            graph: graph?,
            outputs: Records { by_path: by_path?, ..Records::default() },
            cold_because,
            is_in_step: false,
            folders: job.folders.clone(),
            site: Some(site),
            seal: Some(store.seal()),
            has_left_cache: false,
        })
    }

    /// A cache that cannot be written is a notice too: the site is whole without it.
    pub(super) fn commit(
        &mut self,
        store: Option<Store>,
        results: &Results,
        outcome: Outcome,
        job: &Job,
        report: &mut BuildReport,
    ) {
        let Outcome { ran, write_fault, .. } = outcome;
        let changed_outputs = std::mem::take(&mut self.outputs.changed);
        let (Some(mut store), Some(site)) = (store, &mut self.site) else { return };
        let steps_run = ran.len() as u64;
        // The steps of a deleted page run once more, and then leave the graph.
        let renewed = ran.iter().filter(|step| self.graph.contains(step.id)).count() as u64;
        let hits = self.graph.derived_count().saturating_sub(renewed);
        let elapsed = job.started.elapsed();
        if self.cold_because.is_some() && report.parsed > 0 {
            site.cold_nanos_per_step = elapsed.as_nanos() as u64 / steps_run.max(1);
        }
        let cold_ms = site.cold_nanos_per_step * self.graph.derived_count() / 1_000_000;
        let saved_ms = cold_ms.saturating_sub(elapsed.as_millis() as u64);

        let folder = job.folders.shown(&job.folders.output);
        if !site.folders.contains(&folder) {
            site.folders.push(folder.clone());
        }
        let mut batch = Batch::new(site.clone(), self.cold_because.is_some());
        self.graph.save(&mut batch);
        batch.set_outputs(&folder, &self.outputs.by_path, changed_outputs);
        let counts = BuildCounts { hits, misses: steps_run, saved_ms };
        let about_cache =
            |message| Diagnostic::about(&job.folders.shown(&job.folders.cache), message);
        // A commit leaves a core free, and a watcher's next build then starts at once.
        let commit = || store.commit(batch, results, counts);
        let (committed, ()) = rayon::join(commit, || self.graph.relink());
        if let Some(error) = committed.as_ref().err().or(write_fault.as_ref()) {
            let message = format!("cannot write the cache, so work will be done again: {error}");
            report.notices.push(about_cache(message));
        }
        if committed.is_err() {
            (self.site, self.seal, self.has_left_cache) = (None, None, true);
            return;
        }
        if let Err(error) = store.collect_if_due(job.settings.gc_policy()) {
            report.notices.push(about_cache(format!("cannot tidy the cache: {error}")));
        }
        self.seal = Some(store.seal());
    }
}

fn open(job: &Job, seal: Option<Seal>, report: &mut BuildReport) -> Option<Store> {
    let waited = std::cell::Cell::new(None);
    let on_wait = || waited.set(Some(job.folders.announce_wait(job.listener)));
    let opened = Store::open(&job.folders.cache, seal, &on_wait);
    report.notices.extend(waited.take());
    opened.map_err(|error| report.notices.push(unusable(job, &error))).ok()
}

/// Earlier versions of kosh built another tool's project without its configuration.
fn once_ignored(store: &Store, job: &Job) -> Option<Diagnostic> {
    let file = job.settings.project.as_ref()?.files.first()?;
    let kinds = store.site(&job.folders.site_name()).ok()?.kinds;
    let message = "earlier builds ignored this file, and the site is now built as it says; an \
                   empty kosh.yaml brings back the former site";
    let was_ignored = !kinds.is_empty() && !kinds.iter().any(|kind| kind == HasProject::NAME);
    was_ignored.then(|| Diagnostic::about(file, message))
}

fn unusable(job: &Job, error: &kosh_store::Error) -> Diagnostic {
    let message = format!("building without the cache, which is left as it is: {error}");
    Diagnostic::about(&job.folders.shown(&job.folders.cache), message)
}
