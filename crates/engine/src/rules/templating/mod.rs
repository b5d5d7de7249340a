//! Renders templates. Whatever a template touches is read from the graph at that moment, so it
//! depends on exactly what it shows.

mod assets;
mod environment;
mod functions;
mod navigation;
mod page;
mod paginator;
mod partial;
mod scope;
mod site;
mod tag;
mod values;

use minijinja::Value;

pub(super) use partial::Partial;
pub(super) use scope::Trail;

use super::lists::{List, Slice};
use super::navigation::Place;
use super::template::Template;
use super::{Source, settings};
use crate::formats::markdown::Shortcode;
use crate::graph::Cx;
use crate::graph::inputs::Contents;

pub(super) fn exists(cx: &Cx, name: &str) -> bool {
    !matches!(*cx.get(&Template(name.to_owned())), Contents::Missing)
}

/// What an output's template is about.
pub(super) struct View<'a> {
    pub(super) output: &'a str,
    pub(super) page: Option<Source>,
    /// With the output path of the list's first page.
    pub(super) paginator: Option<(Slice, String)>,
    /// For the list of a taxonomy's terms.
    pub(super) taxonomy: Option<&'a str>,
    pub(super) place: Place,
}

/// None after an error, which has been reported.
pub(super) fn page(cx: &Cx, template: &str, view: View) -> Option<String> {
    let making = view.page.as_deref().unwrap_or(view.output).to_owned();
    let term = match &view.paginator {
        Some((Slice { list: List::Tag(term), .. }, _)) => Some(term.clone()),
        _ => None,
    };
    let taxonomy = view.taxonomy.or(term.as_ref().map(|term| &*term.taxonomy));
    let variables = Value::from_pairs([
        ("page", view.page.map(page::value).into()),
        ("tag", term.as_ref().map(tag::value).into()),
        ("taxonomy", taxonomy.map(tag::taxonomy).into()),
        ("paginator", view.paginator.map(|(slice, first)| paginator::value(slice, first)).into()),
        ("navigation", navigation::value(view.place)),
        ("current_url", Value::from(settings::url(cx, view.output))),
    ]);
    environment::render(cx, template, variables, Trail::default(), &making)
}

/// None after an error, which has been reported.
pub(super) fn shortcode(
    cx: &Cx,
    template: &str,
    call: &Shortcode,
    body_html: Option<&str>,
    trail: Trail,
    making: &str,
) -> Option<String> {
    let positional = (0usize..).map(Value::from).zip(&call.positional);
    let named = call.named.iter().map(|(name, value)| (Value::from(name), value));
    let variables = Value::from_pairs([
        ("args", Value::from_pairs(positional.chain(named))),
        ("body", body_html.map(|html| Value::from_safe_string(html.to_owned())).into()),
        ("raw_body", call.raw_body.as_deref().into()),
        ("page", trail.pages.last().cloned().map(page::value).into()),
    ]);
    environment::render(cx, template, variables, trail, making)
}
