//! `lang.FormatNumber` and its kin. Whatever the language, digits are Latin and come in threes.

use super::locale;
use super::patterns::Patterns;
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Value, refuse};
use crate::formats::locale::{Locale, Marks};

const MOST_PLACES: i64 = 20;

fn site_locale(render: &mut Render) -> Locale {
    let reader = Reader::of(render);
    locale(&reader.config, reader.site)
}

fn places(precision: &Value) -> Result<usize> {
    match cast::int(precision)? {
        places @ 0..=MOST_PLACES => Ok(places as usize),
        _ => refuse!("the precision must be from 0 to {MOST_PLACES}"),
    }
}

fn finite(number: &Value) -> Result<f64> {
    Some(cast::float(number)?)
        .filter(|it| it.is_finite())
        .ok_or_else(|| cast::mismatch("a finite number", number))
}

/// `digits` has no sign.
fn with_marks(digits: &str, is_negative: bool, marks: &Marks) -> String {
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut out = if is_negative { marks.minus.clone() } else { String::new() };
    for (index, digit) in whole.chars().enumerate() {
        out.extend((index > 0 && (whole.len() - index).is_multiple_of(3)).then_some(&*marks.group));
        out.push(digit);
    }
    if fraction.is_empty() { out } else { out + &marks.point + fraction }
}

/// Rounds the decimal that `size` prints as, with halves going up.
fn rounded(size: f64, places: usize) -> String {
    let printed = size.to_string();
    let Ok(mut decimal) = printed.parse::<fixed_decimal::UnsignedDecimal>() else { return printed };
    decimal.round_with_mode(-(places as i16), fixed_decimal::UnsignedRoundingMode::HalfExpand);
    decimal.pad_end(-(places as i16));
    decimal.to_string()
}

fn localised(locale: &Locale, precision: &Value, number: &Value) -> Result<String> {
    let number = finite(number)?;
    Ok(with_marks(&rounded(number.abs(), places(precision)?), number < 0.0, &locale.marks()))
}

pub(super) fn plain(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [precision, number] = exactly(args)?;
    localised(&site_locale(render), precision, number).map(Value::from)
}

pub(super) fn percent(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([precision, number], locale) = (exactly(args)?, site_locale(render));
    Ok(Patterns::of(&locale)?.percent(&localised(&locale, precision, number)?).into())
}

pub(super) fn money(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([precision, currency, number], locale) = (exactly(args)?, site_locale(render));
    let code = cast::text(render, currency)?.to_ascii_uppercase();
    Ok(Patterns::of(&locale)?.money(&localised(&locale, precision, number)?, &code).into())
}

/// The marks are one string, such as `- . ,`, and after it may come what parts them.
pub(super) fn custom(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [precision, number, options @ ..] = args else { refuse!("takes a precision and a number") };
    let mut option =
        |index, usual: &str| cast::text(render, options.get(index).unwrap_or(&usual.into()));
    let (marks, joint) = (option(0, "- . ,")?, option(1, " ")?);
    let mut marks = marks.split(&*joint).map(str::to_owned);
    let (minus, point, group) = (marks.next(), marks.next(), marks.next());
    let marks = Marks {
        minus: minus.unwrap_or_default(),
        point: point.unwrap_or_default(),
        group: group.unwrap_or_default(),
    };
    let (places, number) = (places(precision)?, finite(number)?);
    let scale = 10f64.powi(places as i32);
    let digits = format!("{:.places$}", (number.abs() * scale).round() / scale);
    Ok(with_marks(&digits, number < 0.0, &marks).into())
}
