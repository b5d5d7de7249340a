//! Makes lists and maps. A list has a type in Go, which decides what appending to it does.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::dialects::hugo::library::strings::lower;
use crate::dialects::hugo::values::{Params, cast};
use crate::formats::go_template::{List, Map, Render, Result, Value, refuse};
use crate::formats::values::node::MAX_DEPTH;

const ANY: &str = "[]interface {}";
#[rustfmt::skip]
const LIST_TYPES: [&str; 12] = [
    "[]string", "[]int", "[]float64", "[]bool", "[]template.HTML", "[]time.Time", "[]hmaps.Params",
    "[]map[string]interface {}", "[][]string", "[][]int", "[][]interface {}", "[]page.Pages",
];
const LONGEST_SEQUENCE: i128 = 1_000_000;

/// A list of the type that its items share, such as pages.
pub(crate) fn list_of(items: Vec<Value>) -> Value {
    let Some(first) = items.first() else { return Value::List(List::default()) };
    if let Value::Object(object) = first
        && !cast::is_list(first)
        && let Some(list) = object.gather(&items)
    {
        return list;
    }
    let is_of_all = |name: &&str| items.iter().all(|item| item.type_name() == &name["[]".len()..]);
    let type_name = LIST_TYPES.into_iter().find(is_of_all).unwrap_or(ANY);
    Value::List(List::from_iter(items).of_type(type_name))
}

/// A list of the type of `source`, which the items came from.
pub(crate) fn list_like(source: &Value, items: Vec<Value>) -> Value {
    match source {
        Value::Object(object) if let Some(list) = object.gather(&items) => list,
        _ if source.type_name() == ANY && !matches!(items.first(), Some(Value::Object(_))) => {
            Value::List(items.into_iter().collect())
        }
        Value::List(list) if items.is_empty() => {
            Value::List(List::default().of_type(list.type_name()))
        }
        _ => list_of(items),
    }
}

pub(super) fn append(render: &mut Render, args: &[Value]) -> Result<Value> {
    match args {
        [added @ .., list] if !added.is_empty() => appended(render, list.clone(), added),
        _ => refuse!("takes what to add, and then a list"),
    }
}

pub(super) fn appended(render: &mut Render, list: Value, added: &[Value]) -> Result<Value> {
    // Templates build long lists one item at a time.
    let list = &match (list, added) {
        (Value::List(mut items), [item]) if !items.is_empty() && !cast::is_list(item) => {
            items.push(item.clone());
            return Ok(Value::List(items));
        }
        (list, _) => list,
    };
    let mut items = cast::list(render, list)?.to_vec();
    match added {
        [other] if cast::is_list(other) && takes_items(list, &items, other) => {
            let more = cast::list(render, other)?;
            if items.is_empty() {
                return Ok(list_like(other, more.to_vec()));
            }
            items.extend_from_slice(&more);
        }
        _ => items.extend_from_slice(added),
    }
    Ok(list_of(items))
}

/// Whether the items of `other` are appended to `list`, and not `other` as one item.
fn takes_items(list: &Value, items: &[Value], other: &Value) -> bool {
    let is_mixed = items.iter().any(|item| item.type_name() != items[0].type_name());
    match items.first() {
        _ if list.type_name() == other.type_name() => true,
        Some(first) if cast::is_list(first) && list.type_name() != ANY => false,
        _ => !is_mixed || list.type_name() != ANY,
    }
}

pub(super) fn sequence(_: &mut Render, args: &[Value]) -> Result<Value> {
    let numbers =
        args.iter().map(|arg| cast::int(arg).map(i128::from)).collect::<Result<Vec<_>>>()?;
    let (first, step, last) = match numbers[..] {
        [0] => (1, 1, 0),
        [last] => (last.signum(), last.signum(), last),
        [first, last] => (first, if last < first { -1 } else { 1 }, last),
        [first, step, last] if step != 0 && (last - first).signum() * step >= 0 => {
            (first, step, last)
        }
        [_, _, _] => refuse!("the step must lead from the first number to the last"),
        _ => refuse!("takes 1 to 3 arguments, not {}", args.len()),
    };
    let count = (last - first) / step + 1;
    if count > LONGEST_SEQUENCE {
        refuse!("this passes the limit of a million numbers");
    }
    let numbers = (0..count).map(|index| (first + index * step) as i64);
    Ok(Value::List(List::from_iter(numbers).of_type("[]int")))
}

type Entries = BTreeMap<Arc<str>, Value>;

pub(super) fn dictionary(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (pairs, []) = args.as_chunks() else { refuse!("takes a value for each key") };
    let mut entries = Entries::new();
    for [key, value] in pairs {
        match key {
            Value::String(key) => _ = entries.insert(key.clone(), value.clone()),
            Value::List(keys) if keys.len() <= MAX_DEPTH => {
                insert_deep(render, &mut entries, keys, value)?
            }
            _ => return Err(cast::mismatch("a plain string as a key", key)),
        }
    }
    Ok(Value::Map(entries.into_iter().collect()))
}

fn insert_deep(
    render: &mut Render,
    entries: &mut Entries,
    keys: &[Value],
    value: &Value,
) -> Result<()> {
    let [key, deeper @ ..] = keys else { refuse!("a list of keys cannot be empty") };
    let slot = entries.entry(cast::text(render, key)?).or_default();
    if deeper.is_empty() {
        *slot = value.clone();
    } else {
        let mut inner = Entries::clone(&*cast::map(render, slot)?);
        insert_deep(render, &mut inner, deeper, value)?;
        *slot = Value::Map(inner.into_iter().collect());
    }
    Ok(())
}

pub(super) fn merge(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [earlier @ .., _, last] = args else { refuse!("takes at least 2 maps") };
    if !cast::is_map(last) {
        return Err(cast::mismatch("a map", last));
    }
    args[..=earlier.len()]
        .iter()
        .try_rfold(last.clone(), |over, under| merged(render, under, &over))
}

/// `over`, and what it lacks of `under`. Keys match in any letter case.
fn merged(render: &mut Render, under: &Value, over: &Value) -> Result<Value> {
    let is_params = over.type_name() == Params::TYPE_NAME;
    let own = cast::map(render, over)?;
    let folded = BTreeMap::from_iter(own.iter().map(|(key, value)| (lower(key), value)));
    let mut entries = Entries::clone(&own);
    for (key, value) in cast::map(render, under)?.iter() {
        let lowered = lower(key);
        match own.get(key).or(folded.get(&lowered).copied()) {
            None => {
                entries.insert(if is_params { lowered.into() } else { key.clone() }, value.clone())
            }
            Some(rival) if cast::is_map(rival) && cast::is_map(value) => {
                entries.insert(key.clone(), merged(render, value, rival)?)
            }
            Some(_) => None,
        };
    }
    let entries = Map::from_iter(entries);
    Ok(if is_params { Params::value(entries) } else { Value::Map(entries) })
}
