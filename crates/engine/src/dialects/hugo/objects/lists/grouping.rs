//! Puts pages in groups: by a field, a parameter or a date.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::groups::{Group, Groups};
use super::pages::Pages;
use super::sharing::{self, InSite, Partition};
use super::sorting::{Day, Key, Order};
use crate::dialects::hugo;
use crate::dialects::hugo::objects::freezing::{freeze, thaw};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::params;
use crate::dialects::hugo::pages::{Collator, PageId, facet};
use crate::dialects::hugo::reader::{Frozen, Reader};
use crate::dialects::hugo::values::{Datum, Moment, cast};
use crate::formats::go_template::{Object, Render, Result, Value, refuse};
use crate::rules::queries::{self, Label};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Grouping {
    /// With whether the greatest key comes first.
    Field(Arc<str>, bool),
    Param(Arc<str>, bool),
    /// With a layout. Pages that follow each other form a group while their dates read the same.
    Date(Day, Arc<str>),
    ParamDate(Arc<str>, Arc<str>),
}

impl fmt::Display for Grouping {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Grouping::Field(key, _) => write!(out, ".GroupBy {key:?}"),
            Grouping::Param(key, _) => write!(out, ".GroupByParam {key:?}"),
            Grouping::Date(day, layout) => write!(out, ".GroupBy{day:?} {layout:?}"),
            Grouping::ParamDate(key, layout) => write!(out, ".GroupByParamDate {key:?} {layout:?}"),
        }
    }
}

pub(super) fn method(
    pages: &Pages,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let Some(by) = name.strip_prefix("GroupBy") else { return Ok(None) };
    let args = args.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?;
    let says = |order: &[Arc<str>], word: &str| {
        order.first().is_some_and(|it| [word, "rev", "reverse"].contains(&&*it.to_lowercase()))
    };
    let mut in_time = |order: Order, given: &[Arc<str>]| {
        let sorted = pages.sorted(render, order)?;
        if says(given, "asc") { Ok(sorted) } else { sorted.reversed(render) }
    };
    let (pages, grouping) = match (by, &args[..], Day::named(by)) {
        ("", [key, order @ ..], _) => {
            (pages.clone(), Grouping::Field(key.clone(), says(order, "desc")))
        }
        ("Param", [key, order @ ..], _) => {
            (pages.clone(), Grouping::Param(key.clone(), says(order, "desc")))
        }
        ("ParamDate", [key, layout, order @ ..], _) => (
            in_time(Order::ParamDate(key.clone()), order)?,
            Grouping::ParamDate(key.clone(), layout.clone()),
        ),
        (_, [layout, order @ ..], Some(day)) => {
            (in_time(Order::Date(day), order)?, Grouping::Date(day, layout.clone()))
        }
        _ => return Ok(None),
    };
    grouping.apply(render, &pages).map(Some)
}

/// Each group's key, and the positions of its pages.
type Grouped = Vec<(Value, Vec<usize>)>;

impl Grouping {
    fn apply(&self, render: &mut Render, pages: &Pages) -> Result<Value> {
        let reader = Reader::of(render);
        let is_shared = !matches!(self, Grouping::Field(key, _) if !sharing::is_stated(key));
        let partition = InSite(reader.site, Partition::Shown(self.clone()));
        if let Some(query) = pages.open_query().filter(|_| is_shared)
            && let Some(groups) = query.groups(reader.with_pages()?, &partition)
        {
            let group = |(Label(label), query)| {
                let (key, _): (Frozen, usize) = rmp_serde::from_slice(&label).ok()?;
                Some(Value::object(Group { key: thaw(&key), pages: Pages::derived(query) }))
            };
            return Ok(Groups::value(groups.filter_map(group).collect()));
        }
        let ids = pages.ids(render)?;
        let group = |(key, positions): (Value, Vec<usize>)| {
            let pages = Pages::given(positions.into_iter().map(|at| ids[at].clone()).collect());
            Value::object(Group { key, pages })
        };
        Ok(Groups::value(self.grouped(render, &ids)?.into_iter().map(group).collect()))
    }

    /// A label is a key and how often that came before, since each year has a March.
    pub(super) fn labelled(&self, render: &mut Render, ids: &[PageId]) -> Result<queries::Groups> {
        let mut groups = queries::Groups::default();
        for (key, positions) in self.grouped(render, ids)? {
            let key = freeze(render, &key);
            let mut labels = (0usize..)
                .map(|count| Label(rmp_serde::to_vec(&(&key, count)).unwrap_or_default()));
            let label = labels.find(|label| !groups.labelled.contains_key(label));
            groups.labelled.extend(label.map(|label| (label, positions)));
        }
        Ok(groups)
    }

    fn grouped(&self, render: &mut Render, ids: &[PageId]) -> Result<Grouped> {
        match self {
            Grouping::Field(field, is_descending) => {
                by_value(render, ids, *is_descending, |render, id| {
                    match PageRef(id.clone()).field(render, field)? {
                        Some(value) => Ok(Some(value)),
                        None => refuse!("a page has no field `{field}` to group by"),
                    }
                })
            }
            Grouping::Param(key, is_descending) => {
                by_value(render, ids, *is_descending, |render, id| {
                    let value = param(render, id, key)?;
                    Ok((!matches!(value, Datum::Nil | Datum::List(_) | Datum::Map(_)))
                        .then(|| value.to_value()))
                })
            }
            Grouping::Date(day, layout) => by_date(render, ids, layout, |render, id| {
                Ok(day.of(&*Reader::of(render).page(id, facet::DATES)?).clone())
            }),
            Grouping::ParamDate(key, layout) => {
                by_date(render, ids, layout, |render, id| param_date(render, id, key))
            }
        }
    }
}

fn param(render: &mut Render, id: &PageId, key: &str) -> Result<Datum> {
    let page = Reader::of(render).page(id, facet::PARAMS)?;
    Ok(params::nested(key, |key| page.params.get(key).clone()))
}

pub(super) fn param_date(render: &mut Render, id: &PageId, key: &str) -> Result<Moment> {
    let zone = cast::time_zone(&Reader::of(render).site_config().time_zone)?;
    Ok(param(render, id, key)?.moment(&zone).unwrap_or_default())
}

/// A page for which `key` gives nothing is left out.
fn by_value(
    render: &mut Render,
    ids: &[PageId],
    is_descending: bool,
    key: impl Fn(&mut Render, &PageId) -> Result<Option<Value>>,
) -> Result<Grouped> {
    let mut groups = IndexMap::new();
    for (at, id) in ids.iter().enumerate() {
        if let Some(value) = key(render, id)? {
            let (name, order) = (cast::text(render, &value)?, Key::of(render, &value));
            groups.entry(name).or_insert((order, value, Vec::new())).2.push(at);
        }
    }
    let collator = Collator::of(Reader::of(render).site_config());
    groups.sort_by(|_, a, _, b| {
        if is_descending { b.0.compare(&a.0, &collator) } else { a.0.compare(&b.0, &collator) }
    });
    Ok(groups.into_values().map(|(_, value, positions)| (value, positions)).collect())
}

fn by_date(
    render: &mut Render,
    ids: &[PageId],
    layout: &Arc<str>,
    date: impl Fn(&mut Render, &PageId) -> Result<Moment>,
) -> Result<Grouped> {
    let (mut groups, format) = (Grouped::new(), hugo::function("time.Format"));
    for (at, id) in ids.iter().enumerate() {
        let args = [layout.clone().into(), Value::object(date(render, id)?.time())];
        let key: Value = format.map(|format| format(render, &args)).transpose()?.into();
        match groups.last_mut() {
            Some((last, positions)) if last.as_str() == key.as_str() => positions.push(at),
            _ => groups.push((key, vec![at])),
        }
    }
    Ok(groups)
}
