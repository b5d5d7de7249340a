//! Data files, with the types that Hugo gives their values.

mod csv;
mod toml;
mod xml;
mod yaml;

use serde_json::Value;

pub(crate) use self::csv::CsvOptions;
use super::{Datum, Fields};
use crate::formats::text::problem::{Problem, quote};
use crate::formats::values::data_file;

impl Datum {
    /// Reads text that starts on `first_line` of its file, in the format that `extension` names.
    pub(crate) fn decode(extension: &str, text: &str, first_line: u32) -> Result<Datum, Problem> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let read = match extension.to_ascii_lowercase().as_str() {
            "yaml" | "yml" => yaml::read(text),
            "toml" => toml::read(text),
            "json" => read_json(text),
            "xml" => xml::read(text),
            "csv" => CsvOptions::default().read(text),
            other => Err(Problem::new(
                1,
                format!("data in the format {} is not supported", quote(other)),
            )),
        };
        let lines_before = first_line.saturating_sub(1);
        read.map_err(|it| Problem { line: it.line.saturating_add(lines_before), ..it })
    }
}

fn read_json(text: &str) -> Result<Datum, Problem> {
    match serde_json::from_str(text) {
        Ok(value) => Ok(from_json(value)),
        // Kosh's own reader says what is wrong, unless there is only nothing.
        Err(_) => data_file::parse("json", text).map(|_| Datum::Nil),
    }
}

/// Every number is a float.
fn from_json(value: Value) -> Datum {
    match value {
        Value::Null => Datum::Nil,
        Value::Bool(truth) => Datum::Bool(truth),
        Value::Number(number) => number.as_f64().map_or(Datum::Nil, Datum::Float),
        Value::String(text) => Datum::Text(text.into()),
        Value::Array(items) => items.into_iter().map(from_json).collect(),
        Value::Object(fields) => {
            Fields::from_iter(fields.into_iter().map(|(key, it)| (key.into(), from_json(it))))
                .into()
        }
    }
}
