//! Lists as sets. Each keeps the order of its items.

use std::collections::HashMap;

use super::list_like;
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::library::{hash_of, is_equal};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Value, refuse};

/// As `eq`, but a safe string differs from a plain one.
pub(super) fn is_same(render: &mut Render, left: &Value, right: &Value) -> Result<bool> {
    let is_text = left.as_str().is_some();
    Ok((!is_text || left.type_name() == right.type_name()) && is_equal(render, left, right)?)
}

#[derive(Default)]
struct Set {
    members: HashMap<u64, Vec<Value>>,
    /// Whether a safe string is the same as a plain one.
    is_loose: bool,
}

impl Set {
    fn of(render: &mut Render, lists: &[Value]) -> Result<Set> {
        let mut set = Set::default();
        for list in lists {
            for item in cast::list(render, list)?.iter() {
                set.insert(render, item)?;
            }
        }
        Ok(set)
    }

    /// Whether it is new.
    fn insert(&mut self, render: &mut Render, item: &Value) -> Result<bool> {
        let hash = hash_of(render, item)?;
        let is_new = !self.has_hashed(render, item, hash)?;
        self.members.entry(hash).or_default().extend(is_new.then(|| item.clone()));
        Ok(is_new)
    }

    fn has(&self, render: &mut Render, item: &Value) -> Result<bool> {
        hash_of(render, item).and_then(|hash| self.has_hashed(render, item, hash))
    }

    fn has_hashed(&self, render: &mut Render, item: &Value, hash: u64) -> Result<bool> {
        let matches = if self.is_loose { is_equal } else { is_same };
        for member in self.members.get(&hash).into_iter().flatten() {
            if matches(render, member, item)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn kept(
    render: &mut Render,
    list: &Value,
    mut keeps: impl FnMut(&mut Render, &Value) -> Result<bool>,
) -> Result<Vec<Value>> {
    let mut items = Vec::new();
    for item in cast::list(render, list)?.iter() {
        items.extend(keeps(render, item)?.then(|| item.clone()));
    }
    Ok(items)
}

fn without(render: &mut Render, list: &Value, others: &[Value]) -> Result<Vec<Value>> {
    let unwanted = Set::of(render, others)?;
    kept(render, list, |render, item| Ok(!unwanted.has(render, item)?))
}

pub(super) fn unique(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([list], mut seen) = (exactly(args)?, Set::default());
    Ok(list_like(list, kept(render, list, |render, item| seen.insert(render, item))?))
}

pub(super) fn union(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (first, second) = match exactly(args)? {
        [Value::Nil, Value::Nil] => return Ok(list_like(&Value::Nil, Vec::new())),
        [only, Value::Nil] | [Value::Nil, only] => return Ok(only.clone()),
        [first, second] => (first, second),
    };
    let mut seen = Set { is_loose: true, ..Set::default() };
    let mut items = kept(render, first, |render, item| seen.insert(render, item))?;
    items.extend(kept(render, second, |render, item| seen.insert(render, item))?);
    Ok(list_like(first, items))
}

pub(super) fn intersect(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [first, second] = exactly(args)?;
    Ok(list_like(first, common_items(render, first, second)?))
}

pub(super) fn common_items(
    render: &mut Render,
    first: &Value,
    second: &Value,
) -> Result<Vec<Value>> {
    let wanted = Set { is_loose: true, ..Set::of(render, std::slice::from_ref(second))? };
    let mut seen = Set::default();
    kept(render, first, |render, item| Ok(wanted.has(render, item)? && seen.insert(render, item)?))
}

pub(super) fn complement(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [others @ .., _, list] = args else { refuse!("takes at least 2 lists") };
    Ok(list_like(list, without(render, list, &args[..=others.len()])?))
}

pub(super) fn symmetric_difference(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [second, first] = exactly(args)?;
    let mut items = without(render, first, &args[..1])?;
    items.extend(without(render, second, &args[1..])?);
    Ok(list_like(first, items))
}
