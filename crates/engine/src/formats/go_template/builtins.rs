//! The functions that every template has. `and` and `or` are not here: they evaluate lazily.

use std::ops::Range;

use super::error::{Error, Result, refuse};
use super::escaping::{html_function, js_function, urlquery_function};
use super::printing::{NO_VALUE, sprint, sprintf, sprintln};
use super::values::{Function, Integer, Render, Shape, Value, is_equal, is_less};

pub(crate) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "not" => |render, args| Ok((!exactly::<1>(args)?[0].is_true(render)?).into()),
        "eq" => equals_any,
        "ne" => |_, args| compare(args, |a, b| Ok(!is_equal(a, b)?)),
        "lt" => |_, args| compare(args, is_less),
        "le" => |_, args| compare(args, is_at_most),
        "gt" => |_, args| compare(args, |a, b| Ok(!is_at_most(a, b)?)),
        "ge" => |_, args| compare(args, |a, b| Ok(!is_less(a, b)?)),
        "len" => |render, args| length(render, &exactly::<1>(args)?[0]).map(Value::from),
        "index" => index,
        "slice" => slice,
        "call" => call,
        "print" => |render, args| sprint(render, args).map(Value::from),
        "println" => |render, args| sprintln(render, args).map(Value::from),
        "printf" => |render, args| match args {
            [Value::String(format), args @ ..] => sprintf(render, format, args).map(Value::from),
            _ => refuse!("the first argument must be a string"),
        },
        "html" => |render, args| Ok((*html_function(&joined(render, args)?)).into()),
        "js" => |render, args| Ok((*js_function(&joined(render, args)?)).into()),
        "urlquery" => |render, args| Ok((*urlquery_function(&joined(render, args)?)).into()),
        _ => return None,
    })
}

fn exactly<const COUNT: usize>(args: &[Value]) -> Result<&[Value; COUNT]> {
    let plural = if COUNT == 1 { "" } else { "s" };
    let miscounted = |_| Error::new(format!("takes {COUNT} argument{plural}, not {}", args.len()));
    args.try_into().map_err(miscounted)
}

fn compare(args: &[Value], holds: fn(&Value, &Value) -> Result<bool>) -> Result<Value> {
    let [left, right] = exactly(args)?;
    holds(left, right).map(Value::Bool)
}

fn is_at_most(left: &Value, right: &Value) -> Result<bool> {
    Ok(is_less(left, right)? || is_equal(left, right)?)
}

fn equals_any(_: &mut Render, args: &[Value]) -> Result<Value> {
    let [first, _, ..] = args else { refuse!("takes at least 2 arguments") };
    for other in &args[1..] {
        if is_equal(first, other)? {
            return Ok(true.into());
        }
    }
    Ok(false.into())
}

/// As `print`, but for what it makes of nothing.
fn joined(render: &mut Render, args: &[Value]) -> Result<String> {
    let shown =
        |value: &Value| if let Value::Nil = value { NO_VALUE.into() } else { value.clone() };
    sprint(render, &Vec::from_iter(args.iter().map(shown)))
}

fn length(render: &mut Render, value: &Value) -> Result<usize> {
    match &*value.underlying() {
        Value::String(text) | Value::Safe(_, text) => Ok(text.len()),
        Value::List(items) => Ok(items.len()),
        Value::Map(entries) => Ok(entries.len()),
        Value::Object(object) if !matches!(object.shape(), Shape::Struct) => object.len(render),
        _ => refuse!("{} has no length", value.type_name()),
    }
}

fn position(value: &Value) -> Result<usize> {
    let Some(number) = value.as_int() else {
        refuse!("a position must be a whole number, not {}", value.type_name());
    };
    number.try_into().map_err(|_| out_of_range(number))
}

fn out_of_range(position: impl std::fmt::Display) -> Error {
    Error::new(format!("position {position} is out of range"))
}

fn index(render: &mut Render, args: &[Value]) -> Result<Value> {
    match args {
        [] | [Value::Nil, ..] => refuse!("there is nothing to look into"),
        [first, keys @ ..] => keys.iter().try_fold(first.clone(), |it, key| part(render, &it, key)),
    }
}

fn part(render: &mut Render, whole: &Value, key: &Value) -> Result<Value> {
    let name = || match key {
        Value::String(name) => Ok(&**name),
        _ => refuse!("a map's key must be a string, not {}", key.type_name()),
    };
    let item = match &*whole.underlying() {
        Value::Map(entries) => return Ok(entries.get(name()?).cloned().into()),
        Value::Object(object) if matches!(object.shape(), Shape::Map) => {
            return object.entry(render, name()?).map(Value::from);
        }
        Value::List(items) => items.get(position(key)?).cloned(),
        Value::Object(object) if matches!(object.shape(), Shape::List) => {
            object.item(render, position(key)?)?
        }
        Value::String(text) | Value::Safe(_, text) => {
            text.as_bytes().get(position(key)?).map(|&byte| Integer::of_type("uint8", byte))
        }
        _ => refuse!("cannot look into {}", whole.type_name()),
    };
    item.ok_or(position(key)?).map_err(out_of_range)
}

fn slice(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [whole, bounds @ ..] = args else { refuse!("there is nothing to cut") };
    let bounds = bounds.iter().map(position).collect::<Result<Vec<_>>>()?;
    let range = match bounds[..] {
        [] => 0..length(render, whole)?,
        [start] => start..length(render, whole)?,
        [start, end] => start..end,
        // The third bound is a capacity, which only has to be possible.
        [start, end, most] if whole.as_str().is_none() => {
            if !(end..=length(render, whole)?).contains(&most) {
                return Err(out_of_range(most));
            }
            start..end
        }
        _ => refuse!("there are too many positions"),
    };
    if range.start > range.end {
        return Err(out_of_range(range.start));
    }
    let end = range.end;
    let part = match &*whole.underlying() {
        Value::String(text) => substring(text, range)?.map(Value::from),
        Value::Safe(kind, text) => {
            substring(text, range)?.map(|part| Value::Safe(*kind, part.into()))
        }
        Value::List(items) => {
            items.get(range).map(|part| Value::List(part.iter().cloned().collect()))
        }
        Value::Object(object) if matches!(object.shape(), Shape::List) => {
            object.slice(render, range)?
        }
        _ => refuse!("cannot cut {}", whole.type_name()),
    };
    part.ok_or_else(|| out_of_range(end))
}

fn substring(text: &str, range: Range<usize>) -> Result<Option<&str>> {
    let is_within = range.end <= text.len();
    match text.get(range) {
        None if is_within => {
            refuse!("cutting a string in the middle of a character is not supported")
        }
        part => Ok(part),
    }
}

fn call(render: &mut Render, args: &[Value]) -> Result<Value> {
    if let [Value::Object(function), args @ ..] = args
        && let Some(value) = function.call(render, args)?
    {
        return Ok(value);
    }
    refuse!("the first argument must be a function")
}
