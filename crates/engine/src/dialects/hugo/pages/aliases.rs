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
    formats.into_iter().flat_map(|format| aliases_in(config, page, format)).collect()
}

pub(crate) fn aliases_in<'a>(
    config: &Config,
    page: &Page,
    format: &'a OutputFormat,
) -> Vec<Alias<'a>> {
    let site = config.site(page.id.site);
    let alias = |written: &str| {
        let link = match written.strip_prefix('/') {
            Some(rooted) => joined([&site.url_prefix, &joined([&format.path, rooted])]),
            None => joined([&Target::of(config, page, format, 0).link_folder, "..", written]),
        };
        let is_file = path::is_html(&link) && !written.ends_with('/');
        let is_ugly = page.placement.is_ugly && format.is_html;
        let link =
            if is_ugly && !is_file && !written.ends_with('/') { link + ".html" } else { link };
        let host = if config.is_multihost { &*site.language.name } else { "" };
        let file = joined([
            host,
            &link,
            if path::is_html(&link) && !written.ends_with('/') { "" } else { "index.html" },
        ]);
        Alias { format, link: format!("/{link}"), file }
    };
    page.fields.get("aliases").items().iter().map(|written| alias(&written.text())).collect()
}
