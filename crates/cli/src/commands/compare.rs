//! `kosh compare`.

use std::path::Path;

use kosh_engine::{Comparison, Site, Times};

use super::Outcome;
use crate::terminal::Terminal;
use crate::units::{count, duration};

const SHOWN_DIFFERENCES: usize = 10;
const SHOWN_FILES: usize = 5;

pub(super) fn run(site: &Site, terminal: &Terminal, reference: Option<&Path>) -> Outcome {
    let comparison = site.compare(reference)?;
    terminal.result(&comparison, describe);
    Ok(comparison.is_same())
}

fn describe(comparison: &Comparison) -> String {
    let Comparison { reference, same, differences, .. } = comparison;
    let mut lines = vec![format!(
        "{same} of {} the same as in {reference}",
        count(comparison.compared, "page")
    )];
    for difference in differences.iter().take(SHOWN_DIFFERENCES) {
        let files = count(difference.files.len() as u64, "file");
        lines.push(format!("  {files}, such as {}: {}", difference.files[0], difference.what));
    }
    if differences.len() > SHOWN_DIFFERENCES {
        lines.push(format!(
            "  and {} more; --json lists them",
            differences.len() - SHOWN_DIFFERENCES
        ));
    }
    let varies = format!("Set apart, since {reference} varies");
    let lists = [
        ("Missing", &comparison.missing),
        ("Extra", &comparison.extra),
        (&varies, &comparison.unsteady),
    ];
    for (label, files) in lists.into_iter().filter(|(_, files)| !files.is_empty()) {
        let first = files[..files.len().min(SHOWN_FILES)].join(", ");
        let more = if files.len() > SHOWN_FILES { ", …" } else { "" };
        lines.push(format!("{label} ({}): {first}{more}", files.len()));
    }
    lines.extend(comparison.reference_times.map(|it| times(reference, it)));
    lines.push(times("kosh", comparison.kosh_times));
    lines.join("\n")
}

fn times(program: &str, times: Times) -> String {
    let edit = times.edit_ms.map(|it| format!(", {} after an edit", duration(it)));
    format!("{program}: {} cold{}", duration(times.cold_ms), edit.unwrap_or_default())
}
