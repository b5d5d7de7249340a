//! What each command does and prints.

mod cache;
mod compare;
mod completions;
mod init;
mod new;
mod travel;
mod version;
mod why;

use std::path::Path;
use std::process::ExitCode;

use kosh_engine::{Error, GraphReport, Settings, Site};
use serde_json::{Value, json};

use crate::arguments::{Cli, Command, GraphFormat, ProjectFlags, WatchFlags};
use crate::terminal::Terminal;
use crate::{interrupt, summary, units, watch};

/// Whether the command succeeded. An `Err` is a failure that has yet to be shown.
type Outcome = Result<bool, Error>;

pub(crate) fn run(cli: Cli) -> ExitCode {
    let mut site = Site::new(&cli.root, cli.options());
    let mut terminal = Terminal::attach(&mut site, cli.json, cli.wants_all_warnings());
    terminal.is_quiet = cli.project.is_on("quiet");
    cli.project.notices().for_each(|notice| terminal.notice(&notice));
    let outcome = match cli.command {
        Command::Build { .. } => Ok(build(&mut site, &terminal)),
        Command::Watch(flags) | Command::Server(flags) => {
            Ok(watch(&mut site, &cli.root, &terminal, &flags, &cli.project))
        }
        Command::Clean { cache, .. } => clean(&site, &terminal, cache),
        Command::Compare { reference, .. } => compare::run(&site, &terminal, reference.as_deref()),
        Command::Init { .. } => init::run(&site, &terminal),
        Command::New { title } => new::run(&site, &cli.root, &terminal, &title, &cli.project),
        Command::Version { name } => version::run(&site, &terminal, &name),
        Command::Completions { shell } => completions::run(&terminal, shell),
        Command::Config { default } => config(&site, &terminal, default),
        Command::Why { path } => why::run(&site, &terminal, &path),
        Command::Graph { path, format } => graph(&site, terminal.clone(), path.as_deref(), format),
        Command::Cache(command) => cache::run(&mut site, &terminal, command),
    };
    // The process is ending, and freeing a large graph piece by piece takes a while.
    std::mem::forget(site);
    let succeeded = outcome.unwrap_or_else(|error| {
        error.diagnostics.iter().for_each(|diagnostic| terminal.error(diagnostic));
        print_errors_as_json(&terminal, json!(error.diagnostics));
        false
    });
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// With `--json`, a command that cannot start still prints an object.
fn print_errors_as_json(terminal: &Terminal, errors: Value) {
    if terminal.json {
        terminal.result(&json!({ "errors": errors }), |_| String::new());
    }
}

fn build(site: &mut Site, terminal: &Terminal) -> bool {
    // If this fails, Ctrl-C still ends the build, though its commands may live on.
    let _ = interrupt::listen(interrupt::exit);
    let report = site.build();
    terminal.diagnostics_of(&report, |_| true);
    if terminal.json || !terminal.is_quiet {
        terminal.result(&report, |report| summary::details(report) + &summary::line(report));
    }
    report.succeeded()
}

fn watch(
    site: &mut Site,
    root: &Path,
    terminal: &Terminal,
    flags: &WatchFlags,
    project: &ProjectFlags,
) -> bool {
    let Err(cause) = watch::run(site, root, terminal, flags, project) else { return true };
    terminal.error(&cause);
    print_errors_as_json(terminal, json!([{ "path": null, "line": null, "message": cause }]));
    false
}

fn clean(site: &Site, terminal: &Terminal, with_cache: bool) -> Outcome {
    let removed = site.clean()?.removed;
    let freed = if with_cache { site.cache()?.clear()? } else { 0 };
    terminal.result(&json!({ "removed": removed, "bytes_reclaimed": freed }), |_| {
        let cache = format!(" and {} of cache", units::bytes(freed));
        format!("Removed {}{}", units::count(removed, "file"), if with_cache { &cache } else { "" })
    });
    Ok(true)
}

fn config(site: &Site, terminal: &Terminal, default: bool) -> Outcome {
    let settings = if default { Settings::default() } else { site.settings()? };
    settings.warnings().iter().for_each(|warning| terminal.warning(warning));
    terminal.result(&settings, Settings::to_yaml);
    Ok(true)
}

fn graph(site: &Site, mut terminal: Terminal, path: Option<&Path>, format: GraphFormat) -> Outcome {
    terminal.json |= format == GraphFormat::Json;
    terminal.result(&site.cache()?.graph(path)?, GraphReport::to_dot);
    Ok(true)
}
