//! `kosh cache`.

use kosh_engine::{CacheStats, CachedResult, GcOptions, GcReport, Inspection, Site, VerifyReport};
use serde_json::json;

use super::Outcome;
use super::why::{last_runs, section};
use crate::arguments::CacheCommand;
use crate::terminal::Terminal;
use crate::units::{bytes, count, duration};

pub(super) fn run(site: &mut Site, terminal: &Terminal, command: CacheCommand) -> Outcome {
    let cache = site.cache()?;
    match command {
        CacheCommand::Stats => terminal.result(&cache.stats()?, describe_stats),
        CacheCommand::Gc { dry_run, max_size, max_age } => {
            let mut options = GcOptions::default();
            (options.dry_run, options.max_size, options.max_age) = (dry_run, max_size, max_age);
            terminal.result(&cache.gc(&options)?, describe_gc);
        }
        CacheCommand::Verify => {
            let report = cache.verify()?;
            report.damage.iter().for_each(|fault| terminal.error(fault));
            terminal.result(&report, describe_verdict);
            return Ok(report.damage.is_empty());
        }
        CacheCommand::Inspect { path } => terminal.result(&cache.inspect(&path)?, describe_entry),
        CacheCommand::Clear => {
            let freed = cache.clear()?;
            let describe = |_: &_| format!("Removed {} of cache", bytes(freed));
            terminal.result(&json!({ "bytes_reclaimed": freed }), describe);
        }
        CacheCommand::Travel(command) => return super::travel::run(&cache, terminal, command),
        CacheCommand::Rebuild(_) => {
            cache.clear()?;
            return Ok(super::build(site, terminal));
        }
    }
    Ok(true)
}

fn describe_stats(stats: &CacheStats) -> String {
    if !stats.exists {
        return format!("There is no cache in {}; `kosh build` makes one", stats.path);
    }
    let percent = |rate: f64| format!("{:.1}%", rate * 100.0);
    let (last, overall) = (percent(stats.last_hit_rate), percent(stats.hit_rate));
    let rows = [
        ("Cache", stats.path.clone()),
        ("Posts", stats.posts.to_string()),
        ("Formulas, diagrams", stats.ssr.to_string()),
        ("Graph", format!("{}, {}", count(stats.nodes, "node"), count(stats.edges, "edge"))),
        ("Builds", stats.builds.to_string()),
        ("Hit rate", format!("{last} in the last build, {overall} overall")),
        ("Time saved", format!("about {}", duration(stats.time_saved_ms))),
        ("Database", bytes(stats.db_bytes)),
        ("Store", format!("{} in {}", bytes(stats.store_bytes), count(stats.store_files, "file"))),
        ("Compression", format!("{:.1}x", stats.compression_ratio)),
        ("Reclaimable", bytes(stats.reclaimable_bytes)),
    ];
    let mut text = table(&rows);
    text += &format!("\n{:<14}{:>10}{:>14}{:>14}\n", "Results", "entries", "database", "store");
    for (name, category) in stats.categories.iter().filter(|(_, category)| category.entries > 0) {
        let (database, store) = (bytes(category.db_bytes), bytes(category.store_bytes));
        text += &format!("{name:<14}{:>10}{database:>14}{store:>14}\n", category.entries);
    }
    text += &format!("\n{:<14}{:>10}{:>14}\n", "Kind", "nodes", "edges");
    for (name, kind) in &stats.kinds {
        text += &format!("{name:<14}{:>10}{:>14}\n", kind.nodes, kind.edges);
    }
    text
}

fn describe_gc(report: &GcReport) -> String {
    let evicted = match report.evicted_entries {
        0 => String::new(),
        entries => format!(", {} still in use", count(entries, "entry")),
    };
    format!(
        "{} {}{evicted} and {}: {}",
        if report.dry_run { "Would remove" } else { "Removed" },
        count(report.orphaned_entries, "orphaned entry"),
        count(report.orphaned_files, "file"),
        bytes(report.bytes_reclaimed)
    )
}

fn describe_verdict(report: &VerifyReport) -> String {
    let checked =
        format!("{} and {}", count(report.results, "result"), count(report.nodes, "node"));
    match report.damage.len() as u64 {
        _ if !report.exists => "There is no cache to verify".to_owned(),
        0 => format!("The cache is sound: checked {checked}"),
        faults => format!(
            "The cache is damaged: {}. Builds stay exact and redo what they miss; \
             `kosh cache rebuild` mends it all now",
            count(faults, "fault")
        ),
    }
}

fn describe_entry(entry: &Inspection) -> String {
    let mut rows = vec![("Path", entry.path.clone()), ("Fingerprint", entry.fingerprint.clone())];
    if let Some(post) = &entry.post {
        let yes = |is_so: bool| if is_so { "yes" } else { "" }.to_owned();
        rows.extend([
            ("Title", post.title.clone()),
            ("Description", post.description.clone()),
            ("Date", post.date.clone().unwrap_or_default()),
            ("Tags", post.tags.join(", ")),
            ("Output", post.output.clone()),
            ("Draft", yes(post.draft)),
            ("Pinned", yes(post.pinned)),
            ("Weight", post.weight.map(|weight| weight.to_string()).unwrap_or_default()),
            ("Words", post.word_count.map(|words| words.to_string()).unwrap_or_default()),
        ]);
    }
    rows.retain(|(_, value)| !value.is_empty());
    let result = |result: &CachedResult| {
        let (size, stored) = (bytes(result.bytes), bytes(result.stored_bytes));
        let place = result.file.as_deref().unwrap_or("the database");
        format!("{}: {size} of {}, as {stored} in {place}", result.step, result.category)
    };
    let results: Vec<_> = entry.results.iter().map(result).collect();
    table(&rows) + &section("Last ran", &last_runs(&entry.steps)) + &section("Results", &results)
}

fn table(rows: &[(&str, String)]) -> String {
    rows.iter().map(|(name, value)| format!("{name:<20}{value}\n")).collect()
}
