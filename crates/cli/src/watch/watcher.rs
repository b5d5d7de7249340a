//! Keeps the system's watches on the folders that matter.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::{Config, ErrorKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};

use super::burst::{Burst, Signal};
use super::targets::Targets;

/// Watches are scarce, and a site may have a folder for every page. Beyond the shallowest ones,
/// a change to the output is mended by the next build that checks every file.
const MAX_OUTPUT_FOLDERS: usize = 2000;

pub(super) struct Watcher {
    system: RecommendedWatcher,
    root: PathBuf,
    targets: Targets,
    output: Option<PathBuf>,
    watched: HashSet<PathBuf>,
    /// Whether the output changed while that was being overlooked.
    has_overlooked_output: bool,
}

impl Watcher {
    pub(super) fn start(root: PathBuf, sender: Sender<Signal>) -> Result<Watcher, String> {
        // Not opening or reading, which every build does.
        let kinds = EventKindMask::CORE | EventKindMask::ACCESS_CLOSE;
        let handler = move |event| drop(sender.send(Signal::Event(event)));
        let system = RecommendedWatcher::new(handler, Config::default().with_event_kinds(kinds));
        Ok(Watcher {
            system: system.map_err(|error| {
                let advice = "on Linux, see fs.inotify.max_user_instances";
                format!("cannot watch for changes: {error} ({advice})")
            })?,
            root,
            targets: Targets::default(),
            output: None,
            watched: HashSet::new(),
            has_overlooked_output: false,
        })
    }

    /// Watches the paths that a build read, and its output. Returns whether any source is watched
    /// that was not before.
    pub(super) fn cover(
        &mut self,
        paths_read: &[PathBuf],
        output: Option<&Path>,
    ) -> Result<bool, String> {
        let targets = Targets::of(&self.root, paths_read);
        let outputs = output.map(shallowest_folders).unwrap_or_default();
        let wanted: HashSet<_> = targets.folders.iter().chain(&outputs).collect();
        for folder in self.watched.extract_if(|folder| !wanted.contains(folder)) {
            let _ = self.system.unwatch(&folder);
        }
        let mut has_grown = !self.targets.is_superset(&targets);
        for folder in &targets.folders {
            has_grown |= self.watch(folder).or_else(|error| match error.kind {
                ErrorKind::MaxFilesWatch => Err(
                    "the system's limit on watches is reached (raise fs.inotify.max_user_watches)"
                        .to_owned(),
                ),
                _ if !folder.is_dir() => Ok(true),
                _ => Err(format!("cannot watch {}: {error}", folder.display())),
            })?;
        }
        // Sources come first, and these are no reason to give up on events.
        let _ = outputs.iter().try_for_each(|folder| self.watch(folder).map(drop));
        (self.targets, self.output) = (targets, output.map(Path::to_owned));
        Ok(has_grown)
    }

    /// Returns whether the watch is new.
    fn watch(&mut self, folder: &Path) -> notify::Result<bool> {
        if self.watched.contains(folder) {
            return Ok(false);
        }
        self.system.watch(folder, RecursiveMode::NonRecursive)?;
        Ok(self.watched.insert(folder.to_owned()))
    }

    /// Turns the burst's real paths into the site's, and drops those that mean nothing to it.
    ///
    /// After a failed build, changes to the output wait for the next edit: they may be that build's
    /// own attempts to write, and following them up would never end.
    pub(super) fn interpret(&mut self, burst: &mut Burst, has_failed: bool) {
        let were_events_lost = burst.is_structural;
        let mut replaced = Vec::new();
        for real in std::mem::take(&mut burst.paths) {
            let is_relinked = burst.relinked.contains(&real);
            let was_watched = is_relinked && self.watched.contains(&real);
            if self.output.as_ref().is_some_and(|output| real.starts_with(output)) {
                self.has_overlooked_output |= has_failed;
                if !has_failed {
                    burst.is_structural |= was_watched || (is_relinked && real.is_dir());
                    burst.paths.insert(real.clone());
                }
            } else {
                burst.is_structural |= is_relinked && self.targets.is_redirected_by(&real);
                burst.paths.extend(self.targets.paths_of(&real));
            }
            replaced.extend(was_watched.then_some(real));
        }
        // A watch stays with its folder, so one that was replaced has to be set again.
        if were_events_lost || !replaced.is_empty() {
            let replaced: HashSet<&Path> = replaced.iter().map(PathBuf::as_path).collect();
            let is_void = |folder: &PathBuf| {
                were_events_lost || folder.ancestors().any(|a| replaced.contains(a))
            };
            for folder in self.watched.extract_if(is_void) {
                let _ = self.system.unwatch(&folder);
            }
            burst.is_structural |=
                !has_failed || self.targets.folders.iter().any(|f| !self.watched.contains(f));
        }
        if !burst.is_empty() {
            burst.is_structural |= std::mem::take(&mut self.has_overlooked_output);
        }
    }
}

/// The folder that holds `top`, which sees it come and go, then `top` and the folders under it.
fn shallowest_folders(top: &Path) -> Vec<PathBuf> {
    let mut found = Vec::from_iter(top.parent().map(Path::to_owned));
    let mut pending = VecDeque::from([top.to_owned()]);
    while let Some(folder) = pending.pop_front() {
        let Ok(entries) = fs::read_dir(&folder) else { continue };
        found.push(folder);
        let room = MAX_OUTPUT_FOLDERS.saturating_sub(found.len() + pending.len());
        let is_folder = |entry: &fs::DirEntry| {
            entry.file_name() != ".git" && entry.file_type().is_ok_and(|kind| kind.is_dir())
        };
        pending.extend(entries.flatten().filter(is_folder).take(room).map(|entry| entry.path()));
    }
    found
}
