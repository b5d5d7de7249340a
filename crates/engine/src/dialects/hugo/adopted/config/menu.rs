//! Hugo's main menu.

use crate::dialects::adoption::{first, map};
use crate::formats::urls::{address, path};
use crate::formats::values::data::Data;

/// For the language whose pages are under `prefix`.
pub(super) fn entries(written: &Data, prefix: &str) -> Vec<Data> {
    let mut entries = written.items().to_vec();
    let weight = |entry: &Data| entry.field("weight").as_int().filter(|&weight| weight != 0);
    entries.sort_by_key(|entry| weight(entry).unwrap_or(i64::MAX));
    let entry = |entry: &Data| {
        let by_page = entry.field("pageRef").as_str().map(|page| {
            let page = page.trim_end_matches(".md").trim_end_matches("_index").trim_matches('/');
            format!("/{}/", path::join(prefix, page).to_lowercase()).replace("//", "/")
        });
        let url = by_page.or_else(|| Some(in_language(entry.field("url").as_str()?, prefix)));
        let name = first(entry, &["name", "title", "identifier"]);
        let fields = [("name", name.clone()), ("url", url.unwrap_or_default().into())];
        (*name != Data::Null).then(|| map(fields))
    };
    entries.iter().filter_map(entry).collect()
}

/// Themes put the language before a page's address, unless it is there.
fn in_language(url: &str, prefix: &str) -> String {
    let inside = url.trim_start_matches('/');
    let is_page = !address::is_external(url) && !url.starts_with('#') && !inside.contains('.');
    match is_page && !prefix.is_empty() && inside.split('/').next() != Some(prefix) {
        true => format!("/{prefix}/{inside}"),
        false if url.is_empty() => "/".to_owned(),
        false => url.to_owned(),
    }
}
