//! A build's report in words.

use kosh_engine::{BuildReport, Step, Timing};

use crate::units::{count, duration};

/// A line for each step that ran and for each kind's time, if those were asked for.
pub(crate) fn details(report: &BuildReport) -> String {
    let line = |Step { step, cause, through, .. }: &Step| match through {
        Some(through) => format!("{step}: {cause}, through {through}\n"),
        None => format!("{step}: {cause}\n"),
    };
    let row =
        |Timing { kind, runs, ms, .. }: &Timing| format!("{ms:>10.1} ms {runs:>9} x {kind}\n");
    let timings = report.timings.iter().flatten().map(row);
    report.steps.iter().flatten().map(line).chain(timings).collect()
}

pub(crate) fn line(report: &BuildReport) -> String {
    let BuildReport { parsed, rendered, reused, written, removed, .. } = report;
    let verdict = match report.errors.len() {
        0 => format!("Built {}", count(report.pages, "page")),
        errors => format!("Failed with {}", count(errors as u64, "error")),
    };
    let mut line = format!(
        "{verdict} in {}: {parsed} parsed, {rendered} rendered, {reused} reused, \
         {written} written, {removed} removed",
        duration(report.elapsed_ms)
    );
    for (number, noun, verb) in
        [(report.commands, "command", "run"), (report.images, "image", "encoded")]
    {
        line.extend((number > 0).then(|| format!(", {} {verb}", count(number, noun))));
    }
    let held_back = [(report.drafts, "draft"), (report.scheduled, "scheduled post")];
    let held_back: Vec<_> =
        held_back.iter().filter(|(n, _)| *n > 0).map(|&(n, noun)| count(n, noun)).collect();
    if !held_back.is_empty() {
        line += &format!("; {} held back", held_back.join(" and "));
    }
    if !report.warnings.is_empty() {
        line += &format!("; {}", count(report.warnings.len() as u64, "warning"));
    }
    line
}
