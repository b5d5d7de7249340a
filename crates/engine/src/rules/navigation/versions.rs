//! The `versions` setting: folders of content that each have a tree of their own.

use crate::formats::compatibility::Compatibility;
use crate::formats::data::Data;
use crate::formats::path;
use crate::graph::Cx;
use crate::rules::settings;

pub(in crate::rules) struct Version {
    pub(in crate::rules) name: String,
    /// From the content folder. Empty for the pages outside every other version.
    pub(in crate::rules) folder: String,
    pub(in crate::rules) is_latest: bool,
}

impl Version {
    pub(in crate::rules) fn all(cx: &Cx) -> Vec<Version> {
        let version = |entry: &Data| {
            let text = |key| entry.get(key).as_str().unwrap_or_default().to_owned();
            let is_latest = entry.get("isLatest").is_true();
            Version { name: text("name"), folder: text("path"), is_latest }
        };
        settings::value(cx, "versions").items().iter().map(version).collect()
    }

    /// The output path of the front page of the version in `folder`.
    pub(in crate::rules) fn front_page(cx: &Cx, folder: &str) -> String {
        if folder.is_empty() {
            return "index.html".to_owned();
        }
        let folder = match settings::compatibility(cx) {
            Compatibility::GoKosh => folder.to_lowercase(),
            Compatibility::Hugo if !settings::flag(cx, "slugs.keepCase") => folder.to_lowercase(),
            _ => folder.to_owned(),
        };
        path::join(&settings::text(cx, "languagePrefix"), &path::join(&folder, "index.html"))
    }
}
