//! Output formats, and which of them each kind of page has.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::editing::texts;
use super::media_types::{MediaType, MediaTypes};
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;

const PAGE_KINDS: [&str; 5] = ["home", "page", "section", "taxonomy", "term"];
/// The kinds that are one file each, with their formats.
const SINGLE_FILES: [(&str, &str); 4] = [
    ("404", "404"),
    ("robotstxt", "robots"),
    ("sitemap", "sitemap"),
    ("sitemapindex", "sitemapindex"),
];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct OutputFormat {
    /// In lower case.
    pub(crate) name: String,
    pub(crate) media_type: MediaType,
    pub(crate) path: String,
    pub(crate) base_name: String,
    pub(crate) rel: String,
    pub(crate) protocol: String,
    pub(crate) is_plain_text: bool,
    pub(crate) is_html: bool,
    pub(crate) no_ugly: bool,
    pub(crate) ugly: bool,
    pub(crate) not_alternative: bool,
    pub(crate) root: bool,
    pub(crate) permalinkable: bool,
    pub(crate) weight: i64,
}

impl OutputFormat {
    pub(super) fn read(name: &str, fields: &Datum, types: &MediaTypes) -> Result<Self, String> {
        let text_or = |key, usual: &str| match fields.get(key) {
            Datum::Nil => usual.to_owned(),
            given => given.text().to_string(),
        };
        let flag = |key| fields.get(key).is_true();
        let media_type = match &*fields.get("mediatype").text() {
            "" => MediaType::default(),
            named => types.by_type(named).cloned().ok_or_else(|| {
                let (format, named) = (quote(name), quote(named));
                format!("the output format {format} has the media type {named}; add that to `mediaTypes`")
            })?,
        };
        Ok(OutputFormat {
            name: name.to_owned(),
            media_type,
            path: text_or("path", ""),
            base_name: text_or("basename", "index"),
            rel: text_or("rel", "alternate"),
            protocol: text_or("protocol", ""),
            is_plain_text: flag("isplaintext"),
            is_html: flag("ishtml"),
            no_ugly: flag("nougly"),
            ugly: flag("ugly"),
            not_alternative: flag("notalternative"),
            root: flag("root"),
            permalinkable: flag("permalinkable"),
            weight: fields.get("weight").int().unwrap_or(0),
        })
    }
}

/// Those with a weight come first, and the rest by name.
pub(super) fn sort(formats: &mut [OutputFormat]) {
    formats.sort_by_cached_key(|it| (it.weight <= 0, it.weight, it.name.clone()));
}

pub(super) fn by_kind(
    settings: &Datum,
    formats: &[OutputFormat],
    disabled_kinds: &[String],
) -> Result<BTreeMap<String, Vec<OutputFormat>>, String> {
    let is_enabled = |kind: &str| match kind {
        "robotstxt" if !settings.get("enablerobotstxt").is_true() => false,
        _ => !disabled_kinds
            .iter()
            .any(|it| it == kind || (it == "sitemap" && kind == "sitemapindex")),
    };
    let mut named = BTreeMap::from(SINGLE_FILES.map(|(kind, it)| (kind, vec![it.to_owned()])));
    named.extend(PAGE_KINDS.map(|kind| (kind, texts(settings.get("outputs").get(kind)))));
    let mut outputs = BTreeMap::new();
    for (kind, names) in named.into_iter().filter(|(kind, _)| is_enabled(kind)) {
        let mut own = Vec::new();
        for name in names.iter().map(|name| name.to_lowercase()) {
            let format = formats.iter().find(|it| it.name == name).ok_or_else(|| {
                format!(
                    "`outputs.{kind}` names the format {}; add it to `outputFormats`",
                    quote(&name)
                )
            })?;
            if (name != "rss" || is_enabled("rss")) && !own.contains(format) {
                own.push(format.clone());
            }
        }
        outputs.insert(kind.to_owned(), own);
    }
    Ok(outputs)
}
