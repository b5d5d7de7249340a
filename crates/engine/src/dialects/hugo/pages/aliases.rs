//! The further addresses that lead to a page.

use super::page::Page;
use super::target::{Target, joined};
use crate::dialects::hugo::configuration::{Config, OutputFormat};
use crate::formats::urls::path;

pub(crate) struct Alias<'a> {
    /// The format of the page that it leads to.
    pub(crate) format: &'a OutputFormat,
    /// From the base URL's path, with a leading slash.
    pub(crate) link: String,
    /// From the output folder.
    pub(crate) file: String,
}

pub(crate) fn aliases<'a>(config: &'a Config, page: &Page) -> Vec<Alias<'a>> {
    let site = config.site(page.id.site);
    let mut formats =
        Vec::from_iter(page.placement.formats.iter().filter_map(|it| site.format(it)));
    formats.retain(|format| format.is_html && format.permalinkable);
    formats.dedup_by_key(|format| &format.path);
    let alias = |format: &'a OutputFormat, written: &str| {
        let link = match written.strip_prefix('/') {
            Some(rooted) => joined([&site.url_prefix, &joined([&format.path, rooted])]),
            None => joined([&Target::of(config, page, format, 0).link_folder, "..", written]),
        };
        let is_file = path::is_html(&link) && !written.ends_with('/');
        let link = if page.placement.is_ugly && !is_file && !written.ends_with('/') {
            link + ".html"
        } else {
            link
        };
        let host = if config.is_multihost { &*site.language.name } else { "" };
        let file = joined([
            host,
            &link,
            if path::is_html(&link) && !written.ends_with('/') { "" } else { "index.html" },
        ]);
        Alias { format, link: format!("/{link}"), file }
    };
    let written = page.fields.get("aliases").items();
    let each = |format| written.iter().map(move |it| alias(format, &it.text()));
    formats.into_iter().flat_map(each).collect()
}
