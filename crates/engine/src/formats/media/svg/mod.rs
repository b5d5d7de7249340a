//! Sets text for an SVG picture, and draws such a picture as a PNG.

mod fonts;
mod paragraph;
mod raster;
mod typeset;

#[cfg(test)]
mod tests;

pub(crate) use self::fonts::Fonts;
pub(crate) use self::raster::{Needs, Pictures, draw, pixels};
pub(crate) use self::typeset::{Align, Frame, Spacing, typeset, typeset_spaced};
