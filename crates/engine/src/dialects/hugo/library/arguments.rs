//! Counts and casts a function's arguments.

use std::sync::Arc;

use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Map, Render, Result, Value};

pub(crate) fn exactly<const COUNT: usize>(args: &[Value]) -> Result<&[Value; COUNT]> {
    let plural = if COUNT == 1 { "" } else { "s" };
    let miscounted = |_| Error::new(format!("takes {COUNT} argument{plural}, not {}", args.len()));
    args.try_into().map_err(miscounted)
}

/// So many, and perhaps one more. As in Hugo, any after that are ignored.
pub(crate) fn and_optional<const COUNT: usize>(
    args: &[Value],
) -> Result<(&[Value; COUNT], Option<&Value>)> {
    Ok((exactly(&args[..args.len().min(COUNT)])?, args.get(COUNT)))
}

pub(crate) fn texts<const COUNT: usize>(
    render: &mut Render,
    args: &[Value],
) -> Result<[Arc<str>; COUNT]> {
    let texts = exactly::<COUNT>(args)?.iter().map(|arg| cast::text(render, arg));
    Ok(texts.collect::<Result<Vec<_>>>()?.try_into().expect("they were counted"))
}

/// Calls a function of one text.
pub(crate) fn on_text<T: Into<Value>>(
    render: &mut Render,
    args: &[Value],
    function: impl FnOnce(&str) -> T,
) -> Result<Value> {
    texts(render, args).map(|[text]| function(&text).into())
}

/// Calls a function of two texts.
pub(super) fn on_texts<T: Into<Value>>(
    render: &mut Render,
    args: &[Value],
    function: impl FnOnce(&str, &str) -> T,
) -> Result<Value> {
    texts(render, args).map(|[first, second]| function(&first, &second).into())
}

/// The items of those that are lists, and the others as they are.
pub(super) fn spread(render: &mut Render, args: &[Value]) -> Result<Vec<Value>> {
    let mut all = Vec::new();
    for arg in args {
        match cast::is_list(arg) {
            true => all.extend_from_slice(&cast::list(render, arg)?),
            false => all.push(arg.clone()),
        }
    }
    Ok(all)
}

/// A map of options, whose names may have any letter case.
pub(crate) struct Options(Map);

impl Options {
    pub(crate) fn new(render: &mut Render, map: Option<&Value>) -> Result<Options> {
        cast::map(render, map.unwrap_or(&Value::Nil)).map(Options)
    }

    /// Of a function whose last argument may follow such a map.
    pub(crate) fn and_input<'a>(
        render: &mut Render,
        args: &'a [Value],
    ) -> Result<(Options, &'a Value)> {
        match args {
            [input] => Ok((Options(Map::default()), input)),
            [map, input] => Ok((Options::new(render, Some(map))?, input)),
            _ => Err(Error::new(format!("takes 1 or 2 arguments, not {}", args.len()))),
        }
    }

    /// Nil if it is not set.
    pub(crate) fn get(&self, name: &str) -> &Value {
        self.0.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map_or(&Value::Nil, |it| it.1)
    }

    pub(crate) fn text(&self, name: &str) -> &str {
        self.get(name).as_str().unwrap_or_default()
    }

    pub(crate) fn is_on(&self, name: &str) -> Result<bool> {
        cast::boolean(self.get(name))
    }
}
