//! Finds the value of a node that is up to date: in memory, in the store, or by running it again.

use std::sync::Arc;
use std::time::Instant;

use kosh_store::{Fingerprint, Lru};

use super::nodes::{Graph, NodeId, State, row_of};
use super::rule::{AnyValue, Keep, Rule, downcast};
use super::session::Session;
use crate::Diagnostic;

/// Roughly what a decoded value takes beyond its encoded length.
const VALUE_OVERHEAD: usize = 256;

const LRU_BYTES: usize = 64 << 20;
/// Memory that is used again soon is still in the processor's cache, so more would be slower.
const BULKY_BYTES: usize = 2 << 20;
/// A larger value would be pushed out while it is in use, so it is kept with the others.
const MAX_BULKY_VALUE: usize = BULKY_BYTES / 8;

/// The values that were used last.
pub(super) struct Recent {
    bulky: Lru<NodeId, AnyValue>,
    others: Lru<NodeId, AnyValue>,
}

impl Default for Recent {
    fn default() -> Self {
        Recent { bulky: Lru::new(BULKY_BYTES), others: Lru::new(LRU_BYTES) }
    }
}

impl Recent {
    pub(super) fn expire(&mut self, now: Instant) {
        self.bulky.expire(now);
        self.others.expire(now);
    }

    pub(super) fn forget(&mut self, id: NodeId) {
        self.bulky.remove(&id);
        self.others.remove(&id);
    }
}

impl Graph {
    pub(super) fn value_at_hand(&mut self, id: NodeId) -> Option<AnyValue> {
        if self[id].state != State::Clean {
            return None;
        }
        match self.kind(id).keep {
            Keep::Nothing => None,
            Keep::Resident => self[id].resident.clone(),
            Keep::Bulky => self.recent.bulky.get(&id).or_else(|| self.recent.others.get(&id)),
            Keep::Recent | Keep::Stored(..) | Keep::Remembered(_) => self.recent.others.get(&id),
        }
    }

    /// Makes the next build run the node, and take its value for a change.
    pub(super) fn tear(&mut self, id: NodeId) {
        self[id].record.fingerprint = Fingerprint::UNKNOWN;
        self.unsaved.node_rows.insert(row_of(id));
        self.torn.push(id);
    }

    pub(super) fn retain_value(&mut self, id: NodeId, value: &AnyValue, length: usize) {
        let weight = length + VALUE_OVERHEAD;
        match self.kind(id).keep {
            Keep::Nothing => {}
            Keep::Resident => self[id].resident = Some(value.clone()),
            Keep::Bulky => {
                // Its former value may be in either.
                self.recent.forget(id);
                let Recent { bulky, others } = &mut self.recent;
                let lru = if weight <= MAX_BULKY_VALUE { bulky } else { others };
                lru.insert(id, value.clone(), weight);
            }
            Keep::Recent | Keep::Stored(..) | Keep::Remembered(_) => {
                self.recent.others.insert(id, value.clone(), weight);
            }
        }
    }
}

impl Session {
    pub(crate) fn value<R: Rule>(self: &Arc<Self>, id: NodeId) -> Arc<R::Value> {
        downcast::<R>(self.any_value(id, None))
    }

    pub(super) fn any_value(self: &Arc<Self>, id: NodeId, cause: Option<Arc<str>>) -> AnyValue {
        if let Some(value) = self.update(id, cause) {
            return value;
        }
        let mut graph = self.lock_unclaimed(id);
        if let Some(value) = graph.value_at_hand(id) {
            return value;
        }
        let _claim = self.claim(graph, id);
        let (value, length) = self.stored_value(id).unwrap_or_else(|| self.replay(id));
        self.graph.lock().retain_value(id, &value, length);
        value
    }

    /// The value that the node last saved, and its encoded length.
    pub(super) fn stored_value(&self, id: NodeId) -> Option<(AnyValue, usize)> {
        let graph = self.graph.lock();
        let (decode, bytes) = match graph.kind(id).keep {
            Keep::Stored(bucket, decode) => {
                let unsaved = graph.unsaved.values.get(&(id, bucket)).cloned();
                drop(graph);
                let saved = || {
                    let (store, site) = self.store.as_ref()?;
                    self.unless_damaged(store.value(bucket, *site, id))
                };
                (decode, unsaved.unwrap_or_else(saved)?)
            }
            Keep::Remembered(decode) => {
                let key = *graph[id].record.results.last()?;
                drop(graph);
                let store = self.store.as_ref().map(|(store, _)| store);
                let saved = || self.unless_damaged(store?.result(&key));
                (decode, self.results.get(store, &key).or_else(saved)?)
            }
            _ => return None,
        };
        Some((decode(&bytes)?, bytes.len()))
    }

    /// Runs a node for its value alone.
    fn replay(self: &Arc<Self>, id: NodeId) -> (AnyValue, usize) {
        let (_, computed, _) = self.compute(id, None, true);
        let mut graph = self.graph.lock();
        // A file was saved after it was checked, so readers now get a value that the fingerprint
        // does not stand for. Even if the file is put back, the next build must not trust them.
        if graph[id].record.fingerprint != computed.fingerprint {
            graph.tear(id);
        }
        (computed.value, computed.length)
    }

    /// Whatever the store cannot give is computed again, so its faults are only notices.
    pub(super) fn unless_damaged<T>(
        &self,
        read: Result<Option<T>, kosh_store::Error>,
    ) -> Option<T> {
        read.unwrap_or_else(|error| {
            let notice = Diagnostic::general(format!("{error}; what was lost is computed again"));
            self.outcome.lock().notices.push(notice);
            None
        })
    }
}
