//! Sets minijinja up, and turns its errors into diagnostics.

use std::borrow::Cow;

use minijinja::value::ValueKind;
use minijinja::{AutoEscape, Environment, Error, ErrorKind, UndefinedBehavior, Value};

use super::scope::{Scope, Trail};
use super::{functions, site};
use crate::Diagnostic;
use crate::formats::escape;
use crate::graph::Cx;
use crate::graph::inputs::Contents;
use crate::rules::template::Template;

/// Instructions for one render: enough to list a million pages, and spent in seconds.
const MAX_STEPS: u64 = 100_000_000;

pub(super) fn render(
    cx: &Cx,
    name: &str,
    variables: Value,
    trail: Trail,
    making: &str,
) -> Option<String> {
    let environment = cx.shared(create);
    let rendered = Scope::enter(cx, trail, || {
        depend_on(name);
        environment.get_template(name)?.render(variables)
    })?;
    rendered.map_err(|error| cx.error_during(making, diagnose(cx, &error))).ok()
}

fn depend_on(name: &str) {
    Scope::current().cx.get(&Template(name.to_owned()));
}

/// One per build, so that each template is compiled once.
fn create() -> Environment<'static> {
    let mut environment = Environment::new();
    environment.set_loader(|name| {
        let scope = Scope::current();
        match &*scope.cx.get(&Template(name.to_owned())) {
            Contents::Found(file) => Ok(Some(file.text.clone())),
            Contents::Missing => Ok(None),
            Contents::Unreadable => Err(scope.give_up()),
        }
    });
    // The loader runs for a template's first user only; this runs for every include and extends.
    environment.set_path_join_callback(|name, _| {
        depend_on(name);
        Cow::Borrowed(name)
    });
    // Debug output prints variables, which would read them.
    environment.set_debug(false);
    environment.remove_global("debug");
    environment.set_fuel(Some(MAX_STEPS));
    environment.set_undefined_behavior(UndefinedBehavior::Chainable);
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    environment.set_formatter(|out, state, value| {
        let escapes = *state.auto_escape() == AutoEscape::Html && !value.is_safe();
        match value.kind() {
            ValueKind::None => Ok(()),
            // As HTML, JSON and scripts spell them.
            ValueKind::Bool => Ok(write!(out, "{}", value.is_true())?),
            // minijinja would escape slashes too, which makes addresses unreadable.
            ValueKind::String if escapes => {
                Ok(out.write_str(&escape::html(value.as_str().unwrap_or_default()))?)
            }
            _ => minijinja::escape_formatter(out, state, value),
        }
    });
    // minijinja-contrib's clock and random functions are behind features that stay off.
    minijinja_contrib::add_to_environment(&mut environment);
    environment.set_unknown_method_callback(minijinja_contrib::pycompat::unknown_method_callback);
    functions::add_to(&mut environment);
    environment.add_global("site", site::value());
    environment
}

/// Blames the innermost template, where the author has to look, and not those that include it.
fn diagnose(cx: &Cx, outermost: &Error) -> Diagnostic {
    let chain = std::iter::successors(Some(outermost), |&error| {
        std::error::Error::source(error)?.downcast_ref::<Error>()
    });
    let errors: Vec<&Error> = chain.collect();
    let error = errors[errors.len() - 1];
    let message = match (error.kind(), error.detail()) {
        (ErrorKind::OutOfFuel, _) => {
            format!("the template passes the limit of {MAX_STEPS} steps; look for a runaway loop")
        }
        (_, Some(detail)) if detail.contains("recursion limit") => {
            format!("templates nest past the limit{}", cycle_in(&errors))
        }
        (ErrorKind::InvalidOperation, Some(detail)) => detail.to_owned(),
        (kind, Some(detail)) => format!("{kind}: {detail}"),
        (kind, None) => kind.to_string(),
    };
    let placed = errors.iter().rev().find_map(|error| Some((error.name()?, error.line())));
    let Some((name, line)) = placed else { return Diagnostic::general(message) };
    let line = line.map(|line| line as u32);
    match &*cx.get(&Template(name.to_owned())) {
        Contents::Found(file) => Diagnostic::at(&file.path, line, message),
        _ => Diagnostic::at(name, line, message),
    }
}

fn cycle_in(errors: &[&Error]) -> String {
    let names: Vec<&str> = errors.iter().filter_map(|error| error.name()).collect();
    let cycle = (1..names.len()).find_map(|end| {
        let start = names[..end].iter().position(|name| *name == names[end])?;
        Some(names[start..=end].join(" -> "))
    });
    cycle.map(|cycle| format!(", in a cycle: {cycle}")).unwrap_or_default()
}
