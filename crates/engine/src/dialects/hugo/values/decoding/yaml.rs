//! YAML, in which `010` is eight, `1_000` a thousand, and `1e3` and dates are text.

use crate::dialects::hugo::values::{Datum, Fields, cast};
use crate::formats::text::problem::Problem;
use crate::formats::values::data::Data;
use crate::formats::values::node::{self, Node, Value};

pub(super) fn read(text: &str) -> Result<Datum, Problem> {
    node::from_foreign_yaml(text, meaning).map(|root| datum(&root))
}

fn datum(node: &Node) -> Datum {
    match &node.value {
        Value::Scalar { meaning, .. } => meaning.into(),
        Value::List(items) => items.iter().map(datum).collect(),
        Value::Map(fields) => {
            Fields::from_iter(fields.iter().map(|(key, it)| (key.as_str().into(), datum(it))))
                .into()
        }
    }
}

/// Of a scalar without quotes, unless it is text.
fn meaning(text: &str) -> Option<Data> {
    Some(match text {
        "" | "~" | "null" | "Null" | "NULL" => Data::Null,
        "true" | "True" | "TRUE" => Data::Bool(true),
        "false" | "False" | "FALSE" => Data::Bool(false),
        ".inf" | ".Inf" | ".INF" => Data::Float(f64::INFINITY),
        "-.inf" | "-.Inf" | "-.INF" => Data::Float(f64::NEG_INFINITY),
        ".nan" | ".NaN" | ".NAN" => Data::Float(f64::NAN),
        _ if text.starts_with('_') || text.contains(['X', 'O', 'B']) => return None,
        _ if text.contains('.') => Data::Float(text.replace('_', "").parse().ok()?),
        _ => Data::Int(cast::parse_int(text)?),
    })
}
