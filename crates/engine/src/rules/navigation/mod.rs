//! The pages as a tree of folders, for sidebars, breadcrumbs and versions. Nothing here runs for a
//! site whose templates do not ask for it.

mod files;
mod place;
mod tree;
mod versions;

pub(super) use files::{outputs, tree_as_json, tree_output};
pub(super) use place::{Item, Place};
pub(super) use tree::Tree;
pub(super) use versions::Version;
