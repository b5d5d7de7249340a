//! `where`.

use std::cmp::Ordering;
use std::sync::Arc;

use super::list_like;
use super::looking::follow;
use super::sets::common_items;
use crate::dialects::hugo::library::comparison::{compare_times, is_equal, is_time};
use crate::dialects::hugo::library::strings::regex;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Shape, Value, refuse};

#[derive(Clone)]
pub(crate) struct Condition {
    /// Dotted, as `Params.author`.
    pub(crate) key: Arc<str>,
    /// In lower case, and not yet known to be one.
    pub(crate) operator: String,
    pub(crate) operand: Value,
}

impl Condition {
    /// From the arguments that follow the list.
    pub(crate) fn parse(render: &mut Render, args: &[Value]) -> Result<Condition> {
        let (key, operator, operand) = match args {
            [key, operand] => (key, "eq", operand),
            [key, Value::String(operator), operand] => (key, operator.trim(), operand),
            _ => refuse!("takes a list, a key, perhaps an operator, and a value"),
        };
        let (key, operator) = (cast::text(render, key)?, operator.to_ascii_lowercase());
        Ok(Condition { key, operator, operand: operand.clone() })
    }

    /// Values of unlike types are neither equal nor unequal, unless one is nil.
    pub(crate) fn holds(&self, render: &mut Render, item: &Value) -> Result<bool> {
        let (value, operand) =
            (&follow(render, item, &self.key)?.unwrap_or_default(), &self.operand);
        let mut is_ordered =
            |holds: fn(Ordering) -> bool| Ok(order(render, value, operand)?.is_some_and(holds));
        match self.operator.as_str() {
            "" | "=" | "==" | "eq" => Ok(equality(render, value, operand)? == Some(true)),
            "!=" | "<>" | "ne" => Ok(equality(render, value, operand)? == Some(false)),
            "<" | "lt" => is_ordered(Ordering::is_lt),
            "<=" | "le" => is_ordered(Ordering::is_le),
            ">" | "gt" => is_ordered(Ordering::is_gt),
            ">=" | "ge" => is_ordered(Ordering::is_ge),
            "in" => Ok(membership(render, value, operand)? == Some(true)),
            "not in" => Ok(membership(render, value, operand)? == Some(false)),
            "intersect" => Ok(cast::is_list(value)
                && cast::is_list(operand)
                && !common_items(render, value, operand)?.is_empty()),
            "like" => match value.as_str().zip(operand.as_str()) {
                Some((text, pattern)) => Ok(regex(pattern)?.is_match(text)),
                None => Ok(false),
            },
            other => refuse!("there is no operator `{other}`"),
        }
    }

    fn filter(&self, render: &mut Render, list: &Value) -> Result<Vec<Value>> {
        let mut items = Vec::new();
        for item in cast::list(render, list)?.iter() {
            items.extend(self.holds(render, item)?.then(|| item.clone()));
        }
        Ok(items)
    }
}

/// Of a map of lists, it keeps the lists in which anything fits.
pub(super) fn filter(render: &mut Render, args: &[Value]) -> Result<Value> {
    let condition = Condition::parse(render, args.get(1..).unwrap_or_default())?;
    let whole = &args[0];
    if cast::is_list(whole) {
        return Ok(list_like(whole, condition.filter(render, whole)?));
    } else if !cast::is_map(whole) {
        return Err(cast::mismatch("a list or a map", whole));
    }
    let mut kept = Vec::new();
    for (key, list) in cast::map(render, whole)?.iter().filter(|(_, it)| cast::is_list(it)) {
        if !condition.filter(render, list)?.is_empty() {
            kept.push((key.clone(), list.clone()));
        }
    }
    Ok(Value::Map(kept.into_iter().collect()))
}

fn order(render: &mut Render, left: &Value, right: &Value) -> Result<Option<Ordering>> {
    Ok(match (&*left.underlying(), &*right.underlying()) {
        (Value::Int(left), Value::Int(right)) => Some(left.cmp(right)),
        (Value::Int(_) | Value::Float(_), Value::Int(_) | Value::Float(_)) => {
            cast::float(left)?.partial_cmp(&cast::float(right)?)
        }
        (left, right) if let Some((left, right)) = left.as_str().zip(right.as_str()) => {
            Some(left.cmp(right))
        }
        _ => compare_times(render, left, right)?,
    })
}

fn equality(render: &mut Render, left: &Value, right: &Value) -> Result<Option<bool>> {
    let is_thing = |value: &Value| {
        matches!(value, Value::Object(it) if matches!(it.shape(), Shape::Struct)) && !is_time(value)
    };
    Ok(match (left, right) {
        (Value::Nil, other) | (other, Value::Nil) => Some(matches!(other, Value::Nil)),
        (Value::Bool(left), Value::Bool(right)) => Some(left == right),
        _ if is_thing(left) && is_thing(right) => Some(is_equal(render, left, right)?),
        _ => order(render, left, right)?.map(Ordering::is_eq),
    })
}

fn membership(render: &mut Render, value: &Value, whole: &Value) -> Result<Option<bool>> {
    if !cast::is_list(whole) {
        return Ok(value.as_str().zip(whole.as_str()).map(|(part, text)| text.contains(part)));
    }
    let items = cast::list(render, whole)?;
    let is_plain = matches!(
        *value.underlying(),
        Value::Int(_) | Value::Float(_) | Value::String(_) | Value::Safe(..)
    );
    let is_known = match items.first() {
        None => !matches!(value, Value::Nil) && !cast::is_list(value),
        Some(first) => is_plain || is_time(value) && is_time(first),
    };
    for item in items.iter() {
        if order(render, value, item)? == Some(Ordering::Equal) {
            return Ok(Some(true));
        }
    }
    Ok(is_known.then_some(false))
}
