//! Gathers the events of one save, or of one branch switch, into one rebuild.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use notify::EventKind;
use notify::event::{AccessKind, AccessMode, CreateKind, ModifyKind, RenameMode};

/// The silence that ends a save.
const QUIET: Duration = Duration::from_millis(2);
/// The silence that ends a flood of events, or a save whose file is still open.
const LONG_QUIET: Duration = Duration::from_millis(40);
/// More paths than this are no one's save.
const FLOOD: usize = 16;
/// A flood that never ends must not hold the preview back for good.
const MAX_GATHERING: Duration = Duration::from_secs(1);

pub(super) enum Signal {
    Event(notify::Result<notify::Event>),
    Stop,
}

#[derive(Default)]
pub(super) struct Burst {
    pub(super) paths: BTreeSet<PathBuf>,
    /// Those of them that were created, removed or renamed.
    pub(super) relinked: HashSet<PathBuf>,
    /// Whether folders or links may have changed, or events were lost.
    pub(super) is_structural: bool,
    /// Files that are being written.
    open: HashSet<PathBuf>,
}

impl Burst {
    pub(super) fn is_empty(&self) -> bool {
        self.paths.is_empty() && !self.is_structural
    }

    fn add(&mut self, event: notify::Result<notify::Event>) {
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
            self.is_structural = true;
            return;
        };
        for path in event.paths {
            match event.kind {
                // Only Linux says when a file is closed.
                EventKind::Create(CreateKind::File) | EventKind::Modify(ModifyKind::Data(_))
                    if cfg!(target_os = "linux") =>
                {
                    self.open.insert(path.clone());
                }
                EventKind::Access(AccessKind::Close(AccessMode::Write))
                | EventKind::Modify(ModifyKind::Name(RenameMode::From))
                | EventKind::Remove(_) => drop(self.open.remove(&path)),
                EventKind::Access(_) => continue,
                _ => {}
            }
            if !matches!(event.kind, EventKind::Access(_) | EventKind::Modify(ModifyKind::Data(_)))
            {
                self.relinked.insert(path.clone());
            }
            self.paths.insert(path);
        }
    }
}

/// Waits up to `patience` for an event, then until the events stop. None means stop watching.
pub(super) fn gather(signals: &Receiver<Signal>, patience: Option<Duration>) -> Option<Burst> {
    let mut burst = Burst::default();
    let mut wait = patience.unwrap_or(Duration::MAX);
    let mut first = None;
    loop {
        match signals.recv_timeout(wait) {
            Ok(Signal::Event(event)) => burst.add(event),
            Err(RecvTimeoutError::Timeout) => return Some(burst),
            Ok(Signal::Stop) | Err(RecvTimeoutError::Disconnected) => return None,
        }
        if first.get_or_insert_with(Instant::now).elapsed() >= MAX_GATHERING {
            return Some(burst);
        }
        let is_unfinished = burst.paths.len() > FLOOD || !burst.open.is_empty();
        wait = if is_unfinished { LONG_QUIET } else { QUIET };
    }
}
