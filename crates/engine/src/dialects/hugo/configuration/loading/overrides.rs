//! Settings from the command line and from `HUGO_*` variables, which win over those in files.

use std::collections::BTreeMap;

use super::defaults::DEFAULTS;
use crate::Options;
use crate::dialects::hugo::configuration::editing::{Edit, is_set};
use crate::dialects::hugo::values::Datum;

/// A variable for one of these lists may part its items with spaces or commas.
const WORD_LISTS: [&str; 4] = ["disablekinds", "disablelanguages", "ignorefiles", "ignorelogs"];

pub(super) fn apply(settings: &mut Datum, options: &Options, variables: &BTreeMap<String, String>) {
    let switches = [("builddrafts", options.drafts), ("buildfuture", options.future)];
    for (name, _) in switches.into_iter().filter(|(_, is_on)| *is_on) {
        settings.put(name, Datum::Bool(true));
    }
    let named = [("baseurl", &options.base_url), ("theme", &options.theme)];
    let named = named.into_iter().filter_map(|(name, value)| Some((name, value.as_deref()?)));
    for (name, value) in named.chain(options.overrides.iter().map(|(name, it)| (&**name, &**it))) {
        let name = name.to_lowercase();
        let value = match DEFAULTS.at(&name) {
            Datum::List(_) => words(value, &[',']),
            _ => value.into(),
        };
        settings.put(&name, value);
    }
    for (name, value) in variables {
        let Some(keys) = keys_of(name) else { continue };
        let keys = || keys.iter().map(String::as_str);
        let former = keys().fold(&*settings, Datum::get);
        let default = keys().fold(&*DEFAULTS, Datum::get);
        let value = match &keys().collect::<Vec<_>>()[..] {
            [key] if WORD_LISTS.contains(key) && !value.starts_with('[') => {
                words(value, &[',', ' '])
            }
            _ => typed_like(if is_set(former) { former } else { default }, value),
        };
        settings.place(keys()).overlay(&value);
    }
}

/// The letter after `HUGO` parts the keys, so that a key can hold an underscore.
fn keys_of(variable: &str) -> Option<Vec<String>> {
    let mut letters = variable.strip_prefix("HUGO")?.chars();
    let delimiter = letters.next()?;
    let keys = Vec::from_iter(letters.as_str().split(delimiter).map(str::to_lowercase));
    keys.iter().all(|key| !key.is_empty()).then_some(keys)
}

fn words(text: &str, separators: &[char]) -> Datum {
    text.split(separators).map(str::trim).filter(|it| !it.is_empty()).map(Datum::from).collect()
}

fn typed_like(former: &Datum, text: &str) -> Datum {
    let plain = Datum::from(text);
    let typed = match former {
        Datum::Bool(_) => Some(Datum::Bool(plain.is_true())),
        Datum::Int(_) => plain.int().map(Datum::Int),
        Datum::Float(_) => text.parse().ok().map(Datum::Float),
        Datum::List(_) | Datum::Map(_) => {
            let parsed = Datum::decode("yaml", text, 1).ok();
            parsed.filter(|it| matches!(it, Datum::List(_) | Datum::Map(_))).map(|it| it.lowered())
        }
        _ => None,
    };
    typed.unwrap_or(plain)
}
