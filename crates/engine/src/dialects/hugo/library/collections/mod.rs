//! Functions on lists and maps.

mod building;
mod filtering;
mod looking;
mod parts;
mod sampling;
mod scratch;
mod sets;
mod sorting;

pub(crate) use self::building::{list_like, list_of};
pub(crate) use self::filtering::Condition;
pub(crate) use self::looking::follow;
pub(crate) use self::sampling::Random;
pub(crate) use self::scratch::{Scratch, Slots, scratch_method};
pub(crate) use self::sorting::sort;
use super::arguments::exactly;
use super::record::Record;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value, refuse};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "collections.After" | "after" => parts::after,
        "collections.Append" | "append" => building::append,
        "collections.Apply" | "apply" => apply,
        "collections.Complement" | "complement" => sets::complement,
        "collections.D" => sampling::sample,
        "collections.Delimit" | "delimit" => looking::delimit,
        "collections.Dictionary" | "dict" => building::dictionary,
        "collections.EchoParam" | "echoParam" => looking::echo_param,
        "collections.First" | "first" => parts::first,
        "collections.Group" | "group" => group,
        "collections.In" | "in" => looking::contains,
        "collections.Index" | "index" => looking::index,
        "collections.Intersect" | "intersect" => sets::intersect,
        "collections.IsSet" | "isset" | "isSet" => looking::is_set,
        "collections.KeyVals" | "keyVals" => key_values,
        "collections.Last" | "last" => parts::last,
        "collections.Merge" | "merge" => building::merge,
        "collections.NewScratch" | "newScratch" => |_, _| Ok(Value::object(Scratch::default())),
        "collections.Reverse" => parts::reverse,
        "collections.Seq" | "seq" => building::sequence,
        "collections.Slice" | "slice" => |_, args| Ok(list_of(args.to_vec())),
        "collections.SymDiff" | "symdiff" => sets::symmetric_difference,
        "collections.Union" | "union" => sets::union,
        "collections.Uniq" | "uniq" => sets::unique,
        "collections.Where" | "where" => filtering::filter,
        _ => return None,
    })
}

fn apply(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [list, name, pattern @ ..] = args else { refuse!("takes a list and a function's name") };
    let name = cast::text(render, name)?;
    let Some(function) = crate::dialects::hugo::function(&name).filter(|_| &*name != "apply")
    else {
        refuse!("there is no function `{name}` to apply");
    };
    let items = cast::list(render, list)?;
    let results = items.iter().map(|item| {
        let filled = |arg: &Value| if arg.as_str() == Some(".") { item } else { arg }.clone();
        function(render, &Vec::from_iter(pattern.iter().map(filled)))
    });
    results.collect::<Result<_>>().map(Value::List)
}

fn group(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [key, pages] = exactly(args)?;
    let items = cast::list(render, pages)?;
    if let Value::Object(pages) = list_like(pages, items.to_vec())
        && let Some(group) = pages.method(render, "Group", std::slice::from_ref(key))?
    {
        return Ok(group);
    }
    Err(cast::mismatch("pages", pages))
}

fn key_values(_: &mut Render, args: &[Value]) -> Result<Value> {
    let [key, values @ ..] = args else { refuse!("takes a key and its values") };
    let values = Value::List(values.iter().cloned().collect());
    Ok(Record::value("types.KeyValues", [("Key", key.clone()), ("Values", values)]))
}
