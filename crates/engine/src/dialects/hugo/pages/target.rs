//! Where a page is written in one output format, and the address that leads there.

use super::page::{Page, PageKind};
use crate::dialects::hugo::configuration::{Config, OutputFormat, SiteConfig};
use crate::dialects::hugo::library;
use crate::formats::urls::path;

pub(crate) struct Target {
    /// From the output folder.
    pub(crate) file: String,
    /// From the base URL's path, with a leading slash, and unescaped.
    pub(crate) link: String,
    /// The same two for the folder of its resources, without slashes around them.
    pub(crate) file_folder: String,
    pub(crate) link_folder: String,
}

impl Target {
    /// `pager` is 0 for the page itself, and otherwise the number in the address.
    pub(crate) fn of(config: &Config, page: &Page, format: &OutputFormat, pager: usize) -> Target {
        let site = config.site(page.id.site);
        let (placement, suffix) = (&page.placement, format.media_type.full_suffix());
        let has_url = !placement.url.is_empty() && page.kind != PageKind::Home;
        let tail = match pager {
            0 => String::new(),
            number => format!("{}/{number}", site.settings.at("pagination.path").text()),
        };
        let mut folder = if has_url { joined([&placement.url]) } else { placement.folder.clone() };
        // A page called `index` is not given a folder of that name.
        let is_index = !placement.has_pattern
            && page.bundle_type().is_empty()
            && path::file_name(&folder) == &*format.base_name;
        let is_ugly = is_index || ((placement.is_ugly || format.ugly) && !format.no_ugly);
        let names_file = has_url && path::file_name(&placement.url).contains('.');
        folder = joined([&format.path, &folder, &tail]);
        if !has_url {
            folder = sanitised(site, &folder);
        }
        let index = format!("{}{suffix}", format.base_name);
        let is_top = matches!(page.kind, PageKind::Home | PageKind::Section | PageKind::Taxonomy);
        let keeps_index = is_ugly && is_top && !has_url;
        let file = match () {
            _ if names_file => folder.clone(),
            _ if is_ugly && !is_top && !has_url => format!("{folder}{suffix}"),
            _ if has_url => joined([&folder, &index]),
            _ => joined([&folder, &sanitised(site, &index)]),
        };
        if names_file || is_index {
            folder = without_file(&file, names_file);
        }
        let link = match file.strip_suffix("index.html") {
            Some(above) if !keeps_index && (above.is_empty() || above.ends_with('/')) => above,
            _ => &file,
        };
        let own_folder = sitemap_folder(config, page);
        let [file_prefix, link_prefix] = match &own_folder {
            Some(folder) => [folder.as_str(); 2],
            None => prefixes(config, page, format, has_url),
        };
        let separator = if link_prefix.is_empty() { "" } else { "/" };
        Target {
            link: format!("/{link_prefix}{separator}{link}"),
            file: joined([file_prefix, &file]),
            file_folder: joined([file_prefix, &folder]),
            link_folder: joined([link_prefix, &folder]),
        }
    }
}

/// The folder for the resources of a page that is written to `file`.
fn without_file(file: &str, keeps_stem: bool) -> String {
    match path::stem_and_extension(path::file_name(file)).0 {
        stem if keeps_stem && stem != "index" => path::join(path::parent(file), stem),
        _ => path::parent(file).to_owned(),
    }
}

/// The default language's sitemap makes way for the index of sitemaps.
fn sitemap_folder(config: &Config, page: &Page) -> Option<String> {
    let site = config.site(page.id.site);
    let makes_way = page.kind == PageKind::Sitemap
        && config.is_multilingual()
        && !config.is_multihost
        && path::file_name(&site.url_prefix) != site.language.name;
    makes_way.then(|| path::join(&site.url_prefix, &site.language.name))
}

/// The folders of the page's language, version and role: on disk, and in its address.
fn prefixes<'a>(
    config: &'a Config,
    page: &Page,
    format: &OutputFormat,
    has_url: bool,
) -> [&'a str; 2] {
    let site = config.site(page.id.site);
    let is_from_root = has_url && page.placement.url.starts_with('/');
    let is_forced = config.is_multihost || (has_url && !is_from_root);
    if !is_forced && (is_from_root || format.root) {
        return ["", ""];
    }
    let is_written =
        |prefix: &str| is_from_root && path::within(prefix, &page.placement.url[1..]).is_some();
    [&*site.target_prefix, &*site.url_prefix].map(|it| if is_written(it) { "" } else { it })
}

/// Nothing can climb out of the result.
pub(super) fn joined<const COUNT: usize>(parts: [&str; COUNT]) -> String {
    let mut kept = Vec::new();
    for part in parts.into_iter().flat_map(|part| part.split('/')) {
        match part {
            "" | "." => {}
            ".." => drop(kept.pop()),
            _ => kept.push(part),
        }
    }
    kept.join("/")
}

pub(super) fn sanitised(site: &SiteConfig, path: &str) -> String {
    let path = library::make_path(path, site.settings.get("removepathaccents").is_true());
    if site.settings.get("disablepathtolower").is_true() { path } else { path.to_lowercase() }
}
