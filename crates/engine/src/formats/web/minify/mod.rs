//! Removes the comments and the white space that cannot matter.
//!
//! The crates that go further take minutes to compile, and guess at what a stylesheet does.

mod css;
mod html;
mod javascript;
mod javascript_tokens;
mod json;
#[cfg(test)]
mod tests;
mod xml;

pub(crate) use self::css::css;
pub(crate) use self::html::{Embedded, html, html_with};
pub(crate) use self::javascript::javascript;
pub(crate) use self::json::json;
pub(crate) use self::xml::{svg, xml};
