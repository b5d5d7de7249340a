//! Which files the built site has, and how each is made.

mod archetypes;
mod entrances;
mod finishing;
mod late;
mod plan;
mod precedents;
mod rendering;
mod segments;
mod stats;

use serde::{Deserialize, Serialize};

use self::rendering::Rendering;
pub(super) use self::stats::stats;
use super::configuration::SiteId;
use super::library::Record;
use super::objects::PageRef;
use super::pages::{Assembly, PageId};
use super::reader::{Reader, View};
use super::resources::{self, Resource};
use super::{Hugo, files, layouts, running};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Kind};
use crate::rules::Product;
use crate::rules::assets::generator::{
    Beginning, Byproduct, Census, Generator, Instruction, NewPage, Planned,
};

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<Rendering>(),
    Kind::of::<rendering::Extent>(),
    Kind::of::<precedents::Leftovers>(),
    Kind::of::<precedents::Leftover>(),
    Kind::of::<precedents::Representatives>(),
    Kind::of::<precedents::Precedent>(),
    Kind::of::<late::Late>(),
    Kind::of::<late::Views>(),
    Kind::of::<late::FinalStores>(),
    Kind::of::<stats::PageElements>(),
    Kind::of::<stats::GroupElements>(),
    Kind::of::<stats::Stats>(),
];

/// What an output is made from.
#[derive(Serialize, Deserialize)]
enum Route {
    Page(View),
    Redirect(Redirect),
    Resource(Resource),
}

#[derive(Serialize, Deserialize)]
struct Redirect {
    site: SiteId,
    /// A whole address.
    to: String,
    page: Option<PageId>,
}

impl Generator for Hugo {
    fn plan(&self, cx: &Cx) -> Option<Vec<(String, Planned)>> {
        plan::all(cx)
    }

    fn census(&self, cx: &Cx) -> Census {
        cx.get(&Assembly).census
    }

    fn make_output(&self, cx: &Cx, instruction: &Instruction, output: &str) -> Option<Product> {
        let (text, site, format) = match instruction.read() {
            Route::Resource(resource) => return resources::make(cx, &resource),
            Route::Redirect(redirect) => (redirect.html(cx, output)?, redirect.site, "html".into()),
            Route::Page(view) => {
                let rendered = cx.get(&Rendering(view.clone()));
                stats::note(cx, &view);
                (late::fill(cx, rendered.as_ref().as_ref()?)?, view.page.site, view.format)
            }
        };
        finishing::finish(cx, site, &format, output, text).map(Product::Rendered)
    }

    fn byproduct(&self, cx: &Cx) -> Option<Byproduct> {
        Some(Byproduct { path: files::STATS.into(), text: stats(cx)? })
    }

    fn make_file(&self, cx: &Cx, instruction: &Instruction) -> Option<Product> {
        resources::attached(cx, instruction)
    }

    fn start_page(&self, cx: &Cx, page: &NewPage) -> Option<Vec<(String, Beginning)>> {
        archetypes::start(cx, page)
    }
}

impl Redirect {
    fn html(&self, cx: &Cx, output: &str) -> Option<String> {
        let Contents::Found(layout) = layouts::alias(cx, self.site) else { return None };
        let page = self.page.clone().map(PageRef::value).into();
        let dot = Record::value(
            "hugolib.aliasPage",
            [("Permalink", self.to.as_str().into()), ("Page", page)],
        );
        Reader::new(cx, self.site, output.to_owned())
            .run(&layout.path, |render| running::run(render, &layout, &dot))
    }
}
