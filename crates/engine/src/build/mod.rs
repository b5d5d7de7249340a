//! One build, from reading the settings to committing the cache.

mod asking;
mod explain;
mod job;
mod memory;
mod publish;
mod publisher;
mod verify;

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::Instant;

use kosh_store::{Category, Fingerprint};
use rayon::{ThreadPool, ThreadPoolBuilder};

pub(crate) use self::asking::ask;
pub(crate) use self::explain::cause_in_words;
use self::job::Job;
use self::memory::Memory;
use self::publish::Suspects;
use crate::api::options::Listener;
use crate::graph::{Graph, Rule, STACK_BYTES, Session, SessionOptions, inputs};
use crate::rules::assets::generator::{Byproduct, Byproducts};
use crate::{BuildReport, Changes, Diagnostic, Error, Event, Options, output};

/// What lasts from one build of a site to the next.
pub(crate) struct Builder {
    pool: Option<ThreadPool>,
    memory: Option<Memory>,
    /// The warnings and errors of the last build.
    said: (Vec<Diagnostic>, Vec<Diagnostic>),
    /// See [`World::held_time`](crate::graph::World::held_time).
    held_time: Option<i64>,
    /// What the last build has yet to write in the site's folder.
    byproduct: Option<Byproduct>,
    /// Identifies this build of kosh.
    pub(crate) rules: Fingerprint,
    #[cfg(test)]
    pub(crate) blind_spot: Option<(&'static str, &'static str)>,
    /// How many nodes the last build had to look at again.
    #[cfg(test)]
    pub(crate) marked: usize,
}

impl Default for Builder {
    fn default() -> Self {
        Builder {
            pool: None,
            memory: None,
            said: Default::default(),
            held_time: None,
            byproduct: None,
            rules: Fingerprint::of(env!("KOSH_RULES_ID").as_bytes()),
            #[cfg(test)]
            blind_spot: None,
            #[cfg(test)]
            marked: 0,
        }
    }
}

impl Builder {
    /// Also returns whether the build had anything to do or to say. Given `changes`, one that had
    /// not is left out of the cache's history.
    pub(crate) fn build(
        &mut self,
        root: &Path,
        options: &Options,
        listener: &Listener,
        changes: Option<&Changes>,
    ) -> (BuildReport, bool) {
        let started = Instant::now();
        let mut report = BuildReport::default();
        let (mut did_work, mut is_strict, mut are_checks_strict) = (false, false, false);
        let outcome = Job::new(root, options, listener, changes, started).and_then(|mut job| {
            job.world.held_time =
                self.held_time.filter(|_| changes.is_some()).unwrap_or(job.world.now);
            self.held_time = Some(job.world.held_time);
            is_strict = options.strict || job.is_strict();
            are_checks_strict = job.settings.flag("strictChecks") || job.is_strict();
            self.on_pool(options.jobs, |this| {
                did_work = this.run(&job, &mut report);
                report.timings = job.stopwatch.timings();
                if did_work && options.verify && report.succeeded() {
                    report.errors = verify::against_clean_build(&job, &report.warnings);
                }
                // Only now, since a page may read it as the former build left it.
                if let Some(file) = this.byproduct.take().filter(|_| report.succeeded()) {
                    report
                        .notices
                        .extend(output::keep(&job.folders.root, &file.path, &file.text).err());
                }
            })
        });
        if let Err(error) = outcome {
            report.errors.extend(error.diagnostics);
            // The hints that came with this build were not followed up.
            self.memory.iter_mut().for_each(|memory| memory.is_in_step = false);
        }
        let counts = |warning: &Diagnostic| are_checks_strict || warning.check.is_none();
        if is_strict && report.succeeded() && report.warnings.iter().any(counts) {
            report.errors.push(Diagnostic::general("warnings fail the build under --strict"));
        }
        report.elapsed_ms = started.elapsed().as_millis() as u64;
        let said = (report.warnings.clone(), report.errors.clone());
        let has_news = std::mem::replace(&mut self.said, said) != self.said;
        (report, did_work || has_news)
    }

    /// The graph as the last build left it.
    pub(crate) fn graph(&mut self) -> Option<&mut Graph> {
        self.memory.as_mut().map(|memory| &mut memory.graph)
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

    /// Returns false if the job was to follow changes, and none called for any work.
    fn run(&mut self, job: &Job, report: &mut BuildReport) -> bool {
        let recall = || Memory::recall(self.memory.take(), job, self.rules, report);
        let (mut memory, store) = job.stopwatch.time("(loading the cache)", recall);
        let options = SessionOptions {
            rules: self.rules,
            build_number: store.as_ref().map_or(0, |(store, _)| store.counters().builds + 1),
            force: job.is_forced,
            stopwatch: job.stopwatch.clone(),
            #[cfg(test)]
            blind_spot: self.blind_spot,
        };
        let session = Session::begin(memory.graph, job.world.clone(), store, options);
        let hints = job.hints.as_ref().filter(|_| memory.is_in_step);
        let detect = || session.detect_changes(hints.map(|it| &it.sources[..]), job.is_follow_up);
        let suspects = Suspects {
            attachments: session.listed_digest(),
            marked: job.stopwatch.time("(checking sources)", detect),
            touched: hints.map(|hints| &hints.outputs[..]),
            cold_because: memory.cold_because,
        };
        #[cfg(test)]
        {
            self.marked = suspects.marked.len();
        }
        report.changed = session.review(|graph, _| graph.changed_inputs());
        memory.is_in_step = publish::run(&session, job, suspects, &mut memory.outputs, report);
        self.byproduct = (*session.value::<Byproducts>(session.root(&Byproducts))).clone();
        report.notices.extend(job.clock_notice(report.scheduled));
        if report.changed == [inputs::Instant::NAME] {
            report.notices.push(Diagnostic::general(
                "only the time has changed, which a template reads to the second; set \
                 SOURCE_DATE_EPOCH to pin it",
            ));
        }
        (job.listener)(Event::Published(report));
        let (graph, store, results, mut outcome) = session.end();
        memory.graph = graph;

        let computed =
            |category| outcome.computed.iter().filter(|c| **c == category).count() as u64;
        (report.parsed, report.images) = (computed(Category::Html), computed(Category::Images));
        report.indexed = computed(Category::Search);
        report.commands = outcome.commands;
        report.notices.append(&mut outcome.notices);
        let steps_run = outcome.ran.len() as u64;
        if job.is_follow_up && steps_run + report.rendered + report.written + report.removed == 0 {
            self.memory = Some(memory);
            return false;
        }
        let commit = || memory.commit(store, &results, outcome, job, report);
        job.stopwatch.time("(saving the cache)", commit);
        self.memory = Some(memory);
        true
    }
}

fn start_pool(jobs: Option<NonZeroUsize>) -> Result<ThreadPool, Diagnostic> {
    let threads = jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    (ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build())
        .map_err(|error| Diagnostic::general(format!("cannot start {threads} threads: {error}")))
}
