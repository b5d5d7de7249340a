//! Addresses within the site: `relURL` and its kin.

use crate::dialects::hugo::configuration::SiteConfig;
use crate::dialects::hugo::library::arguments::texts;
use crate::dialects::hugo::library::{Url, join_paths, lower, make_path};
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{Function, Render, Result, Value};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "urls.AbsURL" | "absURL" => {
            |render, args| on_site(render, args, |site, it| abs_url(site, it, false))
        }
        "urls.AbsLangURL" | "absLangURL" => {
            |render, args| on_site(render, args, |site, it| abs_url(site, it, true))
        }
        "urls.RelURL" | "relURL" => {
            |render, args| on_site(render, args, |site, it| rel_url(site, it, false))
        }
        "urls.RelLangURL" | "relLangURL" => {
            |render, args| on_site(render, args, |site, it| rel_url(site, it, true))
        }
        "urls.URLize" | "urlize" => |render, args| on_site(render, args, urlize),
        _ => return None,
    })
}

/// Calls a function of the site's settings and one text.
pub(super) fn on_site(
    render: &mut Render,
    args: &[Value],
    function: fn(&SiteConfig, &str) -> String,
) -> Result<Value> {
    let [text] = texts(render, args)?;
    Ok(function(Reader::of(render).site_config(), &text).into())
}

pub(crate) fn urlize(site: &SiteConfig, text: &str) -> String {
    let path = make_path(text, site.settings.get("removepathaccents").is_true());
    let path = if site.settings.get("disablepathtolower").is_true() { path } else { lower(&path) };
    Url::parse(&path).map_or(path, |url| url.to_string())
}

/// A link with a leading slash starts at the host, and any other at the base URL.
fn abs_url(site: &SiteConfig, link: &str, adds_language: bool) -> String {
    if !is_local(link) {
        return link.to_owned();
    }
    let prefixed =
        prefix(site, link, adds_language).map(|prefix| joined(prefix, link, link.is_empty()));
    let Ok(mut url) = Url::parse(prefixed.as_deref().unwrap_or(link)) else {
        return link.to_owned();
    };
    let origin = &site.base_url.origin;
    url.path = joined(base_path(site, link), &url.path, link.is_empty());
    if !origin.is_empty() && !url.path.starts_with('/') {
        url.path.insert(0, '/');
    }
    format!("{origin}{url}")
}

/// As [`abs_url`], without the host. It escapes nothing.
fn rel_url(site: &SiteConfig, link: &str, adds_language: bool) -> String {
    let base = &site.base_url;
    let within = link.strip_prefix(&base.origin).and_then(|path| path.strip_prefix(&base.path));
    let mut path = match within.filter(|_| !base.origin.is_empty()) {
        Some(path) => path,
        None if is_local(link) => link,
        None => return link.to_owned(),
    }
    .to_owned();
    if let Some(prefix) = prefix(site, link, adds_language) {
        path = joined(prefix, &path, link.is_empty());
    }
    if !site.settings.get("canonifyurls").is_true() {
        let base_path = percent_encoding::percent_decode_str(base_path(site, link));
        path = joined(&base_path.decode_utf8_lossy(), &path, link.is_empty());
    }
    if path.starts_with('/') { path } else { format!("/{path}") }
}

fn is_local(link: &str) -> bool {
    !link.starts_with("//") && Url::parse(link).is_ok_and(|url| url.scheme.is_empty())
}

fn base_path<'a>(site: &'a SiteConfig, link: &str) -> &'a str {
    if link.starts_with('/') { "" } else { &site.base_url.path }
}

/// The language's, unless the link has it already.
fn prefix<'a>(site: &'a SiteConfig, link: &str, is_wanted: bool) -> Option<&'a str> {
    let prefix = site.url_prefix.as_str();
    let rest = link.strip_prefix('/').unwrap_or(link).strip_prefix(prefix);
    let has_it = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
    (is_wanted && !prefix.is_empty() && !has_it).then_some(prefix)
}

/// It ends in a slash if `rest` does, or if it `is_folder`.
fn joined(start: &str, rest: &str, is_folder: bool) -> String {
    let path = join_paths(&[start, rest]);
    if (is_folder || rest.ends_with('/')) && !path.ends_with('/') { path + "/" } else { path }
}
