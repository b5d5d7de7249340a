//! `kosh init`.

use kosh_engine::{InitReport, Site};

use super::Outcome;
use crate::terminal::Terminal;

pub(super) fn run(site: &Site, terminal: &Terminal) -> Outcome {
    terminal.result(&site.init()?, describe);
    Ok(true)
}

fn describe(report: &InitReport) -> String {
    let mut text = format!("Wrote {}", report.written.join(", "));
    if let Some(tool) = &report.adopted {
        let (initial, rest) = tool.split_at(1);
        text +=
            &format!(" for this {}{rest} site, and changed nothing else", initial.to_uppercase());
    }
    text += ".\n";
    if !report.not_carried_over.is_empty() {
        let lines: String = report.not_carried_over.iter().map(|it| format!("  {it}\n")).collect();
        text += &format!("\nNot carried over:\n{lines}\n");
    }
    text + &format!(
        "`kosh watch` previews the site; `kosh build` writes it to {}/.",
        report.output_dir
    )
}
