//! Fills in what a project leaves out, and makes what it gives fit each setting's type.

use std::sync::LazyLock;

use crate::dialects::hugo::configuration::editing::{Edit, is_set, lowered_throughout};
use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::quote;

pub(super) static DEFAULTS: LazyLock<Datum> = LazyLock::new(|| {
    Datum::decode("toml", include_str!("defaults.toml"), 1).expect("the defaults are TOML")
});

/// A project that has one of these tables has none of the default's entries.
const REPLACED_WHOLE: [&str; 2] = ["contenttypes", "taxonomies"];

/// The setting that is wrong, and the message.
pub(super) type Fault = (String, String);

pub(super) fn complete(given: &Datum) -> Result<Datum, Fault> {
    let mut settings = fit("", &DEFAULTS, given)?;
    for table in REPLACED_WHOLE.into_iter().filter(|table| given.get(table).fields().is_some()) {
        settings.put(table, given.get(table).clone());
    }
    if !is_set(given.get("related")) {
        let usual = usual_relations(settings.get("taxonomies"));
        settings.place(["related"]).overlay(&usual);
    }
    for dotted in ["related.indices", "module.imports", "module.mounts"] {
        let lowered = lowered_throughout(settings.at(dotted));
        settings.put(dotted, lowered);
    }
    if settings.get("baseurl").text().is_empty() {
        settings.put("baseurl", DEFAULTS.get("baseurl").clone());
    }
    Ok(settings)
}

fn usual_relations(taxonomies: &Datum) -> Datum {
    let index = |(name, weight): (&str, i64)| {
        let fields =
            [("name", name.into()), ("type", "basic".into()), ("weight", Datum::Int(weight))];
        Datum::from(Fields::from(fields.map(|(key, value)| (key.into(), value))))
    };
    let tags = is_set(taxonomies.get("tag")).then_some(("tags", 80));
    let mut related = Datum::Nil;
    related.put("threshold", Datum::Int(80));
    related.put(
        "indices",
        [("keywords", 100), ("date", 10)].into_iter().chain(tags).map(index).collect(),
    );
    related
}

fn fit(name: &str, default: &Datum, given: &Datum) -> Result<Datum, Fault> {
    let refuse = |wanted: &str| (name.to_owned(), format!("{} must be {wanted}", quote(name)));
    let is_blank = given.as_str() == Some("") || *given == Datum::List(Default::default());
    Ok(match (default, given) {
        (_, Datum::Nil) => default.clone(),
        (Datum::Map(_), Datum::Map(fields)) => {
            let mut fitted = default.clone();
            for (key, value) in fields.iter() {
                let inner = if name.is_empty() { key.to_string() } else { format!("{name}.{key}") };
                *fitted.place([&**key]) = fit(&inner, default.get(key), value)?;
            }
            fitted
        }
        (Datum::Map(_), _) if is_blank => default.clone(),
        // A table that was written as a list of tables.
        (Datum::Map(_), Datum::List(items)) if items.iter().all(|it| it.fields().is_some()) => {
            items
                .iter()
                .try_fold(default.clone(), |so_far, it| fit(name, &so_far, &it.lowered()))?
        }
        // Hugo passes over `author = "Ann"` and its like.
        (Datum::Map(known), _) if known.is_empty() => default.clone(),
        (Datum::Map(_), _) => return Err(refuse("a table of settings")),
        (Datum::List(_), _) if is_blank => Datum::List(Default::default()),
        (Datum::List(_), _) => given.items().iter().cloned().collect(),
        (Datum::Nil, _) => given.clone(),
        (_, Datum::List(_) | Datum::Map(_)) => return Err(refuse("a single value")),
        (Datum::Bool(_), Datum::Text(text)) if !given.is_true() && !is_false(text) => {
            return Err(refuse("true or false"));
        }
        (Datum::Bool(_), _) => Datum::Bool(given.is_true()),
        (Datum::Int(_), _) if is_blank => Datum::Int(0),
        (Datum::Int(_), _) => Datum::Int(given.int().ok_or_else(|| refuse("a whole number"))?),
        (Datum::Float(_), _) => Datum::Float(given.text().parse().map_err(|_| refuse("a number"))?),
        (Datum::Text(_) | Datum::Time(_), _) => Datum::Text(given.text()),
    })
}

fn is_false(text: &str) -> bool {
    matches!(text, "" | "0" | "f" | "F" | "false" | "False" | "FALSE")
}
