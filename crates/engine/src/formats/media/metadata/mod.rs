//! What a picture's file says about it, under the names that ExifTool made usual.

mod camera;
mod iptc;
#[cfg(test)]
mod tests;
mod xmp;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(crate) type Tags = BTreeMap<String, Tag>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Tag {
    Text(String),
    Whole(i64),
    Real(f64),
    /// In lowest terms.
    Fraction(i64, i64),
    List(Vec<String>),
}

/// What cannot be read is left out.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Metadata {
    pub(crate) exif: Tags,
    pub(crate) iptc: Tags,
    pub(crate) xmp: Tags,
}

impl Metadata {
    pub(crate) fn of(file: &[u8]) -> Metadata {
        Metadata {
            exif: camera::tags(file).unwrap_or_default(),
            iptc: iptc::tags(file).unwrap_or_default(),
            xmp: xmp::tags(file).unwrap_or_default(),
        }
    }
}
