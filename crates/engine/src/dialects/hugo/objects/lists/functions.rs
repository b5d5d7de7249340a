//! The functions on lists that can answer for a list of pages without reading all of it.

use super::pages::Pages;
use super::sharing;
use crate::dialects::hugo::library::{self, Condition};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, LENGTH_UP_TO, Render, Result, Value};

pub(crate) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "where" | "collections.Where" => |render, args| or_usual(filter, "where", render, args),
        "in" | "collections.In" => |render, args| or_usual(contains, "in", render, args),
        "union" | "collections.Union" => |render, args| or_usual(union, "union", render, args),
        "complement" | "collections.Complement" => {
            |render, args| or_usual(complement, "complement", render, args)
        }
        LENGTH_UP_TO => length_up_to,
        _ => return None,
    })
}

type Shortcut = fn(&mut Render, &[Value]) -> Result<Option<Value>>;

fn or_usual(shortcut: Shortcut, name: &str, render: &mut Render, args: &[Value]) -> Result<Value> {
    match shortcut(render, args)? {
        Some(value) => Ok(value),
        None => {
            library::function(name).map(|usual| usual(render, args)).transpose().map(Value::from)
        }
    }
}

fn query_of(value: Option<&Value>) -> Option<sharing::Query> {
    value?.downcast::<Pages>()?.query()
}

fn filter(render: &mut Render, args: &[Value]) -> Result<Option<Value>> {
    let Some(query) = query_of(args.first()).filter(|it| !it.is_full()) else { return Ok(None) };
    let condition = Condition::parse(render, &args[1..])?;
    Ok(sharing::filtered(render, query, &condition).map(Pages::derived))
}

fn contains(render: &mut Render, args: &[Value]) -> Result<Option<Value>> {
    let (Some(query), [_, page]) = (query_of(args.first()), args) else { return Ok(None) };
    let Some(PageRef(id)) = page.downcast() else { return Ok(None) };
    Ok(Some(query.contains(Reader::of(render).with_pages()?, id)?.into()))
}

fn is_empty_list(render: &mut Render, value: &Value) -> Result<bool> {
    Ok(cast::is_list(value) && !value.is_true(render)?)
}

/// A query holds no page twice, so nothing added leaves it as it is.
fn union(render: &mut Render, args: &[Value]) -> Result<Option<Value>> {
    let (Some(_), [own, other]) = (query_of(args.first()), args) else { return Ok(None) };
    Ok(is_empty_list(render, other)?.then(|| own.clone()))
}

fn complement(render: &mut Render, args: &[Value]) -> Result<Option<Value>> {
    let (Some(_), [other, own]) = (query_of(args.last()), args) else { return Ok(None) };
    Ok(is_empty_list(render, other)?.then(|| own.clone()))
}

fn length_up_to(render: &mut Render, args: &[Value]) -> Result<Value> {
    match (query_of(args.first()), args) {
        (Some(query), [_, Value::Int(most)]) if !query.is_full() => {
            query.first(*most as usize).length(Reader::of(render).with_pages()?).map(Value::from)
        }
        _ => or_usual(|_, _| Ok(None), "len", render, &args[..1]),
    }
}
