//! Runs templates, and the functions through which one runs another.

mod current;
mod partials;

use std::sync::Arc;

use super::layouts::{self, Compiled};
use super::reader::{self, Reader};
use super::values::cast;
use crate::formats::go_template::{Error, Function, Render, Result, Value};

pub(crate) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "partial" | "partials.Include" => partials::include,
        "partialCached" | "partials.IncludeCached" => partials::include_cached,
        "inner" | "templates.Inner" => partials::inner,
        "templates.Current" => current::current,
        "templates.Defer" => defer,
        "templates.Exists" => exists,
        _ => return None,
    })
}

pub(crate) fn run(render: &mut Render, compiled: &Compiled, dot: &Value) -> Result<String> {
    match current::run(render, compiled, dot)? {
        (text, None) => Ok(text),
        _ => Err(Error::new("only a partial can `return` a value")),
    }
}

fn exists(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [name] = args else { return Err(Error::new("takes 1 argument, a template's path")) };
    let name = cast::text(render, name)?;
    Ok(layouts::exists(&Reader::of(render).cx, &name).into())
}

/// The parser gives the first two arguments.
fn defer(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [Value::String(path), Value::String(block), options @ ..] = args else {
        return Err(Error::new("works only at the head of a `with`"));
    };
    if Reader::of(render).calls.cached_depth > 0 {
        return Err(Error::new("cannot be used within `partialCached`"));
    }
    let (mut key, mut data) = (Arc::from(""), Value::Nil);
    if let [options] = options {
        for (name, value) in cast::map(render, options)?.iter() {
            match &*name.to_lowercase() {
                "key" => key = cast::text(render, value)?,
                "data" => data = value.clone(),
                _ => {}
            }
        }
    }
    reader::defer(render, path, block, Some(&*key).filter(|key| !key.is_empty()), &data)
}
