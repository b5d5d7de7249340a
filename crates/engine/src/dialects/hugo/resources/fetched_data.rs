//! `getJSON` and `getCSV`, which read a file of the project or an address.

use super::remote;
use crate::dialects::hugo::lookups::read_file;
use crate::dialects::hugo::values::{CsvOptions, Datum, cast};
use crate::formats::go_template::{Error, Function, Render, Result, Value, refuse};
use crate::formats::text::problem::Problem;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "data.GetJSON" | "getJSON" => {
            |render, args| fetch(render, args, |text| Datum::decode("json", text, 1))
        }
        "data.GetCSV" | "getCSV" => |render, args| {
            let Some(delimiter) =
                args.first().and_then(Value::as_str).and_then(|it| it.parse().ok())
            else {
                refuse!("takes a delimiter of one character, and then a path");
            };
            fetch(render, &args[1..], |text| {
                CsvOptions { delimiter, ..CsvOptions::default() }.read(text)
            })
        },
        _ => return None,
    })
}

/// The arguments are the parts of a path or an address, and perhaps a map of headers.
fn fetch(
    render: &mut Render,
    args: &[Value],
    decode: impl Fn(&str) -> Result<Datum, Problem>,
) -> Result<Value> {
    let (parts, headers) = match args {
        [parts @ .., last] if cast::is_map(last) => (parts, cast::datum(render, last)?),
        _ => (args, Datum::Nil),
    };
    let place = parts.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?.concat();
    let text = match place.contains("://") {
        true => remote::text(render, &place, &headers)?,
        false if let Some(bytes) = read_file(render, &place)? => {
            String::from_utf8_lossy(&bytes).into_owned()
        }
        false => refuse!("there is no file `{place}`"),
    };
    let failed = |it: Problem| Error::new(format!("line {} of `{place}`: {}", it.line, it.message));
    decode(&text).map(|data| data.to_value()).map_err(failed)
}
