//! What lists show of a page's text. An edit further down leaves it, and so the lists, alone.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::body::Body;
use crate::graph::{Cx, Facets, Keep, Rule};

const WORDS_PER_MINUTE: u32 = 200;

pub(super) const SUMMARY: Facets = Facets::bit(0);
pub(super) const WORD_COUNT: Facets = Facets::bit(1);
pub(super) const READING_TIME: Facets = Facets::bit(2);

#[derive(Serialize, Deserialize)]
pub(super) struct Excerpt(pub(super) Body);

#[derive(Serialize, Deserialize)]
pub(super) struct Digest {
    /// HTML.
    pub(super) summary: String,
    pub(super) word_count: u32,
}

impl Digest {
    /// In minutes.
    pub(super) fn reading_time(&self) -> u32 {
        self.word_count.div_ceil(WORDS_PER_MINUTE).max(1)
    }
}

impl Rule for Excerpt {
    type Value = Digest;
    const NAME: &'static str = "excerpt";
    const KEEP: Keep<Digest> = Keep::stored(ValueBucket::Posts);

    fn run(&self, cx: &Cx) -> Digest {
        let body = cx.get(&self.0);
        Digest { summary: body.summary.clone(), word_count: body.word_count }
    }

    fn label(&self) -> String {
        self.0.label()
    }

    fn differences(old: &Digest, new: &Digest) -> Facets {
        SUMMARY.when(old.summary != new.summary)
            | WORD_COUNT.when(old.word_count != new.word_count)
            | READING_TIME.when(old.reading_time() != new.reading_time())
    }
}
