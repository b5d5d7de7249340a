//! `kosh cache`.

use kosh_engine::{CacheStats, GcOptions, GcReport, Site};

use super::Outcome;
use crate::arguments::CacheCommand;
use crate::terminal::Terminal;
use crate::units::{bytes, count, duration};

pub(super) fn run(site: &Site, terminal: &Terminal, command: CacheCommand) -> Outcome {
    let cache = site.cache()?;
    match command {
        CacheCommand::Stats => terminal.result(&cache.stats()?, describe_stats),
        CacheCommand::Gc { dry_run, max_size, max_age } => {
            let mut options = GcOptions::default();
            (options.dry_run, options.max_size, options.max_age) = (dry_run, max_size, max_age);
            terminal.result(&cache.gc(&options)?, describe_gc);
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
    let mut text: String =
        rows.iter().map(|(name, value)| format!("{name:<20}{value}\n")).collect();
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
