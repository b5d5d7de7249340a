//! One build, from reading the settings to committing the cache.

mod explain;
mod memory;
mod publish;
mod verify;

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use kosh_store::{Category, Fingerprint};
use rayon::{ThreadPool, ThreadPoolBuilder};

use self::memory::Memory;
use crate::config::Folders;
use crate::formats::data::Data;
use crate::graph::{Session, SessionOptions, World};
use crate::options::Listener;
use crate::rules::settings::{DRAFTS, FUTURE};
use crate::{BuildReport, Diagnostic, Error, Options, Settings};

/// Templates, partials and nodes nest on one stack. Only the part in use takes memory.
const STACK_BYTES: usize = 256 << 20;

/// What lasts from one build of a site to the next.
pub(crate) struct Builder {
    pool: Option<ThreadPool>,
    memory: Option<Memory>,
    /// Identifies this build of kosh.
    pub(crate) rules: Fingerprint,
    #[cfg(test)]
    pub(crate) blind_spot: Option<(&'static str, &'static str)>,
}

impl Default for Builder {
    fn default() -> Self {
        Builder {
            pool: None,
            memory: None,
            rules: Fingerprint::of(env!("KOSH_RULES_ID").as_bytes()),
            #[cfg(test)]
            blind_spot: None,
        }
    }
}

/// What one build is asked to do.
struct Job<'a> {
    options: &'a Options,
    listener: &'a Listener,
    settings: Settings,
    folders: Folders,
    world: World,
    started: Instant,
}

impl Builder {
    pub(crate) fn build(
        &mut self,
        root: &Path,
        options: &Options,
        listener: &Listener,
    ) -> BuildReport {
        let started = Instant::now();
        let mut report = BuildReport::default();
        let outcome = Job::new(root, options, listener, started)
            .and_then(|job| self.on_pool(options.jobs, |this| this.run_all(&job, &mut report)));
        if let Err(error) = outcome {
            report.errors.extend(error.diagnostics);
        }
        if options.strict && report.succeeded() && !report.warnings.is_empty() {
            report.errors.push(Diagnostic::general("warnings fail the build under --strict"));
        }
        report.elapsed_ms = started.elapsed().as_millis() as u64;
        report
    }

    fn on_pool(
        &mut self,
        jobs: Option<NonZeroUsize>,
        work: impl FnOnce(&mut Builder) + Send,
    ) -> Result<(), Error> {
        let pool = self.pool.take().map_or_else(|| start_pool(jobs), Ok)?;
        let finished = catch_unwind(AssertUnwindSafe(|| pool.install(|| work(self))));
        self.pool = Some(pool);
        finished.map_err(|_| {
            let message =
                "kosh met a fault of its own, and left the cache as it was; please report it";
            Diagnostic::general(message).into()
        })
    }

    fn run_all(&mut self, job: &Job, report: &mut BuildReport) {
        self.run(job, report);
        if job.options.verify && report.succeeded() {
            report.errors = verify::against_clean_build(job, &report.warnings);
        }
    }

    fn run(&mut self, job: &Job, report: &mut BuildReport) {
        let (mut memory, store) = Memory::recall(self.memory.take(), job, self.rules, report);
        let options = SessionOptions {
            rules: self.rules,
            build_number: store.as_ref().map_or(0, |(store, _)| store.counters().builds + 1),
            force: job.options.force,
            #[cfg(test)]
            blind_spot: self.blind_spot,
        };
        let session = Session::begin(memory.graph, job.world.clone(), store, options);
        session.detect_changes();
        publish::run(&session, job, &mut memory.outputs, memory.cold_because, report);
        let (graph, store, results, outcome) = session.end();
        memory.graph = graph;

        report.parsed = outcome.computed.iter().filter(|c| **c == Category::Html).count() as u64;
        report.errors.extend(outcome.errors);
        report.notices.extend(outcome.notices);
        self.memory = memory.commit(store, &results, outcome.ran.len() as u64, job, report);
    }
}

fn start_pool(jobs: Option<NonZeroUsize>) -> Result<ThreadPool, Diagnostic> {
    let threads = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    (ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build())
        .map_err(|error| Diagnostic::general(format!("cannot start {threads} threads: {error}")))
}

impl<'a> Job<'a> {
    fn new(
        root: &Path,
        options: &'a Options,
        listener: &'a Listener,
        started: Instant,
    ) -> Result<Job<'a>, Error> {
        let settings = Settings::load(root, options)?;
        let folders = Folders::locate(root, &settings, options)?;
        folders.require_site(&settings)?;
        let mut values = settings.values.clone();
        values.insert(DRAFTS.to_owned(), Data::Bool(options.drafts));
        values.insert(FUTURE.to_owned(), Data::Bool(options.future));
        let now = options.now.unwrap_or_else(SystemTime::now).duration_since(UNIX_EPOCH);
        let world = World {
            root: folders.root.clone(),
            settings: values.into(),
            now: now.map_or(0, |now| now.as_secs() as i64),
            own_folders: [folders.output.clone(), folders.cache.clone()],
        };
        Ok(Job { options, listener, settings, folders, world, started })
    }
}
