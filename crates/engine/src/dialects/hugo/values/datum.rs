//! What configuration, front matter and data files hold. Unlike kosh's own data, it has times.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};
use serde::{Deserialize, Serialize};

use super::dates::parse_time;
use super::{LocalTime, Params};
use crate::formats::go_template::{List, Time, Value};
use crate::formats::values::data::Data;

pub(crate) type Fields = BTreeMap<Arc<str>, Datum>;

/// Cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Datum {
    #[default]
    Nil,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Arc<str>),
    Time(Moment),
    List(Arc<Vec<Datum>>),
    Map(Arc<Fields>),
}

/// A time that can be stored. They are ordered by when they were.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Moment {
    pub(crate) seconds: i64,
    nanoseconds: i32,
    offset: i32,
    zone: Option<Arc<str>>,
    /// How TOML wrote it, if that was without a zone. The other fields then take it for UTC.
    spelling: Option<Arc<str>>,
}

impl Moment {
    pub(crate) const ZERO: Moment =
        Moment { seconds: -62_135_596_800, nanoseconds: 0, offset: 0, zone: None, spelling: None };

    pub(super) fn local(spelling: &str) -> Option<Moment> {
        let in_utc = Moment::from(&parse_time(spelling, &TimeZone::UTC)?);
        Some(Moment { spelling: Some(spelling.into()), ..in_utc })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.seconds == Moment::ZERO.seconds
    }

    pub(crate) fn time(&self) -> Time {
        let named = self.zone.as_ref().and_then(|name| TimeZone::get(name).ok());
        let fixed = || TimeZone::fixed(Offset::from_seconds(self.offset).unwrap_or(Offset::UTC));
        let moment = Timestamp::new(self.seconds, self.nanoseconds).unwrap_or_default();
        Time::new(moment.to_zoned_datetime(named.unwrap_or_else(fixed)))
    }
}

impl Default for Moment {
    fn default() -> Moment {
        Moment::ZERO
    }
}

impl From<&Time> for Moment {
    fn from(time: &Time) -> Moment {
        let time = time.zoned();
        Moment {
            seconds: time.timestamp().as_second(),
            nanoseconds: time.timestamp().subsec_nanosecond(),
            offset: time.offset().seconds(),
            zone: time.time_zone().iana_name().filter(|name| *name != "UTC").map(Arc::from),
            spelling: None,
        }
    }
}

impl Datum {
    /// The value under `key`, or `Nil`.
    pub(crate) fn get(&self, key: &str) -> &Datum {
        self.fields().and_then(|fields| fields.get(key)).unwrap_or(&Datum::Nil)
    }

    /// Follows a dotted name such as `markup.highlight`.
    pub(crate) fn at(&self, dotted: &str) -> &Datum {
        dotted.split('.').fold(self, Datum::get)
    }

    pub(crate) fn fields(&self) -> Option<&Fields> {
        if let Datum::Map(fields) = self { Some(fields) } else { None }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (&Arc<str>, &Datum)> {
        self.fields().into_iter().flatten()
    }

    /// A list's items. Any other value is a list of one, and `Nil` of none.
    pub(crate) fn items(&self) -> &[Datum] {
        match self {
            Datum::Nil => &[],
            Datum::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn is_nil(&self) -> bool {
        matches!(self, Datum::Nil)
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        if let Datum::Text(text) = self { Some(text) } else { None }
    }

    /// A scalar as text. Anything else is empty.
    pub(crate) fn text(&self) -> Arc<str> {
        match self {
            Datum::Text(text) | Datum::Time(Moment { spelling: Some(text), .. }) => text.clone(),
            Datum::Bool(truth) => truth.to_string().into(),
            Datum::Int(number) => number.to_string().into(),
            Datum::Float(number) => number.to_string().into(),
            Datum::Time(moment) => {
                moment.time().format("2006-01-02 15:04:05.999999999 -0700 MST").into()
            }
            Datum::Nil | Datum::List(_) | Datum::Map(_) => Arc::default(),
        }
    }

    /// A scalar as a whole number, however it is written.
    pub(crate) fn int(&self) -> Option<i64> {
        match self {
            Datum::Int(number) => Some(*number),
            Datum::Float(number) => Some(*number as i64),
            Datum::Bool(truth) => Some(i64::from(*truth)),
            Datum::Text(text) => text.trim().parse().ok(),
            _ => None,
        }
    }

    /// A scalar as a date, however it is written. `zone` serves one that has none.
    pub(crate) fn moment(&self, zone: &TimeZone) -> Option<Moment> {
        match self {
            Datum::Text(text) | Datum::Time(Moment { spelling: Some(text), .. }) => {
                parse_time(text, zone).map(|time| Moment::from(&time))
            }
            Datum::Time(moment) => Some(moment.clone()),
            Datum::Int(seconds) => Some(Moment { seconds: *seconds, ..Moment::ZERO }),
            _ => None,
        }
    }

    /// Whether a switch is on, however it is written.
    pub(crate) fn is_true(&self) -> bool {
        match self {
            Datum::Text(text) => matches!(&**text, "1" | "t" | "T" | "true" | "True" | "TRUE"),
            _ => self.int().is_some_and(|number| number != 0),
        }
    }

    /// With the keys of its maps in lower case, but for those inside lists.
    pub(crate) fn lowered(&self) -> Datum {
        let Datum::Map(fields) = self else { return self.clone() };
        let lower =
            |(key, value): (&Arc<str>, &Datum)| (key.to_lowercase().into(), value.lowered());
        Datum::from(fields.iter().map(lower).collect::<Fields>())
    }

    pub(crate) fn to_value(&self) -> Value {
        match self {
            Datum::Nil => Value::Nil,
            Datum::Bool(truth) => Value::Bool(*truth),
            Datum::Int(number) => Value::Int(*number),
            Datum::Float(number) => Value::Float(*number),
            Datum::Text(text) => Value::String(text.clone()),
            Datum::Time(Moment { spelling: Some(text), .. }) => {
                Value::object(LocalTime(text.clone()))
            }
            Datum::Time(moment) => Value::object(moment.time()),
            Datum::List(items) => Value::List(items.iter().map(Datum::to_value).collect()),
            Datum::Map(fields) => {
                Value::Map(fields.iter().map(|(key, it)| (key.clone(), it.to_value())).collect())
            }
        }
    }

    /// As [`Datum::to_value`], but its maps are [`Params`]. It must have been lowered.
    pub(crate) fn to_params(&self) -> Value {
        match self {
            Datum::Map(fields) => Params::value(
                fields.iter().map(|(key, it)| (key.clone(), it.to_params())).collect(),
            ),
            Datum::List(items) if items.iter().all(|item| item.as_str().is_some()) => {
                Value::List(List::from_iter(items.iter().map(Datum::to_value)).of_type("[]string"))
            }
            _ => self.to_value(),
        }
    }
}

impl From<&Data> for Datum {
    fn from(data: &Data) -> Datum {
        match data {
            Data::Null => Datum::Nil,
            Data::Bool(truth) => Datum::Bool(*truth),
            Data::Int(number) => Datum::Int(*number),
            Data::Float(number) => Datum::Float(*number),
            Data::Text(text) => Datum::Text(text.clone()),
            Data::List(items) => items.iter().map(Datum::from).collect(),
            Data::Map(map) => {
                Fields::from_iter(map.iter().map(|(key, it)| (key.as_str().into(), it.into())))
                    .into()
            }
        }
    }
}

impl From<&str> for Datum {
    fn from(text: &str) -> Datum {
        Datum::Text(text.into())
    }
}

impl From<Fields> for Datum {
    fn from(fields: Fields) -> Datum {
        Datum::Map(Arc::new(fields))
    }
}

/// A list.
impl FromIterator<Datum> for Datum {
    fn from_iter<I: IntoIterator<Item = Datum>>(items: I) -> Datum {
        Datum::List(Arc::new(items.into_iter().collect()))
    }
}
