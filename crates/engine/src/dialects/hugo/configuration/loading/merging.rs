//! What a project takes from its themes' settings, and a language from the project's.

use std::sync::Arc;

use crate::dialects::hugo::configuration::editing::{Edit, is_set};
use crate::dialects::hugo::configuration::sources::OWN_TABLE;
use crate::dialects::hugo::values::Datum;
use crate::formats::urls::path;

const STRATEGY: &str = "_merge";
const SHALLOW_TABLES: [&str; 3] = ["mediatypes", "menus", "outputformats"];

#[derive(Clone, Copy, PartialEq)]
enum Strategy {
    None,
    /// New keys are added.
    Shallow,
    /// So they are in the tables inside.
    Deep,
}

impl Strategy {
    fn stated_in(table: &Datum) -> Option<Strategy> {
        Some(match &*table.get(STRATEGY).as_str()?.to_lowercase() {
            "none" => Strategy::None,
            "shallow" => Strategy::Shallow,
            _ => Strategy::Deep,
        })
    }
}

pub(super) fn take_from_theme(project: &mut Datum, theme: &Datum) {
    let mut offered = theme.clone();
    offered.fields_mut().retain(|key, value| !is_for_the_project_alone(key, value));
    let whole = Strategy::stated_in(project);
    let languages = offered.take("languages").unwrap_or_default();
    for (key, value) in offered.entries() {
        let usual = match &**key {
            _ if whole == Some(Strategy::None) => Strategy::None,
            "params" => Strategy::Deep,
            key if SHALLOW_TABLES.contains(&key) => Strategy::Shallow,
            _ => whole.unwrap_or(Strategy::None),
        };
        take_key(project, key, value, usual);
    }
    let strategy =
        Strategy::stated_in(project.get("languages")).or(whole).unwrap_or(Strategy::None);
    for (name, language) in languages.entries() {
        let is_known = is_set(project.get("languages").get(name));
        if is_known || (strategy != Strategy::None && **name != *STRATEGY) {
            let own = project.place(["languages", name]);
            let inherited =
                if is_known && strategy == Strategy::Shallow { Strategy::None } else { strategy };
            let inherited = Strategy::stated_in(own).unwrap_or(inherited);
            for (key, value) in language.entries() {
                let usual = match &**key {
                    _ if is_for_the_project_alone(key, value) => continue,
                    "params" => Strategy::Deep,
                    "menus" if is_set(own.get(key)) => Strategy::Shallow,
                    _ => inherited,
                };
                take_key(own, key, value, usual);
            }
        }
    }
}

/// However a project merges, no theme chooses where it is written, or a folder outside it.
fn is_for_the_project_alone(key: &str, value: &Datum) -> bool {
    const KEYS: [&str; 6] = [STRATEGY, OWN_TABLE, "cachedir", "module", "publishdir", "theme"];
    let leads_out = |folder: &Datum| {
        let folder = folder.text();
        folder.starts_with(['/', '\\']) || path::normalise(&folder).is_none()
    };
    let names_folders = key.trim_end_matches(|it: char| it.is_ascii_digit()).ends_with("dir");
    KEYS.contains(&key) || (names_folders && value.items().iter().any(leads_out))
}

/// The settings of one language. Most of its tables stand in place of the project's.
pub(super) fn for_language(project: &Datum, language: &Datum) -> Datum {
    let stated =
        [language, project.get("languages"), project].into_iter().find_map(Strategy::stated_in);
    let mut settings = project.clone();
    for (key, value) in language.entries().filter(|(_, it)| is_set(it)) {
        let usual = match &**key {
            "params" | "sitemap" => Strategy::Deep,
            _ => stated.unwrap_or(Strategy::None),
        };
        *settings.place([&**key]) = value.clone();
        take_key(&mut settings, key, project.get(key), usual);
    }
    if is_set(language.get("cascade")) {
        let both = [language, project].into_iter().flat_map(|it| it.get("cascade").items());
        settings.put("cascade", both.cloned().collect());
    }
    settings
}

/// Gives `own` what its strategy lets it have of `weaker`, the other side's value for `key`.
fn take_key(own: &mut Datum, key: &Arc<str>, weaker: &Datum, usual: Strategy) {
    let strategy = Strategy::stated_in(own.get(key)).unwrap_or(usual);
    let is_open = match own.get(key) {
        Datum::Nil => true,
        // `_merge` alone asks for a list, such as a theme's cascades.
        Datum::Map(fields) => {
            weaker.fields().is_none() && fields.keys().all(|it| **it == *STRATEGY)
        }
        _ => false,
    };
    if is_open {
        if strategy != Strategy::None && is_set(weaker) {
            *own.place([&**key]) = weaker.clone();
        }
    } else if let (Datum::Map(_), Datum::Map(offered)) = (own.get(key), weaker) {
        let table = own.place([&**key]);
        for (key, value) in offered.iter().filter(|(key, _)| ***key != *STRATEGY) {
            if strategy != Strategy::Shallow || !is_set(table.get(key)) {
                take_key(table, key, value, strategy);
            }
        }
    }
}

/// Without the `_merge` keys, once they have done their work.
pub(super) fn without_strategies(settings: &Datum) -> Datum {
    let Datum::Map(fields) = settings else { return settings.clone() };
    let kept = fields.iter().filter(|(key, _)| ***key != *STRATEGY);
    Datum::Map(Arc::new(kept.map(|(key, it)| (key.clone(), without_strategies(it))).collect()))
}
