//! One file of the built site.

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::{checks, feed, optional, page, sitemap};
use crate::formats::web::redirect;
use crate::graph::{Cx, Edition, Keep, Rule};
use crate::rules::assets::attachment::Attachment;
use crate::rules::assets::generator::{self, Instruction};
use crate::rules::assets::product::Product;
use crate::rules::assets::recipe::Recipe;
use crate::rules::lists::collection::Slice;
use crate::rules::lists::navigation;
use crate::rules::lists::orders::List;
use crate::rules::pages::{meta, raw_markdown};
use crate::rules::sources::{foreign, settings};
use crate::rules::{Source, search};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Output {
    /// From the output folder.
    pub(crate) path: String,
    pub(crate) route: Route,
    /// The language that it is made in.
    pub(crate) edition: Edition,
}

/// What an output is made from.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Route {
    Page(Source),
    /// A page of the home's, a section's or a tag's list, with the page that gives its text.
    List(Slice, Option<Source>),
    /// The list of a taxonomy's terms.
    TermIndex(String, Option<Source>),
    /// The front page of the version in this folder, which has no index file.
    Front(String),
    /// The navigation tree under this folder.
    Tree(String),
    /// A page's source.
    Markdown(Source),
    NotFound,
    Alias(Source),
    /// A redirect to this output path.
    Moved(String),
    Feed,
    /// A part of a language's sitemap, counted from 0.
    Sitemap(usize),
    /// With the paths of the parts.
    SitemapIndex(Vec<String>),
    Search(search::File),
    Optional(optional::File),
    File(Recipe),
    /// What a theme of another tool expects of that tool.
    Supplied,
    /// An output of another tool's project, with the file of the page that it shows.
    Foreign(Instruction, Option<Source>),
}

impl From<Attachment> for Output {
    fn from(attachment: Attachment) -> Output {
        Output::new(attachment.path, Route::File(attachment.recipe))
    }
}

impl Output {
    pub(crate) fn new(path: String, route: Route) -> Output {
        Output { path, route, edition: Edition::MAIN }
    }

    /// In the language of `cx`.
    pub(super) fn speaking(self, cx: &Cx) -> Output {
        Output { edition: cx.edition().clone(), ..self }
    }

    /// Before it is minified.
    pub(super) fn make(&self, cx: &Cx) -> Option<Product> {
        self.route.make(&cx.in_edition(self.edition.clone()), &self.path)
    }

    /// The page whose text it shows.
    pub(crate) fn text(&self) -> Option<&Source> {
        match &self.route {
            Route::Page(page) => Some(page),
            Route::List(Slice { number: 1, .. }, page) | Route::TermIndex(_, page) => page.as_ref(),
            _ => None,
        }
    }
}

impl Route {
    fn make(&self, cx: &Cx, output: &str) -> Option<Product> {
        if matches!(self, Route::Feed | Route::Sitemap(_)) {
            checks::check_host(cx);
        }
        let through =
            |default, source, slice| page::render(cx, output, default, source, slice, None);
        let rendered = match self {
            Route::Page(source) => through("page.html", Some(source), None),
            Route::List(slice @ Slice { list: List::Term(_), .. }, source) => {
                through("tag.html", source.as_ref(), Some(slice))
            }
            Route::List(slice, source) => through("list.html", source.as_ref(), Some(slice)),
            Route::TermIndex(taxonomy, source) => {
                page::render(cx, output, "tags.html", source.as_ref(), None, Some(taxonomy))
            }
            Route::Front(folder) => page::render_front(cx, output, folder),
            Route::Tree(folder) => navigation::tree_as_json(cx, folder),
            Route::Markdown(source) => raw_markdown::text(cx, source),
            Route::NotFound => through("404.html", None, None),
            Route::Alias(source) => meta::of(cx, source, meta::OUTPUT)
                .map(|meta| settings::with_base(cx, |base| redirect::page(base, &meta.output))),
            Route::Moved(to) => Some(settings::with_base(cx, |base| redirect::page(base, to))),
            Route::SitemapIndex(parts) => Some(sitemap::render_index(cx, parts)),
            Route::Feed => feed::render(cx),
            Route::Sitemap(number) => Some(sitemap::render(cx, *number)),
            Route::Search(file) => return Some(Product::Bytes(file.bytes(cx)?.into())),
            Route::Optional(file) => return file.make(cx, output),
            Route::File(recipe) => return recipe.make(cx, output),
            Route::Foreign(how, _) => return generator::get(cx)?.make_output(cx, how, output),
            Route::Supplied => {
                return Some(Product::Bytes(foreign::theme(cx)?.supply(cx, output)?.into()));
            }
        };
        rendered.map(Product::Rendered)
    }
}

impl Rule for Output {
    type Value = Product;
    const NAME: &'static str = "output";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Product> = Keep::Nothing;

    fn run(&self, cx: &Cx) -> Product {
        self.make(cx).map_or(Product::Failed, |product| product.minified(cx, &self.path))
    }

    fn label(&self) -> String {
        self.path.clone()
    }

    fn digest(product: &Product) -> Option<(Fingerprint, usize)> {
        Some((product.fingerprint(), 0))
    }
}
