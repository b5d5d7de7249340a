//! A page's tags, and its terms in other taxonomies.

use indexmap::IndexSet;

use super::{Field, Reader};
use crate::formats::compatibility::Compatibility;
use crate::formats::conventions::TAGS;

const CATEGORIES: &str = "categories";

impl<'a> Reader<'a> {
    pub(super) fn tags(&mut self) -> Vec<String> {
        let field = self.take(TAGS);
        self.names(TAGS, field).into_iter().map(String::from).collect()
    }

    /// Each with its taxonomy. The fields stay in `params` too.
    pub(super) fn terms(&mut self) -> Vec<(String, String)> {
        let mut taxonomies: IndexSet<_> = self.context.taxonomies.iter().map(|t| &**t).collect();
        taxonomies.shift_remove(TAGS);
        // Jekyll's addresses hold these, whether or not they have pages.
        taxonomies.extend((self.context.tool == Compatibility::Jekyll).then_some(CATEGORIES));
        let mut terms = Vec::new();
        for taxonomy in taxonomies {
            let names = self.names(taxonomy, self.peek(taxonomy));
            terms.extend(names.into_iter().map(|name| (taxonomy.to_owned(), name.to_owned())));
        }
        terms
    }

    fn names(&mut self, taxonomy: &str, field: Option<Field<'a>>) -> IndexSet<&'a str> {
        let tool = self.context.tool;
        let mut names: IndexSet<_> = match field.map(|field| (field, field.node.as_text())) {
            Some((_, Some(text))) => match tool {
                Compatibility::Jekyll => text.split_whitespace().collect(),
                Compatibility::Hugo => [text].into(),
                _ => text.split(',').map(str::trim).filter(|name| !name.is_empty()).collect(),
            },
            Some((field, None)) => self.items(field).into_iter().map(|name| name.value).collect(),
            None => IndexSet::new(),
        };
        let elsewhere = match (tool, taxonomy) {
            (Compatibility::Jekyll, TAGS) => self.peek("tag"),
            (Compatibility::Jekyll, CATEGORIES) => self.peek("category"),
            _ => self.peek("taxonomies").and_then(|table| {
                let (name, node) = table.node.as_map()?.get_key_value(taxonomy)?;
                Some(Field { name, node })
            }),
        };
        let more = elsewhere.filter(|field| !field.node.is_empty()).map(|field| self.items(field));
        names.extend(more.into_iter().flatten().map(|name| name.value));
        names
    }
}
