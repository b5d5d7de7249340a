//! The files of the search index.

mod index;
mod record;

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

pub(crate) use self::index::{Block, Lengths, Stripe};
pub(super) use self::index::{Column, Members, Roster, Segment};
pub(super) use self::record::Record;
use super::output::{Output, Route};
use super::{Source, settings};
use crate::formats::search::{self, FOLDER, Id, Layout};
use crate::graph::Cx;
use crate::themes;

/// Each comes after those that it imports.
const MODULES: [&str; 7] = ["words", "index", "spelling", "rank", "results", "dialog", "search"];

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum File {
    Script,
    Stylesheet,
    Texts(Vec<(Id, Source)>),
    Pages(Layout),
    Terms(Layout, u32),
    Words(Layout, u32),
}

impl Output {
    /// If it is merged from the words of every page, the layout of its index.
    pub(crate) fn search_layout(&self) -> Option<Layout> {
        match self.route {
            Route::Search(File::Pages(it) | File::Terms(it, _) | File::Words(it, _)) => Some(it),
            _ => None,
        }
    }
}

/// Outputs are made in about this order, so each follows the one that has just read its data.
pub(super) fn add_outputs(cx: &Cx, outputs: Vec<Output>) -> Vec<Output> {
    if !settings::flag(cx, "features.generators.search") {
        return outputs;
    }
    let roster = cx.get(&Roster);
    let layout = Layout::for_pages(roster.len());
    let output = |path, file| Output { path, route: Route::Search(file) };

    let mut texts = HashMap::new();
    for pages in roster.chunk_by(|a, b| layout.text_file_of(a.0) == layout.text_file_of(b.0)) {
        let (id, first) = &pages[0];
        let path = layout.text_path(layout.text_file_of(*id));
        texts.insert(first, output(path, File::Texts(pages.to_vec())));
    }
    let mut all = Vec::with_capacity(outputs.len() + texts.len());
    for output in outputs {
        let text = if let Route::Page(page) = &output.route { texts.remove(page) } else { None };
        all.extend([output].into_iter().chain(text));
    }
    all.extend(BTreeMap::from_iter(texts).into_values());

    let terms = layout.term_files().map(|n| (n, layout.term_path(n), File::Terms(layout, n)));
    let words = layout.word_files().map(|n| (n, layout.word_path(n), File::Words(layout, n)));
    let mut merged = Vec::from_iter(terms.chain(words));
    merged.sort_by_key(|&(number, ..)| Layout::place_of(layout.column_of(number)));
    all.extend(merged.into_iter().map(|(_, path, file)| output(path, file)));
    all.push(output(format!("{FOLDER}/pages.bin"), File::Pages(layout)));
    all.push(output(format!("{FOLDER}/search.js"), File::Script));
    all.push(output(format!("{FOLDER}/search.css"), File::Stylesheet));
    all
}

impl File {
    pub(super) fn bytes(&self, cx: &Cx) -> Option<Vec<u8>> {
        let built_in = |name: &str| str::from_utf8(themes::file(&format!("search/{name}"))?).ok();
        let column = |layout: Layout, file| cx.get(&Column(layout, layout.column_of(file)));
        Some(match *self {
            File::Script => {
                let modules = MODULES.iter().filter_map(|name| built_in(&format!("{name}.js")));
                search::link_modules(modules).into()
            }
            File::Stylesheet => search::without_remarks(built_in("search.css")?.lines()).into(),
            File::Texts(ref pages) => {
                let texts = pages.iter().map(|(id, source)| record::text(cx, *id, source));
                search::texts_file(&texts.collect::<Option<Vec<_>>>()?)
            }
            File::Pages(layout) => {
                let blocks = Vec::from_iter(Block::all(layout).map(|it| cx.get(&Lengths(it))));
                search::pages_file(layout, blocks.iter().flat_map(|lengths| lengths.iter()))
            }
            File::Terms(layout, file) => {
                column(layout, file).terms.get(&file).map_or(Vec::new(), |bytes| bytes.to_vec())
            }
            File::Words(layout, file) => column(layout, file).words.to_vec(),
        })
    }
}
