//! What the commands that look into a cache need to know of the rules.

use kosh_store::{Category, SiteId, Store, ValueBucket};

use super::output::{Output, Route};
use crate::CachedPost;
use crate::formats::markdown::Document;
use crate::graph::{Graph, NodeId};
use crate::rules::assets::attachment::Attachment;
use crate::rules::pages::meta::{Meta, PageMeta};

impl Output {
    /// The file that a node stands for, if it is an output or an attachment.
    pub(crate) fn of(graph: &Graph, id: NodeId) -> Option<Output> {
        graph.key_if(id).or_else(|| graph.key_if::<Attachment>(id).map(Output::from))
    }

    /// The source file whose own output this is.
    pub(crate) fn source(&self) -> Option<&str> {
        match &self.route {
            Route::Page(source) | Route::Alias(source) => Some(source),
            Route::List(_, source) | Route::TermIndex(_, source) | Route::Foreign(_, source) => {
                source.as_deref()
            }
            Route::File(recipe) => recipe.source().map(|source| &**source),
            _ => None,
        }
    }
}

/// What is stored of the page whose steps are `steps`, if it is one.
pub(crate) fn cached_post(
    graph: &Graph,
    store: &Store,
    site: SiteId,
    steps: &[NodeId],
    source: &str,
) -> Option<CachedPost> {
    let row = store.value(ValueBucket::Posts, site, graph.find_rule(&Meta(source.into()))?);
    let meta = rmp_serde::from_slice::<Option<PageMeta>>(&row.ok()??).ok()??;
    let mut bodies = steps.iter().flat_map(|&id| &graph.record(id).results);
    let document = bodies.find_map(|key| {
        store.stored(key).ok()?.filter(|stored| stored.category == Category::Html)?;
        rmp_serde::from_slice::<Document>(&store.result(key).ok()??).ok()
    });
    Some(CachedPost {
        title: meta.title,
        description: meta.description,
        date: meta.date.map(|date| date.to_string()),
        tags: meta.tags,
        output: meta.output,
        draft: meta.draft,
        pinned: meta.pinned,
        weight: meta.weight,
        word_count: document.map(|document| document.word_count),
    })
}
