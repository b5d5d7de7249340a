//! `cache stats`.

use std::collections::BTreeMap;

use kosh_store::{BuildCounts, Category, CategoryUsage};
use serde::Serialize;

use super::Cache;
use crate::Error;
use crate::graph::Rule;
use crate::rules::Meta;

/// What a cache holds and what it has saved, over all the sites that share it.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct CacheStats {
    /// Whether there is a cache at all. If not, every figure is zero.
    pub exists: bool,
    /// The cache's folder, from the site's root if it is inside that.
    pub path: String,
    /// Markdown files whose metadata is cached, drafts included.
    pub posts: u64,
    /// Cached formulas, diagrams and results of commands.
    pub ssr: u64,
    /// Nodes in the graph.
    pub nodes: u64,
    /// Dependencies between them.
    pub edges: u64,
    /// The same two figures by kind of node. An edge counts for its reader.
    pub kinds: BTreeMap<String, KindStats>,
    /// Builds recorded.
    pub builds: u64,
    /// Steps reused, over all builds.
    pub hits: u64,
    /// Steps run, over all builds.
    pub misses: u64,
    /// The share of hits over all builds, from 0 to 1.
    pub hit_rate: f64,
    /// The share of hits in the latest build.
    pub last_hit_rate: f64,
    /// An estimate: what each build would have taken at the pace of the latest cold one, less what
    /// it took.
    pub time_saved_ms: u64,
    /// The length of the database's file.
    pub db_bytes: u64,
    /// The lengths of the files in the blob store, summed.
    pub store_bytes: u64,
    /// The number of those files.
    pub store_files: u64,
    /// Results by category: `html`, `ssr`, `images` and `assets`.
    pub categories: BTreeMap<String, CategoryStats>,
    /// The results' size before compression, over their size as stored.
    pub compression_ratio: f64,
    /// What a plain collection would remove.
    pub reclaimable_bytes: u64,
}

/// The nodes of one kind.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct KindStats {
    /// How many there are.
    pub nodes: u64,
    /// How many reads they made.
    pub edges: u64,
}

/// The results of one category, orphans included.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CategoryStats {
    /// How many there are.
    pub entries: u64,
    /// The bytes of those in the database.
    pub db_bytes: u64,
    /// The bytes of those in the blob store.
    pub store_bytes: u64,
    /// The number of files there.
    pub store_files: u64,
}

impl Cache {
    /// Measures the cache. Changes nothing, and creates nothing.
    pub fn stats(&self) -> Result<CacheStats, Error> {
        let path = self.folders.shown(&self.folders.cache);
        let Some(store) = self.open()? else {
            return Ok(CacheStats { path, ..Default::default() });
        };
        let (usage, counters) = (store.usage().map_err(|e| self.failure(e))?, store.counters());
        let sum = |part: fn(&CategoryUsage) -> u64| usage.categories.iter().map(part).sum::<u64>();
        let hit_rate = |counts: BuildCounts| ratio(counts.hits, counts.hits + counts.misses);
        let category = |usage: &CategoryUsage| CategoryStats {
            entries: usage.results,
            db_bytes: usage.inline_bytes,
            store_bytes: usage.file_bytes,
            store_files: usage.files,
        };
        Ok(CacheStats {
            exists: true,
            path,
            posts: usage.kinds.get(Meta::NAME).map_or(0, |&(nodes, _)| nodes),
            ssr: sum(|usage| if usage.category == Category::Ssr { usage.results } else { 0 }),
            nodes: usage.kinds.values().map(|&(nodes, _)| nodes).sum(),
            edges: usage.kinds.values().map(|&(_, edges)| edges).sum(),
            kinds: (usage.kinds.iter())
                .map(|(name, &(nodes, edges))| (name.clone(), KindStats { nodes, edges }))
                .collect(),
            builds: counters.builds,
            hits: counters.total.hits,
            misses: counters.total.misses,
            hit_rate: hit_rate(counters.total),
            last_hit_rate: hit_rate(counters.last),
            time_saved_ms: counters.total.saved_ms,
            db_bytes: store.database_bytes(),
            store_bytes: sum(|usage| usage.file_bytes),
            store_files: sum(|usage| usage.files),
            categories: (usage.categories.iter())
                .map(|usage| (usage.category.name().to_owned(), category(usage)))
                .collect(),
            compression_ratio: ratio(sum(|usage| usage.raw_bytes), sum(|usage| usage.packed_bytes)),
            reclaimable_bytes: usage.reclaimable.bytes,
        })
    }
}

fn ratio(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
