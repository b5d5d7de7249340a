//! The parameters of a page or a site, each made into a value only when it is read.

use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::files;
use crate::dialects::hugo::pages::{Overview, SiteOverview};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Datum, Params};
use crate::formats::go_template::{List, Map, Object, Render, Result, Shape, Value};

pub(super) struct LazyParams(Datum);

/// A list that holds only text is typed as one, which templates test for.
pub(super) fn value_of(datum: &Datum) -> Value {
    match datum {
        Datum::Map(_) => Value::object(LazyParams(datum.clone())),
        Datum::List(items) if items.iter().all(|item| item.as_str().is_some()) => {
            List::from_iter(items.iter().map(Datum::to_value)).of_type("[]string").into()
        }
        _ => datum.to_value(),
    }
}

/// Follows a key such as `author.name`, unless the whole is a key.
pub(super) fn nested(key: &str, top: impl Fn(&str) -> Datum) -> Datum {
    let key = key.to_lowercase();
    match (top(&key), key.split_once('.')) {
        (Datum::Nil, Some((first, rest))) => top(first).at(rest).clone(),
        (found, _) => found,
    }
}

fn inner(datum: &Datum) -> Value {
    if let Datum::Map(_) = datum { value_of(datum) } else { datum.to_value() }
}

impl Object for LazyParams {
    fn type_name(&self) -> &str {
        Params::TYPE_NAME
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, _: &mut Render) -> Result<Map> {
        Ok(self.0.entries().map(|(key, datum)| (key.clone(), value_of(datum))).collect())
    }

    fn entry(&self, _: &mut Render, key: &str) -> Result<Option<Value>> {
        let found =
            self.0.fields().and_then(|it| it.get(key).or_else(|| it.get(&*key.to_lowercase())));
        Ok(found.map(value_of))
    }

    fn len(&self, _: &mut Render) -> Result<usize> {
        Ok(self.0.fields().map_or(0, |fields| fields.len()))
    }
}

/// Those that the settings name, or else the largest.
pub(super) fn main_sections(render: &mut Render, site: SiteId) -> Result<Value> {
    let reader = Reader::of(render);
    let named = match reader.config.site(site).settings.get("mainsections") {
        Datum::Nil => files::param(&reader.cx, site, "mainsections"),
        named => named.clone(),
    };
    let names = match named {
        Datum::Nil => {
            let cx = reader.with_pages()?;
            let overview = cx.get_part(&SiteOverview(site), Overview::LARGEST_SECTION);
            vec![overview.largest_section.clone().unwrap_or_default()]
        }
        named => named.items().iter().map(Datum::text).collect(),
    };
    Ok(List::from_iter(names).of_type("[]string").into())
}

/// Reads one key at a time, so that an edit to the others reaches nothing.
pub(super) struct SiteParams(pub(super) SiteId);

impl Object for SiteParams {
    fn type_name(&self) -> &str {
        Params::TYPE_NAME
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    /// Themes read the main sections here, though they need not be among the parameters.
    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        name.eq_ignore_ascii_case("mainsections").then(|| main_sections(render, self.0)).transpose()
    }

    fn entries(&self, render: &mut Render) -> Result<Map> {
        let all = files::params(&Reader::of(render).cx, self.0);
        Ok(all.entries().map(|(key, datum)| (key.clone(), inner(datum))).collect())
    }

    fn entry(&self, render: &mut Render, key: &str) -> Result<Option<Value>> {
        let found = files::param(&Reader::of(render).cx, self.0, key);
        Ok((!found.is_nil()).then(|| inner(&found)))
    }
}
