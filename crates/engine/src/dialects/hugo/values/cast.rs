//! Hugo's functions take whatever can be made into the type that they need.

use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::TimeZone;

pub(crate) use super::dates::parse_time;
use super::{Bytes, Datum, Fields, LocalTime, Moment};
use crate::formats::go_template::{Error, List, Map, Render, Result, Shape, Time, Value};
use crate::formats::text::problem::quote;
use crate::formats::values::node::MAX_DEPTH;

/// Says what was wanted in place of `value`.
pub(crate) fn mismatch(wanted: &str, value: &Value) -> Error {
    let given = value.as_str().map_or_else(|| value.type_name().to_owned(), quote);
    Error::new(format!("expected {wanted}, not {given}"))
}

pub(crate) fn text(render: &mut Render, value: &Value) -> Result<Arc<str>> {
    Ok(match value {
        Value::Nil => Arc::default(),
        Value::Bool(truth) => truth.to_string().into(),
        Value::Int(number) => number.to_string().into(),
        Value::Float(f64::INFINITY) => "+Inf".into(),
        Value::Float(f64::NEG_INFINITY) => "-Inf".into(),
        Value::Float(number) => number.to_string().into(),
        Value::String(text) | Value::Safe(_, text) => text.clone(),
        Value::Object(object) => match (object.text(render)?, object.shape()) {
            (Some(text), _) => text,
            (None, Shape::Named(inner)) => text(render, &inner)?,
            _ => return Err(mismatch("text", value)),
        },
        Value::List(_) | Value::Map(_) => return Err(mismatch("text", value)),
    })
}

/// As [`text`], but nothing is lost of a string that is not UTF-8.
pub(crate) fn bytes(render: &mut Render, value: &Value) -> Result<Arc<[u8]>> {
    match value.downcast::<Bytes>() {
        Some(Bytes(bytes)) => Ok(bytes.clone()),
        None => text(render, value).map(Arc::from),
    }
}

pub(crate) fn int(value: &Value) -> Result<i64> {
    let number = match &*value.underlying() {
        Value::Nil => Some(0),
        Value::Bool(truth) => Some(i64::from(*truth)),
        Value::Int(number) => Some(*number),
        Value::Float(number) => Some(*number as i64),
        Value::String(text) | Value::Safe(_, text) if text.is_empty() => Some(0),
        Value::String(text) | Value::Safe(_, text) => match text.split_once('.') {
            Some((whole, fraction)) if fraction.bytes().all(|byte| byte.is_ascii_digit()) => {
                if matches!(whole, "" | "-" | "+") { Some(0) } else { parse_int(whole) }
            }
            _ => parse_int(text),
        },
        _ => None,
    };
    number.ok_or_else(|| mismatch("a whole number", value))
}

/// As Go writes one: `0x1f`, `0b11`, `1_000`, and `017` in octal.
pub(super) fn parse_int(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &digits[2..]),
        [b'0', b'o' | b'O', ..] => (8, &digits[2..]),
        [b'0', b'b' | b'B', ..] => (2, &digits[2..]),
        [b'0', ..] => (8, digits),
        [b'1'..=b'9', ..] => (10, digits),
        _ => return None,
    };
    let sign = if text.starts_with('-') { "-" } else { "+" };
    i64::from_str_radix(&format!("{sign}{}", digits.replace('_', "")), radix).ok()
}

pub(crate) fn float(value: &Value) -> Result<f64> {
    let number = match &*value.underlying() {
        Value::Float(number) => Some(*number),
        Value::String(text) | Value::Safe(_, text) if !text.is_empty() => text.parse().ok(),
        _ => int(value).ok().map(|number| number as f64),
    };
    number.ok_or_else(|| mismatch("a number", value))
}

pub(crate) fn boolean(value: &Value) -> Result<bool> {
    match value.as_str() {
        Some("1" | "t" | "T" | "true" | "True" | "TRUE") => Ok(true),
        Some("0" | "f" | "F" | "false" | "False" | "FALSE") => Ok(false),
        None if let Ok(number) = float(value) => Ok(number != 0.0),
        _ => Err(mismatch("true or false", value)),
    }
}

/// `zone` serves a date that has none. What may be `now` must have been [`settled`].
pub(crate) fn time(value: &Value, zone: &TimeZone) -> Result<Time> {
    let written = value.downcast::<LocalTime>().map(|local| &*local.0).or(value.as_str());
    let time = match (value, written) {
        (_, Some(text)) => parse_time(text, zone),
        (Value::Nil, _) => Some(Time::zero()),
        _ if let Some(seconds) = value.as_int() => Timestamp::from_second(seconds)
            .ok()
            .map(|moment| Time::new(moment.to_zoned_datetime(TimeZone::UTC))),
        _ => value.downcast::<Time>().cloned(),
    };
    time.ok_or_else(|| mismatch("a date", value))
}

/// Itself, unless it stands for a time that has yet to be read, as `now` does.
pub(crate) fn settled(render: &mut Render, value: &Value) -> Result<Value> {
    Ok(Time::of(render, value)?.map_or_else(|| value.clone(), Value::object))
}

/// A build must not depend on the machine, so its local zone is UTC.
pub(crate) fn time_zone(name: &str) -> Result<TimeZone> {
    match name {
        "" | "Local" => Ok(TimeZone::UTC),
        _ => TimeZone::get(name)
            .map_err(|_| Error::new(format!("{} is not a known time zone", quote(name)))),
    }
}

pub(crate) fn is_list(value: &Value) -> bool {
    match value {
        Value::Object(object) => matches!(object.shape(), Shape::List),
        _ => matches!(value, Value::List(_)),
    }
}

pub(crate) fn is_map(value: &Value) -> bool {
    match value {
        Value::Object(object) => matches!(object.shape(), Shape::Map),
        _ => matches!(value, Value::Map(_)),
    }
}

/// Nil is an empty one.
pub(crate) fn list(render: &mut Render, value: &Value) -> Result<List> {
    match value {
        Value::Nil => Ok(List::default()),
        Value::List(items) => Ok(items.clone()),
        Value::Object(object) if is_list(value) => object.items(render),
        _ => Err(mismatch("a list", value)),
    }
}

/// Nil is an empty one.
pub(crate) fn map(render: &mut Render, value: &Value) -> Result<Map> {
    match value {
        Value::Nil => Ok(Map::default()),
        Value::Map(entries) => Ok(entries.clone()),
        Value::Object(object) if is_map(value) => object.entries(render),
        _ => Err(mismatch("a map", value)),
    }
}

/// Reads all of a value. One that is more than data, such as a page, is an error.
pub(crate) fn datum(render: &mut Render, value: &Value) -> Result<Datum> {
    datum_within(render, value, MAX_DEPTH)
}

fn datum_within(render: &mut Render, value: &Value, levels: usize) -> Result<Datum> {
    let Some(levels) = levels.checked_sub(1) else {
        return Err(Error::new(format!("values nest deeper than the limit of {MAX_DEPTH}")));
    };
    Ok(match &*value.underlying() {
        Value::Nil => Datum::Nil,
        Value::Bool(truth) => Datum::Bool(*truth),
        Value::Int(number) => Datum::Int(*number),
        Value::Float(number) => Datum::Float(*number),
        Value::String(text) | Value::Safe(_, text) => Datum::Text(text.clone()),
        _ if is_list(value) => {
            let items = list(render, value)?;
            items.iter().map(|item| datum_within(render, item, levels)).collect::<Result<_>>()?
        }
        _ if is_map(value) => {
            let mut fields = Fields::new();
            for (key, item) in map(render, value)?.iter() {
                fields.insert(key.clone(), datum_within(render, item, levels)?);
            }
            fields.into()
        }
        _ if let Some(time) = Time::of(render, value)? => Datum::Time(Moment::from(&time)),
        _ if let Some(moment) = value.downcast().and_then(|LocalTime(it)| Moment::local(it)) => {
            Datum::Time(moment)
        }
        _ => return Err(mismatch("text, a number, a date, a list or a map", value)),
    })
}
