//! Functions that change or tell a value's type: `cast`, `safe`, `reflect`, and durations.

use super::arguments::{exactly, texts};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Duration, Function, Render, Result, Safe, Value, refuse};
use crate::formats::text::problem::quote;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "cast.ToInt" | "int" => |_, args| cast::int(only(args)?).map(Value::Int),
        "cast.ToFloat" | "float" => |_, args| cast::float(only(args)?).map(Value::Float),
        "cast.ToString" | "string" => {
            |render, args| cast::text(render, only(args)?).map(Value::String)
        }
        "safe.CSS" | "safeCSS" => |render, args| vouch(render, args, Safe::Css),
        "safe.HTML" | "safeHTML" => |render, args| vouch(render, args, Safe::Html),
        "safe.HTMLAttr" | "safeHTMLAttr" => |render, args| vouch(render, args, Safe::HtmlAttr),
        "safe.JS" | "safeJS" => |render, args| vouch(render, args, Safe::Js),
        "safe.JSStr" | "safeJSStr" => |render, args| vouch(render, args, Safe::JsStr),
        "safe.URL" | "safeURL" => |render, args| vouch(render, args, Safe::Url),
        "reflect.IsMap" => |_, args| Ok(cast::is_map(only(args)?).into()),
        "reflect.IsSlice" => |_, args| Ok(cast::is_list(only(args)?).into()),
        "reflect.IsPage" => |_, args| is_of_type(args, &["pageState", "pageWith", "pageFor"]),
        "reflect.IsSite" => |_, args| is_of_type(args, &["siteWrapper"]),
        "reflect.IsResource" => {
            |_, args| is_of_type(args, &["resourceAdapter", "pageState", "pageWith", "pageFor"])
        }
        "time.Duration" | "duration" => duration,
        "time.ParseDuration" => |render, args| {
            let [text] = texts(render, args)?;
            let Some(nanoseconds) = parse_duration(&text) else {
                refuse!("{} is not a duration such as `1h30m`", quote(&text));
            };
            Ok(Value::object(Duration(nanoseconds)))
        },
        _ => return None,
    })
}

fn only(args: &[Value]) -> Result<&Value> {
    exactly(args).map(|[only]| only)
}

fn vouch(render: &mut Render, args: &[Value], kind: Safe) -> Result<Value> {
    Ok(Value::Safe(kind, cast::text(render, only(args)?)?))
}

/// Pages and the like are defined further down, so they are known here only by name.
fn is_of_type(args: &[Value], names: &[&str]) -> Result<Value> {
    let type_name = only(args)?.type_name();
    Ok(names.iter().any(|name| type_name.contains(name)).into())
}

fn nanoseconds_in(unit: &str) -> Option<i64> {
    Some(match unit {
        "nanosecond" | "ns" => 1,
        "microsecond" | "us" | "µs" | "μs" => 1_000,
        "millisecond" | "ms" => 1_000_000,
        "second" | "s" => 1_000_000_000,
        "minute" | "m" => 60_000_000_000,
        "hour" | "h" => 3_600_000_000_000,
        _ => return None,
    })
}

fn duration(_: &mut Render, args: &[Value]) -> Result<Value> {
    let [unit, count] = exactly(args)?;
    let size = unit
        .as_str()
        .and_then(nanoseconds_in)
        .ok_or_else(|| cast::mismatch("a unit of time", unit))?;
    Ok(Value::object(Duration(size.wrapping_mul(cast::int(count)?))))
}

fn parse_duration(text: &str) -> Option<i64> {
    let is_in_number = |letter: char| letter.is_ascii_digit() || letter == '.';
    let mut rest =
        Some(text.strip_prefix(['-', '+']).unwrap_or(text)).filter(|it| !it.is_empty())?;
    if rest == "0" {
        return Some(0);
    }
    let mut total = 0i64;
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(|letter| !is_in_number(letter))?);
        let unit;
        (unit, rest) = after.split_at(after.find(is_in_number).unwrap_or(after.len()));
        let size = nanoseconds_in(unit).filter(|_| unit.len() <= 3)?;
        let number: f64 = number.parse().ok()?;
        let fraction = (number.fract() * size as f64).round() as i64;
        total = total.checked_add((number as i64).checked_mul(size)?)?.checked_add(fraction)?;
    }
    Some(if text.starts_with('-') { -total } else { total })
}
