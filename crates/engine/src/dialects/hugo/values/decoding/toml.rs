//! TOML, which has dates of its own.

use jiff::tz::TimeZone;
use toml::de::{DeTable, DeValue};

use crate::dialects::hugo::values::{Datum, Fields, Moment, cast};
use crate::formats::text::problem::Problem;
use crate::formats::values::node;

pub(super) fn read(text: &str) -> Result<Datum, Problem> {
    match DeTable::parse(text) {
        Ok(root) => Ok(table(root.get_ref(), text)),
        // Kosh's own reader says what is wrong.
        Err(_) => node::from_toml(text, 1).map(|_| Datum::Nil),
    }
}

fn table(fields: &DeTable, source: &str) -> Datum {
    let fields = fields.iter().map(|(key, it)| ((**key.get_ref()).into(), datum(it, source)));
    Fields::from_iter(fields).into()
}

fn datum(value: &toml::Spanned<DeValue>, source: &str) -> Datum {
    let spelling = source.get(value.span()).unwrap_or_default();
    let known = match value.get_ref() {
        DeValue::String(text) => Some(Datum::from(&**text)),
        DeValue::Boolean(truth) => Some(Datum::Bool(*truth)),
        DeValue::Integer(it) => i64::from_str_radix(it.as_str(), it.radix()).ok().map(Datum::Int),
        DeValue::Float(number) => number.as_str().parse().ok().map(Datum::Float),
        DeValue::Datetime(date) => moment(spelling, date.offset.is_some()).map(Datum::Time),
        DeValue::Array(items) => Some(items.iter().map(|item| datum(item, source)).collect()),
        DeValue::Table(fields) => Some(table(fields, source)),
    };
    known.unwrap_or_else(|| spelling.into())
}

fn moment(spelling: &str, has_offset: bool) -> Option<Moment> {
    let mut text = spelling.to_ascii_uppercase().replace(' ', "T");
    let minutes_end = "2006-01-02T15:04".len();
    if text.get(minutes_end..).is_some_and(|rest| !rest.starts_with(':')) {
        text.insert_str(minutes_end, ":00");
    }
    match has_offset {
        true => cast::parse_time(&text, &TimeZone::UTC).map(|time| Moment::from(&time)),
        false => Moment::local(&text),
    }
}
