//! What the fields of front matter mean.

use std::sync::Arc;

use super::cascade::Cascades;
use super::dates;
use super::draft::{Context, Draft};
use crate::dialects::hugo::library;
use crate::dialects::hugo::pages::page::{Listing, Origin, Page, PageKind, Publishing};
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::quote;

/// Those that are kept apart from the parameters, since `params` may hold others of their names.
const KEPT: [&str; 14] = [
    "aliases",
    "description",
    "draft",
    "iscjklanguage",
    "keywords",
    "layout",
    "markup",
    "menu",
    "menus",
    "resources",
    "sitemap",
    "summary",
    "translationkey",
    "type",
];
/// Those that are text, however they are written.
const TEXTS: [&str; 10] = [
    "title",
    "linktitle",
    "summary",
    "description",
    "slug",
    "url",
    "type",
    "layout",
    "markup",
    "translationkey",
];

pub(super) fn settle(context: &Context, draft: Draft, cascades: &mut Cascades) -> Page {
    let Draft { mut page, front_matter } = draft;
    if page.kind.is_branch() {
        cascades.add(context, &page, front_matter.get("cascade"));
    }
    let mut given = front_matter.fields().cloned().unwrap_or_default();
    cascades.fill(&page, &mut given);
    let own_params = given.remove("params").unwrap_or_default();
    tidy(&mut given);
    let text = |key: &str| given.get(key).map(Datum::text).unwrap_or_default();
    (page.title, page.slug) = (text("title"), text("slug").trim_matches('-').into());
    page.placement.url = text("url").to_string();
    if page.title.is_empty() && matches!(page.origin, Origin::Generated) {
        page.title = title_for(context, &page);
    }
    let link_title = text("linktitle");
    page.link_title = if link_title.is_empty() { page.title.clone() } else { link_title };
    page.weight = given.get("weight").and_then(Datum::int).unwrap_or_default();
    if matches!(page.origin, Origin::Adapter(..)) {
        complete_adapted(&mut given);
    }
    read_build_options(context, &mut page, &given);
    page.placement.formats = formats(context, &page, given.get("outputs").unwrap_or(&Datum::Nil));
    let kept = KEPT.into_iter().filter_map(|key| given.get_key_value(key));
    page.fields = Fields::from_iter(kept.map(|(key, it)| (key.clone(), it.clone()))).into();
    dates::read(context, &mut page, &mut given);
    if matches!(page.origin, Origin::Adapter(..)) {
        given.clear();
    } else {
        for switch in ["draft", "iscjklanguage"] {
            given.insert(switch.into(), Datum::Bool(page.fields.get(switch).is_true()));
        }
    }
    given.extend(own_params.lowered().entries().map(|(key, it)| (key.clone(), it.clone())));
    page.params = given.into();
    page
}

/// Hugo gives an adapter's page other defaults than a file's.
fn complete_adapted(given: &mut Fields) {
    let mut complete = |table: &str, defaults: [(&str, Datum); 2]| {
        let own = given.get(table).and_then(Datum::fields).cloned().unwrap_or_default();
        let all = defaults.into_iter().map(|(key, value)| (key.into(), value)).chain(own.clone());
        if table == "sitemap" || !own.is_empty() {
            given.insert(table.into(), Fields::from_iter(all).into());
        }
    };
    complete("sitemap", [("changefreq", "".into()), ("priority", Datum::Int(0))]);
    complete("build", [("render", "link".into()), ("publishresources", Datum::Bool(false))]);
    if let Some(changed) =
        given.get("lastmod").cloned().filter(|_| !given.contains_key("publishdate"))
    {
        given.entry("date".into()).or_insert(changed);
    }
}

/// Gives the fields that have a meaning the type that it calls for.
fn tidy(given: &mut Fields) {
    for (key, value) in given.iter_mut() {
        match &**key {
            key if TEXTS.contains(&key) => *value = Datum::Text(value.text()),
            "weight" => *value = Datum::Int(value.int().unwrap_or_default()),
            "keywords" | "aliases" => {
                *value = match &*value {
                    Datum::Text(words) => words.split_whitespace().map(Datum::from).collect(),
                    list => list.items().iter().map(|it| Datum::Text(it.text())).collect(),
                }
            }
            _ => {}
        }
    }
    if let Some(&Datum::Bool(is_published)) = given.get("published") {
        given.entry("draft".into()).or_insert(Datum::Bool(!is_published));
    }
}

fn title_for(context: &Context, page: &Page) -> Arc<str> {
    let capitalised = |text: &str| match context.setting("capitalizelisttitles").is_true() {
        true => library::title(text, &context.setting("titlecasestyle").text()),
        false => text.to_owned(),
    };
    match page.kind {
        PageKind::Home => context.setting("title").text(),
        PageKind::Section if context.setting("pluralizelisttitles").is_true() => {
            capitalised(&library::pluralize(page.base_name())).into()
        }
        PageKind::Section => capitalised(page.base_name()).into(),
        PageKind::Taxonomy => {
            capitalised(&page.base_name().to_lowercase()).replace('-', " ").into()
        }
        PageKind::Term => capitalised(&page.term).into(),
        PageKind::NotFound => "404 Page not found".into(),
        _ => Arc::default(),
    }
}

fn read_build_options(context: &Context, page: &mut Page, given: &Fields) {
    let options =
        given.get("build").or(given.get("_build")).map(Datum::lowered).unwrap_or_default();
    let option = |name: &str| options.get(name).text().to_lowercase();
    page.listing = match &*option("list") {
        "never" | "false" | "0" => Listing::Never,
        "local" => Listing::Local,
        _ => Listing::Always,
    };
    page.publishing = match &*option("render") {
        "never" | "false" | "0" => Publishing::Never,
        "link" => Publishing::Link,
        _ => Publishing::Always,
    };
    page.publishes_resources = !matches!(&*option("publishresources"), "false" | "0");
    if given.get("headless").is_some_and(Datum::is_true) || page.is_bundled() {
        (page.listing, page.publishing) = (Listing::Never, Publishing::Never);
    }
    if !context.is_enabled(page.kind) {
        disable(page);
    }
}

/// It stays, since the pages below it need a parent.
pub(super) fn disable(page: &mut Page) {
    (page.listing, page.publishing) = (Listing::Never, Publishing::Never);
    page.publishes_resources = false;
}

fn formats(context: &Context, page: &Page, wanted: &Datum) -> Vec<Arc<str>> {
    let names = wanted.items().iter().map(|name| name.text().to_lowercase());
    let known = |name: &String| {
        let is_known = context.config.format(name).is_some();
        if !is_known {
            context.refuse(
                page,
                format!("`outputs` names {}, which is no output format", quote(name)),
            );
        }
        is_known
    };
    let own: Vec<Arc<str>> = names.filter(known).map(Arc::from).collect();
    match page.kind {
        PageKind::Robots => vec!["robots".into()],
        kind if kind.is_standalone() => vec![kind.name().into()],
        _ if !own.is_empty() => own,
        kind => context.site.outputs(kind.name()).iter().map(|it| (*it.name).into()).collect(),
    }
}
