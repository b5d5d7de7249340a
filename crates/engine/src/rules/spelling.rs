//! Finds a file that a link spells differently: in the other Unicode form, in other letter case,
//! or by its name alone. File systems and other generators forgive these, so real sites have them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::Source;
use super::catalog::Catalog;
use crate::formats::path;
use crate::graph::inputs::{Contents, Folder};
use crate::graph::{Cx, Keep, Rule};

#[derive(Serialize, Deserialize)]
pub(super) struct Spellings;

#[derive(Default, Serialize)]
pub(super) struct Index {
    /// The published sources, by their folded paths.
    paths: BTreeMap<String, Vec<Source>>,
    /// The pages, by the folded name of the file or bundle, without an extension.
    names: BTreeMap<String, Vec<Source>>,
}

impl Rule for Spellings {
    type Value = Index;
    const NAME: &'static str = "spellings";
    const KEEP: Keep<Index> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Index {
        let catalog = cx.get(&Catalog);
        let mut index = Index::default();
        let pages = catalog.pages.iter().map(|page| &page.source);
        for source in pages.clone().chain(catalog.files.iter().map(|(source, _)| source)) {
            index.paths.entry(fold(source)).or_default().push(source.clone());
        }
        for source in pages {
            index.names.entry(fold(name_of(source))).or_default().push(source.clone());
        }
        index
    }
}

impl Index {
    pub(super) fn by_path(&self, wanted: &str) -> Option<&str> {
        closest(wanted, self.paths.get(&fold(wanted))?.iter().map(|source| &**source))
    }

    /// The only page that has the name that `wanted` ends in, and lies in the folders before it.
    pub(super) fn by_name(&self, wanted: &str) -> Option<&str> {
        let wanted = fold(wanted);
        let mut named = self.names.get(name_of(&wanted))?.iter().filter(|source| {
            let source = fold(source);
            let mut folders = path::parent(&wanted).split('/').filter(|name| !name.is_empty());
            folders.all(|folder| source.split('/').any(|name| name == folder))
        });
        named.next().filter(|_| named.next().is_none()).map(|source| &**source)
    }
}

fn name_of(source: &str) -> &str {
    let has_extension = path::is_markdown(source) || path::is_html(source);
    let name = match has_extension {
        true => path::stem_and_extension(source).0,
        false => path::file_name(source),
    };
    match name.split('.').next() {
        Some("index" | "_index") => path::file_name(path::parent(source)),
        _ => name,
    }
}

fn fold(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { text.to_lowercase().nfc().collect() }
}

/// Of names that fold as `wanted` does: itself, its other Unicode form, or else the only one.
fn closest<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let names: Vec<&str> = names.collect();
    let same = names.iter().find(|name| **name == wanted);
    let equivalent = same.or_else(|| names.iter().find(|name| name.nfc().eq(wanted.nfc())));
    equivalent.or(names.first().filter(|_| names.len() == 1)).copied()
}

/// A path inside a folder as the disk spells it, if it is there.
#[derive(Serialize, Deserialize)]
pub(super) struct OnDisk {
    pub(super) folder: String,
    pub(super) path: String,
}

impl Rule for OnDisk {
    type Value = Option<String>;
    const NAME: &'static str = "spelling";
    const KEEP: Keep<Self::Value> = Keep::stored(kosh_store::ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<String> {
        self.path.split('/').try_fold(String::new(), |found, wanted| {
            let listing = cx.get(&Folder(path::join(&self.folder, &found).into()));
            let Contents::Found(entries) = &*listing else { return None };
            let folded = fold(wanted);
            let names = entries.iter().map(|entry| entry.name.as_str());
            Some(path::join(&found, closest(wanted, names.filter(|name| fold(name) == folded))?))
        })
    }

    fn label(&self) -> String {
        path::join(&self.folder, &self.path)
    }
}
