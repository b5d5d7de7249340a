//! `.Fragments`: a page's headings as data.

use std::sync::Arc;

use super::source::{self, Markup};
use super::{access, expansion};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::markup::{Heading, Headings};
use crate::dialects::hugo::pages::{PageId, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Map, Object, Render, Result, Safe, Shape, Value};

/// A page in HTML has none.
pub(super) fn value(render: &mut Render, id: &PageId) -> Result<Value> {
    Ok(headings(render, id)?.map(|headings| Value::object(Fragments(headings))).into())
}

fn headings(render: &mut Render, id: &PageId) -> Result<Option<Arc<Headings>>> {
    let page = Reader::of(render).page(id, facet::FIELDS)?;
    let is_markdown = Markup::named(&source::markup_of(&page))? == Markup::Markdown;
    is_markdown.then(|| access::headings(render, id)).transpose()
}

pub(super) fn table_of_contents(render: &mut Render, id: &PageId) -> Result<String> {
    if access::is_being_rendered(render, id) && Reader::of(render).text.headings.is_none() {
        let id = id.clone();
        return Ok(expansion::hole(render, Arc::new(move |it| table_of_contents(it, &id))));
    }
    let Some(headings) = headings(render, id)? else { return Ok(String::new()) };
    let settings = Reader::of(render).config.site(id.site).settings.at("markup.tableofcontents");
    let level = |name: &str| settings.get(name).int().unwrap_or_default();
    let is_ordered = settings.get("ordered").is_true();
    Ok(headings.table_of_contents(level("startlevel"), level("endlevel"), is_ordered))
}

pub(crate) fn heading_value(heading: &Heading) -> Value {
    let below = match &heading.headings[..] {
        [] => Value::object(NoHeadings),
        headings => List::from_iter(headings.iter().map(heading_value)).into(),
    };
    Record::value(
        "*tableofcontents.Heading",
        [
            ("ID", heading.id.as_str().into()),
            ("Level", i32::from(heading.level).into()),
            ("Title", heading.title.as_str().into()),
            ("Headings", below),
        ],
    )
}

/// An empty list, which is `null` in JSON.
struct NoHeadings;

impl Object for NoHeadings {
    fn type_name(&self) -> &str {
        "tableofcontents.Headings"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(Value::Nil))
    }
}

struct Fragments(Arc<Headings>);

fn add_by_id<'a>(headings: &'a [Heading], all: &mut Vec<(&'a str, Value)>) {
    for heading in headings {
        all.extend((!heading.id.is_empty()).then(|| (&*heading.id, heading_value(heading))));
        add_by_id(&heading.headings, all);
    }
}

impl Object for Fragments {
    fn type_name(&self) -> &str {
        "*tableofcontents.Fragments"
    }

    fn field_names(&self) -> &[&str] {
        &["Headings", "Identifiers", "HeadingsMap"]
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Headings" => List::from_iter(self.0.headings.iter().map(heading_value)).into(),
            "Identifiers" => Value::object(Identifiers(self.0.clone())),
            "HeadingsMap" => {
                let mut all = Vec::new();
                add_by_id(&self.0.headings, &mut all);
                Map::from_iter(all).into()
            }
            _ => return Ok(None),
        }))
    }

    fn method(&self, _: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("ToHTML", [start, end, is_ordered]) = (name, args) else { return Ok(None) };
        let html = self.0.table_of_contents(
            cast::int(start)?,
            cast::int(end)?,
            cast::boolean(is_ordered)?,
        );
        Ok(Some(Value::Safe(Safe::Html, html.into())))
    }
}

struct Identifiers(Arc<Headings>);

impl Object for Identifiers {
    fn type_name(&self) -> &str {
        "collections.SortedStringSlice"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.identifiers.iter().map(String::as_str).collect())
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Contains" | "Count", [wanted]) = (name, args) else { return Ok(None) };
        let wanted = cast::text(render, wanted)?;
        let count = self.0.identifiers.iter().filter(|id| ***id == *wanted).count();
        Ok(Some(if name == "Count" { count.into() } else { (count > 0).into() }))
    }
}
