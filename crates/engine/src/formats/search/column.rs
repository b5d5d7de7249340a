//! The files of the index, which `index.js` reads.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::layout::{Id, Layout};
use super::segment::Stripe;
use super::table::{self, put_number, take_number};

/// Raise it, here and in `index.js`, when an older script would misread the files.
const FORMAT: u32 = 1;

/// The files that one part of every block's stripe makes, by their numbers.
#[derive(Default, Serialize)]
pub(crate) struct Column {
    /// For each term: its length and bytes, then the length and bytes of its postings. A posting is
    /// the gap from the previous id, and a usage.
    pub(crate) terms: BTreeMap<u32, ByteBuf>,
    /// A line for each word: its form, a space, and the binary logarithm of its number of pages.
    /// The exact number would change with every edit.
    pub(crate) words: ByteBuf,
}

#[derive(Default)]
struct Postings {
    last: Id,
    bytes: Vec<u8>,
}

impl Column {
    /// `stripes` are in the order of their blocks.
    pub(crate) fn of<S: AsRef<Stripe>>(
        layout: Layout,
        part: u32,
        stripes: impl Iterator<Item = S>,
    ) -> Column {
        let mut terms = BTreeMap::<Vec<u8>, Postings>::new();
        let mut words = BTreeMap::<Vec<u8>, u32>::new();
        for stripe in stripes {
            let Stripe { ids, parts } = stripe.as_ref();
            table::read(&parts[part as usize].terms, |term, rest| {
                let (postings, mut page) = (terms.entry(term.to_vec()).or_default(), 0);
                for _ in 0..take_number(rest) {
                    page += take_number(rest) as usize;
                    let previous = std::mem::replace(&mut postings.last, ids[page]);
                    put_number(&mut postings.bytes, ids[page] - previous);
                    put_number(&mut postings.bytes, take_number(rest));
                }
            });
            table::read(&parts[part as usize].words, |form, rest| {
                *words.entry(form.to_vec()).or_default() += take_number(rest);
            });
        }

        let mut column = Column::default();
        for (term, postings) in terms {
            let file = column.terms.entry(layout.term_file_of(&term)).or_default();
            for bytes in [term, postings.bytes] {
                put_number(file, bytes.len() as u32);
                file.extend(bytes);
            }
        }
        for (form, pages) in words {
            column.words.extend(form);
            column.words.extend(format!(" {}\n", pages.max(1).ilog2()).bytes());
        }
        column
    }
}

/// In words. Lengths stand apart from the postings, or one more word would change them all.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Length {
    pub(super) id: Id,
    pub(super) text: u32,
    pub(super) title: u32,
}

/// The format and the layout; then for each page the gap from the previous id, and its lengths.
pub(crate) fn pages_file<'a>(layout: Layout, pages: impl Iterator<Item = &'a Length>) -> Vec<u8> {
    let mut file = Vec::new();
    for number in [FORMAT, layout.term_bits(), layout.word_bits(), layout.text_bits()] {
        put_number(&mut file, number);
    }
    let mut previous = 0;
    for page in pages {
        for number in [page.id - std::mem::replace(&mut previous, page.id), page.text, page.title] {
            put_number(&mut file, number);
        }
    }
    file
}

/// What a result shows, and what a phrase is looked for in.
#[derive(Serialize)]
pub(crate) struct Text {
    pub(crate) id: Id,
    pub(crate) url: String,
    pub(crate) title: String,
    pub(crate) text: String,
}

pub(crate) fn texts_file(texts: &[Text]) -> Vec<u8> {
    serde_json::to_vec(texts).expect("JSON can spell numbers and texts")
}
