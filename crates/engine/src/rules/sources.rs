//! The files in the content folder.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::{Source, bundles, command, conventions, settings};
use crate::Diagnostic;
use crate::formats::compatibility::Compatibility;
use crate::formats::conventions::{Conventions, Selection, Shelf};
use crate::formats::{front_matter, path};
use crate::graph::inputs::{Contents, Folder, Text};
use crate::graph::{Cx, Keep, Rule, Tier};

/// Every file under `folder`, sorted.
pub(super) fn files_under(cx: &Cx, folder: &str) -> Vec<Source> {
    walk(cx, folder, |_| true)
}

/// `is_wanted` is asked about each file and folder, by its path from `top`.
pub(super) fn walk(cx: &Cx, top: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Source> {
    let mut files: Vec<Source> = Vec::new();
    let mut pending = vec![Source::from(top)];
    while let Some(folder) = pending.pop() {
        let Contents::Found(entries) = &*cx.get(&Folder(folder.clone())) else { continue };
        for entry in entries {
            let found = path::join(&folder, &entry.name);
            if path::within(top, &found).is_some_and(&is_wanted) {
                if entry.is_folder { &mut pending } else { &mut files }.push(found.into());
            }
        }
    }
    files.sort_unstable();
    files
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Sources;

#[derive(Serialize)]
pub(crate) struct ContentFiles {
    pub(crate) pages: Vec<Source>,
    pub(super) others: Vec<Source>,
}

impl Rule for Sources {
    type Value = ContentFiles;
    const NAME: &'static str = "sources";
    const KEEP: Keep<ContentFiles> = Keep::Resident;

    fn run(&self, cx: &Cx) -> ContentFiles {
        let content_dir = settings::text(cx, "contentDir");
        if let Contents::Missing = *cx.get(&Folder(content_dir.clone())) {
            let message = "there is no such folder, so the site has no pages; check `contentDir`";
            cx.warn(Diagnostic::about(&content_dir, message));
        }
        let (selection, conventions) =
            (Selection::new(|name| settings::value(cx, name)), conventions::get(cx));
        let mut files = walk(cx, &content_dir, |entry| !selection.leaves_out(entry));
        let start = if content_dir.is_empty() { 0 } else { content_dir.len() + 1 };
        let is_jekyll = conventions.tool == Compatibility::Jekyll;
        if is_jekyll {
            files.retain(|file| is_jekyll_content(cx, file, &file[start..], &conventions));
        }
        let is_page = |file: &Source| match path::is_markdown(file) {
            true if !is_jekyll => true,
            false if !path::is_html(file) => command::is_preprocessed(cx, file),
            _ if matches!(
                conventions.shelf(&file[start..]),
                Some(Shelf::Posts(_) | Shelf::Drafts(_))
            ) =>
            {
                true
            }
            _ => *cx.get(&HasFrontMatter(file.clone())),
        };
        let (mut pages, others) = files.into_iter().partition(is_page);
        if conventions.tool == Compatibility::Hugo {
            bundles::arrange_as_hugo(&mut pages, &conventions, &content_dir);
        }
        ContentFiles { pages, others }
    }
}

/// Whether front matter would make this file input to Liquid or Sass, and not fit to be served.
fn may_be_template(relative: &str) -> bool {
    match &*path::stem_and_extension(relative).1 {
        "atom" | "coffee" | "css" | "rss" | "sass" | "scss" | "webmanifest" | "xml" => true,
        // Further down these are mostly libraries and data, which need not be readable as text.
        "js" | "json" | "txt" => path::parent(relative).is_empty(),
        _ => false,
    }
}

fn is_jekyll_content(cx: &Cx, file: &Source, relative: &str, conventions: &Conventions) -> bool {
    let stem = path::stem_and_extension(file).0;
    let is_text = path::is_markdown(file) || path::is_html(file);
    let reason = match conventions.shelf(relative) {
        Some(Shelf::Posts(_)) if is_text && Conventions::split_post_name(stem).is_none() => {
            "a post's name must start with its date, so this is left out; rename or `exclude` it"
        }
        Some(Shelf::Posts(_) | Shelf::Drafts(_)) => return is_text,
        _ if may_be_template(relative) && *cx.get(&HasFrontMatter(file.clone())) => {
            "kosh runs no Liquid or Sass, so this is left out; `exclude` it, or remove its front matter"
        }
        _ => return true,
    };
    cx.tally(Diagnostic::about(file, reason));
    false
}

/// Stands between a file and [`Sources`], so that editing the file's text does not mark the site.
#[derive(Serialize, Deserialize)]
pub(super) struct HasFrontMatter(Source);

impl Rule for HasFrontMatter {
    type Value = bool;
    const NAME: &'static str = "has_front_matter";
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
