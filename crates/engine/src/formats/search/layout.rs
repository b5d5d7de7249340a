//! Which page has which id, and which file holds what.

use std::ops::Range;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

/// In the output folder.
pub(crate) const FOLDER: &str = "search-index";

/// A page's number in the index.
pub(crate) type Id = u32;
/// One short of all, which leaves room for the ids that collisions push upwards.
const ID_BITS: u32 = 31;

/// A stripe has as many parts as an edge has facets.
pub(super) const PART_BITS: u32 = 4;
const COLUMN_BITS: u32 = 2 * PART_BITS;

/// Sorted by id. An id is a hash of the page's name, so that other pages do not affect it, unless
/// two hashes collide: then the later name takes the next number.
pub(crate) fn assign_ids<T: AsRef<str> + Ord>(names: impl Iterator<Item = T>) -> Vec<(Id, T)> {
    let hash = |name: &str| u128::from(Fingerprint::of(name.as_bytes())) >> (128 - ID_BITS);
    let mut pages: Vec<_> = names.map(|name| (hash(name.as_ref()) as Id, name)).collect();
    pages.sort_unstable();
    let mut free = 0;
    for (id, _) in &mut pages {
        *id = free.max(*id);
        free = *id + 1;
    }
    pages
}

/// How finely an index is cut. It changes only when the number of pages passes a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layout {
    /// The number of pages is at most two to this power.
    scale: u32,
}

impl Layout {
    pub(crate) fn for_pages(count: usize) -> Layout {
        Layout { scale: count.max(1).next_power_of_two().ilog2() }
    }

    /// A file for every eight pages holds about 8 KB, besides its commonest term.
    pub(super) fn term_bits(self) -> u32 {
        if self.scale <= 5 { 0 } else { (self.scale - 3).min(13) }
    }

    pub(super) fn word_bits(self) -> u32 {
        self.scale.saturating_sub(5).min(COLUMN_BITS)
    }

    /// On a large site each page's text has a file, since a query's results have nothing in common.
    pub(super) fn text_bits(self) -> u32 {
        if self.scale <= 7 { self.scale.saturating_sub(3) } else { ID_BITS }
    }

    fn block_bits(self) -> u32 {
        self.scale.saturating_sub(9)
    }

    fn column_bits(self) -> u32 {
        self.term_bits().min(COLUMN_BITS)
    }

    pub(crate) fn blocks(self) -> Range<u32> {
        0..1 << self.block_bits()
    }

    pub(crate) fn stripes(self) -> Range<u32> {
        0..1 << self.column_bits().min(PART_BITS)
    }

    pub(super) fn columns(self) -> Range<u32> {
        0..1 << self.column_bits()
    }

    /// Blocks run in the order of their ids.
    pub(crate) fn block_of(self, id: Id) -> u32 {
        (id >> (ID_BITS - self.block_bits())).min(self.blocks().end - 1)
    }

    /// The column that makes a file of terms or of words.
    pub(crate) fn column_of(self, file: u32) -> u32 {
        low_bits(file, self.column_bits())
    }

    /// The stripe that holds a column's data, and the part of it that does.
    pub(crate) fn place_of(column: u32) -> (u32, u32) {
        (low_bits(column, PART_BITS), column >> PART_BITS)
    }

    pub(super) fn term_file_of(self, term: &[u8]) -> u32 {
        low_bits(hash(term), self.term_bits())
    }

    /// By its first two letters, so that one file has every completion of a prefix.
    pub(super) fn word_file_of(self, word: impl Iterator<Item = char>) -> u32 {
        low_bits(hash(word.take(2).collect::<String>().as_bytes()), self.word_bits())
    }

    pub(crate) fn text_file_of(self, id: Id) -> u32 {
        id >> (ID_BITS - self.text_bits())
    }

    pub(crate) fn term_files(self) -> Range<u32> {
        0..1 << self.term_bits()
    }

    pub(crate) fn word_files(self) -> Range<u32> {
        0..1 << self.word_bits()
    }

    // A name holds the number of bits, so a browser cannot take one layout's file for another's.
    pub(crate) fn term_path(self, file: u32) -> String {
        format!("{FOLDER}/terms-{}/{file:x}.bin", self.term_bits())
    }

    pub(crate) fn word_path(self, file: u32) -> String {
        format!("{FOLDER}/words-{}/{file:x}.txt", self.word_bits())
    }

    pub(crate) fn text_path(self, file: u32) -> String {
        format!("{FOLDER}/texts-{}/{file:x}.json", self.text_bits())
    }
}

fn low_bits(number: u32, count: u32) -> u32 {
    number & ((1 << count) - 1)
}

/// FNV-1a, which takes the script three lines. Its low bits alone are poorly mixed.
fn hash(bytes: &[u8]) -> u32 {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let hash = bytes.iter().fold(0x811c_9dc5, step);
    hash ^ hash >> 16
}
