//! `kosh watch`: builds, then builds again whenever something that a build read changes.

mod burst;
mod log;
mod targets;
mod watcher;
mod watches;

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant, SystemTime};

use kosh_engine::{BuildReport, Changes, Event, Locations, Site};

use self::burst::Signal;
use self::log::Log;
use self::watcher::Watcher;
use self::watches::Reach;
use crate::arguments::{ProjectFlags, WatchFlags};
use crate::interrupt;
use crate::server::Server;
use crate::terminal::Terminal;

const MIN_POLL_INTERVAL: Duration = Duration::from_millis(250);
/// Polling a large or slow site leaves the machine this many times as long to rest.
const POLL_REST_FACTOR: u32 = 4;
/// A sleeping computer stops timers but not the clock, so long waits are taken in pieces.
const MAX_WAIT_FOR_CLOCK: Duration = Duration::from_secs(60);
/// One more pass this long after the last lets the engine drop the values that have lain idle.
const RELEASE_MEMORY_AFTER: Duration = Duration::from_secs(5 * 60 + 5);

/// Runs until it is interrupted. An error is a reason why it could not start.
pub(crate) fn run(
    site: &mut Site,
    root: &Path,
    terminal: &Terminal,
    flags: &WatchFlags,
    project: &ProjectFlags,
) -> Result<(), String> {
    (root.canonicalize())
        .map_err(|error| format!("cannot open the site at {}: {error}", root.display()))?;
    let (sender, signals) = mpsc::channel();
    stop_on_interrupt(sender.clone())?;
    let server = (!flags.no_serve).then(|| Server::start(flags, project)).transpose()?;
    let mut origin = server.as_ref().map(Server::origin);
    if let Some(server) = &server {
        let in_pages = server.origin_for_pages(flags.named_host(), !project.is_off("appendPort"));
        site.serve_at(&in_pages);
        origin = if site.is_foreign_project() { Some(in_pages) } else { origin };
    }
    let (listener, to_notify) = (terminal.clone(), server.clone());
    site.on_event(move |event| match (event, &to_notify) {
        (Event::PagesWritten, Some(server)) => server.announce(None),
        (Event::Published(report), Some(server)) if report.succeeded() => server.announce(None),
        (event, _) => listener.hear(event),
    });

    let mut watch = Watch {
        site,
        terminal,
        server,
        watcher: None,
        log: Log::default(),
        locations: None,
        could_not_write: false,
        poll_interval: MIN_POLL_INTERVAL,
    };
    if flags.poll.is_none() {
        watch.watcher = Watcher::start(root, Reach::of_this_system(), sender)
            .map_err(|cause| watch.take_to_polling(&cause))
            .ok();
    }
    watch.locate();
    let report = watch.site.build();
    // The first line is a promise that edits from then on are seen, and seen quickly.
    watch.adjust_watches(true);
    watch.show(Some(report));
    let home = watch.locations.as_ref().map_or("/", |locations| &locations.home);
    let address = origin.map(|origin| origin + home);
    let is_watching = !project.is_off("watch");
    terminal.status(&match &address {
        Some(address) if is_watching => format!("Serving {address} and watching; Ctrl-C stops"),
        Some(address) => format!("Serving {address}; Ctrl-C stops"),
        None => "Watching; Ctrl-C stops".to_owned(),
    });
    if let Some(address) = address.filter(|_| project.is_on("openBrowser")) {
        open_in_browser(&address)
            .unwrap_or_else(|it| terminal.notice(&format!("cannot open a browser: {it}")));
    }
    match is_watching {
        true => watch.follow(&signals),
        false => drop(signals.iter().find(|signal| matches!(signal, Signal::Stop))),
    }
    Ok(())
}

fn open_in_browser(address: &str) -> std::io::Result<()> {
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    Command::new(opener).arg(address).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(drop)
}

/// The first Ctrl-C lets a running build finish and save its work; a second ends it at once.
fn stop_on_interrupt(sender: Sender<Signal>) -> Result<(), String> {
    let mut is_stopping = false;
    let handler = move || {
        if std::mem::replace(&mut is_stopping, true) {
            interrupt::exit();
        }
        let _ = sender.send(Signal::Stop);
    };
    interrupt::listen(handler).map_err(|error| format!("cannot listen for Ctrl-C: {error}"))
}

struct Watch<'a> {
    site: &'a mut Site,
    terminal: &'a Terminal,
    server: Option<Server>,
    /// None when polling.
    watcher: Option<Watcher>,
    log: Log,
    /// By the last settings that could be read.
    locations: Option<Locations>,
    /// Whether the last build failed in the output folder.
    could_not_write: bool,
    poll_interval: Duration,
}

impl Watch<'_> {
    fn follow(&mut self, signals: &Receiver<Signal>) {
        // A new watch says nothing of what happened before it was set.
        let mut has_new_watches = true;
        let mut holds_memory = true;
        loop {
            let wait = if has_new_watches {
                Some(Duration::ZERO)
            } else {
                self.longest_wait(holds_memory)
            };
            let Some(mut burst) = burst::gather(signals, wait) else { return };
            holds_memory = has_new_watches || !burst.is_empty();
            if let Some(watcher) = &mut self.watcher {
                watcher.interpret(&mut burst, self.could_not_write);
                let is_due = self.site.next_change().is_some_and(|due| due <= SystemTime::now());
                // Events for files that no build reads end here.
                if holds_memory && burst.is_empty() && !has_new_watches && !is_due {
                    continue;
                }
            }
            let needs_rescan = has_new_watches || burst.is_structural || self.watcher.is_none();
            let changes = match needs_rescan {
                true => Changes::Unknown,
                false => Changes::Files(burst.paths.into_iter().collect()),
            };
            let (started, has_moved) = (Instant::now(), self.locate());
            let report = self.site.rebuild(&changes);
            if report.is_none() {
                self.poll_interval = MIN_POLL_INTERVAL.max(started.elapsed() * POLL_REST_FACTOR);
            }
            self.show(report);
            has_new_watches = self.adjust_watches(burst.is_structural || has_moved);
        }
    }

    fn longest_wait(&mut self, holds_memory: bool) -> Option<Duration> {
        let until = |time: SystemTime| time.duration_since(SystemTime::now()).unwrap_or_default();
        // The floor matters only while broken settings keep a due post from being built.
        let due = self.site.next_change().map(until);
        let retry_at = self.watcher.as_ref().and_then(|watcher| watcher.retry_at);
        let waits = [
            retry_at.map(|at| at.saturating_duration_since(Instant::now())),
            due.map(|wait| wait.clamp(MIN_POLL_INTERVAL, MAX_WAIT_FOR_CLOCK)),
            self.watcher.is_none().then_some(self.poll_interval),
            holds_memory.then_some(RELEASE_MEMORY_AFTER),
        ];
        waits.into_iter().flatten().min()
    }

    /// Returns whether the settings have moved the site.
    fn locate(&mut self) -> bool {
        let Ok(locations) = self.site.locations() else { return false };
        if self.locations.as_ref() == Some(&locations) {
            return false;
        }
        self.server.iter().for_each(|server| server.relocate(locations.clone()));
        self.locations = Some(locations);
        true
    }

    fn show(&mut self, report: Option<BuildReport>) {
        // Even without a report: another kosh may have done the work.
        if let Some(server) = &self.server {
            server.announce(report.as_ref().map(|report| &report.errors[..]));
        }
        if let Some(report) = report {
            self.could_not_write = self.locations.as_ref().is_some_and(|at| {
                let mut paths = report.errors.iter().flat_map(|error| &error.path);
                paths.any(|path| at.root.join(path).starts_with(&at.output))
            });
            self.log.build(self.terminal, report);
        }
    }

    /// Returns whether any source is watched that was not before.
    fn adjust_watches(&mut self, is_structural: bool) -> bool {
        let Some(watcher) = &mut self.watcher else { return false };
        if !(is_structural || self.site.has_read_new_paths()) {
            return false;
        }
        let output = self.locations.as_ref().map(|locations| locations.output.as_path());
        watcher.cover(&self.site.paths_read(), output).unwrap_or_else(|cause| {
            self.take_to_polling(&cause);
            true
        })
    }

    fn take_to_polling(&mut self, cause: &str) {
        self.terminal.notice(&format!("{cause}; polling for changes instead"));
        self.watcher = None;
    }
}
