//! Functions from text to text, which need no parsed document.

pub(super) mod anchors;
pub(super) mod emoji;
pub(super) mod plain;
pub(crate) mod summary;
pub(super) mod tags;
pub(super) mod titles;
