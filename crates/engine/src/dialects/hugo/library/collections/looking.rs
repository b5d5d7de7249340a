//! Looks into a list or a map.

use super::sets::is_same;
use crate::dialects::hugo::library::arguments::{and_optional, exactly};
use crate::dialects::hugo::values::{Bytes, Params, cast};
use crate::formats::go_template::{Render, Result, Value, check_text, refuse};

/// Whatever is missing is nil.
pub(super) fn index(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (whole, keys) = match args {
        [whole, Value::List(keys)] => (whole, keys.as_slice()),
        [whole, keys @ ..] => (whole, keys),
        [] => refuse!("there is nothing to look into"),
    };
    let absent = |it: &Value| if let Value::Object(map) = it { map.absent_entry() } else { None };
    keys.iter().try_fold(whole.clone(), |it, key| {
        Ok(part(render, &it, key)?.or_else(|| absent(&it)).into())
    })
}

fn part(render: &mut Render, whole: &Value, key: &Value) -> Result<Option<Value>> {
    let position = || match key.as_int() {
        Some(number) => Ok(usize::try_from(number).unwrap_or(usize::MAX)),
        None => Err(cast::mismatch("a whole number as a position", key)),
    };
    match whole {
        Value::Nil => Ok(None),
        Value::List(items) => Ok(items.get(position()?).cloned()),
        Value::Object(object) if cast::is_list(whole) => object.item(render, position()?),
        _ if cast::is_map(whole) => {
            if key.underlying().as_str().is_none() && whole.type_name() != Params::TYPE_NAME {
                return Err(cast::mismatch("a string as a key", key));
            }
            let key = cast::text(render, key)?;
            entry(render, whole, &key)
        }
        _ if let Some(bytes) = Bytes::of(whole) => {
            Ok(bytes.get(position()?).map(|&it| i64::from(it).into()))
        }
        _ => refuse!("cannot look into {}", whole.type_name()),
    }
}

fn entry(render: &mut Render, map: &Value, key: &str) -> Result<Option<Value>> {
    match map {
        Value::Map(entries) => Ok(entries.get(key).cloned()),
        Value::Object(object) if cast::is_map(map) => object.entry(render, key),
        _ => Ok(None),
    }
}

/// Follows a dotted name such as `Params.author`. None if something on the way has no such field.
pub(crate) fn follow(render: &mut Render, start: &Value, path: &str) -> Result<Option<Value>> {
    let mut value = start.clone();
    for name in path.trim_matches('.').split('.') {
        value = match &value {
            Value::Object(object) if let Some(field) = object.field(render, name)? => field,
            Value::Nil => Value::Nil,
            _ if cast::is_map(&value) => entry(render, &value, name)?.into(),
            _ => return Ok(None),
        };
    }
    Ok(Some(value))
}

pub(super) fn is_set(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [whole, key] = exactly(args)?;
    let found = match key {
        _ if cast::is_list(whole) => part(render, whole, &cast::int(key)?.into())?,
        // Only here does a parameter's letter case count.
        Value::String(key)
            if whole.type_name() == Params::TYPE_NAME && key.contains(char::is_uppercase) =>
        {
            None
        }
        Value::String(key) => entry(render, whole, key)?,
        _ => None,
    };
    Ok(found.is_some().into())
}

/// A scalar entry, or else the empty string.
pub(super) fn echo_param(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [whole, key] = exactly(args)?;
    let is_scalar = |it: &Value| matches!(it, Value::Int(_) | Value::Float(_) | Value::String(_));
    Ok(part(render, whole, key)?.filter(is_scalar).unwrap_or("".into()))
}

pub(super) fn contains(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [whole, wanted] = exactly(args)?;
    if matches!(whole, Value::Nil) || matches!(wanted, Value::Nil) {
        return Ok(false.into());
    }
    if !cast::is_list(whole) {
        let texts = cast::text(render, whole).ok().zip(cast::text(render, wanted).ok());
        return Ok(texts.is_some_and(|(text, part)| text.contains(&*part)).into());
    }
    for item in cast::list(render, whole)?.iter() {
        if is_same(render, item, wanted)? {
            return Ok(true.into());
        }
    }
    Ok(false.into())
}

/// Passes over what is no text, such as a map.
pub(super) fn delimit(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([whole, joint], last_joint) = and_optional(args)?;
    let items = match whole {
        _ if cast::is_map(whole) => cast::map(render, whole)?.values().cloned().collect(),
        _ if cast::is_list(whole) => cast::list(render, whole)?,
        _ if let Some(bytes) = Bytes::of(whole) => bytes.iter().map(|&it| i64::from(it)).collect(),
        _ => return Err(cast::mismatch("a list or a map", whole)),
    };
    let last_joint = cast::text(render, last_joint.unwrap_or(joint))?;
    let (joint, mut out) = (cast::text(render, joint)?, String::new());
    for (index, item) in items.iter().enumerate() {
        let Ok(text) = cast::text(render, item) else { continue };
        out.push_str(&text);
        match items.len() - index {
            1 => {}
            2 => out.push_str(&last_joint),
            _ => out.push_str(&joint),
        }
        check_text(out.len())?;
    }
    Ok(out.into())
}
