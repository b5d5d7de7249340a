//! Brings every output up to date, in the graph and on disk, streaming each to its file.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use kosh_store::Fingerprint;
use parking_lot::Mutex;
use rayon::prelude::*;

use super::{Job, explain};
use crate::graph::{NodeId, Rule, Session};
use crate::output::{OutputFolder, Pending, Records};
use crate::rules::search::{Block, Lengths};
use crate::rules::{Attachment, Checks, Meta, Outline, Output, Plan, Product, Sources};
use crate::{BuildReport, Diagnostic, Event};

/// More failures to write than this have one cause, such as a full disk.
const MAX_WRITE_ERRORS: usize = 10;

/// What change detection found.
pub(super) struct Suspects<'a> {
    /// The digest of the attachments as the last build left them.
    pub(super) attachments: u128,
    /// The nodes that may be out of date.
    pub(super) marked: Vec<NodeId>,
    /// If known, the only output files that anyone else may have touched.
    pub(super) touched: Option<&'a [String]>,
    pub(super) cold_because: Option<&'a str>,
}

/// Returns whether every output that did not fail is now in place.
pub(super) fn run(
    session: &Arc<Session>,
    job: &Job,
    suspects: Suspects,
    records: &mut Records,
    report: &mut BuildReport,
) -> bool {
    let (plan, is_writable) = settle_plan(session, report);
    let shown = job.folders.shown(&job.folders.output);
    let open = || OutputFolder::open(&job.folders.output, &shown, std::mem::take(records));
    let folder = is_writable.then(open).and_then(|opened| or_report(opened, report));

    let layout_with = |attachments: u128| {
        Fingerprint::of(format!("{} {attachments}", session.fingerprint(plan)).as_bytes())
    };
    let is_laid_out = |folder: &&OutputFolder| {
        !job.options.prune && folder.is_laid_out_for(layout_with(suspects.attachments))
    };
    let unprepared = folder.as_ref().filter(|folder| !is_laid_out(folder));
    let marked_suffice = match (&folder, suspects.touched) {
        (Some(folder), Some(touched)) if unprepared.is_none() && !session.has_changed(plan) => {
            !touched.iter().any(|path| folder.has_drifted(path))
        }
        _ => false,
    };
    let outputs = session.roots::<Output>(marked_suffice.then_some(suspects.marked));
    let mut pending = unprepared.map(|folder| prepare(folder, &[&outputs], job, report));
    // Without a place to write, the outputs are still made, for their errors and for the cache.
    let target = folder.as_ref().filter(|_| !matches!(pending, Some(None)));
    let mut publisher = Publisher { session, job, plan, target, tally: Tally::default() };
    let (index, others): (Vec<_>, Vec<_>) =
        outputs.into_iter().partition(|(_, output)| output.search_layout().is_some());
    publisher.publish_all::<Output>(&others);
    match target.filter(|_| marked_suffice && !index.is_empty()) {
        Some(folder) => publisher.publish_index_behind_pages(folder, &index),
        None => {
            publisher.prefetch_index(&index);
            publisher.publish_all::<Output>(&index);
        }
    }
    let mut steps = session.review(|graph, ran| {
        let restored = publisher.tally.restored.lock();
        job.options.explain.then(|| explain::steps(graph, ran, &restored, suspects.cold_because))
    });
    session.sweep();

    // Only now is it known which further files the pages ask for.
    let digest = session.listed_digest();
    let must_claim = digest != suspects.attachments || (pending.is_some() && digest != 0);
    if must_claim || !marked_suffice {
        let attachments = attachments(session);
        if let Some(folder) = target.filter(|_| must_claim) {
            let all = [&session.roots::<Output>(None)[..], &attachments];
            pending = Some(prepare(folder, &all, job, report));
            publisher.target = target.filter(|_| !matches!(pending, Some(None)));
        }
        publisher.tally.restored.get_mut().clear();
        publisher.publish_all::<Attachment>(&attachments);
        if let Some(steps) = &mut steps {
            let restored = publisher.tally.restored.get_mut();
            session.review(|graph, _| explain::add_restored(steps, graph, restored));
        }
    }
    report.steps = steps;
    let has_target = publisher.target.is_some();
    publisher.tally.add_to(report);
    let (is_in_place, layout) = (has_target && report.succeeded(), layout_with(digest));

    let (mut warnings, mut errors) = session.diagnostics();
    warnings.extend_from_slice(&job.settings.warnings);
    warnings.sort();
    report.warnings = warnings;
    report.errors.append(&mut errors);

    if let Some(folder) = folder {
        if let Some(pending) = pending.flatten().filter(|_| report.succeeded()) {
            report.removed += or_report(folder.complete(pending, layout), report).unwrap_or(0);
        }
        let notice;
        (*records, notice) = folder.close();
        report.notices.extend(notice);
    }
    is_in_place
}

/// Two pages may come by the same file in different ways. Its name vouches for its bytes.
fn attachments(session: &Session) -> Vec<(NodeId, Output)> {
    let mut all = session.listed::<Attachment>();
    all.sort_by(|(_, a), (_, b)| a.0.path.cmp(&b.0.path));
    all.dedup_by(|(_, a), (_, b)| a.0.path == b.0.path);
    all.into_iter().map(|(id, attachment)| (id, attachment.0)).collect()
}

fn prepare(
    folder: &OutputFolder,
    outputs: &[&[(NodeId, Output)]],
    job: &Job,
    report: &mut BuildReport,
) -> Option<Pending> {
    let paths: Vec<_> = outputs.iter().copied().flatten().map(|(_, it)| it.path.as_str()).collect();
    let pending = or_report(folder.prepare(&paths, job.options.prune), report)?;
    report.removed += pending.removed;
    Some(pending)
}

fn or_report<T>(outcome: Result<T, Diagnostic>, report: &mut BuildReport) -> Option<T> {
    outcome.map_err(|error| report.errors.push(error)).ok()
}

/// Makes the planned outputs the graph's roots. Returns the plan, and whether it may be written.
fn settle_plan(session: &Arc<Session>, report: &mut BuildReport) -> (NodeId, bool) {
    let sources = session.root(&Sources);
    if session.has_changed(sources) {
        let pages = &session.value::<Sources>(sources).pages;
        pages.par_iter().for_each(|page| session.prefetch(&Meta(page.clone()), sources));
    }
    let plan = session.root(&Plan);
    if session.has_changed(plan) {
        session.set_roots(&session.value::<Plan>(plan).outputs);
    }
    for check in &Checks::ALL {
        session.root(check);
    }
    let totals = session.value::<Outline>(session.root(&Outline));
    report.pages = totals.pages;
    report.drafts = totals.drafts;
    report.scheduled = totals.scheduled;
    report.reused = totals.outputs;
    (plan, totals.is_writable)
}

struct Publisher<'a> {
    session: &'a Arc<Session>,
    job: &'a Job<'a>,
    plan: NodeId,
    target: Option<&'a OutputFolder>,
    tally: Tally,
}

#[derive(Default)]
struct Tally {
    done: AtomicU64,
    made: AtomicU64,
    rendered: AtomicU64,
    written: AtomicU64,
    /// Outputs made again only because their files were missing or altered.
    restored: Mutex<Vec<NodeId>>,
    errors: Mutex<Vec<Diagnostic>>,
}

impl Publisher<'_> {
    fn publish_all<R: Rule<Value = Product>>(&self, outputs: &[(NodeId, Output)]) {
        let total = self.tally.done.load(Relaxed) + outputs.len() as u64;
        // One at a time, since one page may hold a hundred images and the next none.
        outputs.par_iter().with_max_len(1).for_each(|(id, output)| {
            self.put::<R>(*id, &output.path, self.session.refresh::<R>(*id, self.plan));
            let done = self.tally.done.fetch_add(1, Relaxed) + 1;
            (self.job.listener)(Event::Progress { done, total });
        });
    }

    /// Shares out the blocks, which the first of the index's files would otherwise read in turn.
    fn prefetch_index(&self, index: &[(NodeId, Output)]) {
        let Some(layout) = index.first().and_then(|(_, it)| it.search_layout()) else { return };
        Vec::from_iter(Block::all(layout)).into_par_iter().with_max_len(1).for_each(|block| {
            self.session.prefetch(&Lengths(block), self.plan);
            block.stripes().for_each(|stripe| self.session.prefetch(&stripe, self.plan));
        });
    }

    /// Lets the preview serve the edited page while the index is worked out. Only for a folder
    /// whose files are known to be as the last build left them.
    fn publish_index_behind_pages(&self, folder: &OutputFolder, index: &[(NodeId, Output)]) {
        let made: Vec<_> = folder.unlocked(|| {
            (self.job.listener)(Event::PagesWritten);
            self.prefetch_index(index);
            let make = |id| self.session.refresh::<Output>(id, self.plan);
            index.par_iter().filter_map(|(id, it)| Some((*id, &it.path, make(*id)?))).collect()
        });
        made.into_par_iter().for_each(|(id, path, it)| self.put::<Output>(id, path, Some(it)));
    }

    /// Writes an output that is up to date in the graph. It comes with its product if it just ran.
    fn put<R: Rule<Value = Product>>(
        &self,
        id: NodeId,
        path: &str,
        mut product: Option<Arc<Product>>,
    ) {
        let Publisher { session, tally, .. } = self;
        let content = session.fingerprint(id);
        let outdated = (self.target)
            .filter(|folder| content != Product::failure() && !folder.holds(path, content));
        if outdated.is_some() && product.is_none() {
            product = Some(session.value::<R>(id));
            tally.restored.lock().push(id);
        }
        let Some(product) = product else { return };
        tally.made.fetch_add((!R::IS_LISTED).into(), Relaxed);
        tally.rendered.fetch_add(matches!(*product, Product::Rendered(_)).into(), Relaxed);

        let Some(folder) = outdated else { return };
        // Read again, since a source saved during the build can have changed it.
        let content = session.fingerprint(id);
        let written = match &*product {
            Product::Rendered(text) => folder.write(path, text.as_bytes(), content),
            Product::Bytes(bytes) => folder.write(path, bytes, content),
            Product::Copy(source, _) => folder.copy(path, &self.job.folders.root.join(&**source)),
            Product::Failed => return,
        };
        match written {
            Ok(()) => drop(tally.written.fetch_add(1, Relaxed)),
            Err(error) => tally.errors.lock().push(error),
        }
    }
}

impl Tally {
    fn add_to(self, report: &mut BuildReport) {
        report.reused -= self.made.into_inner().min(report.reused);
        report.rendered = self.rendered.into_inner();
        report.written = self.written.into_inner();
        let mut errors = self.errors.into_inner();
        errors.sort();
        if errors.len() > MAX_WRITE_ERRORS {
            let more = errors.drain(MAX_WRITE_ERRORS..).count();
            errors.push(Diagnostic::general(format!("and {more} more files could not be written")));
        }
        report.errors.append(&mut errors);
    }
}
