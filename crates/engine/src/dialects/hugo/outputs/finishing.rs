//! What is done to a page after its layout: addresses made whole or relative, and minifying.

use std::sync::LazyLock;

use regex::Regex;

use crate::Diagnostic;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::{files, minify};
use crate::graph::Cx;

static ROOTED_IN_PAGE: LazyLock<Regex> = LazyLock::new(|| rooted("\"", "'"));
/// Only the HTML within a feed counts, and that has its quotes escaped.
static ROOTED_IN_FEED: LazyLock<Regex> = LazyLock::new(|| rooted("&#34;", "&#39;"));

/// Finds an attribute that starts an address from the root.
fn rooted(double: &str, single: &str) -> Regex {
    let one = format!("(?:src|href|url|action)=(?:{double}|{single})?/[^/]?");
    let several = format!("(?s)srcset=(?:{double}/.*?{double}|{single}/.*?{single})");
    Regex::new(&format!("{several}|{one}")).expect("it is valid")
}

pub(super) fn finish(
    cx: &Cx,
    site: SiteId,
    format: &str,
    output: &str,
    mut text: String,
) -> Option<String> {
    let config = files::config(cx);
    let (site, is_feed) = (config.site(site), format == "rss");
    let (format, is_on) = (site.format(format)?, |name: &str| site.settings.at(name).is_true());
    if is_feed || (format.is_html && (is_on("relativeurls") || is_on("canonifyurls"))) {
        let depth = output.matches('/').count();
        let start = match is_on("relativeurls") {
            true if depth == 0 => "./".to_owned(),
            true => "../".repeat(depth),
            false => site.base_url.to_string(),
        };
        let base_path = if is_on("relativeurls") { "" } else { &site.base_url.path[1..] };
        text = with_start(
            &text,
            if is_feed { &ROOTED_IN_FEED } else { &ROOTED_IN_PAGE },
            &start,
            base_path,
        );
    }
    if is_on("minify.minifyoutput") && minify::knows(&format.media_type) {
        let minified =
            minify::by_media_type(&format.media_type, &text, site.settings.get("minify"));
        return minified.map_err(|cause| cx.error(Diagnostic::about(output, cause))).ok();
    }
    Some(text)
}

/// Puts `start` in the place of the leading slash, and of `base_path` if that follows.
fn with_start(text: &str, rooted: &Regex, start: &str, base_path: &str) -> String {
    let rebased = |rest: &str| format!("{start}{}", rest.strip_prefix(base_path).unwrap_or(rest));
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for found in rooted.find_iter(text) {
        let slash = found.start() + found.as_str().find('/').unwrap_or_default();
        if slash < done || text[slash + 1..].starts_with('/') {
            continue;
        }
        result += &text[done..slash];
        if found.as_str().starts_with("srcset") {
            let each = |word: &str| word.strip_prefix('/').map_or(word.to_owned(), rebased);
            result +=
                &Vec::from_iter(text[slash..found.end()].split_whitespace().map(each)).join(" ");
            done = found.end();
        } else {
            result += start;
            done = slash
                + 1
                + if text[slash + 1..].starts_with(base_path) { base_path.len() } else { 0 };
        }
    }
    result + &text[done..]
}
