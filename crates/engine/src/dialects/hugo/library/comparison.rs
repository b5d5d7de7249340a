//! `eq`, `lt` and their kin, which compare far more than Go's do.

use std::cmp::Ordering;

use jiff::tz::TimeZone;

use super::arguments::{and_optional, exactly};
use crate::dialects::hugo::values::{LocalTime, Version, cast};
use crate::formats::go_template::{Function, Object, Render, Result, Time, Value, refuse};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "compare.Eq" | "eq" => |render, args| equals_any(render, args).map(Value::Bool),
        "compare.Ne" | "ne" => |render, args| Ok((!equals_any(render, args)?).into()),
        "compare.Lt" | "lt" => |render, args| holds_for_all(render, args, Ordering::is_lt),
        "compare.Le" | "le" => |render, args| holds_for_all(render, args, Ordering::is_le),
        "compare.Gt" | "gt" => |render, args| holds_for_all(render, args, Ordering::is_gt),
        "compare.Ge" | "ge" => |render, args| holds_for_all(render, args, Ordering::is_ge),
        "compare.Default" | "default" => default,
        "compare.Conditional" | "cond" => |render, args| {
            let [control, then, otherwise] = exactly(args)?;
            Ok(if control.is_true(render)? { then } else { otherwise }.clone())
        },
        _ => return None,
    })
}

fn equals_any(render: &mut Render, args: &[Value]) -> Result<bool> {
    let [first, _, ..] = args else { refuse!("takes at least 2 arguments") };
    for other in &args[1..] {
        if is_equal(render, first, other)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn holds_for_all(
    render: &mut Render,
    args: &[Value],
    holds: fn(Ordering) -> bool,
) -> Result<Value> {
    let [first, _, ..] = args else { refuse!("takes at least 2 arguments") };
    for other in &args[1..] {
        if !holds(compare(render, first, other)?) {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

fn default(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([fallback], given) = and_optional(args)?;
    let given = given.unwrap_or(&Value::Nil);
    let is_set = match (given, given.downcast::<Time>()) {
        (Value::Bool(_), _) => true,
        (_, Some(time)) => time.zoned().timestamp() != Time::zero().zoned().timestamp(),
        _ => given.is_true(render)?,
    };
    Ok(if is_set { given } else { fallback }.clone())
}

/// Numbers and strings are equal whatever their types, lists and maps only if those are the same.
pub(crate) fn is_equal(render: &mut Render, left: &Value, right: &Value) -> Result<bool> {
    Ok(match (&*left.underlying(), &*right.underlying()) {
        (Value::Nil, Value::Nil) => true,
        (Value::Bool(left), Value::Bool(right)) => left == right,
        (Value::Int(left), Value::Int(right)) => left == right,
        (Value::Float(left), Value::Float(right)) => left == right,
        (Value::Int(whole), Value::Float(other)) | (Value::Float(other), Value::Int(whole)) => {
            *whole as f64 == *other
        }
        (left, right) if let Some((left, right)) = left.as_str().zip(right.as_str()) => {
            left == right
        }
        _ if cast::is_list(left) && cast::is_list(right) => {
            let (left, right) = (cast::list(render, left)?, cast::list(render, right)?);
            left.len() == right.len() && are_identical(render, left.iter().zip(right.iter()))?
        }
        _ if cast::is_map(left) && cast::is_map(right) => {
            let (left, right) = (cast::map(render, left)?, cast::map(render, right)?);
            left.keys().eq(right.keys())
                && are_identical(render, left.values().zip(right.values()))?
        }
        // The same moment in another zone is another time.
        _ if is_time(left) && is_time(right) => {
            let (left, right) = (zoned(render, left)?, zoned(render, right)?);
            let (left, right) = (cast::settled(render, &left)?, cast::settled(render, &right)?);
            left.downcast::<Time>().is_some_and(|time| time.equals(&right))
        }
        (Value::Object(object), _) => object.equals(right),
        (_, Value::Object(object)) => object.equals(left),
        _ => false,
    })
}

fn are_identical<'a>(
    render: &mut Render,
    pairs: impl Iterator<Item = (&'a Value, &'a Value)>,
) -> Result<bool> {
    for (left, right) in pairs {
        let is_same_type = left.type_name() == right.type_name() || cast::is_list(left);
        if !is_same_type || !is_equal(render, left, right)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Two strings go by their bytes. Anything else goes by a number: what a string spells, a list's
/// length, a time's second, or else 0. So this is no total order.
pub(crate) fn compare(render: &mut Render, left: &Value, right: &Value) -> Result<Ordering> {
    if left.downcast::<Version>().or(right.downcast()).is_some() {
        return Ok(Version::compare(&cast::text(render, left)?, &cast::text(render, right)?));
    }
    match (&*left.underlying(), &*right.underlying()) {
        (Value::Int(left), Value::Int(right)) => Ok(left.cmp(right)),
        (left, right) if let Some((left, right)) = left.as_str().zip(right.as_str()) => {
            Ok(left.cmp(right))
        }
        _ if let Some(order) = compare_times(render, left, right)? => Ok(order),
        _ => Ok(size(render, left)?.partial_cmp(&size(render, right)?).unwrap_or(Ordering::Equal)),
    }
}

fn size(render: &mut Render, value: &Value) -> Result<f64> {
    Ok(match value {
        Value::List(items) => items.len() as f64,
        Value::Map(entries) => entries.len() as f64,
        Value::Object(object) if cast::is_list(value) || cast::is_map(value) => {
            object.len(render)? as f64
        }
        _ if is_time(value) => {
            let time = cast::time(&cast::settled(render, value)?, &TimeZone::UTC)?;
            time.zoned().timestamp().as_second() as f64
        }
        _ => cast::float(value).unwrap_or(0.0),
    })
}

pub(super) fn is_time(value: &Value) -> bool {
    value.type_name() == "time.Time" || value.downcast::<LocalTime>().is_some()
}

/// None unless both are times. Of `now`, this reads only whether the other has passed.
pub(super) fn compare_times(
    render: &mut Render,
    left: &Value,
    right: &Value,
) -> Result<Option<Ordering>> {
    if !is_time(left) || !is_time(right) {
        return Ok(None);
    }
    let (left, right) = (&zoned(render, left)?, &zoned(render, right)?);
    let second = |time: &Time| time.zoned().timestamp().as_second();
    Ok(Some(match (left.downcast::<Time>(), right.downcast::<Time>()) {
        (Some(left), Some(right)) => second(left).cmp(&second(right)),
        (Some(left), None) => left.compare(render, right)?,
        (None, Some(right)) => right.compare(render, left)?.reverse(),
        (None, None) => {
            cast::time(&cast::settled(render, left)?, &TimeZone::UTC)?.compare(render, right)?
        }
    }))
}

/// A date without a zone gets the site's, which only `time.AsTime` knows.
fn zoned(render: &mut Render, time: &Value) -> Result<Value> {
    match time.downcast::<LocalTime>().and_then(|_| crate::dialects::hugo::function("time.AsTime"))
    {
        Some(as_time) => as_time(render, std::slice::from_ref(time)),
        None => Ok(time.clone()),
    }
}
