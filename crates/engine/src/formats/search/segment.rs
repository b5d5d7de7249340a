//! The index of one block of pages, cut up so that a change to one term shows in one small part.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::column::Length;
use super::layout::{Id, Layout, PART_BITS};
use super::record::{LITERAL, Record, Usage};
use super::table::{Writer, put_number};
use super::words;

#[derive(Serialize)]
pub(crate) struct Segment {
    pub(crate) lengths: Vec<Length>,
    pub(crate) stripes: Vec<Stripe>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Stripe {
    /// The block's pages, which the parts name by their place here.
    pub(super) ids: Vec<Id>,
    pub(super) parts: Vec<Part>,
}

/// One block's share of one column.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Part {
    /// A table from a term to the number of its pages, then each one's gap and usage.
    pub(super) terms: ByteBuf,
    /// A table from a word's form to the number of its pages.
    pub(super) words: ByteBuf,
}

impl Stripe {
    /// The numbers of the parts that mean something else in `other`.
    pub(crate) fn changed_parts(&self, other: &Stripe) -> impl Iterator<Item = u32> {
        let has_same_pages = self.ids == other.ids;
        let is_same = move |at: usize| has_same_pages && self.parts.get(at) == other.parts.get(at);
        (0..1 << PART_BITS).filter(move |&at| !is_same(at as usize))
    }
}

struct Entry {
    /// Its place in `postings`.
    term: usize,
    pages: u32,
}

#[derive(Default)]
struct Inverted {
    entries: HashMap<Box<[u8]>, Entry>,
    terms: HashMap<String, usize>,
    postings: Vec<Vec<(u32, Usage)>>,
}

impl Inverted {
    fn add(&mut self, page: u32, key: &[u8], usage: Usage) {
        let term = match self.entries.get_mut(key) {
            Some(entry) => {
                entry.pages += 1;
                entry.term
            }
            None => self.add_entry(key),
        };
        match self.postings[term].last_mut() {
            // Another word with the same stem.
            Some((last, known)) if *last == page => *known += usage,
            _ => self.postings[term].push((page, usage)),
        }
    }

    fn add_entry(&mut self, key: &[u8]) -> usize {
        let text = String::from_utf8_lossy(key);
        let term = text.strip_prefix(LITERAL).map_or_else(|| words::read_form(&text).1, Into::into);
        let term = *self.terms.entry(term).or_insert_with(|| {
            self.postings.push(Vec::new());
            self.postings.len() - 1
        });
        self.entries.insert(key.into(), Entry { term, pages: 1 });
        term
    }

    fn term_tables(&self, layout: Layout) -> Vec<Writer<'_>> {
        let mut tables = Vec::from_iter(layout.columns().map(|_| Writer::default()));
        let mut terms = Vec::from_iter(self.terms.iter().map(|(term, &at)| (term.as_bytes(), at)));
        terms.sort_unstable();
        for (term, at) in terms {
            let out = tables[layout.column_of(layout.term_file_of(term)) as usize].key(term);
            put_number(out, self.postings[at].len() as u32);
            let mut previous = 0;
            for &(page, usage) in &self.postings[at] {
                put_number(out, page - std::mem::replace(&mut previous, page));
                put_number(out, usage.0);
            }
        }
        tables
    }

    fn word_tables(&self, layout: Layout) -> Vec<Writer<'_>> {
        let mut tables = Vec::from_iter(layout.columns().map(|_| Writer::default()));
        let mut forms = Vec::from_iter(self.entries.iter().map(|(key, it)| (&**key, it.pages)));
        forms.retain(|(key, _)| !key.starts_with(&[LITERAL as u8]));
        forms.sort_unstable();
        for (form, pages) in forms {
            let file = layout.word_file_of(words::read_form(&String::from_utf8_lossy(form)).0);
            put_number(tables[layout.column_of(file) as usize].key(form), pages);
        }
        tables
    }
}

impl Segment {
    /// `pages` are in the order of their ids.
    pub(crate) fn of<R: AsRef<Record>>(
        layout: Layout,
        pages: impl Iterator<Item = (Id, R)>,
    ) -> Segment {
        let (mut inverted, mut lengths) = (Inverted::default(), Vec::new());
        for (page, (id, record)) in (0..).zip(pages) {
            let record = record.as_ref();
            record.for_each_entry(|key, usage| inverted.add(page, key, usage));
            lengths.push(Length { id, text: record.text_length, title: record.title_length });
        }
        let empty = Stripe { ids: lengths.iter().map(|page| page.id).collect(), parts: Vec::new() };
        let mut stripes = vec![empty; layout.stripes().len()];
        let tables = inverted.term_tables(layout).into_iter().zip(inverted.word_tables(layout));
        for (column, (terms, words)) in (0..).zip(tables) {
            let part = Part { terms: terms.bytes.into(), words: words.bytes.into() };
            stripes[Layout::place_of(column).0 as usize].parts.push(part);
        }
        Segment { lengths, stripes }
    }
}
