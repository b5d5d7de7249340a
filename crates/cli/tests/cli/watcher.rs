//! A running `kosh watch`, and ways to wait for what a process does.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::http::{Reply, request};
use crate::project::Project;

/// Only a test that is failing waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Ends its process when dropped.
pub(crate) struct Running(pub(crate) Child);

impl Running {
    #[cfg(unix)]
    pub(crate) fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.0.id());
        assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(crate) struct Watcher {
    pub(crate) process: Running,
    pub(crate) port: u16,
    /// What it said on standard error while it started.
    pub(crate) greeting: String,
    pub(crate) first_report: Value,
    reports: Receiver<String>,
    messages: Receiver<String>,
}

pub(crate) fn lines_of(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(stream).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    lines
}

#[track_caller]
pub(crate) fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !is_so() {
        assert!(Instant::now() < deadline, "never happened: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

impl Watcher {
    pub(crate) fn start(site: &Project, flags: &str) -> Watcher {
        Watcher::spawn(&mut site.command(&format!("watch --json --port 0 {flags}")))
    }

    /// `command` must ask for JSON. Returns once the first build has ended.
    pub(crate) fn spawn(command: &mut Command) -> Watcher {
        let mut process =
            Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
        let reports = lines_of(process.0.stdout.take().unwrap());
        let messages = lines_of(process.0.stderr.take().unwrap());
        let mut greeting = String::new();
        while !greeting.contains("Ctrl-C") {
            greeting += &(messages.recv_timeout(PATIENCE).expect(&greeting) + "\n");
        }
        let port = ["127.0.0.1:", "localhost:"].iter().find_map(|host| greeting.split(host).nth(1));
        let port = port.and_then(|rest| rest.split('/').next());
        let port = port.map_or(0, |port| port.parse().unwrap());
        let first_report = serde_json::from_str(&reports.recv().unwrap()).unwrap();
        Watcher { process, port, greeting, first_report, reports, messages }
    }

    /// The next report that `is_wanted`. An edit that is seen half made gets a report of its own.
    #[track_caller]
    pub(crate) fn report_where(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let line = self.reports.recv_timeout(PATIENCE).expect("no such build came");
            let report = serde_json::from_str(&line).unwrap();
            if is_wanted(&report) {
                return report;
            }
        }
    }

    #[track_caller]
    pub(crate) fn await_message(&self, part: &str) {
        while !self.messages.recv_timeout(PATIENCE).expect(part).contains(part) {}
    }

    /// Waits for a spell without builds, and returns how many came before it.
    pub(crate) fn settle(&self) -> usize {
        std::iter::from_fn(|| self.reports.recv_timeout(Duration::from_millis(600)).ok()).count()
    }

    pub(crate) fn get(&self, address: &str) -> Reply {
        request(self.port, &format!("GET {address}"), &[])
    }

    #[track_caller]
    pub(crate) fn await_page(&self, address: &str, part: &str) {
        eventually(&format!("{part} in {address}"), || self.get(address).text().contains(part));
    }
}
