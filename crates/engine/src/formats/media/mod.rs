//! Pictures, stylesheets and diagrams.

mod newer_css;
mod sass_limits;

pub(crate) mod ascii_art;
pub(crate) mod d2;
pub(crate) mod editing;
pub(crate) mod metadata;
pub(crate) mod picture;
pub(crate) mod qr;
pub(crate) mod sass;
pub(crate) mod svg;
