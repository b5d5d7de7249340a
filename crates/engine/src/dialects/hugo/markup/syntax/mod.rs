//! The tree of a document, and the small grammars that blocks, inlines and the writer share.

pub(super) mod attributes;
pub(super) mod characters;
pub(super) mod html;
pub(crate) mod seams;
pub(super) mod targets;
pub(super) mod tree;
