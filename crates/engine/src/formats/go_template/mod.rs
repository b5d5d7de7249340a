//! Go's template language: `text/template`, and the contextual escaping of `html/template`.
//!
//! A [`File`] is parsed once, with its functions and variables resolved. A [`Template`] is one
//! definition and all that it calls, each escaped for the place that it is called from. Both can be
//! shared between threads. A [`Render`] carries the [`Host`] to every [`Object`] and [`Function`]
//! that a template reaches, so the host learns exactly what was read.

mod builtins;
mod compile;
mod error;
mod escaping;
mod evaluate;
mod extensions;
mod limits;
mod printing;
mod recognition;
mod syntax;
#[cfg(test)]
mod tests;
mod time;
mod values;

pub(crate) use self::builtins::find as builtin;
pub(crate) use self::compile::{Escaping, Template};
pub(crate) use self::error::{Error, Result, refuse};
pub(crate) use self::extensions::{Block, Extensions};
pub(crate) use self::limits::check_text;
pub(crate) use self::printing::{sprint, sprintf, to_json};
pub(crate) use self::recognition::first_action;
pub(crate) use self::syntax::{Definition, File, LENGTH_UP_TO};
pub(crate) use self::time::{Duration, Time};
pub(crate) use self::values::{Function, Host, List, Map, Object, Render, Safe, Shape, Value};
