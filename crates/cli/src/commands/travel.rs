//! `kosh cache export`, `import`, `push`, `pull` and `prune`.

use kosh_engine::{Cache, PruneReport, RemoteOptions};

use super::Outcome;
use crate::arguments::{RemoteFlags, TravelCommand};
use crate::terminal::Terminal;
use crate::units::{bytes, count};

pub(super) fn run(cache: &Cache, terminal: &Terminal, command: TravelCommand) -> Outcome {
    let (verb, moved) = match command {
        TravelCommand::Export { file } => ("Exported", cache.export(&file)),
        TravelCommand::Import { file } => ("Imported", cache.import(&file)),
        TravelCommand::Push(remote) => ("Pushed", cache.push(&options(remote))),
        TravelCommand::Pull(remote) => ("Pulled", cache.pull(&options(remote))),
        TravelCommand::Prune { remote, max_age, dry_run } => {
            terminal.result(&cache.prune(&options(remote), max_age, dry_run)?, describe_pruning);
            return Ok(true);
        }
    };
    terminal.end_progress();
    let report = moved?;
    report.notices.iter().for_each(|notice| terminal.notice(notice));
    terminal.result(&report, |report| {
        let line = format!("{verb} {} in {}", count(report.entries, "result"), bytes(report.bytes));
        match report.skipped {
            0 => line,
            skipped => format!("{line}; {skipped} already there"),
        }
    });
    Ok(true)
}

fn options(flags: RemoteFlags) -> RemoteOptions {
    let mut options = RemoteOptions::new(flags.url);
    options.machine_role = flags.machine_role;
    options
}

fn describe_pruning(report: &PruneReport) -> String {
    let verb = if report.dry_run { "Would remove" } else { "Removed" };
    format!("{verb} {}: {}", count(report.packs, "pack"), bytes(report.bytes_reclaimed))
}
