//! A page's four dates: from its fields, its file's name, or the pages below it.

use std::sync::Arc;

use super::assembled::Tree;
use super::draft::Context;
use crate::dialects::hugo::pages::page::{Dates, Origin, Page, PageKind, paths_above};
use crate::dialects::hugo::values::{Datum, Fields, Moment};
use crate::formats::text::problem::quote;
use crate::graph::inputs::Status;
use crate::rules::sources::git::LatestChange;

/// Also leaves each date that was found among the `given` fields.
pub(super) fn read(context: &Context, page: &mut Page, given: &mut Fields) {
    let mut found = Vec::new();
    for key in ["date", "lastmod", "publishdate", "expirydate"] {
        let sources = context.setting("frontmatter").get(key).items();
        let moment =
            sources.iter().find_map(|it| from(context, page, given, &it.text().to_lowercase()));
        if let Some(moment) = &moment {
            given.entry(key.into()).or_insert_with(|| Datum::Time(moment.clone()));
        }
        found.push((key, moment));
    }
    let [date, lastmod, publish, expiry] =
        [0, 1, 2, 3].map(|at| found[at].1.take().unwrap_or_default());
    page.dates = Dates { date, lastmod, publish, expiry };
}

fn from(context: &Context, page: &mut Page, given: &mut Fields, source: &str) -> Option<Moment> {
    match source {
        ":filename" => from_name(context, page, given),
        ":git" => from_git(context, page),
        ":filemodtime" => {
            let Origin::File(file) = &page.origin else { return None };
            Datum::Int(context.cx.get(&Status(file.source.clone())).modified).moment(&context.zone)
        }
        key => {
            let value = given.get_mut(key)?;
            if matches!(value, Datum::Nil | Datum::Bool(_)) || value.as_str() == Some("") {
                return None;
            }
            let Some(moment) = value.moment(&context.zone) else {
                let message = format!("`{key}` is {}, which is no date", quote(&value.text()));
                context.refuse(page, message + "; write one such as 2024-03-09");
                return None;
            };
            *value = Datum::Time(moment.clone());
            Some(moment)
        }
    }
}

fn from_git(context: &Context, page: &Page) -> Option<Moment> {
    let Origin::File(file) = &page.origin else { return None };
    let is_on = context.config.settings.get("enablegitinfo").is_true();
    let latest = is_on.then(|| context.cx.get(&LatestChange(file.source.clone())))?;
    Datum::from(&*latest.as_deref()?.authored).moment(&context.zone)
}

/// The rest of the name is the slug, unless the page has one.
fn from_name(context: &Context, page: &mut Page, given: &Fields) -> Option<Moment> {
    let Origin::File(_) = &page.origin else { return None };
    let name = page.base_name().to_owned();
    let read = |text: &str| Datum::from(text).moment(&context.zone);
    let with_time = || {
        let clock =
            [11, 14, 17].map(|at| name.get(at..at + 2)).into_iter().collect::<Option<Vec<_>>>()?;
        Some((read(&format!("{}T{}", name.get(..10)?, clock.join(":")))?, name.get(19..)?))
    };
    let (moment, rest) = with_time().or_else(|| Some((read(name.get(..10)?)?, name.get(10..)?)))?;
    if !given.contains_key("slug") {
        page.slug = rest.trim_matches([' ', '-', '_']).into();
    }
    Some(moment)
}

/// A branch without dates takes the latest of the pages below it, or of those that have its term.
pub(super) fn pass_upward(tree: &mut Tree) {
    let is_undated = |page: &&Page| page.kind.is_branch() && page.dates == Dates::default();
    let mut undated: std::collections::BTreeMap<Arc<str>, Dates> = tree
        .pages
        .values()
        .filter(is_undated)
        .map(|it| (it.id.path.clone(), Dates::default()))
        .collect();
    let mut offer = |path: &str, dates: &Dates| {
        if let Some(latest) = undated.get_mut(path) {
            latest.date = latest.date.clone().max(dates.date.clone());
            latest.lastmod = latest.lastmod.clone().max(dates.lastmod.clone());
            latest.publish = latest.publish.clone().max(dates.publish.clone());
        }
    };
    for page in tree.pages.values().filter(|page| !page.is_bundled()) {
        paths_above(&page.id.path).for_each(|path| offer(path, &page.dates));
        for term in page.terms.values().flatten() {
            let is_dated = tree.pages[&term.path].dates != Dates::default();
            let above = paths_above(&term.path).filter(|_| !is_dated);
            let is_taxonomy =
                |path: &&str| tree.pages.get(*path).is_some_and(|it| it.kind != PageKind::Home);
            above
                .filter(is_taxonomy)
                .chain([&*term.path])
                .for_each(|path| offer(path, &page.dates));
        }
    }
    for (path, dates) in undated {
        tree.pages.entry(path).and_modify(|page| page.dates = dates);
    }
}
