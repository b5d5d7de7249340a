//! A page's four dates: from its fields, its file's name, or the pages below it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::assembled::Tree;
use super::draft::Context;
use crate::dialects::hugo::pages::lists::Member;
use crate::dialects::hugo::pages::page::{Dates, Origin, Page, paths_above};
use crate::dialects::hugo::values::{Datum, Fields, Moment};
use crate::formats::text::problem::quote;
use crate::graph::inputs::Status;
use crate::rules::sources::git::LatestChange;

/// What `:default` stands for, in the order in which the dates are found.
const DEFAULTS: [(&str, &[&str]); 4] = [
    ("date", &["date", "publishdate", "lastmod"]),
    ("lastmod", &[":git", "lastmod", "date", "publishdate"]),
    ("publishdate", &["publishdate", "date"]),
    ("expirydate", &["expirydate"]),
];

/// Also leaves each date that was found among the `given` fields, where the next may find it.
pub(super) fn read(context: &Context, page: &mut Page, given: &mut Fields) {
    let [date, lastmod, publish, expiry] = DEFAULTS.map(|(key, usual)| {
        let written = context.setting("frontmatter").get(key).items().iter();
        let written = Vec::from_iter(written.map(|it| it.text().to_lowercase()));
        let sources = written
            .iter()
            .flat_map(|it| if it == ":default" { usual.to_vec() } else { vec![&**it] });
        let mut names =
            sources.flat_map(|name| [name].into_iter().chain(other_names(name).iter().copied()));
        let moment = names.find_map(|name| from(context, page, given, name));
        if let Some(moment) = &moment {
            given.entry(key.into()).or_insert_with(|| Datum::Time(moment.clone()));
        }
        moment.unwrap_or_default()
    });
    page.dates = Dates { date, lastmod, publish, expiry };
}

fn other_names(field: &str) -> &[&str] {
    match field {
        "lastmod" => &["modified"],
        "publishdate" => &["pubdate", "published"],
        "expirydate" => &["unpublishdate"],
        _ => &[],
    }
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
    let undated = tree.pages.values().filter(is_undated).map(|page| page.id.path.clone());
    let mut undated = BTreeMap::from_iter(undated.map(|path| (path, Dates::default())));
    for page in tree.pages.values().filter(|page| !page.is_bundled()) {
        paths_above(&page.id.path).for_each(|path| offer(&mut undated, path, &page.dates));
    }
    for (term, members) in &tree.members {
        for Member { page, .. } in members {
            let dates = undated.get(&page.path).unwrap_or(&tree.pages[&page.path].dates).clone();
            let takers = paths_above(term).filter(|path| *path != "/").chain([&**term]);
            takers.for_each(|path| offer(&mut undated, path, &dates));
        }
    }
    for (path, dates) in undated {
        tree.pages.entry(path).and_modify(|page| page.dates = dates);
    }
}

fn offer(undated: &mut BTreeMap<Arc<str>, Dates>, path: &str, dates: &Dates) {
    if let Some(latest) = undated.get_mut(path) {
        latest.date = latest.date.clone().max(dates.date.clone());
        latest.lastmod = latest.lastmod.clone().max(dates.lastmod.clone());
        latest.publish = latest.publish.clone().max(dates.publish.clone());
    }
}
