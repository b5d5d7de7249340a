//! The files in the content folders.

use std::collections::{BTreeMap, HashSet};

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use crate::Diagnostic;
use crate::formats::page::conventions::{FileUse, Selection};
use crate::formats::page::front_matter;
use crate::formats::page::languages::Language;
use crate::formats::urls::path;
use crate::graph::inputs::{Contents, Folder, HasProject, Text};
use crate::graph::{Cx, Edition, Keep, Rule, Tier};
use crate::rules::Source;
use crate::rules::sources::{command, conventions, dialect, folders, languages, settings};

#[derive(Serialize, Deserialize)]
pub(crate) struct Sources;

#[derive(Default, Serialize)]
pub(crate) struct ContentFiles {
    /// Each language's, sorted.
    pages: BTreeMap<Edition, Vec<Source>>,
    /// Sorted. Languages may share them.
    pub(crate) others: Vec<Source>,
}

impl ContentFiles {
    pub(crate) fn pages(&self, edition: &Edition) -> &[Source] {
        self.pages.get(edition).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn all_pages(&self) -> impl Iterator<Item = &Source> {
        self.pages.values().flatten()
    }
}

impl Rule for Sources {
    type Value = ContentFiles;
    const NAME: &'static str = "sources";
    const IS_COMMON: bool = true;
    const KEEP: Keep<ContentFiles> = Keep::Resident;

    fn run(&self, cx: &Cx) -> ContentFiles {
        if *cx.get(&HasProject) {
            return ContentFiles::default();
        }
        let (languages, mut files) = (languages::get(cx), ContentFiles::default());
        let mut strays = Vec::new();
        for keeper in languages.keepers() {
            let (pages, mut others) = in_folder(&languages::speaking(cx, keeper));
            files.others.append(&mut others);
            for page in pages {
                let language = languages.of(&page);
                match languages.in_name(&page) {
                    Some((named, _)) if named != language => strays.push((page.clone(), named)),
                    _ => files.pages.entry(languages::edition(language)).or_default().push(page),
                }
            }
        }
        files.others.sort();
        for language in languages.all() {
            let cx = &languages::speaking(cx, language);
            let (conventions, top) = (conventions::get(cx), &language.content_dir);
            let pages = files.pages.entry(cx.edition().clone()).or_default();
            if languages.are_listed() && dialect::habits(cx).has_clashes {
                prefer_marked(cx, language, pages);
            }
            dialect::of(cx, &conventions).arrange(&conventions, pages, top);
        }
        strays.iter().for_each(|(page, named)| report_stray(cx, &files, page, named));
        files
    }
}

/// The pages and the other files in this language's folder, whichever language they are in.
fn in_folder(cx: &Cx) -> (Vec<Source>, Vec<Source>) {
    let conventions = conventions::get(cx);
    let content_dir = &conventions.language().content_dir;
    if let Contents::Missing = *cx.get(&Folder(content_dir.as_str().into())) {
        let whole = if conventions.languages.are_several() { "language" } else { "site" };
        let message =
            format!("there is no such folder, so the {whole} has no pages; check `contentDir`");
        cx.warn(Diagnostic::about(content_dir, message));
    }
    let dialect = dialect::of(cx, &conventions);
    let selection = Selection::new(dialect, |name| settings::value(cx, name));
    let folders = conventions.languages.keepers().map(|language| &language.content_dir);
    let of_others = Vec::from_iter(folders.filter_map(|it| path::within(content_dir, it)));
    let is_wanted = |entry: &str| !of_others.contains(&entry) && !selection.leaves_out(entry);

    let (mut pages, mut others) = (Vec::new(), Vec::new());
    for file in folders::walk(cx, content_dir, is_wanted) {
        let relative = path::within(content_dir, &file).unwrap_or_default();
        let has_front_matter = || *cx.get(&HasFrontMatter(file.clone()));
        let is_page = || match path::is_html(&file) {
            true => has_front_matter(),
            false => path::is_markdown(&file) || command::is_preprocessed(cx, &file),
        };
        match dialect.use_of(&conventions, relative, &has_front_matter) {
            None if is_page() => pages.push(file),
            Some(FileUse::Page) => pages.push(file),
            Some(FileUse::Copied) | None => others.push(file),
            Some(FileUse::Refused(reason)) => cx.tally(Diagnostic::about(&file, reason)),
            Some(FileUse::Ignored) => {}
        }
    }
    (pages, others)
}

/// Of `tea.md` and `tea.en.md`, another generator publishes only the second.
fn prefer_marked(cx: &Cx, language: &Language, pages: &mut Vec<Source>) {
    let all: HashSet<Source> = pages.iter().cloned().collect();
    pages.retain(|page| {
        let Some(marked) = all.get(language.marked(page).as_str()) else { return true };
        let message = format!("{marked} is this page in `{}`, so this is left out", language.code);
        cx.advise("translation", Diagnostic::about(page, message));
        false
    });
}

/// For a page whose name gives a language that has its pages in another folder.
fn report_stray(cx: &Cx, files: &ContentFiles, page: &Source, named: &Language) {
    let languages = languages::get(cx);
    let relative = languages.in_content(page).unwrap_or_default();
    let place = path::join(&named.content_dir, &languages.unmarked(relative));
    let code = &named.code;
    if files.pages(&languages::edition(named)).contains(&place.as_str().into()) {
        let message = format!("this and {place} are both that page in `{code}`; remove one");
        return cx.error(Diagnostic::about(page, message));
    }
    let message = format!("`{code}` has another folder, so this is left out; move it to {place}");
    cx.warn(Diagnostic::about(page, message));
}

/// Stands between a file and [`Sources`], so that editing the file's text does not mark the site.
#[derive(Serialize, Deserialize)]
pub(crate) struct HasFrontMatter(Source);

impl Rule for HasFrontMatter {
    type Value = bool;
    const NAME: &'static str = "has_front_matter";
    const IS_COMMON: bool = true;
    const KEEP: Keep<bool> = Keep::stored(ValueBucket::Lists);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> bool {
        let Contents::Found(text) = &*cx.get(&Text(self.0.clone())) else { return false };
        if text.trim_start().starts_with('{') && !path::is_html(&self.0) {
            return false;
        }
        // Front matter that is never closed makes a page, whose error is then reported.
        !front_matter::split(text).is_ok_and(|split| split.body.len() == text.len())
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}
