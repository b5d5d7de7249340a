//! Another tool's project that is built as it is: what is known of it before there is a graph.

use std::any::Any;
use std::sync::Arc;

use crate::Diagnostic;
use crate::formats::values::data::Data;

/// Its paths are from the site's root, or absolute.
#[derive(Debug)]
pub(crate) struct ForeignProject {
    /// For the graph, in the dialect's own type.
    pub(crate) configuration: Arc<dyn Any + Send + Sync>,
    /// The file that holds `own_settings`, or would.
    pub(crate) file: String,
    /// What a `kosh.yaml` would hold.
    pub(crate) own_settings: Data,
    pub(crate) output_dir: String,
    /// The address of the home page from its host's root.
    pub(crate) home: String,
    pub(crate) source_folders: Vec<String>,
    /// The files and folders that the configuration was read from, or looked for in.
    pub(crate) paths_read: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notices: Vec<Diagnostic>,
}
