//! Runs a page's layout, in one output format and for one pager.

use kosh_store::{Fingerprint, ValueBucket};
use serde::{Deserialize, Serialize};

use super::{late, precedents};
use crate::dialects::hugo::objects::{PageRef, Pager, Site, Slots, freeze_written, query_for};
use crate::dialects::hugo::pages::{PageKind, Target, facet};
use crate::dialects::hugo::reader::{Frozen, Reader, Slot, View};
use crate::dialects::hugo::{layouts, running};
use crate::formats::go_template::{Render, Result, Value};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

/// None after an error, which has been reported.
#[derive(Serialize, Deserialize)]
pub(super) struct Rendering(pub(super) View);

#[derive(Default, Serialize)]
pub(super) struct Rendered {
    pub(super) text: String,
    /// What each mark in the text stands for.
    pub(super) marks: Vec<(String, Frozen)>,
    /// What it leaves for later renders.
    pub(super) written: Slots,
    /// None if it did not paginate.
    pagers: Option<usize>,
}

impl Rule for Rendering {
    type Value = Option<Rendered>;
    const NAME: &'static str = "layout";
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Option<Rendered> {
        let view = &self.0;
        let mut reader = Reader::new(cx, view.page.site, String::new());
        let page = reader.page(&view.page, facet::ADDRESS).ok()?;
        let format = reader.site_config().format(&view.format)?;
        let pager = if view.pager == 1 { 0 } else { view.pager };
        reader.making = Target::of(&reader.config, &page, format, pager).file;
        (reader.view, reader.format) = (Some(view.clone()), view.format.clone());
        reader.memory.earlier = Some(precedents::recall);
        reader.run(page.blamed(), |render| run_layout(render, view, page.kind))
    }

    fn label(&self) -> String {
        label(&self.0)
    }

    /// A feed can be many megabytes, which are not copied to be hashed.
    fn digest(value: &Self::Value) -> Option<(Fingerprint, usize)> {
        let Rendered { text, marks, written, pagers } = value.as_ref()?;
        let rest =
            rmp_serde::to_vec(&(Fingerprint::of(text.as_bytes()), marks, written, pagers)).ok()?;
        Some((Fingerprint::of(&rest), text.len() + rest.len()))
    }
}

pub(super) fn label(View { page, format, pager }: &View) -> String {
    match pager {
        1 => format!("{} as {format}", page.label()),
        _ => format!("{} as {format}, pager {pager}", page.label()),
    }
}

fn run_layout(render: &mut Render, view: &View, kind: PageKind) -> Result<Rendered> {
    let reader = Reader::of(render);
    let query = query_for(reader, &view.page)?;
    let layout = match layouts::page(&reader.cx, &query) {
        Contents::Found(layout) => layout,
        Contents::Missing => return Ok(Rendered::default()),
        Contents::Unreadable => return Err(reader.give_up()),
    };
    let dot = match kind {
        PageKind::SitemapIndex => {
            let config = &reader.config;
            let is_listed =
                |site: &_| config.site(*site).is_translation_of(config.site(config.default_site));
            Value::List(config.site_ids().filter(is_listed).map(Site::value).collect())
        }
        _ => PageRef::value(view.page.clone()),
    };
    let text = running::run(render, &layout, &dot)?;
    let own_pager = Slot::Pager(view.page.clone(), view.format.clone());
    let pager = Reader::of(render).memory.slots.get(&own_pager);
    let pagers = pager.and_then(Value::downcast::<Pager>).map(Pager::total);
    let marks = late::marks_in(render, &text);
    let written =
        freeze_written(render, |slot| !matches!(slot, Slot::Pager(..)) || *slot == own_pager);
    Ok(Rendered { text, marks, written, pagers })
}

/// What the plan must know of a page's first render.
#[derive(Serialize, Deserialize)]
pub(super) struct Extent(pub(super) View);

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Measured {
    /// Hugo writes no file for a layout that gives nothing.
    pub(super) is_empty: bool,
    pub(super) pagers: Option<usize>,
}

impl Rule for Extent {
    type Value = Measured;
    const NAME: &'static str = "pagers";
    const KEEP: Keep<Measured> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Measured {
        let measure = |it: &Rendered| Measured { is_empty: it.text.is_empty(), pagers: it.pagers };
        (*cx.get(&Rendering(self.0.clone()))).as_ref().map(measure).unwrap_or_default()
    }

    fn label(&self) -> String {
        label(&self.0)
    }
}
