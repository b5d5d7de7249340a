//! The order in which a build plans, claims, writes and removes its outputs.

use std::collections::HashSet;
use std::sync::Arc;

use kosh_store::Fingerprint;
use rayon::prelude::*;

use super::publisher::{Publisher, Tally};
use super::{Job, explain};
use crate::graph::{Diagnostics, Edition, NodeId, Session};
use crate::output::{OutputFolder, Pending, Records};
use crate::rules::assets::generator::Byproducts;
use crate::rules::{Attachment, Checks, Meta, Outline, Output, PageLinks, Plan, Source, Sources};
use crate::{BuildReport, Diagnostic, Event};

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
    let mut attached = std::mem::take(&mut records.attached);
    if attached.is_empty() {
        attached = paths(&attachments(session));
    }
    let shown = job.folders.shown(&job.folders.output);
    let edited = edited_pages(session, job, &suspects);
    let tally = show_first(session, job, &edited, records, &attached);
    let (plan, is_writable) = settle_plan(session, report);
    let open = || OutputFolder::open(&job.folders.output, &shown, std::mem::take(records));
    let folder = is_writable.then(open).and_then(|opened| or_report(opened, report));

    let layout_with = |attachments: u128| {
        Fingerprint::of(format!("{} {attachments}", session.fingerprint(plan)).as_bytes())
    };
    let is_laid_out = |folder: &&OutputFolder| {
        !job.prunes() && folder.is_laid_out_for(layout_with(suspects.attachments))
    };
    let unprepared = folder.as_ref().filter(|folder| !is_laid_out(folder));
    let marked_suffice = match (&folder, suspects.touched) {
        (Some(folder), Some(touched)) if unprepared.is_none() && !session.has_changed(plan) => {
            !touched.iter().any(|path| folder.has_drifted(path))
        }
        _ => false,
    };
    let marked = (!session.has_changed(plan)).then(|| suspects.marked.clone());
    let checks =
        session.roots(marked).into_iter().map(|(id, PageLinks(page))| (page, id)).collect();
    let outputs = session.roots::<Output>(marked_suffice.then_some(suspects.marked));
    let mut pending = unprepared.map(|folder| prepare(folder, &[&outputs], job, report));
    // Without a place to write, the outputs are still made, for their errors and for the cache.
    let target = folder.as_ref().filter(|_| !matches!(pending, Some(None)));
    let mut publisher = Publisher { session, job, plan, target, checks, attached, tally };
    let can_wait = |output: &Output| {
        output.search_layout().is_some() || (marked_suffice && !edited.is_empty())
    };
    let (index, others): (Vec<_>, Vec<_>) = outputs.into_iter().partition(|(_, it)| can_wait(it));
    publisher.publish_all::<Output>(&others);
    match target.filter(|_| marked_suffice && !index.is_empty()) {
        Some(folder) => publisher.publish_index_behind_pages(folder, &index),
        None => {
            publisher.prefetch_index(&index);
            publisher.publish_all::<Output>(&index);
        }
    }
    publisher.check_links();
    session.root(&Byproducts);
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
        publisher.move_attachments(paths(&attachments));
        publisher.publish_all::<Attachment>(&attachments);
        if let Some(steps) = &mut steps {
            let restored = publisher.tally.restored.get_mut();
            session.review(|graph, _| explain::add_restored(steps, graph, restored));
        }
    }
    report.steps = steps;
    let has_target = publisher.target.is_some();
    let Publisher { attached, tally, .. } = publisher;
    tally.add_to(report);
    let (is_in_place, layout) = (has_target && report.succeeded(), layout_with(digest));

    let Diagnostics { notices, mut warnings, mut errors } = session.diagnostics();
    report.notices.extend(notices);
    report.notices.extend(job.settings.project.iter().flat_map(|it| it.notices.clone()));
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
    records.attached = attached;
    is_in_place
}

/// One for each path, though two pages may come by it in different ways.
fn attachments(session: &Session) -> Vec<(NodeId, Output)> {
    let mut all = session.listed::<Attachment>();
    all.sort_by(|(_, a), (_, b)| (&a.path, a.content).cmp(&(&b.path, b.content)));
    all.dedup_by(|(_, a), (_, b)| a.path == b.path);
    all.into_iter().map(|(id, attachment)| (id, attachment.into())).collect()
}

fn paths(outputs: &[(NodeId, Output)]) -> HashSet<String> {
    outputs.iter().map(|(_, output)| output.path.clone()).collect()
}

/// Writes some outputs, and lets the preview serve them.
fn show_first(
    session: &Arc<Session>,
    job: &Job,
    outputs: &[(NodeId, Output)],
    records: &mut Records,
    attached: &HashSet<String>,
) -> Tally {
    let Some(&(plan, _)) = outputs.first() else { return Tally::default() };
    let (output, shown) = (&job.folders.output, job.folders.shown(&job.folders.output));
    // The build proper meets the same fault, and reports it.
    let Ok(folder) = OutputFolder::open(output, &shown, std::mem::take(records)) else {
        return Tally::default();
    };
    let (target, attached, (checks, tally)) = (Some(&folder), attached.clone(), Default::default());
    let publisher = Publisher { session, job, plan, target, checks, attached, tally };
    publisher.publish_all::<Output>(outputs);
    let tally = publisher.tally;
    *records = folder.close().0;
    if tally.has_written() {
        (job.listener)(Event::PagesWritten);
    }
    tally
}

/// For a watcher of another tool's project, the outputs of the pages that were just saved. They are
/// shown before the plan is settled, since that has to render the lists that show them.
fn edited_pages(session: &Session, job: &Job, suspects: &Suspects) -> Vec<(NodeId, Output)> {
    let hints = job.hints.as_ref().filter(|_| job.world.project.is_some());
    let Some(hints) = hints.filter(|_| suspects.touched.is_some()) else { return Vec::new() };
    let is_saved = |source: &str| hints.sources.iter().any(|saved| saved == source);
    let mut marked = session.roots::<Output>(Some(suspects.marked.clone()));
    marked.retain(|(_, output)| output.source().is_some_and(is_saved));
    marked
}

fn prepare(
    folder: &OutputFolder,
    outputs: &[&[(NodeId, Output)]],
    job: &Job,
    report: &mut BuildReport,
) -> Option<Pending> {
    let paths: Vec<_> = outputs.iter().copied().flatten().map(|(_, it)| it.path.as_str()).collect();
    let may_prune = |path: &str, is_folder| job.may_prune(path, is_folder);
    let pending = or_report(folder.prepare(&paths, job.prunes().then_some(&may_prune)), report)?;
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
        let files = session.value::<Sources>(sources);
        let read = |page: &Source| session.prefetch(&Edition::MAIN, &Meta(page.clone()), sources);
        Vec::from_iter(files.all_pages()).into_par_iter().for_each(read);
    }
    let plan = session.root(&Plan);
    if session.has_changed(plan) {
        let planned = session.value::<Plan>(plan);
        session.set_roots(&planned.outputs);
        session.set_roots(&Vec::from_iter(planned.checked.iter().cloned().map(PageLinks)));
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
