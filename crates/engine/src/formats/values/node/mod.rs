//! YAML and TOML as one tree that keeps each value's line and each scalar's spelling.

mod toml;
mod yaml;
mod yaml_errors;

#[cfg(test)]
mod tests;

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

pub(crate) use self::toml::from_toml;
pub(crate) use self::yaml::{from_foreign_yaml, from_lenient_yaml, from_yaml};
use super::data::{Data, Map};
use crate::formats::text::problem::Problem;
use crate::formats::text::problem::quote;

/// Everything that walks a value recurses, so depth is bounded where values enter.
pub(crate) const MAX_DEPTH: usize = 64;

/// Roughly what a value costs in memory, its text aside.
pub(crate) const BYTES_PER_VALUE: usize = 32;

pub(crate) type Fields = IndexMap<String, Node>;

/// Cloning is cheap, which keeps YAML's aliases cheap.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// For a field's value, the line of the field's name.
    pub(crate) line: u32,
    pub(crate) value: Value,
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Scalar { spelling: Arc<str>, meaning: Data },
    List(Rc<Vec<Node>>),
    Map(Rc<Fields>),
}

impl Value {
    pub(crate) fn text(text: &str) -> Value {
        let spelling: Arc<str> = text.into();
        Value::Scalar { meaning: Data::Text(spelling.clone()), spelling }
    }

    /// A scalar that is text unless it has another meaning.
    fn scalar(spelling: &str, meaning: Option<Data>) -> Value {
        match meaning {
            Some(meaning) => Value::Scalar { spelling: spelling.into(), meaning },
            None => Value::text(spelling),
        }
    }
}

impl Node {
    /// A value that stands in no file of its own, to be blamed on `line`.
    pub(crate) fn of(data: &Data, line: u32) -> Node {
        let value = match data {
            Data::Text(text) => Value::text(text),
            Data::List(items) => {
                Value::List(Rc::new(items.iter().map(|item| Node::of(item, line)).collect()))
            }
            Data::Map(map) => {
                let fields = map.iter().map(|(name, value)| (name.clone(), Node::of(value, line)));
                Value::Map(Rc::new(fields.collect()))
            }
            _ => Value::scalar(&serde_json::json!(data).to_string(), Some(data.clone())),
        };
        Node { line, value }
    }

    /// A scalar as it was written, without the space around it.
    pub(crate) fn as_text(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar { spelling, .. } => Some(spelling.trim()),
            _ => None,
        }
    }

    /// For a place where only yes or no makes sense, so every usual spelling counts.
    pub(crate) fn as_switch(&self) -> Option<bool> {
        let text = self.as_text()?;
        let is_any = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        if is_any(["true", "yes", "on", "1"]) {
            return Some(true);
        }
        is_any(["false", "no", "off", "0"]).then_some(false)
    }

    /// A whole number, quoted or not.
    pub(crate) fn as_int(&self) -> Option<i64> {
        match &self.value {
            Value::Scalar { meaning: Data::Int(number), .. } => Some(*number),
            _ => self.as_text()?.parse().ok(),
        }
    }

    pub(crate) fn as_list(&self) -> Option<&[Node]> {
        match &self.value {
            Value::List(items) => Some(items),
            _ => None,
        }
    }

    pub(crate) fn as_map(&self) -> Option<&Fields> {
        match &self.value {
            Value::Map(fields) => Some(fields),
            _ => None,
        }
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self.value, Value::Scalar { meaning: Data::Null, .. })
    }

    /// Null, blank text, or a list or map with nothing in it.
    pub(crate) fn is_empty(&self) -> bool {
        match &self.value {
            Value::Scalar { spelling, .. } => self.is_null() || spelling.trim().is_empty(),
            Value::List(items) => items.is_empty(),
            Value::Map(fields) => fields.is_empty(),
        }
    }

    /// Names the value in a message.
    pub(crate) fn describe(&self) -> String {
        match &self.value {
            Value::Scalar { spelling, .. } => quote(spelling),
            Value::List(_) => "a list".into(),
            Value::Map(_) => "a group of fields".into(),
        }
    }

    pub(crate) fn to_data(&self) -> Data {
        match &self.value {
            Value::Scalar { meaning, .. } => meaning.clone(),
            Value::List(items) => Data::List(Arc::new(items.iter().map(Node::to_data).collect())),
            Value::Map(fields) => {
                let fields = fields.iter().map(|(name, node)| (name.clone(), node.to_data()));
                fields.collect::<Map>().into()
            }
        }
    }
}

pub(crate) fn too_deep(line: u32) -> Problem {
    Problem::new(line, format!("values nest deeper than the limit of {MAX_DEPTH}; flatten them"))
}

/// Infinity and NaN stay text: JSON cannot hold them, and NaN is not equal to itself.
fn finite_float(text: &str) -> Option<Data> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).map(Data::Float)
}
