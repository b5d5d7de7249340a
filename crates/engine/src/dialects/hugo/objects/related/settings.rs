//! The `related` settings, and how each index turns a value into keywords.

use std::sync::Arc;

use crate::dialects::hugo::configuration::SiteConfig;
use crate::dialects::hugo::markup::Heading;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;

pub(super) struct Settings {
    pub(super) threshold: i64,
    pub(super) includes_newer: bool,
    pub(super) indices: Vec<IndexSettings>,
}

pub(super) struct IndexSettings {
    pub(super) name: Arc<str>,
    pub(super) weight: i64,
    /// A keyword that more than this percentage of the pages have is ignored.
    pub(super) commonest: Option<usize>,
    pub(super) is_of_headings: bool,
    pub(super) filters_headings: bool,
    date_layout: Arc<str>,
    lowers: bool,
    /// With the fewest letters of a word, if a keyword is split into words.
    shortest_word: Option<usize>,
}

impl Settings {
    pub(super) fn of(site: &SiteConfig) -> Settings {
        let given = site.settings.get("related");
        let index = |own: &Datum| {
            let own = own.lowered();
            let (is_on, number) =
                (|key| own.get(key).is_true(), |key| own.get(key).int().unwrap_or(0));
            let is_of_headings = &*own.get("type").text() == "fragments";
            IndexSettings {
                name: own.get("name").text().to_lowercase().into(),
                weight: number("weight"),
                commonest: usize::try_from(number("cardinalitythreshold"))
                    .ok()
                    .filter(|it| *it > 0),
                is_of_headings,
                filters_headings: is_of_headings && is_on("applyfilter"),
                date_layout: own.get("pattern").text(),
                lowers: is_on("tolower") || given.get("tolower").is_true(),
                shortest_word: is_on("tokenize").then(|| number("mintokenlength").max(1) as usize),
            }
        };
        Settings {
            threshold: given.get("threshold").int().unwrap_or(0),
            includes_newer: given.get("includenewer").is_true(),
            indices: given.get("indices").items().iter().map(index).collect(),
        }
    }

    pub(super) fn place_of(&self, name: &str) -> Result<usize, String> {
        let place = self.indices.iter().position(|index| *index.name == name.to_lowercase());
        place.ok_or_else(|| format!("the `related` settings have no index {}", quote(name)))
    }

    /// A page that matches more often needs a lower average weight.
    pub(super) fn is_close_enough(&self, weight: i64, matches: i64) -> bool {
        let weights = || self.indices.iter().map(|index| index.weight);
        let (least, most) =
            (weights().fold(0, i64::min) as f64, weights().fold(0, i64::max) as f64);
        let percentage = ((weight / matches) as f64 - least) / (most - least) * 100.0;
        percentage.round() >= (self.threshold / matches) as f64
    }
}

impl IndexSettings {
    pub(super) fn keywords(&self, value: &Datum) -> Result<Vec<Arc<str>>, String> {
        let text = |item: &Datum| match item {
            Datum::Time(moment) if self.date_layout.is_empty() => {
                moment.time().format("2006").into()
            }
            Datum::Time(moment) => moment.time().format(&self.date_layout).into(),
            _ => item.text(),
        };
        if !matches!(value, Datum::Nil | Datum::Text(_) | Datum::Time(_) | Datum::List(_)) {
            return Err(format!(
                "to relate pages, {} must be text, a date or a list",
                quote(&self.name)
            ));
        }
        Ok(value.items().iter().flat_map(|item| self.words(&text(item))).collect())
    }

    /// An id is one keyword, so an index of words takes those of the title.
    pub(super) fn of_heading(&self, heading: &Heading) -> Vec<Arc<str>> {
        if self.shortest_word.is_some() {
            self.words(&heading.title)
        } else {
            vec![heading.id.as_str().into()]
        }
    }

    fn words(&self, text: &str) -> Vec<Arc<str>> {
        let spelled =
            |word: &str| if self.lowers { word.to_lowercase().into() } else { word.into() };
        let Some(shortest) = self.shortest_word else { return vec![spelled(text)] };
        let words =
            text.split_whitespace().map(|it| it.trim_matches(|it: char| !it.is_alphanumeric()));
        words.filter(|word| word.chars().count() >= shortest).map(spelled).collect()
    }
}
