//! The chain of templates that are running, which `templates.Current` shows.

use std::path::Path;
use std::sync::Arc;

use crate::dialects::hugo::layouts::{Compiled, Origin};
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{List, Object, Render, Result, Shape, Value};
use crate::graph::inputs::RootPath;

/// What the template wrote, and the value that it returned, if any.
pub(super) fn run(
    render: &mut Render,
    compiled: &Compiled,
    dot: &Value,
) -> Result<(String, Option<Value>)> {
    let mut text = String::new();
    Reader::of(render).calls.running.push(compiled.origin.clone());
    let stopwatch = Reader::of(render).cx.stopwatch();
    let mut run = || compiled.template.run(render, dot, &mut text);
    let returned = match stopwatch {
        Some(stopwatch) => stopwatch.time(&compiled.path, run),
        None => run(),
    };
    Reader::of(render).calls.running.pop();
    Ok((text, returned?))
}

pub(super) fn current(render: &mut Render, _: &[Value]) -> Result<Value> {
    Ok(Running::last_of(&Reader::of(render).calls.running))
}

/// A template, after all that led to it.
struct Running(Vec<Arc<Origin>>);

impl Running {
    fn last_of(chain: &[Arc<Origin>]) -> Value {
        if chain.is_empty() { Value::Nil } else { Value::object(Running(chain.to_vec())) }
    }
}

impl Object for Running {
    fn type_name(&self) -> &str {
        "*tpl.CurrentTemplateInfo"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let Some((origin, callers)) = self.0.split_last() else { return Ok(None) };
        Ok(Some(match name {
            "Name" => origin.name.clone().into(),
            "Filename" if origin.is_embedded() => "".into(),
            "Filename" => {
                let root = Reader::of(render).cx.get(&RootPath);
                Path::new(&**root).join(&*origin.source).to_string_lossy().as_ref().into()
            }
            "Base" => Running::last_of(origin.base.clone().map(Arc::from).as_slice()),
            "Level" => callers.len().into(),
            "Parent" => Running::last_of(callers),
            "Ancestors" => {
                let ends = (1..=callers.len()).rev();
                Value::object(Chain(ends.map(|end| Running::last_of(&callers[..end])).collect()))
            }
            _ => return Ok(None),
        }))
    }
}

struct Chain(List);

impl Object for Chain {
    fn type_name(&self) -> &str {
        "tpl.CurrentTemplateInfos"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok((name == "Reverse")
            .then(|| Value::object(Chain(self.0.iter().rev().cloned().collect()))))
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.clone())
    }
}
