//! The addresses of tags, categories and the terms of other taxonomies.

use serde::{Deserialize, Serialize};

use super::{Conventions, composed, slug};
use crate::formats::compatibility::Compatibility;
use crate::formats::permalink::{self, Part};
use crate::formats::{address, path, tag};

pub(crate) const TAGS: &str = "tags";

/// A tag, or its like in another taxonomy. Names with one slug are one term.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Term {
    pub(crate) taxonomy: String,
    pub(crate) slug: String,
}

impl Term {
    pub(crate) fn new(conventions: &Conventions, taxonomy: &str, name: &str) -> Term {
        let has_pattern = conventions.pattern_named(taxonomy).is_some();
        let name = &composed(name.to_owned());
        let theirs = match (conventions.tool, conventions.strategy("terms")) {
            (Compatibility::Hugo, _) if has_pattern => conventions.hugo_value(name),
            (Compatibility::Hugo, _) => conventions.hugo_name(name),
            // Without a plug-in's pattern, Jekyll has no such pages whose addresses could be lost.
            (Compatibility::Jekyll, _) if has_pattern => slug::words(name),
            (tool, "auto") if tool != Compatibility::Zola => String::new(),
            (_, strategy) => slug::zola(name, strategy),
        };
        let safe = address::checked(&theirs).ok().filter(|slug| !slug.is_empty());
        Term { taxonomy: taxonomy.to_owned(), slug: safe.unwrap_or_else(|| tag::slug(name)) }
    }

    pub(crate) fn label(&self) -> String {
        if self.taxonomy == TAGS {
            self.slug.clone()
        } else {
            path::join(&self.taxonomy, &self.slug)
        }
    }
}

impl Conventions {
    /// The first page of a term's list.
    pub(crate) fn term_output(&self, Term { taxonomy, slug }: &Term) -> String {
        let pretty = self.pretty || self.tool != Compatibility::Hugo;
        let output = match self.for_taxonomy(taxonomy, taxonomy, slug) {
            Some(address) if address.ends_with(".html") => address,
            Some(address) => address::output_named(&address, pretty),
            None => {
                let address = path::join(&self.taxonomy_folder(taxonomy), slug);
                address::output_named(&address, self.pretty)
            }
        };
        path::join(&self.prefix, &output)
    }

    /// The page that lists a taxonomy's terms.
    pub(crate) fn index_output(&self, taxonomy: &str) -> String {
        let folder = self.taxonomy_folder(taxonomy);
        let own = self.for_taxonomy(&format!("{taxonomy}/_index"), taxonomy, &folder);
        path::join(&self.prefix, &address::output_for(&own.unwrap_or(folder)))
    }

    fn taxonomy_folder(&self, taxonomy: &str) -> String {
        match self.tool {
            Compatibility::Hugo | Compatibility::Zola => Term::new(self, "", taxonomy).slug,
            _ => taxonomy.to_owned(),
        }
    }

    fn for_taxonomy(&self, key: &str, taxonomy: &str, slug: &str) -> Option<String> {
        let expanded = permalink::expand(self.pattern_named(key)?, |part| match part {
            Part::Title | Part::Slug | Part::FileName | Part::SlugOrFileName => slug.to_owned(),
            Part::Section | Part::Sections(_) => self.taxonomy_folder(taxonomy),
            Part::Extension => ".html".into(),
            _ => String::new(),
        });
        address::checked(&expanded.ok()?).ok()
    }
}
