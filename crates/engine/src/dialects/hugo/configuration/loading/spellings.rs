//! Older spellings of settings, which still count.

use crate::dialects::hugo::configuration::editing::{Edit, is_set, texts};
use crate::dialects::hugo::values::Datum;

/// The value on the left serves where the one on the right is not given.
const RENAMED: &[(&str, &str)] = &[
    ("build.writestats", "build.buildstats.enable"),
    ("cleandestinationdir", "build.cleandestinationdir.enable"),
    ("disqusshortname", "services.disqus.shortname"),
    ("enableinlineshortcodes", "security.enableinlineshortcodes"),
    ("googleanalytics", "services.googleanalytics.id"),
    ("ignoreerrors", "ignorelogs"),
    ("imaging.compression", "imaging.avif.compression"),
    ("imaging.compression", "imaging.webp.compression"),
    ("imaging.hint", "imaging.avif.hint"),
    ("imaging.hint", "imaging.webp.hint"),
    ("imaging.quality", "imaging.avif.quality"),
    ("imaging.quality", "imaging.jpeg.quality"),
    ("imaging.quality", "imaging.webp.quality"),
    ("logi18nwarnings", "printi18nwarnings"),
    ("logpathwarnings", "printpathwarnings"),
    ("markup.goldmark.parser.autoheadingidtype", "markup.goldmark.parser.autoidtype"),
    ("params.mainsections", "mainsections"),
    ("pygmentscodefences", "markup.highlight.codefences"),
    ("pygmentscodefencesguesssyntax", "markup.highlight.guesssyntax"),
    ("pygmentsstyle", "markup.highlight.style"),
    ("rsslimit", "services.rss.limit"),
];

/// The same, at the top and in a language's table.
const RENAMED_FOR_LANGUAGES: [(&str, &str); 3] =
    [("languagecode", "locale"), ("languagedirection", "direction"), ("languagename", "label")];

/// Switches that have become tables: the field that stands for each, and whether it means the same.
const GROWN: [(&str, &str, bool); 4] = [
    ("markup.goldmark.extensions.footnote", "enable", true),
    ("markup.goldmark.extensions.typographer", "disable", false),
    ("markup.goldmark.parser.attribute", "title", true),
    ("minify", "minifyoutput", true),
];

/// Comes before anything is put into these tables.
pub(super) fn grow_switches(settings: &mut Datum) {
    for (dotted, field, is_same) in GROWN {
        if let Datum::Bool(is_on) = *settings.at(dotted) {
            settings.put(&format!("{dotted}.{field}"), Datum::Bool(is_on == is_same));
        }
    }
}

pub(super) fn rename_for_language(table: &mut Datum) {
    RENAMED_FOR_LANGUAGES.into_iter().for_each(|(old, new)| carry_over(table, old, new));
}

pub(super) fn modernise(settings: &mut Datum) {
    grow_switches(settings);
    RENAMED.iter().for_each(|(old, new)| carry_over(settings, old, new));
    if settings.get("pygmentsuseclasses").is_true() {
        offer(settings, "markup.highlight.noclasses", Datum::Bool(false));
    }
    let options = settings.get("pygmentsoptions").text().to_lowercase();
    for (name, value) in options.split(',').filter_map(|option| option.split_once('=')) {
        settings.put(&format!("markup.highlight.{}", name.trim()), value.trim().into());
    }
    for hook in ["image", "link"].map(|kind| format!("markup.goldmark.renderhooks.{kind}")) {
        if let Datum::Bool(is_on) = *settings.at(&hook).get("enabledefault") {
            let choice = if is_on { "fallback" } else { "never" };
            settings.put(&format!("{hook}.useembedded"), choice.into());
        }
    }
    carry_over(settings, "outputs.taxonomyterm", "outputs.taxonomy");
    settings.take("outputs.taxonomyterm");
    let kinds = texts(settings.get("disablekinds")).into_iter().map(|kind| kind.to_lowercase());
    let kinds =
        kinds.map(|kind| kind.replace("taxonomyterm", "taxonomy").as_str().into()).collect();
    settings.put("disablekinds", kinds);
    for dotted in ["ignorelogs", "disablelanguages"] {
        let lowered = texts(settings.get(dotted))
            .iter()
            .map(|it| it.to_lowercase().as_str().into())
            .collect();
        settings.put(dotted, lowered);
    }
}

pub(super) fn carry_over(settings: &mut Datum, old: &str, new: &str) {
    let value = settings.at(old).clone();
    offer(settings, new, value);
}

fn offer(settings: &mut Datum, dotted: &str, value: Datum) {
    if is_set(&value) && !is_set(settings.at(dotted)) {
        settings.put(dotted, value);
    }
}
