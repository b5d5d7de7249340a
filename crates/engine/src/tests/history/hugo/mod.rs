//! Histories of a Hugo project that is built as it is.

mod content;
mod templates;

use proptest::prelude::*;
use proptest::sample::select;

pub(super) use self::content::PAGES;
use self::content::{FIELDS, IMAGES, LANGUAGES, PARAGRAPHS, SETTINGS};
use self::templates::{FAULTS, LAYOUTS, PIECES, SLOTS};
use super::edits::{self, Edit, one_of};
use super::{BlindSpot, Step};
use crate::tests::harness::{TestSite, post};
use crate::tests::images::png;
use crate::tests::pages::git::{commit, git};

/// These need `kosh new`, a server or a program of Node's, and are left to the CLI's tests.
pub(super) const OUT_OF_REACH: &[&str] =
    &["new_page", "request", "period", "class_candidates", "variable_names"];

const CONFIGURATION: &str = "baseURL: https://tea.example/\ntitle: Tea\ntheme: plain\n\
    pagination: {pagerSize: 2}\nrefLinksErrorLevel: warning\nenableGitInfo: true\n\
    build: {buildStats: {enable: true}}\nparams: {mood: calm}\n";

pub(super) fn starting_site(_: Option<BlindSpot>) -> TestSite {
    let site = TestSite::new(&[
        ("hugo.yaml", CONFIGURATION),
        (".gitignore", "public\n.kosh-cache"),
        ("content/a.md", &post("A", 1, "tags: [tea]\nmenus: main", &PARAGRAPHS[..5].join("\n\n"))),
        ("content/a.fr.md", &post("À", 1, "tags: [thé]", PARAGRAPHS[5])),
        ("content/b.md", &post("B", 2, "tags: [tea, rice]\naliases: [old]", PARAGRAPHS[1])),
        ("content/s/_index.md", "---\ntitle: S\n---\n"),
        ("content/s/d.md", &post("D", 4, "tags: [rice]", PARAGRAPHS[6])),
        ("content/s/e.md", &post("E", 6, "tags: [rice]", PARAGRAPHS[7])),
        ("content/s/bundle/index.md", &post("Bundle", 5, "", PARAGRAPHS[8])),
    ]);
    let files = content::FILES.iter().chain(LAYOUTS).filter(|(_, texts)| !texts[0].is_empty());
    files.for_each(|(path, texts)| site.write(path, texts[0]));
    // The first build meets every piece, and the first step keeps only a few.
    SLOTS.iter().for_each(|path| site.write(path, ""));
    site.write(SLOTS[1], PIECES.join("\n"));
    IMAGES.iter().for_each(|path| site.write(path, png(8, [0; 3])));
    git(&site, "", "init -b main");
    commit(&site, 1);
    site
}

/// A few pieces at a time, since one that reads much would hide what another fails to read.
fn any_filling(path: &'static str) -> impl Strategy<Value = Edit> {
    let pieces = prop::collection::vec(select(PIECES), 0..5);
    pieces.prop_map(move |pieces| Edit::Compose { path, pieces })
}

pub(super) fn any_start() -> impl Strategy<Value = Step> {
    let languages = prop::option::weighted(0.4, select(LANGUAGES));
    let has_git = prop::option::weighted(0.3, Just("true"));
    let stats = prop::option::weighted(0.3, Just("{buildStats: {enable: true}}"));
    (languages, has_git, stats, SLOTS.map(any_filling)).prop_map(
        |(languages, has_git, stats, fillings)| {
            let settings = [("languages", languages), ("enableGitInfo", has_git), ("build", stats)];
            fillings
                .into_iter()
                .chain(settings.map(|(name, value)| Edit::Setting { name, value }))
                .collect()
        },
    )
}

pub(super) fn any_edit() -> impl Strategy<Value = Edit> {
    let (page, is_set) = (|| select(PAGES), || prop::bool::weighted(0.8));
    let write = |(path, text): (_, &'static str)| match text {
        "" => Edit::Delete(path),
        _ => Edit::Write { path, text },
    };
    prop_oneof![
        14 => (page(), one_of(FIELDS), is_set()).prop_map(|(page, (name, value), is_set)| {
            Edit::Field { page, name, value: is_set.then_some(value) }
        }),
        7 => (page(), prop::collection::vec(select(PARAGRAPHS), 0..4))
            .prop_map(|(page, paragraphs)| Edit::Body { page, paragraphs }),
        2 => (page(), page()).prop_map(|(from, to)| Edit::Rename { from, to }),
        2 => page().prop_map(Edit::Delete),
        7 => one_of(content::FILES).prop_map(write),
        5 => one_of(LAYOUTS).prop_map(write),
        3 => select(&SLOTS[..]).prop_flat_map(any_filling),
        5 => (one_of(SETTINGS), is_set()).prop_map(|((name, value), is_set)| {
            Edit::Setting { name, value: is_set.then_some(value) }
        }),
        2 => (select(IMAGES), 0..3u8).prop_map(|(path, shade)| Edit::Paint(path, shade)),
        2 => select(FAULTS).prop_map(|(path, text)| Edit::Stumble { path, text }),
        2 => (2..9usize).prop_map(Edit::Commit),
        14 => edits::any_event(),
    ]
}
