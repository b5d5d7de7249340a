//! The languages in Hugo's configuration.

use super::files;
use crate::dialects::adoption::first;
use crate::formats::values::data::Data;

pub(super) struct Languages {
    /// The default, and then the others by weight.
    pub(super) enabled: Vec<Language>,
    pub(super) disabled: Vec<Language>,
}

pub(super) struct Language {
    /// In lower case.
    pub(super) code: String,
    pub(super) is_default: bool,
    /// Its part of the configuration.
    pub(super) own: Data,
    /// The whole configuration, with that laid over it.
    pub(super) config: Data,
}

impl Languages {
    pub(super) fn of(shared: &Data) -> Languages {
        let listed = shared.field("languages");
        let mut codes = Vec::from_iter(listed.entries().map(|(code, _)| code.to_lowercase()));
        codes.retain(|code| code != "_merge");
        let weight = |code: &str| listed.field(code).field("weight").as_int().filter(|&it| it != 0);
        codes.sort_by_key(|code| (weight(code).unwrap_or(i64::MAX), code.clone()));

        let named = first(shared, &["defaultContentLanguage"]).as_str().map(str::to_lowercase);
        let lightest = || codes.first().filter(|_| !codes.contains(&"en".into())).cloned();
        let default = named.or_else(lightest).unwrap_or("en".into());
        codes.retain(|code| *code != default);

        let language = |code: String| {
            let (own, mut config) = (listed.field(&code).clone(), shared.clone());
            files::merge(&mut config, &own);
            Language { is_default: code == default, code, own, config }
        };
        let is_enabled = |language: &Language| {
            let mut off = shared.field("disableLanguages").texts();
            let is_off = off.any(|code| code.eq_ignore_ascii_case(&language.code));
            language.is_default || !(is_off || language.own.field("disabled").is_true())
        };
        let all = [default.clone()].into_iter().chain(codes).map(language);
        let (enabled, disabled) = all.partition(is_enabled);
        Languages { enabled, disabled }
    }
}

impl Language {
    pub(super) fn prefix(&self) -> &str {
        let has_folder = self.config.field("defaultContentLanguageInSubdir").is_true();
        if has_folder || !self.is_default { &self.code } else { "" }
    }
}

/// Whether `tag` is `code`, or a variety of it.
pub(super) fn fits(tag: &str, code: &str) -> bool {
    [tag, tag.split('-').next().unwrap_or_default()].iter().any(|it| it.eq_ignore_ascii_case(code))
}
