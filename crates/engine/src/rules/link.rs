//! Turns a link to a source file into that file's address.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::asset::FileAt;
use super::catalog::{Catalog, Published, section_beside};
use super::spelling::{OnDisk, Spellings};
use super::{Source, settings, statics};
use crate::formats::compatibility::Compatibility;
use crate::formats::{address, path};
use crate::graph::{Cx, Keep, Rule};

/// Where a file in the content folder is published, if it is.
#[derive(Serialize, Deserialize)]
pub(super) enum Address {
    /// By its path from the site's root.
    At(String),
    /// By the end of its path, if only one page ends so.
    Named(String),
}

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
        match self {
            Address::At(source) => target(&catalog, source).or_else(|| {
                let spellings = cx.get(&Spellings);
                let found = spellings.by_path(source);
                target(&catalog, found.or_else(|| spellings.by_path(&section_beside(source)?))?)
            }),
            Address::Named(name) => target(&catalog, cx.get(&Spellings).by_name(name)?),
        }
    }

    fn label(&self) -> String {
        let (Address::At(label) | Address::Named(label)) = self;
        label.clone()
    }
}

fn target(catalog: &Published, source: &str) -> Option<Target> {
    let page = catalog.page(source).or_else(|| catalog.page(&section_beside(source)?));
    if let Some(page) = page {
        return Some(Target { page: Some(page.source.clone()), output: page.output.clone() });
    }
    let at = catalog.files.binary_search_by(|(file, _)| (**file).cmp(source)).ok()?;
    Some(Target { page: None, output: catalog.files[at].1.clone() })
}

/// Looks up a path given from the content folder.
pub(super) fn find(cx: &Cx, in_content: &str) -> Option<Target> {
    let source = path::join(&settings::text(cx, "contentDir"), &path::normalise(in_content)?);
    (*cx.get(&Address::At(source))).clone()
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
        Some(from_top) if names_source => find(cx, from_top).map(|found| found.output),
        Some(from_top) => respelled(cx, from_top).or_else(|| original_of_webp(cx, from_top)),
        None => find(cx, &path::join(folder_in_content(cx, from), &target)).map(|it| it.output),
    };
    match found {
        Some(output) => Resolved::To(settings::url(cx, &output) + suffix),
        None if names_source => Resolved::Nowhere,
        None if target.starts_with('/') => match settings::with_base(cx, |b| b.rooted(destination))
        {
            rooted if rooted == destination => Resolved::AsWritten,
            rooted => Resolved::To(rooted),
        },
        None => Resolved::AsWritten,
    }
}

/// The output path of the file that an address from the site's root spells in another Unicode form.
fn respelled(cx: &Cx, address: &str) -> Option<String> {
    let address = path::normalise(address).filter(|address| !address.is_ascii())?;
    let in_content = || find(cx, &address).filter(|found| found.page.is_none());
    static_file(cx, &address).or_else(|| Some(in_content()?.output))
}

/// The Go Kosh publishes a JPEG or PNG as `.webp`, so its pages may name that file.
fn original_of_webp(cx: &Cx, address: &str) -> Option<String> {
    let stem = address.strip_suffix(".webp")?;
    if settings::compatibility(cx) != Compatibility::GoKosh {
        return None;
    }
    let with = |extension| path::normalise(&format!("{stem}.{extension}"));
    let mut candidates = ["webp", "png", "jpg", "jpeg"].into_iter().filter_map(with);
    candidates.find(|output| cx.get(&FileAt(output.clone())).is_some())
}

fn static_file(cx: &Cx, address: &str) -> Option<String> {
    let prefix = settings::text(cx, "staticPrefix");
    let name = path::within(&prefix, address).filter(|name| path::file_name(name).contains('.'))?;
    statics::folders(cx).into_iter().rev().find_map(|folder| {
        let found = cx.get(&OnDisk { folder, path: name.to_owned() });
        Some(path::join(&prefix, found.as_deref()?))
    })
}

/// The address for `ref` and `relref`. As in Hugo, the path may start at the page or at the top,
/// may leave out the file's ending, and may be a name that only one page has.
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
        let start = start.trim_end_matches('/');
        endings.into_iter().find_map(|ending| find(cx, &format!("{start}{ending}")))
    });
    match found.or_else(|| find_named(cx, from_top)) {
        Some(found) => Some(settings::url(cx, &found.output) + suffix),
        None => (from_top == "/").then(|| settings::url(cx, "") + suffix),
    }
}

/// The address for Jekyll's `link`, which takes a file's path, and `post_url`, a post's name.
pub(super) fn from_top(cx: &Cx, destination: &str) -> Option<String> {
    let found = find(cx, destination).or_else(|| find_named(cx, destination));
    let output = found.map(|found| found.output);
    Some(settings::url(cx, &output.or_else(|| static_file(cx, &path::normalise(destination)?))?))
}

fn find_named(cx: &Cx, name: &str) -> Option<Target> {
    let parts: Vec<_> = name.split('/').filter(|part| !matches!(*part, "" | "." | "..")).collect();
    (*cx.get(&Address::Named(parts.join("/")))).clone()
}

fn folder_in_content<'a>(cx: &Cx, source: &'a str) -> &'a str {
    path::parent(path::within(&settings::text(cx, "contentDir"), source).unwrap_or_default())
}
