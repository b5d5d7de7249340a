//! The files in the content folder.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::{Source, settings};
use crate::Diagnostic;
use crate::formats::compatibility::Compatibility;
use crate::formats::{front_matter, path};
use crate::graph::inputs::{Contents, Folder, Text};
use crate::graph::{Cx, Keep, Rule, Tier};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum DotFiles {
    Keep,
    Skip,
}

/// Every file under `folder`, sorted.
pub(super) fn files_under(cx: &Cx, folder: &str, dot_files: DotFiles) -> Vec<Source> {
    let mut files: Vec<Source> = Vec::new();
    let mut pending = vec![Source::from(folder)];
    while let Some(folder) = pending.pop() {
        let Contents::Found(entries) = &*cx.get(&Folder(folder.clone())) else { continue };
        for entry in entries {
            if dot_files == DotFiles::Keep || !entry.name.starts_with('.') {
                let list = if entry.is_folder { &mut pending } else { &mut files };
                list.push(path::join(&folder, &entry.name).into());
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
        let files = files_under(cx, &content_dir, DotFiles::Skip);
        let is_jekyll = settings::compatibility(cx) == Compatibility::Jekyll;
        let is_page = |file: &Source| match path::is_markdown(file) {
            true if !is_jekyll => true,
            false if !path::is_html(file) => false,
            _ => *cx.get(&HasFrontMatter(file.clone())),
        };
        let (pages, others) = files.into_iter().partition(is_page);
        ContentFiles { pages, others }
    }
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
        // Front matter that is never closed makes a page, whose error is then reported.
        !front_matter::split(text).is_ok_and(|split| split.body.len() == text.len())
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}
