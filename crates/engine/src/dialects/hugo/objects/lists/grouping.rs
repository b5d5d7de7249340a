//! Pages in groups: by a field, a parameter or a date.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;

use super::pages::Pages;
use super::sorting::{Day, Key};
use crate::dialects::hugo;
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::params;
use crate::dialects::hugo::pages::{Collator, PageId, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Datum, Moment, cast};
use crate::formats::go_template::{List, Object, Render, Result, Shape, Value, refuse};

pub(super) fn method(
    pages: &Pages,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let Some(by) = name.strip_prefix("GroupBy") else { return Ok(None) };
    let args = args.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?;
    let is = |order: &[Arc<str>], names: &[&str]| {
        order.first().is_some_and(|it| names.contains(&&*it.to_lowercase()))
    };
    let is_descending = |order| is(order, &["desc", "rev", "reverse"]);
    let is_ascending = |order| is(order, &["asc", "rev", "reverse"]);
    let ids = pages.ids(render)?;
    let groups = match (by, &args[..], Day::named(by)) {
        ("", [field, order @ ..], _) => {
            by_value(render, &ids, is_descending(order), |render, id| {
                match PageRef(id.clone()).field(render, field)? {
                    Some(value) => Ok(Some(value)),
                    None => refuse!("a page has no field `{field}` to group by"),
                }
            })
        }
        ("Param", [key, order @ ..], _) => {
            by_value(render, &ids, is_descending(order), |render, id| {
                let value = param(render, id, key)?;
                Ok((!matches!(value, Datum::Nil | Datum::List(_) | Datum::Map(_)))
                    .then(|| value.to_value()))
            })
        }
        ("ParamDate", [key, layout, order @ ..], _) => {
            by_date(render, &ids, layout, is_ascending(order), |render, id| {
                let zone = cast::time_zone(&Reader::of(render).site_config().time_zone)?;
                Ok(param(render, id, key)?.moment(&zone).unwrap_or_default())
            })
        }
        (_, [layout, order @ ..], Some(day)) => {
            by_date(render, &ids, layout, is_ascending(order), |render, id| {
                Ok(day.of(&*Reader::of(render).page(id, facet::DATES)?).clone())
            })
        }
        _ => return Ok(None),
    };
    let group = |(key, ids)| Value::object(Group { key, pages: Pages::given(ids) });
    Ok(Some(Groups::value(groups?.into_iter().map(group).collect())))
}

type Grouped = Vec<(Value, Vec<PageId>)>;

fn param(render: &mut Render, id: &PageId, key: &str) -> Result<Datum> {
    let page = Reader::of(render).page(id, facet::PARAMS)?;
    Ok(params::nested(key, |key| page.params.get(key).clone()))
}

/// A page for which `key` gives nothing is left out.
fn by_value(
    render: &mut Render,
    ids: &[PageId],
    is_descending: bool,
    key: impl Fn(&mut Render, &PageId) -> Result<Option<Value>>,
) -> Result<Grouped> {
    let mut groups = IndexMap::new();
    for id in ids {
        if let Some(value) = key(render, id)? {
            let (name, order) = (cast::text(render, &value)?, Key::of(render, &value));
            groups.entry(name).or_insert((order, value, Vec::new())).2.push(id.clone());
        }
    }
    let collator = Collator::of(Reader::of(render).site_config());
    groups.sort_by(|_, a, _, b| {
        if is_descending { b.0.compare(&a.0, &collator) } else { a.0.compare(&b.0, &collator) }
    });
    Ok(groups.into_values().map(|(_, value, ids)| (value, ids)).collect())
}

/// Pages that follow each other in time form a group while their dates read the same.
fn by_date(
    render: &mut Render,
    ids: &[PageId],
    layout: &Arc<str>,
    is_ascending: bool,
    date: impl Fn(&mut Render, &PageId) -> Result<Moment>,
) -> Result<Grouped> {
    let mut dated = ids.iter().map(|id| Ok((date(render, id)?, id))).collect::<Result<Vec<_>>>()?;
    dated.sort_by_key(|(date, _)| date.seconds);
    if !is_ascending {
        dated.reverse();
    }
    let mut groups = Grouped::new();
    for (date, id) in dated {
        let args = [layout.clone().into(), Value::object(date.time())];
        let key: Value =
            hugo::function("time.Format").map(|it| it(render, &args)).transpose()?.into();
        match groups.last_mut() {
            Some((last, ids)) if last.as_str() == key.as_str() => ids.push(id.clone()),
            _ => groups.push((key, vec![id.clone()])),
        }
    }
    Ok(groups)
}

/// It also answers as its list of pages does.
pub(crate) struct Group {
    pub(crate) key: Value,
    pub(crate) pages: Value,
}

impl Object for Group {
    fn type_name(&self) -> &str {
        "page.PageGroup"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match name {
            "Key" => Ok(Some(self.key.clone())),
            "Pages" => Ok(Some(self.pages.clone())),
            _ => Pages::of(render, &self.pages)?.field(render, name),
        }
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Pages::of(render, &self.pages)?.method(render, name, args)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        Pages::of(render, &self.pages)?.text(render)
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Groups(List::default()).gather(items)
    }
}

pub(super) struct Groups(List);

impl Groups {
    pub(super) fn value(groups: List) -> Value {
        Value::object(Groups(groups))
    }
}

impl Object for Groups {
    fn type_name(&self) -> &str {
        "page.PagesGroup"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.clone())
    }

    fn slice(&self, _: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.0.get(range).and_then(|part| self.gather(part)))
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Reverse" => Groups::value(self.0.iter().rev().cloned().collect()),
            "Len" => {
                let mut count = 0;
                for group in self.0.iter().filter_map(Value::downcast::<Group>) {
                    count += Pages::of(render, &group.pages)?.len(render)?;
                }
                count.into()
            }
            _ => return Ok(None),
        }))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        let are_groups = items.iter().all(|item| item.downcast::<Group>().is_some());
        are_groups.then(|| Groups::value(items.iter().cloned().collect()))
    }
}
