//! BM25 as docs/search.md states it, by brute force and without an index.

use std::collections::HashMap;

use rust_stemmers::{Algorithm, Stemmer};

pub(super) struct Page {
    pub(super) url: String,
    title: Vec<String>,
    text: Vec<String>,
    tags: Vec<String>,
}

/// In lower case. A dot between digits is part of a word.
pub(super) fn words(text: &str) -> Vec<String> {
    let letters = Vec::from_iter(text.to_lowercase().chars());
    let is_digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let spaced = letters.iter().enumerate().map(|(at, &c)| {
        let joins = c == '.' && at > 0 && is_digit(at - 1) && is_digit(at + 1);
        if c.is_alphanumeric() || joins { c } else { ' ' }
    });
    String::from_iter(spaced).split_whitespace().map(str::to_owned).collect()
}

fn stems(text: &str) -> Vec<String> {
    let stemmer = Stemmer::create(Algorithm::English);
    words(text).iter().map(|word| stemmer.stem(word).into_owned()).collect()
}

impl Page {
    pub(super) fn new(url: &str, title: &str, text: &str, tags: &str) -> Page {
        Page { url: url.to_owned(), title: stems(title), text: stems(text), tags: stems(tags) }
    }

    fn has(&self, stem: &String) -> bool {
        [&self.title, &self.text, &self.tags].iter().any(|field| field.contains(stem))
    }
}

/// The score of each page that has every word, by its address.
pub(super) fn scores<'a>(pages: &'a [Page], query: &str) -> HashMap<&'a str, f64> {
    let count = pages.len() as f64;
    let average_text = pages.iter().map(|page| page.text.len() as f64).sum::<f64>() / count;
    let average_title = pages.iter().map(|page| page.title.len() as f64).sum::<f64>() / count;
    let bm25 = |frequency: f64, length: usize, average: f64| {
        frequency * 2.2 / (frequency + 1.2 * (0.25 + 0.75 * length as f64 / average))
    };
    let (query, mut scores) = (stems(query), HashMap::new());
    for stem in &query {
        let with_stem = pages.iter().filter(|page| page.has(stem)).count() as f64;
        let idf = (1.0 + (count - with_stem + 0.5) / (with_stem + 0.5)).ln();
        for page in pages.iter().filter(|page| query.iter().all(|stem| page.has(stem))) {
            let in_text = page.text.iter().filter(|word| *word == stem).count() as f64;
            let score = bm25(in_text, page.text.len(), average_text)
                + 3.0 * bm25(page.title.contains(stem).into(), page.title.len(), average_title)
                + 1.5 * f64::from(page.tags.contains(stem));
            *scores.entry(page.url.as_str()).or_default() += idf * score;
        }
    }
    scores
}
