//! The files in the content folder.

use serde::{Deserialize, Serialize};

use super::{Source, settings};
use crate::Diagnostic;
use crate::formats::path;
use crate::graph::inputs::{Contents, Folder};
use crate::graph::{Cx, Keep, Rule};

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
        let (pages, others) = files.into_iter().partition(|file| path::is_markdown(file));
        ContentFiles { pages, others }
    }
}
