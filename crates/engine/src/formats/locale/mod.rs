//! What CLDR knows of a language, through ICU4X, and the words that a site has in it.

mod dates;
mod numbers;

pub(crate) mod words;

#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use fixed_decimal::Decimal;
use icu_collator::Collator;
use icu_locale::names::LanguageIdentifierDisplayName;
use icu_locale::subtags::Region;
use icu_locale::{LanguageIdentifier, LocaleDirectionality, LocaleExpander};
use icu_plurals::{PluralCategory, PluralRules};
use writeable::TryWriteable;

pub(crate) use self::numbers::Marks;
use crate::formats::text::problem::quote;

/// CLDR's names for the forms that a word takes after a number.
pub(crate) const PLURAL_FORMS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

pub(crate) struct Locale(icu_locale::Locale);

impl Locale {
    /// One that is no tag gets the rules that CLDR has for no language in particular.
    pub(crate) fn new(tag: &str) -> Locale {
        Locale(tag.replace('_', "-").parse().unwrap_or(icu_locale::Locale::UNKNOWN))
    }

    /// Passes a tag such as `pt-BR`, if its first part is a language.
    pub(crate) fn check(tag: &str) -> Result<(), String> {
        let mut language = LanguageIdentifier::from(Locale::new(tag).0.id.language);
        let is_well_formed = !language.language.is_unknown();
        LocaleExpander::new_extended().maximize(&mut language);
        if is_well_formed && language.script.is_some() {
            return Ok(());
        }
        let cure = match Locale::of_country(tag) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "write one such as `fr` or `pt-BR`".to_owned(),
        };
        Err(format!("{} is not a known language tag; {cure}", quote(tag)))
    }

    /// The tag that people mean when they write a country's code for it, as `jp` for `ja`.
    pub(crate) fn of_country(code: &str) -> Option<String> {
        let region = Some(code.parse::<Region>().ok()?);
        let mut tag = LanguageIdentifier::UNKNOWN;
        tag.region = region;
        let expander = LocaleExpander::new_common();
        expander.maximize(&mut tag);
        expander.minimize(&mut tag);
        // CLDR answers with English where it knows nothing.
        Some(tag.to_string()).filter(|tag| !tag.starts_with("en") && !tag.starts_with("und"))
    }

    /// As a menu of languages has it: in the language itself, with a capital letter.
    pub(crate) fn name(&self) -> Option<String> {
        let (reader, language) = ((&self.0).into(), self.0.id.clone());
        let name =
            LanguageIdentifierDisplayName::try_new_light(reader, language, Default::default());
        let name = name.ok()?;
        let name = name.as_borrowed();
        let name = name.try_write_to_string().ok()?;
        let mut letters = name.chars();
        // Georgian's capitals are for whole words.
        let first = letters.next().filter(|first| !('ა'..='ჿ').contains(first));
        Some(first.map_or(name.to_string(), |first| first.to_uppercase().chain(letters).collect()))
    }

    /// In its standard spelling, which a browser accepts.
    pub(crate) fn tag(&self) -> String {
        self.0.id.to_string()
    }

    pub(crate) fn is_right_to_left(&self) -> bool {
        LocaleDirectionality::new_extended().is_right_to_left(&self.0.id)
    }

    /// The tags whose words serve this one, the closest first: `zh-TW`, `zh-Hant` and `zh`.
    pub(crate) fn lineage(&self) -> Vec<String> {
        let mut full = self.0.id.clone();
        LocaleExpander::new_extended().maximize(&mut full);
        let language = self.0.id.language;
        let with_script = full.script.map(|script| format!("{language}-{script}"));
        [self.tag()].into_iter().chain(with_script).chain([language.to_string()]).collect()
    }

    /// The one of [`PLURAL_FORMS`] that goes with a number, as that is written: `1.0` is not `1`.
    pub(crate) fn plural_form(&self, number: &str) -> Option<&'static str> {
        let rules = PluralRules::try_new_cardinal((&self.0).into()).ok()?;
        Some(match rules.category_for(&number.parse::<Decimal>().ok()?) {
            PluralCategory::Zero => "zero",
            PluralCategory::One => "one",
            PluralCategory::Two => "two",
            PluralCategory::Few => "few",
            PluralCategory::Many => "many",
            PluralCategory::Other => "other",
        })
    }

    /// The order of a dictionary in this language.
    pub(crate) fn alphabetical(&self) -> impl Fn(&str, &str) -> Ordering + use<> {
        let collator = Collator::try_new((&self.0).into(), Default::default()).ok();
        move |a, b| collator.as_ref().map_or_else(|| a.cmp(b), |collator| collator.compare(a, b))
    }
}
