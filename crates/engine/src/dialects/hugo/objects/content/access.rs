//! Which rendering of a page's text a template gets, and what that does to the stores.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::body::{Body, Digest, Digested, EFFECTS, Outline, Rendered, TEMPLATES};
use super::source::{self, SourceText};
use crate::dialects::hugo::markup::Headings;
use crate::dialects::hugo::markup::shortcodes::Part;
use crate::dialects::hugo::objects::freezing::{Slots, freeze_written, thaw};
use crate::dialects::hugo::objects::page::{PageRef, query_for};
use crate::dialects::hugo::pages::{Origin, PageId, facet};
use crate::dialects::hugo::reader::{self, Reader, Slot, Stage, Task, View, Wanted};
use crate::dialects::hugo::{layouts, running};
use crate::formats::go_template::{Render, Result, refuse};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Facets, Keep, Rule};

/// To its own shortcodes and hooks, a text is empty.
pub(super) fn is_being_rendered(render: &mut Render, id: &PageId) -> bool {
    Reader::of(render).text.within.last().is_some_and(|(own, _)| own == id)
}

pub(super) fn body(render: &mut Render, id: &PageId) -> Result<Arc<Rendered>> {
    if is_being_rendered(render, id) {
        return Ok(Arc::default());
    }
    let node = choose(render, id)?;
    let reader = Reader::of(render);
    (*reader.cx.get(&node)).clone().ok_or_else(|| reader.give_up())
}

pub(super) fn digest(render: &mut Render, id: &PageId, used: Facets) -> Result<Arc<Digested>> {
    if is_being_rendered(render, id) {
        return Ok(Arc::default());
    }
    let node = choose(render, id)?;
    read_digest(render, &node, used)
}

fn read_digest(render: &mut Render, node: &Body, used: Facets) -> Result<Arc<Digested>> {
    let reader = Reader::of(render);
    (*reader.cx.get_part(&Digest(node.clone()), used)).clone().ok_or_else(|| reader.give_up())
}

/// In the page's main format, and with nothing in any store.
fn plain_node(render: &mut Render, id: &PageId) -> Result<Body> {
    let reader = Reader::of(render);
    let main = reader.page(id, facet::ADDRESS)?.placement.formats.first().cloned();
    let (format, within) = (main.unwrap_or_else(|| "html".into()), reader.text.within.clone());
    Ok(Body {
        page: id.clone(),
        format,
        scope: reader.text.scope.clone(),
        seed: Slots::new(),
        within,
    })
}

fn choose(render: &mut Render, id: &PageId) -> Result<Body> {
    let mut node = plain_node(render, id)?;
    let reader = Reader::of(render);
    if node.within.iter().any(|(page, _)| page == id) {
        refuse!("the content of {} is needed to render that same content", id.path);
    }
    let is_own = reader.view.as_ref().is_some_and(|view| view.page == *id);
    if is_own && reader.task == Task::Prelude {
        return Err(reader.give_up());
    }
    let format = reader.format.clone();
    let is_first = is_own && format == node.format;
    if format != node.format && has_other_templates(render, &node)? {
        node.format = format;
    }
    let mut effects = read_digest(render, &node, EFFECTS)?;
    if effects.asked.is_empty() && effects.writes.is_empty() {
        return Ok(node);
    }
    if !effects.asked.is_empty() {
        node.seed = seed(render, id, is_first, &effects.asked);
        effects = read_digest(render, &node, EFFECTS)?;
    }
    let shown = Slot::Shown(id.clone());
    let is_new = reader::recall(render, &shown).is_none();
    let memory = &mut Reader::of(render).memory;
    for (slot, value) in
        effects.writes.iter().filter(|(slot, _)| is_new || matches!(slot, Slot::Late(_)))
    {
        memory.set(slot.clone(), thaw(value));
    }
    memory.set(shown, true.into());
    Ok(node)
}

/// Whether the format that is being made has a shortcode or a hook of its own for this text.
fn has_other_templates(render: &mut Render, node: &Body) -> Result<bool> {
    for (wanted, used) in &read_digest(render, node, TEMPLATES)?.templates {
        if source::template(render, &node.page, wanted.clone())?.map(|it| it.path.clone()) != *used
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// What the page's own layout has in the stores when it first asks for the text. Nothing, unless the
/// text reads some of that.
fn seed(render: &mut Render, id: &PageId, is_first: bool, asked: &[Slot]) -> Slots {
    let reader = Reader::of(render);
    let pager = reader.view.as_ref().map_or(0, |view| view.pager);
    let mut seed = match reader.text.seeds.get(id) {
        Some(known) => return known.clone(),
        None if is_first && pager == 1 => freeze_written(render, is_seeded),
        None if reader.task == Task::Prelude || !reader.text.within.is_empty() => Slots::new(),
        None => (*reader.cx.get(&Prelude(id.clone()))).clone(),
    };
    if !seed.iter().any(|(slot, _)| asked.contains(slot)) {
        seed.clear();
    }
    Reader::of(render).text.seeds.insert(id.clone(), seed.clone());
    seed
}

fn is_seeded(slot: &Slot) -> bool {
    matches!(slot, Slot::Stored(..) | Slot::Pager(..))
}

/// What a page's layout puts in the stores before it asks for the page's text.
#[derive(Serialize, Deserialize)]
pub(crate) struct Prelude(PageId);

impl Rule for Prelude {
    type Value = Slots;
    const NAME: &'static str = "content_prelude";
    const KEEP: Keep<Slots> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Slots {
        let mut reader = Reader::new(cx, self.0.site, self.0.label());
        reader.task = Task::Prelude;
        let slots = reader.run("", |render| {
            let format = plain_node(render, &self.0)?.format;
            let reader = Reader::of(render);
            reader.format = format.clone();
            reader.view = Some(View { page: self.0.clone(), format, pager: 1 });
            let query = query_for(reader, &self.0)?;
            if let Contents::Found(layout) = layouts::page(cx, &query) {
                // It fails when it comes to the text.
                let _ = running::run(render, &layout, &PageRef::value(self.0.clone()));
            }
            Ok(freeze_written(render, is_seeded))
        });
        slots.unwrap_or_default()
    }

    fn label(&self) -> String {
        self.0.label()
    }
}

pub(crate) fn headings(render: &mut Render, id: &PageId) -> Result<Arc<Headings>> {
    let mut node = plain_node(render, id)?;
    let reader = Reader::of(render);
    match node.within.last() {
        Some((own, _)) if own == id => return Ok(reader.text.headings.clone().unwrap_or_default()),
        Some(_) if node.within.contains(&(id.clone(), Stage::Outline)) => return Ok(Arc::default()),
        None if reader.view.as_ref().is_some_and(|view| view.page == *id)
            && reader.task == Task::Output =>
        {
            return own_headings(render, node);
        }
        _ => {}
    }
    // Without such shortcodes it can lead to no cycle, so one node serves all callers.
    if !SourceText::of(render, id)?.text.contains("{{%") {
        node.within.clear();
    }
    let reader = Reader::of(render);
    (*reader.cx.get(&Outline(node))).clone().ok_or_else(|| reader.give_up())
}

/// A layout is about to show the text anyway, so its headings cost no second parse.
fn own_headings(render: &mut Render, node: Body) -> Result<Arc<Headings>> {
    let reader = Reader::of(render);
    let rendered = (*reader.cx.get(&node)).clone().ok_or_else(|| reader.give_up())?;
    Ok(rendered.headings.clone())
}

/// Those of included pages count once the text has been rendered.
pub(super) fn has_shortcode(render: &mut Render, id: &PageId, name: &str) -> Result<bool> {
    fn holds(parts: &[Part], name: &str) -> bool {
        parts.iter().any(
            |it| matches!(it, Part::Call(call) if call.name == name || holds(&call.inner, name)),
        )
    }
    if Reader::of(render).text.called.contains(&(id.clone(), name.to_owned())) {
        return Ok(true);
    }
    if matches!(Reader::of(render).page(id, facet::PLACE)?.origin, Origin::Generated) {
        return Ok(false);
    }
    let (source, node) = (SourceText::of(render, id)?, plain_node(render, id)?);
    if !source.text.contains("{{") {
        return Ok(false);
    }
    if source.text.contains(name) && holds(&source.parts(render)?, name) {
        return Ok(true);
    }
    let wanted = Wanted::Shortcode(name.to_owned());
    let may_include = node.within.is_empty() && source.text.contains("{{%");
    Ok(may_include
        && read_digest(render, &node, TEMPLATES)?.templates.iter().any(|(it, _)| *it == wanted))
}
