//! `.Fragments`: a page's headings as data.

use std::sync::Arc;

use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::markup::{Heading, Headings};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Map, Object, Render, Result, Safe, Shape, Value};

pub(super) fn value(headings: Arc<Headings>) -> Value {
    Value::object(Fragments(headings))
}

pub(crate) fn heading_value(heading: &Heading) -> Value {
    Record::value(
        "*tableofcontents.Heading",
        [
            ("ID", heading.id.as_str().into()),
            ("Level", i32::from(heading.level).into()),
            ("Title", heading.title.as_str().into()),
            ("Headings", List::from_iter(heading.headings.iter().map(heading_value)).into()),
        ],
    )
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
