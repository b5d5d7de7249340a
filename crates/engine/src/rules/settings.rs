//! Typed reads of single settings.

use std::sync::Arc;

use jiff::tz::TimeZone;

use crate::formats::address::Base;
use crate::formats::compatibility::Compatibility;
use crate::formats::data::Data;
use crate::formats::{date, markdown};
use crate::graph::Cx;
use crate::graph::inputs::Setting;

/// Flags travel as settings, under names that `kosh.yaml` cannot set.
pub(crate) const DRAFTS: &str = "--drafts";
pub(crate) const FUTURE: &str = "--future";

fn get(cx: &Cx, name: &'static str) -> Arc<Data> {
    cx.get(&Setting(name.into()))
}

pub(super) fn value(cx: &Cx, name: &'static str) -> Data {
    (*get(cx, name)).clone()
}

pub(super) fn publishes_drafts(cx: &Cx) -> bool {
    flag(cx, DRAFTS) || flag(cx, "publish.drafts")
}

/// The output file for one page of a list that starts at `first`.
pub(super) fn list_page(cx: &Cx, first: &str, number: u32) -> String {
    crate::formats::address::list_page(first, &text(cx, "pagePath"), number)
}

pub(super) fn text(cx: &Cx, name: &'static str) -> Arc<str> {
    match &*get(cx, name) {
        Data::Text(text) => text.clone(),
        _ => Arc::default(),
    }
}

pub(super) fn flag(cx: &Cx, name: &'static str) -> bool {
    get(cx, name).is_true()
}

pub(super) fn compatibility(cx: &Cx) -> Compatibility {
    Compatibility::named(&text(cx, "compatibility"))
}

pub(super) fn with_base<T>(cx: &Cx, use_base: impl FnOnce(&Base) -> T) -> T {
    use_base(&Base::new(&text(cx, "baseURL")))
}

/// The root-relative address of an output file.
pub(super) fn url(cx: &Cx, output: &str) -> String {
    with_base(cx, |base| base.url(output))
}

pub(super) fn zone(cx: &Cx) -> TimeZone {
    date::zone(&text(cx, "timezone")).unwrap_or(TimeZone::UTC)
}

pub(super) fn posts_per_page(cx: &Cx) -> usize {
    get(cx, "postsPerPage").as_int().and_then(|count| count.try_into().ok()).unwrap_or(1).max(1)
}

pub(super) fn markdown(cx: &Cx) -> markdown::Options {
    let switches = get(cx, "markdown");
    markdown::Options {
        highlight: switches.get("highlight").is_true(),
        math: switches.get("math").is_true(),
        heading_anchors: switches.get("headingAnchors").is_true(),
        extensions: switches.get("extensions").is_true(),
        dialect: compatibility(cx),
        is_html: false,
    }
}

/// The folder of the site's own theme, which need not exist if the theme is built in.
pub(super) fn theme_dir(cx: &Cx) -> String {
    crate::formats::path::join(&text(cx, "themeDir"), &text(cx, "theme"))
}
