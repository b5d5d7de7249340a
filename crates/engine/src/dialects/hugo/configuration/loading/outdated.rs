//! Settings that Hugo has dropped. They count only in a project that is made for an older Hugo.

use std::collections::HashSet;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::defaults::DEFAULTS;
use super::spellings;
use crate::Diagnostic;
use crate::dialects::hugo::configuration::config::Config;
use crate::dialects::hugo::configuration::document::Document;
use crate::dialects::hugo::configuration::editing::Edit;
use crate::dialects::hugo::configuration::mount::Component;
use crate::dialects::hugo::configuration::sources::{OWN_TABLE, Sources};
use crate::dialects::hugo::configuration::version::Version;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;

/// In kosh's own table: the release of Hugo that a project is made for.
pub(super) const MADE_FOR: &str = "hugoVersion";

/// Each with what has taken its place.
const DROPPED: [(&str, &str); 4] = [
    ("paginate", "pagination.pagerSize"),
    ("paginatepath", "pagination.path"),
    ("privacy.twitter", "privacy.x"),
    ("services.twitter", "services.x"),
];

/// What a language's table may hold, beside the project's own settings.
const LANGUAGE_KEYS: [&str; 12] = [
    "_merge",
    "cascade",
    "direction",
    "disabled",
    "label",
    "languagecode",
    "languagedirection",
    "languagename",
    "permalinks",
    "social",
    "uglyurls",
    "weight",
];

/// Names that no template may even mention, and names that none may reach.
const UNKNOWN_FUNCTIONS: &str = r"\bget(JSON|CSV)\b|_internal/google_analytics_async";
const UNKNOWN_MEMBERS: &str = r"\b[Ss]ite\.(Authors?|DisqusShortname|GoogleAnalytics|IsMultiLingual|IsServer|LastChange|RSSLink|Social)\b|\bresources\.(Babel|PostCSS|ToCSS)\b";

pub(super) struct Dropped {
    /// Dotted, in lower case.
    pub(super) setting: String,
    pub(super) successor: String,
}

/// Whether a project is made for an older Hugo.
pub(super) enum Verdict {
    Stated(bool),
    /// With the sign of it.
    Seen(Option<String>),
}

impl Verdict {
    pub(super) fn notice(
        &self,
        Dropped { setting, successor }: &Dropped,
        document: &Document,
    ) -> Option<Diagnostic> {
        let (old, new) = (quote(setting), quote(successor));
        let message = match self {
            Verdict::Stated(true) => return None,
            Verdict::Seen(Some(sign)) => format!(
                "{old} applies, since the project needs an older Hugo ({sign}); rename it {new}"
            ),
            _ => format!(
                "{old} is ignored, as it is by today's Hugo; rename it {new}, or name an older \
                 Hugo in `{OWN_TABLE}.{MADE_FOR}`"
            ),
        };
        Some(document.about(setting, message).found_by("old-setting"))
    }
}

/// Those that `given` has, and whose successors it lacks.
pub(super) fn dropped_in(given: &Datum) -> Vec<Dropped> {
    let dropped = |within: &str, old: &str, new: &str| Dropped {
        setting: format!("{within}{old}"),
        successor: format!("{within}{new}"),
    };
    let mut all = Vec::from(DROPPED.map(|(old, new)| dropped("", old, new)));
    for (language, table) in given.get("languages").entries() {
        let within = format!("languages.{language}.");
        all.extend(DROPPED.map(|(old, new)| dropped(&within, old, new)));
        let is_setting = |key: &str| {
            let key = key.trim_end_matches(|letter: char| letter.is_ascii_digit());
            !DEFAULTS.get(key).is_nil()
                || LANGUAGE_KEYS.contains(&key)
                || key.starts_with("paginate")
        };
        let strays = table.entries().map(|(key, _)| key).filter(|key| !is_setting(key));
        all.extend(strays.map(|key| dropped(&within, key, &format!("params.{key}"))));
    }
    all.retain(|it| {
        !given.at(&it.setting).is_nil() && given.at(&it.successor.to_lowercase()).is_nil()
    });
    all
}

pub(super) fn revive(given: &mut Datum, dropped: &[Dropped]) {
    for Dropped { setting, successor } in dropped {
        spellings::carry_over(given, setting, &successor.to_lowercase());
    }
    // A language's `paginate` stood beside the project's `paginatePath`, and not in its place.
    let pagination = given.get("pagination").clone();
    let mut languages = given.get("languages").clone();
    for (name, table) in languages.fields_mut().iter().filter(|it| !it.1.get("pagination").is_nil())
    {
        let own = given.place(["languages", name, "pagination"]);
        *own = pagination.clone();
        own.overlay(table.get("pagination"));
    }
}

/// What `version` allowed without being asked to.
pub(super) fn restore_permissions(given: &mut Datum, version: &Version) {
    if *version < Version::of_hugo(162) && given.at("security.allowcontent").is_nil() {
        given.put("security.allowcontent", ".*".into());
    }
}

/// Why today's Hugo cannot build the project, if that can be seen without building it.
pub(super) fn refusal(sources: &Sources, given: &Datum, config: &Config) -> Option<String> {
    let mounts = given.at("module.mounts").items().iter().map(Datum::lowered);
    let mut keys = mounts.flat_map(|it| {
        ["lang", "includefiles", "excludefiles"].map(|key| (key, it.get(key).is_nil()))
    });
    if let Some((key, _)) = keys.find(|(_, is_absent)| !is_absent) {
        return Some(format!("a mount has `{key}`"));
    }
    let mut seen = HashSet::new();
    for mount in config.mounts.iter().filter(|mount| mount.component == Component::Layouts) {
        for file in sources.files_under(&mount.source, &["html", "xml", "json"]) {
            let name = path::join(&mount.target, path::within(&mount.source, &file)?);
            let name = name.trim_start_matches('_').to_owned();
            let may_lie_unused = name.starts_with("shortcodes/");
            if seen.insert(name)
                && sources.stays_in(&mount.source, &file)
                && let Some(removed) =
                    removed_name(&sources.text(&file).unwrap_or_default(), may_lie_unused)
            {
                return Some(format!("{file} uses `{removed}`"));
            }
        }
    }
    None
}

/// A name in an `else`, or in a template that asks for Hugo's version, is taken for a fallback.
fn removed_name(template: &str, may_lie_unused: bool) -> Option<String> {
    static PATTERNS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        let actions = r"(?s)\{\{-?\s*(?:/\*.*?\*/|(\w*)(.*?))\s*-?\}\}";
        [actions, UNKNOWN_FUNCTIONS, UNKNOWN_MEMBERS].map(|it| Regex::new(it).expect("it is valid"))
    });
    let [actions, functions, members] = &*PATTERNS;
    let is_wary = may_lie_unused || template.contains("hugo.Version");
    let mut is_in_else = Vec::new();
    for action in actions.captures_iter(template) {
        let Some(keyword) = action.get(1) else { continue };
        match keyword.as_str() {
            "if" | "with" | "range" | "define" | "block" => is_in_else.push(false),
            "else" => is_in_else.last_mut().into_iter().for_each(|innermost| *innermost = true),
            "end" => drop(is_in_else.pop()),
            _ => {}
        }
        let is_reached = !is_wary && !is_in_else.contains(&true);
        if let Some(found) =
            functions.find(&action[0]).or(members.find(&action[0]).filter(|_| is_reached))
        {
            return Some(found.as_str().to_owned());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_removed_name_counts_unless_it_is_a_fallback() {
        for (template, expected) in [
            ("{{ if .A }}{{ else }}{{ end }}{{- with .Site.Author.name }}", Some("Site.Author")),
            ("{{ with site.Params.author }}{{ else }}{{ site.Author }}{{ end }}", None),
            ("{{ if .A }}{{ else }}{{ getJSON .B }}{{ end }}", Some("getJSON")),
            ("{{ if lt hugo.Version `0.120` }}{{ .Site.IsServer }}{{ end }}", None),
            ("{{/* {{ .Site.Author }} */}} .Site.Author {{ .Site.Params.Author }}", None),
        ] {
            assert_eq!(removed_name(template, false).as_deref(), expected, "{template}");
        }
    }
}
