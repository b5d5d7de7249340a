//! Decoded values, bounded by their weight and by how long they lie unused.

use std::hash::Hash;
use std::time::{Duration, Instant};

const MAX_IDLE: Duration = Duration::from_secs(5 * 60);

struct Entry<V> {
    value: V,
    weight: usize,
    used: Instant,
}

/// Keeps the most recently used values that fit in a number of bytes.
pub struct Lru<K: Hash + Eq, V> {
    entries: lru::LruCache<K, Entry<V>>,
    weight: usize,
    capacity: usize,
    /// Advanced by [`Lru::expire`] alone, so that a look-up need not read the clock.
    now: Instant,
}

impl<K: Hash + Eq, V: Clone> Lru<K, V> {
    /// An empty cache for values that weigh `capacity` together.
    pub fn new(capacity: usize) -> Self {
        Lru { entries: lru::LruCache::unbounded(), weight: 0, capacity, now: Instant::now() }
    }

    /// The value under `key`, which becomes the most recently used.
    pub fn get(&mut self, key: &K) -> Option<V> {
        let entry = self.entries.get_mut(key)?;
        entry.used = self.now;
        Some(entry.value.clone())
    }

    /// Adds a value, dropping the least recently used others to make room.
    pub fn insert(&mut self, key: K, value: V, weight: usize) {
        self.remove(&key);
        self.drop_oldest_while(|lru, _| lru.weight + weight > lru.capacity);
        self.weight += weight;
        self.entries.put(key, Entry { value, weight, used: self.now });
    }

    /// Forgets the value under `key`.
    pub fn remove(&mut self, key: &K) {
        self.weight -= self.entries.pop(key).map_or(0, |entry| entry.weight);
    }

    /// Drops the values that have been idle for five minutes at `now`.
    pub fn expire(&mut self, now: Instant) {
        self.now = now;
        self.drop_oldest_while(|_, entry| now.saturating_duration_since(entry.used) >= MAX_IDLE);
    }

    fn drop_oldest_while(&mut self, should_drop: impl Fn(&Self, &Entry<V>) -> bool) {
        while self.entries.peek_lru().is_some_and(|(_, entry)| should_drop(self, entry)) {
            self.weight -= self.entries.pop_lru().map_or(0, |(_, entry)| entry.weight);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_value_makes_room() {
        let mut lru = Lru::new(10);
        lru.insert('a', 1, 4);
        lru.insert('b', 2, 4);
        lru.get(&'a');
        lru.insert('c', 3, 4);
        assert_eq!(['a', 'b', 'c'].map(|key| lru.get(&key)), [Some(1), None, Some(3)]);
    }

    #[test]
    fn values_idle_for_five_minutes_are_dropped() {
        let mut lru = Lru::new(10);
        let start = Instant::now();
        lru.insert('a', 1, 1);
        lru.insert('b', 2, 1);
        lru.expire(start + MAX_IDLE / 2);
        lru.get(&'b');
        lru.expire(start + MAX_IDLE);
        assert_eq!(['a', 'b'].map(|key| lru.get(&key)), [None, Some(2)]);
    }
}
