//! One file of the built site.

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::lists::{List, Slice};
use super::{Source, feed, meta, page, settings, sitemap};
use crate::formats::redirect;
use crate::graph::inputs::{Binary, Contents};
use crate::graph::{Cx, Keep, Rule};
use crate::themes;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Output {
    /// From the output folder.
    pub(crate) path: String,
    pub(super) route: Route,
}

/// What an output is made from.
#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Route {
    Page(Source),
    /// A page of the home's, a section's or a tag's list, with the page that gives its text.
    List(Slice, Option<Source>),
    /// The list of a taxonomy's terms.
    TagIndex(String, Option<Source>),
    NotFound,
    Alias(Source),
    Feed,
    Sitemap(usize),
    Copy(Source),
    /// By its path among the built-in themes.
    BuiltIn(String),
}

#[derive(Serialize)]
pub(crate) enum Product {
    Rendered(String),
    Embedded(&'static [u8]),
    /// A file to copy, and its hash.
    Copy(Source, Fingerprint),
    /// The error has been reported, and the last good output stands.
    Failed,
}

impl Product {
    /// The fingerprint of [`Product::Failed`]. Every other product's is the hash of its bytes.
    pub(crate) fn failure() -> Fingerprint {
        Fingerprint::from(blake3::Hash::from_bytes([0xff; 32]))
    }
}

impl Rule for Output {
    type Value = Product;
    const NAME: &'static str = "output";
    const KEEP: Keep<Product> = Keep::Nothing;

    fn run(&self, cx: &Cx) -> Product {
        let through =
            |default, source, slice| page::render(cx, &self.path, default, source, slice, None);
        let rendered = match &self.route {
            Route::Page(source) => through("page.html", Some(source), None),
            Route::List(slice @ Slice { list: List::Tag(_), .. }, source) => {
                through("tag.html", source.as_ref(), Some(slice))
            }
            Route::List(slice, source) => through("list.html", source.as_ref(), Some(slice)),
            Route::TagIndex(taxonomy, source) => {
                page::render(cx, &self.path, "tags.html", source.as_ref(), None, Some(taxonomy))
            }
            Route::NotFound => through("404.html", None, None),
            Route::Alias(source) => meta::of(cx, source, meta::OUTPUT)
                .map(|meta| settings::with_base(cx, |base| redirect::page(base, &meta.output))),
            Route::Feed => feed::render(cx),
            Route::Sitemap(number) => Some(sitemap::render(cx, *number)),
            Route::Copy(source) => {
                return match *cx.get(&Binary(source.clone())) {
                    Contents::Found(hash) => Product::Copy(source.clone(), hash),
                    _ => Product::Failed,
                };
            }
            Route::BuiltIn(file) => {
                return themes::file(file).map_or(Product::Failed, Product::Embedded);
            }
        };
        rendered.map_or(Product::Failed, Product::Rendered)
    }

    fn label(&self) -> String {
        self.path.clone()
    }

    fn fingerprint(product: &Product) -> Option<Fingerprint> {
        Some(match product {
            Product::Rendered(text) => Fingerprint::of(text.as_bytes()),
            Product::Embedded(bytes) => Fingerprint::of(bytes),
            Product::Copy(_, hash) => *hash,
            Product::Failed => Product::failure(),
        })
    }
}
