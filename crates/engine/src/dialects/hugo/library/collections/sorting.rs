//! `sort`. A missing key is equal to every string, so the order is not total, and the result depends
//! on the method. This is the one that Go documents: insertion, then Kim and Kutzner's SymMerge.

use std::cmp::Ordering;
use std::ops::Range;

use super::looking::follow;
use super::{list_like, list_of};
use crate::dialects::hugo::library::compare;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Value, refuse};

const RUN: usize = 20;

/// `alphabetical` orders two strings.
pub(crate) fn sort(
    render: &mut Render,
    args: &[Value],
    alphabetical: &dyn Fn(&str, &str) -> Ordering,
) -> Result<Value> {
    let Some(whole) = args.first().filter(|it| cast::is_list(it) || cast::is_map(it)) else {
        return Err(cast::mismatch("a list or a map", args.first().unwrap_or(&Value::Nil)));
    };
    let option = |index| args.get(index).and_then(Value::as_str).unwrap_or_default();
    let (path, first) =
        (option(1), if option(2) == "desc" { Ordering::Greater } else { Ordering::Less });
    let mut keyed: Vec<(Value, Value)> = match cast::is_map(whole) {
        true => cast::map(render, whole)?
            .iter()
            .map(|(key, it)| (key.clone().into(), it.clone()))
            .collect(),
        false => cast::list(render, whole)?.iter().map(|it| (it.clone(), it.clone())).collect(),
    };
    for (key, item) in keyed.iter_mut().filter(|_| !path.is_empty()) {
        *key = match path {
            "value" => item.clone(),
            _ if let Some(found) = follow(render, item, path)? => found,
            _ => refuse!("{} has no field `{path}`", item.type_name()),
        };
    }
    sort_stably(
        &mut keyed,
        &mut |(left, _), (right, _)| match left.as_str().zip(right.as_str()) {
            Some((left, right)) => Ok(alphabetical(left, right) == first),
            None => Ok(compare(render, left, right)? == first),
        },
    )?;
    let items = keyed.into_iter().map(|(_, item)| item).collect();
    Ok(if cast::is_map(whole) { list_of(items) } else { list_like(whole, items) })
}

type Precedes<'a, T> = &'a mut dyn FnMut(&T, &T) -> Result<bool>;

fn sort_stably<T>(items: &mut [T], precedes: Precedes<T>) -> Result<()> {
    for run in items.chunks_mut(RUN) {
        for end in 1..run.len() {
            let mut at = end;
            while at > 0 && precedes(&run[at], &run[at - 1])? {
                run.swap(at, at - 1);
                at -= 1;
            }
        }
    }
    let mut width = RUN;
    while width < items.len() {
        items.chunks_mut(2 * width).try_for_each(|runs| merge(runs, width, precedes))?;
        width *= 2;
    }
    Ok(())
}

/// Merges the sorted runs on each side of `split`, by exchanging what stands on the wrong side of
/// the middle.
fn merge<T>(items: &mut [T], split: usize, precedes: Precedes<T>) -> Result<()> {
    if split == 0 || split >= items.len() {
        return Ok(());
    }
    if split == 1 {
        let place = search(1..items.len(), |at| Ok(!precedes(&items[at], &items[0])?))?;
        items[..place].rotate_left(1);
        return Ok(());
    } else if split == items.len() - 1 {
        let place = search(0..split, |at| precedes(&items[split], &items[at]))?;
        items[place..].rotate_right(1);
        return Ok(());
    }
    let middle = items.len() / 2;
    let mirror = middle + split;
    let candidates = mirror.saturating_sub(items.len())..split.min(middle);
    let start = search(candidates, |at| precedes(&items[mirror - 1 - at], &items[at]))?;
    let end = mirror - start;
    items[start..end].rotate_left(split - start);
    let (left, right) = items.split_at_mut(middle);
    merge(left, start, precedes)?;
    merge(right, end - middle, precedes)
}

/// By halving, the first place that is past what is looked for.
fn search(
    mut range: Range<usize>,
    mut is_past: impl FnMut(usize) -> Result<bool>,
) -> Result<usize> {
    while !range.is_empty() {
        let probe = range.start.midpoint(range.end);
        if is_past(probe)? { range.end = probe } else { range.start = probe + 1 }
    }
    Ok(range.start)
}
