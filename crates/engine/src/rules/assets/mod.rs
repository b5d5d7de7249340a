//! The files that are no pages, and the versions that are made of them.

mod statics;

pub(crate) mod attachment;
pub(crate) mod drawing;
pub(crate) mod encoding;
pub(crate) mod files;
pub(crate) mod fingerprinted;
pub(crate) mod generator;
pub(crate) mod picture;
pub(crate) mod product;
pub(crate) mod recipe;
pub(crate) mod stylesheet;
pub(crate) mod typefaces;
