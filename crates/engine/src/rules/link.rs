//! Turns a link to a source file into that file's address.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::catalog::{Catalog, section_beside};
use super::{Source, settings};
use crate::formats::{address, path};
use crate::graph::{Cx, Keep, Rule};

/// Where a file in the content folder is published, if it is.
#[derive(Serialize, Deserialize)]
pub(super) struct Address(String);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Target {
    /// Set if the file is a page, or is the text of one.
    pub(super) page: Option<Source>,
    pub(super) output: String,
}

impl Rule for Address {
    type Value = Option<Target>;
    const NAME: &'static str = "address";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<Target> {
        let catalog = cx.get(&Catalog);
        let page = catalog.page(&self.0).or_else(|| catalog.page(&section_beside(&self.0)?));
        if let Some(page) = page {
            return Some(Target { page: Some(page.source.clone()), output: page.output.clone() });
        }
        let at = catalog.files.binary_search_by(|(source, _)| (**source).cmp(&self.0)).ok()?;
        Some(Target { page: None, output: catalog.files[at].1.clone() })
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// Looks up a path given from the content folder.
pub(super) fn find(cx: &Cx, in_content: &str) -> Option<Target> {
    let source = path::join(&settings::text(cx, "contentDir"), &path::normalise(in_content)?);
    (*cx.get(&Address(source))).clone()
}

pub(super) enum Resolved {
    To(String),
    AsWritten,
    /// It names a page, or uses `@/`, and nothing published matches.
    Nowhere,
}

pub(super) fn leads_nowhere(destination: &str) -> String {
    format!("the link to {destination} leads to no published page or file")
}

/// Resolves `destination` as it stands in the page `from`.
pub(super) fn resolve(cx: &Cx, from: &str, destination: &str) -> Resolved {
    let (target, suffix) = address::split(destination);
    if target.is_empty() || address::is_external(destination) {
        return Resolved::AsWritten;
    }
    let names_source = target.starts_with("@/") || path::is_markdown(&target);
    let found = match target.strip_prefix("@/").or_else(|| target.strip_prefix('/')) {
        Some(from_top) => names_source.then(|| find(cx, from_top)).flatten(),
        None => find(cx, &path::join(folder_in_content(cx, from), &target)),
    };
    match found {
        Some(found) => Resolved::To(settings::url(cx, &found.output) + suffix),
        None if names_source => Resolved::Nowhere,
        None if target.starts_with('/') => match settings::with_base(cx, |b| b.rooted(destination))
        {
            rooted if rooted == destination => Resolved::AsWritten,
            rooted => Resolved::To(rooted),
        },
        None => Resolved::AsWritten,
    }
}

/// The address for the `ref` shortcode, which may start at the page or at the top, and may leave
/// out the file's ending.
pub(super) fn reference(cx: &Cx, from: &str, destination: &str) -> Option<String> {
    let (target, suffix) = address::split(destination);
    if target.is_empty() {
        return Some(destination.to_owned());
    }
    let from_top = target.trim_start_matches('@');
    let beside =
        (!from_top.starts_with('/')).then(|| path::join(folder_in_content(cx, from), &target));
    let found = beside.as_deref().into_iter().chain([from_top]).find_map(|start| {
        let endings = ["", ".md", "/index.md", "/_index.md"];
        endings.into_iter().find_map(|ending| find(cx, &format!("{start}{ending}")))
    })?;
    Some(settings::url(cx, &found.output) + suffix)
}

fn folder_in_content<'a>(cx: &Cx, source: &'a str) -> &'a str {
    path::parent(path::within(&settings::text(cx, "contentDir"), source).unwrap_or_default())
}
