//! One file of the built site.

use std::borrow::Cow;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::command::Command;
use super::lists::{List, Slice};
use super::picture::Encoding;
use super::statics::Stylesheet;
use super::{Source, feed, meta, navigation, page, raw_markdown, search, settings, sitemap};
use crate::formats::{minify, path, redirect};
use crate::graph::inputs::{Binary, Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::{Diagnostic, themes};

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
    /// The front page of the version in this folder, which has no index file.
    Front(String),
    /// The navigation tree under this folder.
    Tree(String),
    /// A page's source.
    Markdown(Source),
    NotFound,
    Alias(Source),
    Feed,
    Sitemap(usize),
    Search(search::File),
    Copy(Source),
    /// By its path among the built-in themes.
    BuiltIn(String),
    Sass(Source),
    /// With its entry's place in `assets`.
    Processed(Source, usize),
    /// One of an image's versions.
    Version(Encoding, usize),
}

#[derive(Serialize)]
pub(crate) enum Product {
    Rendered(String),
    Bytes(Cow<'static, [u8]>),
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

    pub(super) fn fingerprint(&self) -> Fingerprint {
        match self {
            Product::Rendered(text) => Fingerprint::of(text.as_bytes()),
            Product::Bytes(bytes) => Fingerprint::of(bytes),
            Product::Copy(_, hash) => *hash,
            Product::Failed => Product::failure(),
        }
    }

    fn minified(self, cx: &Cx, output: &str) -> Product {
        let is_css = output.ends_with(".css") && !output.ends_with(".min.css");
        let is_page = matches!(self, Product::Rendered(_)) && path::is_html(output);
        if !((is_css || is_page) && settings::flag(cx, "minify")) {
            return self;
        }
        let css = |text: &str| Product::Bytes(minify::css(text).into_bytes().into());
        match &self {
            Product::Rendered(text) if is_page => Product::Rendered(minify::html(text)),
            Product::Rendered(text) => Product::Rendered(minify::css(text)),
            Product::Bytes(bytes) => str::from_utf8(bytes).ok().map(css).unwrap_or(self),
            Product::Copy(source, _) => match &*cx.get(&Text(source.clone())) {
                // The text is UTF-8 now, whatever such a rule says.
                Contents::Found(text) if text.is_ascii() || !text.starts_with("@charset") => {
                    css(text)
                }
                _ => self,
            },
            Product::Failed => self,
        }
    }
}

impl Route {
    /// The file as it would be at the path `output`.
    pub(super) fn product(&self, cx: &Cx, output: &str) -> Product {
        self.make(cx, output).map_or(Product::Failed, |product| product.minified(cx, output))
    }

    fn make(&self, cx: &Cx, output: &str) -> Option<Product> {
        let through =
            |default, source, slice| page::render(cx, output, default, source, slice, None);
        let rendered = match self {
            Route::Page(source) => through("page.html", Some(source), None),
            Route::List(slice @ Slice { list: List::Tag(_), .. }, source) => {
                through("tag.html", source.as_ref(), Some(slice))
            }
            Route::List(slice, source) => through("list.html", source.as_ref(), Some(slice)),
            Route::TagIndex(taxonomy, source) => {
                page::render(cx, output, "tags.html", source.as_ref(), None, Some(taxonomy))
            }
            Route::Front(folder) => page::render_front(cx, output, folder),
            Route::Tree(folder) => navigation::tree_as_json(cx, folder),
            Route::Markdown(source) => raw_markdown::text(cx, source),
            Route::NotFound => through("404.html", None, None),
            Route::Alias(source) => meta::of(cx, source, meta::OUTPUT)
                .map(|meta| settings::with_base(cx, |base| redirect::page(base, &meta.output))),
            Route::Feed => feed::render(cx),
            Route::Sitemap(number) => Some(sitemap::render(cx, *number)),
            Route::Search(file) => return Some(Product::Bytes(file.bytes(cx)?.into())),
            Route::Sass(source) => (*cx.get(&Stylesheet(source.clone()))).clone(),
            Route::Copy(source) => {
                let Contents::Found(hash) = *cx.get(&Binary(source.clone())) else { return None };
                return Some(Product::Copy(source.clone(), hash));
            }
            Route::BuiltIn(file) => return Some(Product::Bytes(themes::published(file)?)),
            Route::Processed(source, at) => return processed(cx, source, *at, output),
            Route::Version(encoding, at) => {
                let webp = cx.get(encoding).as_ref().as_ref().ok()?.all.get(*at)?.webp.to_vec();
                return Some(Product::Bytes(webp.into()));
            }
        };
        rendered.map(Product::Rendered)
    }
}

fn processed(cx: &Cx, source: &Source, entry: usize, output: &str) -> Option<Product> {
    match &*cx.get(&Command::Asset(source.clone(), entry, output.to_owned())) {
        Ok(bytes) => return Some(Product::Bytes(bytes.to_vec().into())),
        Err(trouble) => cx.error(Diagnostic::about(source, &trouble.message)),
    }
    None
}

impl Rule for Output {
    type Value = Product;
    const NAME: &'static str = "output";
    const KEEP: Keep<Product> = Keep::Nothing;

    fn run(&self, cx: &Cx) -> Product {
        self.route.product(cx, &self.path)
    }

    fn label(&self) -> String {
        self.path.clone()
    }

    fn digest(product: &Product) -> Option<(Fingerprint, usize)> {
        Some((product.fingerprint(), 0))
    }
}

/// An output that is in no plan, and exists while some page asks for it. Its name holds its hash.
/// It comes with the path of the planned output that it is made from.
#[derive(Serialize, Deserialize)]
pub(crate) struct Attachment(pub(crate) Output, pub(super) String);

impl Rule for Attachment {
    type Value = Product;
    const NAME: &'static str = "attachment";
    const KEEP: Keep<Product> = Keep::Nothing;
    const IS_LISTED: bool = true;

    fn run(&self, cx: &Cx) -> Product {
        self.0.route.product(cx, &self.1)
    }

    fn label(&self) -> String {
        self.0.label()
    }

    fn digest(product: &Product) -> Option<(Fingerprint, usize)> {
        Some((product.fingerprint(), 0))
    }
}
