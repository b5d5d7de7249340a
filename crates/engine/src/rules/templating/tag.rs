//! `tag`, and the items of `page.tags` and `site.tags`.

use std::cmp::Ordering;
use std::sync::Arc;

use indexmap::IndexSet;
use minijinja::Value;
use minijinja::value::{DynObject, Enumerator, Object};

use super::page;
use super::scope::Scope;
use crate::formats;
use crate::graph::Cx;
use crate::rules::lists::List;
use crate::rules::{settings, tag};

/// By slug.
#[derive(Debug)]
pub(super) struct Tag(pub(super) String);

pub(super) fn value(slug: &str) -> Value {
    Value::from_object(Tag(slug.to_owned()))
}

/// A page's tags, each once. Those without a page of their own, as a section's may be, are left out.
pub(super) fn of_page(cx: &Cx, written: &[String]) -> Value {
    let slugs: IndexSet<_> = written.iter().map(|name| formats::tag::slug(name)).collect();
    let has_page = |slug: &&String| tag::of(cx, slug, tag::SPELLING).name.is_some();
    slugs.iter().filter(has_page).map(|slug| value(slug)).collect()
}

impl Object for Tag {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let cx = &Scope::current().cx;
        Some(match key.as_str()? {
            "name" => tag::of(cx, &self.0, tag::SPELLING).name.as_deref().into(),
            "url" => settings::url(cx, &tag::output(cx, &self.0)).into(),
            "pages" => page::list(List::Tag(self.0.clone()).pages(cx)),
            _ => return None,
        })
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Str(&["name", "url"])
    }

    fn custom_cmp(self: &Arc<Self>, other: &DynObject) -> Option<Ordering> {
        Some(self.0.cmp(&other.downcast_ref::<Tag>()?.0))
    }
}
