//! Dates, numbers and the alphabet of a site's language.

mod dates;
mod numbers;
mod patterns;

use std::cmp::Ordering;

use jiff::tz::TimeZone;

pub(super) use self::dates::format_time;
use crate::dialects::hugo::configuration::{Config, SiteConfig, SiteId};
use crate::dialects::hugo::library::sort;
use crate::dialects::hugo::pages::latin_first;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Result};
use crate::formats::locale::Locale;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "collections.Sort" | "sort" => |render, args| {
            let order = alphabetical(Reader::of(render).site_config());
            sort(render, args, &order)
        },
        "lang.FormatNumber" => numbers::plain,
        "lang.FormatNumberCustom" | "lang.NumFmt" => numbers::custom,
        "lang.FormatPercent" => numbers::percent,
        "lang.FormatCurrency" | "lang.FormatAccounting" => numbers::money,
        _ => return None,
    })
}

fn alphabetical(site: &SiteConfig) -> impl Fn(&str, &str) -> Ordering + use<> {
    latin_first(Locale::new(&site.locale))
}

pub(super) fn time_zone(site: &SiteConfig) -> Result<TimeZone> {
    cast::time_zone(&site.time_zone)
}

/// The first that Hugo has formats for, of the site's and the default language's.
fn locale(config: &Config, site: SiteId) -> Locale {
    let sites = [config.site(site), config.site(config.default_site)];
    let mut tags = sites.into_iter().flat_map(|site| [&site.locale, &site.language.name]);
    tags.find_map(|tag| known(tag)).unwrap_or_else(|| Locale::new("en"))
}

/// A language with two scripts is known in a region only with its script: `zh-Hans-CN`, not `zh-CN`.
fn known(tag: &str) -> Option<Locale> {
    let parts = Vec::from_iter(tag.split(['-', '_']));
    let has_two_scripts =
        ["az", "bs", "pa", "sr", "uz", "zh"].iter().any(|it| it.eq_ignore_ascii_case(parts[0]));
    let lacks_script = has_two_scripts && parts.get(1).is_some_and(|second| second.len() != 4);
    Some(Locale::new(tag)).filter(|locale| !lacks_script && locale.has_dates())
}
