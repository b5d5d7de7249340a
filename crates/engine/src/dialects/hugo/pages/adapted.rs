//! What a content adapter adds to the site.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::values::Datum;
use crate::rules::assets::generator::Instruction;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Adapted {
    pub(crate) pages: Vec<AdaptedPage>,
    pub(crate) resources: Vec<AdaptedResource>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct AdaptedPage {
    /// The site that the adapter ran for.
    pub(crate) site: SiteId,
    /// From the adapter's folder.
    pub(crate) path: Arc<str>,
    /// As front matter would give them.
    pub(crate) fields: Datum,
    pub(crate) text: Arc<str>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct AdaptedResource {
    pub(crate) site: SiteId,
    pub(crate) path: Arc<str>,
    /// Its `name`, `title`, `params`, `sites` and `mediatype`.
    pub(crate) fields: Datum,
    /// The resource that was given as its content, if that was no text.
    pub(crate) resource: Option<Instruction>,
    pub(crate) bytes: serde_bytes::ByteBuf,
}
