//! Results go to standard output; warnings, errors, notices and progress to standard error.

use std::fmt::Display;
use std::io::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use console::{Color, style};
use kosh_engine::{BuildReport, Diagnostic, Event, Site};
use serde::Serialize;

use crate::kinds;
use crate::progress::{BYTES, FILES, Progress};

#[derive(Clone)]
pub(crate) struct Terminal {
    pub(crate) json: bool,
    /// Whether to keep notices and warnings back.
    pub(crate) is_quiet: bool,
    /// Whether to show every warning, and not only the first few of each kind.
    shows_all: bool,
    progress: Arc<Mutex<Progress>>,
    /// The notices that were shown as they came, and must not be shown again with the report.
    announced: Arc<Mutex<Vec<Diagnostic>>>,
}

impl Terminal {
    pub(crate) fn attach(site: &mut Site, json: bool, all_warnings: bool) -> Terminal {
        let (progress, announced) = Default::default();
        let terminal = Terminal {
            json,
            is_quiet: false,
            shows_all: json || all_warnings,
            progress,
            announced,
        };
        let listener = terminal.clone();
        site.on_event(move |event| listener.hear(event));
        terminal
    }

    pub(crate) fn hear(&self, event: Event) {
        match event {
            Event::Notice(notice) => {
                self.notice(notice);
                lock(&self.announced).push(notice.clone());
            }
            Event::Progress { done, total, .. } => lock(&self.progress).show(FILES, done, total),
            Event::Transfer { done, total, .. } => lock(&self.progress).show(BYTES, done, total),
            Event::Published(_) => self.end_progress(),
            _ => {}
        }
    }

    pub(crate) fn end_progress(&self) {
        *lock(&self.progress) = Progress::default();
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

    /// Says what kosh is doing, where that cannot be taken for part of the JSON.
    pub(crate) fn status(&self, text: &str) {
        let _ = match self.json {
            true => writeln!(std::io::stderr(), "{text}"),
            false => writeln!(std::io::stdout(), "{text}"),
        };
    }

    /// `is_shown` picks among the warnings and the notices.
    pub(crate) fn diagnostics_of(
        &self,
        report: &BuildReport,
        is_shown: impl Fn(&Diagnostic) -> bool,
    ) {
        let announced = std::mem::take(&mut *lock(&self.announced));
        let notices = report.notices.iter().filter(|it| is_shown(it) && !announced.contains(it));
        self.lines(notices).iter().for_each(|line| self.notice(line));
        let warnings = report.warnings.iter().filter(|it| is_shown(it));
        self.lines(warnings).iter().for_each(|line| self.warning(line));
        report.errors.iter().for_each(|error| self.error(error));
    }

    fn lines<'a>(&self, messages: impl Iterator<Item = &'a Diagnostic>) -> Vec<String> {
        match self.shows_all {
            true => messages.map(Diagnostic::to_string).collect(),
            false => kinds::abridged(messages),
        }
    }

    pub(crate) fn notice(&self, message: &dyn Display) {
        if !self.is_quiet {
            complain("notice", Color::Cyan, message);
        }
    }

    pub(crate) fn warning(&self, message: &dyn Display) {
        if !self.is_quiet {
            complain("warning", Color::Yellow, message);
        }
    }

    pub(crate) fn error(&self, message: &dyn Display) {
        complain("error", Color::Red, message);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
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
