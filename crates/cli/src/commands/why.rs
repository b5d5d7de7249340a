//! `kosh why`.

use std::path::Path;

use kosh_engine::{LastRun, Site, Why};

use super::Outcome;
use crate::terminal::Terminal;

/// A footer reaches every page.
const MAX_LISTED: usize = 50;

pub(super) fn run(site: &Site, terminal: &Terminal, path: &Path) -> Outcome {
    terminal.result(&site.cache()?.why(path)?, describe);
    Ok(true)
}

fn describe(why: &Why) -> String {
    let and_site_wide = |files: &[String], steps: &[String], link: &str| {
        let mut lines = shortened(files);
        lines.extend((!steps.is_empty()).then(|| format!("{link}: {}", steps.join(", "))));
        lines
    };
    let built_from =
        and_site_wide(&why.built_from, &why.built_from_site_wide, "the other pages, through");
    let dependents =
        and_site_wide(&why.dependents, &why.dependents_site_wide, "perhaps more, through");
    let role = match why {
        Why { is_output: true, .. } => "an output",
        Why { is_absent: true, .. } => "looked for and not found",
        _ => "a source",
    };
    [
        format!("{} is {role}, as of build {}\n", why.path, why.builds),
        section("Last ran", &last_runs(&why.steps)),
        section("Built from", &built_from),
        section("Looked for and not found", &shortened(&why.looked_for)),
        section("Depended on by", &dependents),
    ]
    .concat()
}

pub(super) fn last_runs(steps: &[LastRun]) -> Vec<String> {
    let line = |run: &LastRun| format!("{}: in build {}, since {}", run.step, run.build, run.cause);
    shortened(&steps.iter().map(line).collect::<Vec<_>>())
}

fn shortened(lines: &[String]) -> Vec<String> {
    let (shown, rest) = lines.split_at(lines.len().min(MAX_LISTED));
    let more = (!rest.is_empty()).then(|| format!("and {} more; --json lists all", rest.len()));
    shown.iter().cloned().chain(more).collect()
}

/// Nothing, if there are no lines.
pub(super) fn section(title: &str, lines: &[String]) -> String {
    match lines {
        [] => String::new(),
        _ => format!("\n{title}\n  {}\n", lines.join("\n  ")),
    }
}
