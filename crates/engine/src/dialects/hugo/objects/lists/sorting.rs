//! The orders in which a list of pages can be put. Every sort is stable.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping::param_date;
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::pages::{Collator, Page, PageId, by_default, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Moment, cast};
use crate::formats::go_template::{Object, Render, Result, Value};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Order {
    /// By weight, date, title and path.
    Usual,
    Title,
    LinkTitle,
    Date(Day),
    Length,
    Language,
    Param(Arc<str>),
    ParamDate(Arc<str>),
}

/// Which of a page's dates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Day {
    Date,
    PublishDate,
    ExpiryDate,
    Lastmod,
}

impl Day {
    pub(super) fn named(name: &str) -> Option<Day> {
        Some(match name {
            "Date" => Day::Date,
            "PublishDate" => Day::PublishDate,
            "ExpiryDate" => Day::ExpiryDate,
            "Lastmod" => Day::Lastmod,
            _ => return None,
        })
    }

    pub(super) fn of(self, page: &Page) -> &Moment {
        match self {
            Day::Date => &page.dates.date,
            Day::PublishDate => &page.dates.publish,
            Day::ExpiryDate => &page.dates.expiry,
            Day::Lastmod => &page.dates.lastmod,
        }
    }
}

impl Order {
    /// By the name of a list's method, such as `ByTitle`.
    pub(super) fn named(method: &str) -> Option<Order> {
        Some(match method.strip_prefix("By")? {
            "Weight" => Order::Usual,
            "Title" => Order::Title,
            "LinkTitle" => Order::LinkTitle,
            "Length" => Order::Length,
            "Language" => Order::Language,
            date => Order::Date(Day::named(date)?),
        })
    }
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Order::Usual => out.write_str(".ByWeight"),
            Order::Date(day) => write!(out, ".By{day:?}"),
            Order::Param(key) | Order::ParamDate(key) => write!(out, ".ByParam {key:?}"),
            other => write!(out, ".By{other:?}"),
        }
    }
}

pub(super) fn sort(render: &mut Render, order: &Order, ids: &[PageId]) -> Result<Vec<PageId>> {
    let config = Reader::of(render).config.clone();
    let collator = Collator::of(Reader::of(render).site_config());
    let used = match order {
        Order::Usual | Order::Language => facet::TITLE | facet::WEIGHT | facet::DATES,
        Order::Title | Order::LinkTitle => facet::TITLE,
        Order::Date(_) => facet::DATES,
        Order::Length | Order::Param(_) | Order::ParamDate(_) => facet::PLACE,
    };
    let mut keyed = Vec::with_capacity(ids.len());
    for id in ids {
        let key = match order {
            Order::Length => PageRef(id.clone()).field(render, "Len")?,
            Order::Param(key) => {
                PageRef(id.clone()).method(render, "Param", &[key.clone().into()])?
            }
            Order::ParamDate(key) => Some(param_date(render, id, key)?.seconds.into()),
            _ => None,
        };
        keyed.push((Reader::of(render).page(id, used)?, Key::of(render, &key.into())));
    }
    let language = |page: &Page| {
        let weight = config.site(page.id.site).language.weight;
        (weight == 0, weight)
    };
    keyed.sort_by(|(a, a_key), (b, b_key)| match order {
        Order::Usual => by_default(&collator, a, b),
        Order::Title => collator.compare(&a.title, &b.title),
        Order::LinkTitle => collator.compare(&a.link_title, &b.link_title),
        Order::Date(day) => day.of(a).seconds.cmp(&day.of(b).seconds),
        Order::Language => language(a).cmp(&language(b)).then_with(|| by_default(&collator, a, b)),
        Order::Length | Order::Param(_) | Order::ParamDate(_) => a_key.compare(b_key, &collator),
    });
    Ok(keyed.into_iter().map(|(page, _)| page.id.clone()).collect())
}

/// A value to sort by. Numbers come before text, and a page without the value comes last.
pub(super) enum Key {
    Number(f64),
    Text(Arc<str>),
    Absent,
}

impl Key {
    pub(super) fn of(render: &mut Render, value: &Value) -> Key {
        match *value.underlying() {
            Value::Nil => Key::Absent,
            Value::Int(number) => Key::Number(number as f64),
            Value::Float(number) => Key::Number(number),
            _ => Key::Text(cast::text(render, value).unwrap_or_default()),
        }
    }

    pub(super) fn compare(&self, other: &Key, collator: &Collator) -> Ordering {
        match (self, other) {
            (Key::Number(a), Key::Number(b)) => a.total_cmp(b),
            (Key::Text(a), Key::Text(b)) => collator.compare(a, b),
            (Key::Absent, Key::Absent) => Ordering::Equal,
            (Key::Number(_), _) | (_, Key::Absent) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}
