//! Tells values apart by a number.

use std::hash::Hasher;

use xxhash_rust::xxh64::Xxh64;

use crate::dialects::hugo::values::{Bytes, cast};
use crate::formats::go_template::{Error, Object, Render, Result, Shape, Time, Value};
use crate::formats::values::node::MAX_DEPTH;

/// The same for equal values, in every build.
pub(crate) fn hash_of(render: &mut Render, value: &Value) -> Result<u64> {
    hash_within(render, value, MAX_DEPTH)
}

fn hash_within(render: &mut Render, value: &Value, levels: usize) -> Result<u64> {
    let Some(levels) = levels.checked_sub(1) else {
        return Err(Error::new(format!("values nest deeper than the limit of {MAX_DEPTH}")));
    };
    let mut hasher = Xxh64::new(0);
    let mut write = |kind: u8, bytes: &[u8]| {
        hasher.update(&[kind]);
        hasher.update(bytes);
    };
    match &*value.underlying() {
        _ if let Some(bytes) = Bytes::of(value) => write(b's', bytes),
        Value::String(text) | Value::Safe(_, text) => write(b's', text.as_bytes()),
        Value::Nil => {}
        Value::Bool(truth) => write(b'b', &[u8::from(*truth)]),
        Value::Int(number) => write(b'i', &number.to_le_bytes()),
        Value::Float(number) if *number as i64 as f64 == *number => {
            write(b'i', &(*number as i64).to_le_bytes());
        }
        Value::Float(number) => write(b'f', &number.to_le_bytes()),
        Value::Object(object) if matches!(object.shape(), Shape::Struct) => {
            let mark = distinction(render, value, &**object)?;
            write(b'o', &hash_within(render, &mark, levels)?.to_le_bytes());
        }
        _ if cast::is_list(value) => {
            write(b'l', &[]);
            for item in cast::list(render, value)?.iter() {
                write(b',', &hash_within(render, item, levels)?.to_le_bytes());
            }
        }
        _ => {
            write(b'm', &[]);
            for (key, item) in cast::map(render, value)?.iter() {
                write(b',', key.as_bytes());
                write(0, &hash_within(render, item, levels)?.to_le_bytes());
            }
        }
    }
    Ok(hasher.finish())
}

/// What sets a struct apart from others.
fn distinction(render: &mut Render, value: &Value, object: &dyn Object) -> Result<Value> {
    if let Some(identity) = object.identity() {
        return Ok(identity.into());
    }
    if let Some(time) = Time::of(render, value)? {
        return Ok(time.zoned().timestamp().to_string().into());
    }
    if let Some(data) = object.json(render)?.or(object.text(render)?.map(Value::from)) {
        return Ok(data);
    }
    let fields =
        object.field_names().iter().map(|name| object.field(render, name).map(Value::from));
    fields.chain([Ok(object.type_name().into())]).collect::<Result<_>>().map(Value::List)
}
