//! Another tool's project that is built as it is: what is known of it before there is a graph.

use std::any::Any;
use std::sync::Arc;

use regex_lite::Regex;

use crate::formats::urls::path;
use crate::formats::values::data::Data;
use crate::{Diagnostic, Hosting};

/// The names of the inputs that hand its configuration to the graph: all of it, and one part.
pub(crate) const INPUTS: [&str; 2] = ["configuration", "site_setting"];

pub(crate) struct Opened {
    /// None if the folder holds no such project.
    pub(crate) project: Result<Option<ForeignProject>, Diagnostic>,
    /// The files and folders that were read or looked for.
    pub(crate) paths_read: Vec<String>,
}

/// Its paths are from the site's root, or absolute.
#[derive(Debug)]
pub(crate) struct ForeignProject {
    /// For the graph, in the dialect's own type.
    pub(crate) configuration: Arc<dyn Any + Send + Sync>,
    /// Those in force for its main site, to be shown.
    pub(crate) settings: Data,
    /// Those of its own configuration.
    pub(crate) files: Vec<String>,
    /// What a `kosh.yaml` would hold.
    pub(crate) own_settings: Data,
    pub(crate) own_settings_file: String,
    pub(crate) output_dir: String,
    pub(crate) source_folders: Vec<String>,
    /// The address of the home page from its host's root.
    pub(crate) home: String,
    pub(crate) time_zone: String,
    pub(crate) hosting: Hosting,
    /// Whether any warning fails its build.
    pub(crate) is_strict: bool,
    /// Whether it asks for what `--prune` does.
    pub(crate) prunes: bool,
    pub(crate) kept: Kept,
    pub(crate) original: Original,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notices: Vec<Diagnostic>,
}

/// How to have its own generator build it.
#[derive(Debug)]
pub(crate) struct Original {
    pub(crate) program: &'static str,
    /// The output folder is to follow them.
    pub(crate) arguments: Vec<String>,
    pub(crate) variables: Vec<(String, String)>,
    /// Names the folder for what it would otherwise keep in the project.
    pub(crate) cache_variable: &'static str,
    /// It is told not to minify pages. These overrides tell kosh the same.
    pub(crate) unminified: Vec<(String, String)>,
    /// The files that a build may write among the sources.
    pub(crate) byproducts: Vec<String>,
    pub(crate) content_folders: Vec<String>,
}

/// What pruning leaves in the output folder.
#[derive(Debug)]
pub(crate) struct Kept {
    pub(crate) files: Vec<Regex>,
    pub(crate) folders: Vec<Regex>,
}

impl Kept {
    pub(crate) fn has(&self, entry: &str, is_folder: bool) -> bool {
        let matches = |patterns: &[Regex], path| patterns.iter().any(|it| it.is_match(path));
        matches(if is_folder { &self.folders } else { &self.files }, entry)
            || path::ancestors(entry).any(|folder| matches(&self.folders, folder))
    }
}
