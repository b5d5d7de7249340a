//! The progress bar of one build or transfer. It draws only on a terminal, and is cleared when
//! dropped.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A quicker build shows no bar, which would only flicker.
const DELAY: Duration = Duration::from_millis(150);

pub(crate) const FILES: &str = "Building {wide_bar} {pos}/{len} files";
pub(crate) const BYTES: &str = "Moving {wide_bar} {decimal_bytes}/{decimal_total_bytes}";

#[derive(Default)]
pub(crate) struct Progress {
    started: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub(crate) fn show(&mut self, template: &str, done: u64, total: u64) {
        if self.started.get_or_insert_with(Instant::now).elapsed() < DELAY {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let look = ProgressStyle::with_template(template);
            ProgressBar::new(total)
                .with_style(look.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_finish(ProgressFinish::AndClear)
        });
        bar.set_length(total);
        bar.set_position(done);
    }
}
