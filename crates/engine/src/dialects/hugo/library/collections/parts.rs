//! The start, the end and the reverse of a list. Of a lazy one, only that part is read.

use std::ops::Range;

use super::list_like;
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::values::{Bytes, cast};
use crate::formats::go_template::{Render, Result, Value, refuse};

pub(super) fn first(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (count, whole) = count_and_whole(args)?;
    match part(render, whole, 0..count)? {
        Some(part) => Ok(part),
        None => Ok(whole.clone()),
    }
}

pub(super) fn last(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (count, whole) = count_and_whole(args)?;
    let length = length(render, whole)?;
    part(render, whole, length.saturating_sub(count)..length).map(Value::from)
}

pub(super) fn after(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (count, whole) = count_and_whole(args)?;
    let length = length(render, whole)?;
    part(render, whole, count.min(length)..length).map(Value::from)
}

pub(super) fn reverse(render: &mut Render, args: &[Value]) -> Result<Value> {
    Ok(match exactly(args)? {
        [Value::Nil] => Value::Nil,
        [list] => list_like(list, cast::list(render, list)?.iter().rev().cloned().collect()),
    })
}

fn count_and_whole(args: &[Value]) -> Result<(usize, &Value)> {
    let [count, whole] = exactly(args)?;
    if !cast::is_list(whole) && Bytes::of(whole).is_none() {
        return Err(cast::mismatch("a list or a string", whole));
    }
    match usize::try_from(cast::int(count)?) {
        Ok(number) if !matches!(count, Value::Nil) => Ok((number, whole)),
        _ => refuse!("the count must be a number from 0 up"),
    }
}

fn length(render: &mut Render, whole: &Value) -> Result<usize> {
    match (whole, Bytes::of(whole)) {
        (_, Some(bytes)) => Ok(bytes.len()),
        (Value::Object(object), _) => object.len(render),
        _ => Ok(cast::list(render, whole)?.len()),
    }
}

/// None if the range passes the end.
fn part(render: &mut Render, whole: &Value, range: Range<usize>) -> Result<Option<Value>> {
    Ok(match (whole, Bytes::of(whole)) {
        (Value::Safe(kind, text), _) if let Some(part) = text.get(range.clone()) => {
            Some(Value::Safe(*kind, part.into()))
        }
        (_, Some(bytes)) => bytes.get(range).map(|part| Bytes::value(part.to_vec())),
        (Value::Object(object), _) => object.slice(render, range)?.map(|part| match part {
            Value::List(items) => list_like(whole, items.to_vec()),
            lazy => lazy,
        }),
        _ => cast::list(render, whole)?.get(range).map(|part| list_like(whole, part.to_vec())),
    })
}
