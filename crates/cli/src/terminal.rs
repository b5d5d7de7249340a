//! Results go to standard output; warnings, errors, notices and progress to standard error.

use std::fmt::Display;
use std::io::Write;
use std::sync::Arc;
use std::sync::Mutex;
use std::time::Duration;

use console::{Color, style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use kosh_engine::{BuildReport, Diagnostic, Event, Site};
use serde::Serialize;

/// A quicker build shows no bar, which would only flicker.
const PROGRESS_DELAY: Duration = Duration::from_millis(150);

#[derive(Clone)]
pub(crate) struct Terminal {
    pub(crate) json: bool,
    bar: ProgressBar,
    /// The notices that were shown as they came, and must not be shown again with the report.
    announced: Arc<Mutex<Vec<Diagnostic>>>,
}

impl Terminal {
    pub(crate) fn attach(site: &mut Site, json: bool) -> Terminal {
        let look = ProgressStyle::with_template("Building {wide_bar} {pos}/{len} files");
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
            .with_style(look.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let terminal = Terminal { json, bar, announced: Arc::default() };
        let listener = terminal.clone();
        site.on_event(move |event| listener.hear(event));
        terminal
    }

    fn hear(&self, event: Event) {
        match event {
            Event::Notice(notice) => {
                self.notice(notice);
                self.announced.lock().expect("no holder panics").push(notice.clone());
            }
            Event::Progress { done: 1, .. } => self.bar.reset_elapsed(),
            Event::Progress { done, total, .. } if self.bar.elapsed() >= PROGRESS_DELAY => {
                self.bar.update(|state| {
                    state.set_len(total);
                    state.set_pos(done);
                });
            }
            _ => {}
        }
    }

    /// Prints `value` as JSON, or else the text that `describe` gives.
    pub(crate) fn result<T: Serialize>(&self, value: &T, describe: impl FnOnce(&T) -> String) {
        let text = if self.json {
            serde_json::to_string(value).expect("reports have only text for keys")
        } else {
            without_control_characters(describe(value).trim_end())
        };
        // A closed pipe, as after `| head`, is the reader's choice and no failure.
        let _ = writeln!(std::io::stdout(), "{text}");
    }

    pub(crate) fn diagnostics_of(&self, report: &BuildReport) {
        self.bar.finish_and_clear();
        let announced = std::mem::take(&mut *self.announced.lock().expect("no holder panics"));
        report.notices.iter().filter(|n| !announced.contains(n)).for_each(|n| self.notice(n));
        report.warnings.iter().for_each(|warning| self.warning(warning));
        report.errors.iter().for_each(|error| self.error(error));
    }

    pub(crate) fn notice(&self, message: &dyn Display) {
        complain("notice", Color::Cyan, message);
    }

    pub(crate) fn warning(&self, message: &dyn Display) {
        complain("warning", Color::Yellow, message);
    }

    pub(crate) fn error(&self, message: &dyn Display) {
        complain("error", Color::Red, message);
    }
}

fn complain(label: &str, color: Color, message: &dyn Display) {
    let label = style(label).for_stderr().fg(color).bold();
    let line = format!("{label}: {}\n", without_control_characters(&message.to_string()));
    let _ = std::io::stderr().write_all(line.as_bytes());
}

/// A file's name or a link's text must not be able to command the terminal.
fn without_control_characters(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}
