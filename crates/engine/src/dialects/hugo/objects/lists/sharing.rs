//! What templates do to lists of pages, as steps of the queries that all pages share.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grouping::Grouping;
use super::sorting::{self, Order};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::library::{Condition, follow};
use crate::dialects::hugo::objects::freezing::{freeze, thaw};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::pages::{List, PageId};
use crate::dialects::hugo::reader::{Frozen, Reader};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Render, Result, Value};
use crate::graph::{Cx, Kind, Rule};
use crate::rules::queries::{self, Groups, Label, Language};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Go;

pub(crate) type Query = queries::Query<Go>;

pub(crate) const KINDS: &[Kind] = &[
    Kind::of::<queries::Selection<Go>>(),
    Kind::of::<queries::Length<Go>>(),
    Kind::of::<queries::Index<Go>>(),
    Kind::of::<queries::Labels<Go>>(),
    Kind::of::<queries::Positions<Go>>(),
    Kind::of::<queries::Position<Go>>(),
];

/// The fields of a page that are the same whoever asks, and that render nothing.
const STATED: [&str; 31] = [
    "BundleType",
    "CurrentSection",
    "Date",
    "Description",
    "Draft",
    "ExpiryDate",
    "File",
    "FirstSection",
    "IsBranch",
    "IsHome",
    "IsNode",
    "IsPage",
    "IsSection",
    "IsTranslated",
    "Keywords",
    "Kind",
    "Lang",
    "Language",
    "Lastmod",
    "Layout",
    "LinkTitle",
    "Page",
    "Params",
    "Parent",
    "Path",
    "PublishDate",
    "Section",
    "Slug",
    "Title",
    "Type",
    "Weight",
];
/// Those that also depend on the output format.
const ADDRESSES: [&str; 2] = ["Permalink", "RelPermalink"];
/// Those that few pages share.
const NAMES: [&str; 6] =
    ["Permalink", "RelPermalink", "Path", "Title", "File.Path", "File.UniqueID"];

/// Whether a key such as `Params.author` can be read on behalf of no page.
pub(super) fn is_stated(key: &str) -> bool {
    let mut names = key.trim_matches('.').split('.');
    let is_open =
        |name: &str| matches!(name, "Params" | "File" | "Language") || name.ends_with("Date");
    names.find(|name| !STATED.contains(name) || is_open(name)).is_none_or(is_open)
}

/// Something that is done as in one site, whose language orders text and spells dates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct InSite<T>(pub(super) SiteId, pub(super) T);

impl<T> InSite<T> {
    fn run<R>(&self, cx: &Cx, work: impl FnOnce(&mut Render, &T) -> Result<R>) -> Result<R> {
        work(&mut Render::new(&mut Reader::new(cx, self.0, String::new())), &self.1)
    }
}

impl<T: fmt::Display> fmt::Display for InSite<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.1.fmt(out)
    }
}

/// The arguments of a `where`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Test {
    key: Arc<str>,
    operator: String,
    operand: Frozen,
    /// If the key is an address.
    format: Option<Arc<str>>,
}

impl fmt::Display for Test {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "where {:?} {:?}", self.key, self.operator)?;
        let Frozen::Scalar(operand) = &self.operand else { return Ok(()) };
        write!(out, " {:?}", operand.text())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Partition {
    Shown(Grouping),
    /// A group has every page whose value at this key is the label, or is a list that holds it.
    Texts(Arc<str>),
}

impl fmt::Display for Partition {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Partition::Shown(grouping) => grouping.fmt(out),
            Partition::Texts(key) => out.write_str(key),
        }
    }
}

/// None if each page has to do this for itself.
pub(super) fn filtered(render: &mut Render, query: Query, condition: &Condition) -> Option<Query> {
    let Condition { key, operator, operand } = condition;
    let (key, is_address) =
        (Arc::<str>::from(key.trim_matches('.')), ADDRESSES.contains(&key.trim_matches('.')));
    let frozen = (is_address || is_stated(&key))
        .then(|| freeze(render, operand))
        .filter(Frozen::is_whole)?;
    let reader = Reader::of(render);
    let (site, format) = (reader.site, is_address.then(|| reader.format.clone()));
    let test = Test { key: key.clone(), operator: operator.clone(), operand: frozen, format };
    let label = |text: &Value| Some(Label(text.as_str()?.into()));
    let labels = match (operator.as_str(), operand) {
        ("!=" | "<>" | "ne", _) if NAMES.contains(&&*key) => return Some(query.except(test)),
        ("" | "=" | "==" | "eq", _) => label(operand).map(|label| vec![label]),
        ("intersect", Value::List(items)) => items.iter().map(label).collect(),
        _ => None,
    };
    // Each page may ask with a value of its own, so an index spares each a walk of the whole list.
    Some(match labels.filter(|_| !is_address) {
        Some(labels) => query.among(InSite(site, Partition::Texts(key)), labels).filter(test),
        None => query.filter(test),
    })
}

impl Language for Go {
    type List = List;
    type Page = PageId;
    type Test = Test;
    type Order = InSite<Order>;
    type Grouping = InSite<Partition>;
    type Error = Error;

    fn list(cx: &Cx, list: &List) -> Arc<Vec<PageId>> {
        cx.get(list)
    }

    fn label(list: &List) -> String {
        list.label()
    }

    fn on_its_own<T>(_: &Cx, work: impl FnOnce() -> Result<T>) -> Option<T> {
        work().ok()
    }

    fn filter(cx: &Cx, tests: &[Test], pages: &[PageId], limit: usize) -> Result<Vec<PageId>> {
        let mut reader = Reader::new(cx, 0, String::new());
        reader.format = tests.iter().find_map(|test| test.format.clone()).unwrap_or_default();
        let render = &mut Render::new(&mut reader);
        let condition = |test: &Test| Condition {
            key: test.key.clone(),
            operator: test.operator.clone(),
            operand: thaw(&test.operand),
        };
        let (conditions, mut passed) = (Vec::from_iter(tests.iter().map(condition)), Vec::new());
        'pages: for id in pages {
            if passed.len() == limit {
                break;
            }
            for condition in &conditions {
                if !condition.holds(render, &PageRef::value(id.clone()))? {
                    continue 'pages;
                }
            }
            passed.push(id.clone());
        }
        Ok(passed)
    }

    fn sort(cx: &Cx, order: &InSite<Order>, pages: &[PageId]) -> Result<Vec<PageId>> {
        order.run(cx, |render, order| sorting::sort(render, order, pages))
    }

    fn group(cx: &Cx, partition: &InSite<Partition>, pages: &[PageId]) -> Result<Groups> {
        partition.run(cx, |render, partition| match partition {
            Partition::Shown(grouping) => grouping.labelled(render, pages),
            Partition::Texts(key) => by_texts(render, key, pages),
        })
    }
}

fn by_texts(render: &mut Render, key: &str, pages: &[PageId]) -> Result<Groups> {
    let mut groups = Groups::default();
    for (at, id) in pages.iter().enumerate() {
        let value = follow(render, &PageRef::value(id.clone()), key)?.unwrap_or_default();
        let values =
            if cast::is_list(&value) { cast::list(render, &value)?.to_vec() } else { vec![value] };
        for value in values {
            match value.as_str() {
                Some(text) => groups.labelled.entry(Label(text.into())).or_default().push(at),
                None if matches!(value, Value::Nil) => {}
                None => groups.everywhere.push(at),
            }
        }
    }
    Ok(groups)
}
