//! A value, which is cheap to clone whatever it holds.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use super::{List, Map, Object, Render, Shape};
use crate::formats::go_template::error::Result;

#[derive(Clone, Default)]
pub(crate) enum Value {
    /// Go's `nil`, and what a missing key gives.
    #[default]
    Nil,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Arc<str>),
    /// Text that its maker vouches for in one kind of place, where it is not escaped.
    Safe(Safe, Arc<str>),
    List(List),
    Map(Map),
    Object(Arc<dyn Object>),
}

/// `template.HTML` and its kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Safe {
    Html,
    HtmlAttr,
    Css,
    Js,
    JsStr,
    Url,
    Srcset,
}

impl Safe {
    /// In the order of the variants.
    pub(crate) const NAMES: [(Safe, &str); 7] = [
        (Safe::Html, "template.HTML"),
        (Safe::HtmlAttr, "template.HTMLAttr"),
        (Safe::Css, "template.CSS"),
        (Safe::Js, "template.JS"),
        (Safe::JsStr, "template.JSStr"),
        (Safe::Url, "template.URL"),
        (Safe::Srcset, "template.Srcset"),
    ];
}

impl Value {
    pub(crate) fn object(object: impl Object) -> Value {
        Value::Object(Arc::new(object))
    }

    /// The text of a string, safe or not.
    pub(crate) fn as_str(&self) -> Option<&str> {
        match self {
            Value::String(text) | Value::Safe(_, text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn as_int(&self) -> Option<i64> {
        match *self.underlying() {
            Value::Int(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn downcast<T: Object>(&self) -> Option<&T> {
        match self {
            Value::Object(object) => (&**object as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// Itself, unless it is of a named type such as `time.Month`.
    pub(crate) fn underlying(&self) -> Cow<'_, Value> {
        if let Value::Object(object) = self
            && let Shape::Named(value) = object.shape()
        {
            return Cow::Owned(value);
        }
        Cow::Borrowed(self)
    }

    /// Whether `if` takes its first branch.
    pub(crate) fn is_true(&self, render: &mut Render) -> Result<bool> {
        Ok(match self {
            Value::Nil => false,
            Value::Bool(truth) => *truth,
            Value::Int(number) => *number != 0,
            Value::Float(number) => *number != 0.0,
            Value::String(text) | Value::Safe(_, text) => !text.is_empty(),
            Value::List(items) => !items.is_empty(),
            Value::Map(entries) => !entries.is_empty(),
            Value::Object(object) => object.is_true(render)?,
        })
    }

    /// As `%T` prints it.
    pub(crate) fn type_name(&self) -> &str {
        match self {
            Value::Nil => "<nil>",
            Value::Bool(_) => "bool",
            Value::Int(_) => "int",
            Value::Float(_) => "float64",
            Value::String(_) => "string",
            Value::Safe(kind, _) => Safe::NAMES[*kind as usize].1,
            Value::List(items) => items.type_name(),
            Value::Map(_) => "map[string]interface {}",
            Value::Object(object) => object.type_name(),
        }
    }
}

macro_rules! conversions {
    ($($from:ty => $variant:ident),*) => {$(
        impl From<$from> for Value {
            fn from(value: $from) -> Value {
                Value::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    bool => Bool, i64 => Int, i32 => Int, u32 => Int, f64 => Float,
    &str => String, String => String, Arc<str> => String, List => List, Map => Map
}

impl From<usize> for Value {
    fn from(count: usize) -> Value {
        Value::Int(count as i64)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Nil, T::into)
    }
}
