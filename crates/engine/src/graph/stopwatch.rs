//! Adds up where a build's time goes, when that is asked for.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;

use crate::Timing;

type Totals = BTreeMap<String, (u64, Duration)>;

#[derive(Clone, Default)]
pub(crate) struct Stopwatch(Option<Arc<Mutex<Totals>>>);

thread_local! {
    /// The time that the innermost timed work has spent in other timed work.
    static NESTED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

impl Stopwatch {
    pub(crate) fn new(is_on: bool) -> Stopwatch {
        Stopwatch(is_on.then(Arc::default))
    }

    pub(crate) fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// Work that is timed within `work` counts for its own name only.
    pub(crate) fn time<T>(&self, name: &str, work: impl FnOnce() -> T) -> T {
        let Some(totals) = &self.0 else { return work() };
        let (started, outer) = (Instant::now(), NESTED.take());
        let value = work();
        let elapsed = started.elapsed();
        let own = elapsed.saturating_sub(NESTED.replace(outer + elapsed));
        let mut totals = totals.lock();
        let (runs, total) = totals.entry(name.to_owned()).or_default();
        (*runs, *total) = (*runs + 1, *total + own);
        value
    }

    /// The costliest first.
    pub(crate) fn timings(&self) -> Option<Vec<Timing>> {
        let mut totals = Vec::from_iter(self.0.as_ref()?.lock().clone());
        totals.sort_by_key(|&(_, (_, total))| std::cmp::Reverse(total));
        let timing = |(kind, (runs, total)): (String, (u64, Duration))| Timing {
            kind,
            runs,
            ms: total.as_micros() as f64 / 1000.0,
        };
        Some(totals.into_iter().map(timing).collect())
    }
}
