//! English plurals, and names made readable.

mod nouns;
mod words;

use self::nouns::{IRREGULAR, PLURAL_ENDINGS, SINGULAR_ENDINGS, UNCHANGING};
use super::arguments::on_text;
use super::strings::{first_upper, lower};
use crate::formats::go_template::Function;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "inflect.Humanize" | "humanize" => |render, args| on_text(render, args, humanize),
        "inflect.Pluralize" | "pluralize" => |render, args| on_text(render, args, pluralize),
        "inflect.Singularize" | "singularize" => |render, args| on_text(render, args, singularize),
        _ => return None,
    })
}

/// `my-first-post` is "My first post", and `2` is "2nd".
pub(crate) fn humanize(text: &str) -> String {
    if let Ok(number) = text.parse::<i64>() {
        let ending = match (number.unsigned_abs() % 100, number.unsigned_abs() % 10) {
            (11..=13, _) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            (_, 3) => "rd",
            _ => "th",
        };
        return format!("{number}{ending}");
    }
    let spelled = |word: &str| match words::is_acronym(word) {
        true => word.to_ascii_uppercase(),
        false => lower(word),
    };
    first_upper(&Vec::from_iter(words::split(text).into_iter().map(spelled)).join(" "))
}

pub(crate) fn pluralize(text: &str) -> String {
    inflect(text, |(_, many)| many, PLURAL_ENDINGS)
}

pub(crate) fn singularize(text: &str) -> String {
    inflect(text, |(one, _)| one, SINGULAR_ENDINGS)
}

/// Changes the last word: as a whole if it is irregular, and otherwise by the first ending that fits.
fn inflect(
    text: &str,
    form: fn((&'static str, &'static str)) -> &'static str,
    endings: &'static str,
) -> String {
    let Some(word) = words::split(text).pop() else { return text.to_owned() };
    let (before, lowered) = (text.strip_suffix(word).unwrap_or(text), lower(word));
    if UNCHANGING.split_whitespace().any(|it| it == lowered) {
        return text.to_owned();
    }
    match pairs(IRREGULAR).find(|&(one, many)| lowered == one || lowered == many).map(form) {
        Some(wanted) if wanted == lowered => return text.to_owned(),
        Some(wanted) if word.starts_with(char::is_uppercase) => {
            return [before, &first_upper(wanted)].concat();
        }
        Some(wanted) => return [before, wanted].concat(),
        None => {}
    }
    let changed =
        pairs(endings).find_map(|(old, new)| Some([text.strip_suffix(old)?, new].concat()));
    changed.unwrap_or_else(|| text.to_owned())
}

fn pairs(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.split_ascii_whitespace().filter_map(|pair| pair.split_once('/'))
}
