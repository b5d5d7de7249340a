//! Arithmetic. Whole numbers stay whole only under `add`, `sub`, `mul`, `div` and `mod`.

use std::f64::consts::PI;

use super::arguments::{exactly, spread};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value, refuse};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "math.Add" | "add" => |_, args| fold(args, add),
        "math.Sub" | "sub" => {
            |_, args| fold(args, |a, b| combine(a, b, i64::wrapping_sub, |a, b| a - b))
        }
        "math.Mul" | "mul" => {
            |_, args| fold(args, |a, b| combine(a, b, i64::wrapping_mul, |a, b| a * b))
        }
        "math.Div" | "div" => |_, args| fold(args, divide),
        "math.Mod" | "mod" => |_, args| remainder(args).map(Value::Int),
        "math.ModBool" | "modBool" => |_, args| Ok((remainder(args)? == 0).into()),
        "math.Pow" | "pow" => |_, args| of_two(args, f64::powf),
        "math.Atan2" => |_, args| of_two(args, f64::atan2),
        "math.Abs" => |_, args| of_one(args, f64::abs),
        "math.Acos" => |_, args| of_one(args, f64::acos),
        "math.Asin" => |_, args| of_one(args, f64::asin),
        "math.Atan" => |_, args| of_one(args, f64::atan),
        "math.Ceil" => |_, args| of_one(args, f64::ceil),
        "math.Cos" => |_, args| of_one(args, f64::cos),
        "math.Floor" => |_, args| of_one(args, f64::floor),
        "math.Log" => |_, args| of_one(args, f64::ln),
        "math.Round" => |_, args| of_one(args, f64::round),
        "math.Sin" => |_, args| of_one(args, f64::sin),
        "math.Sqrt" => |_, args| of_one(args, f64::sqrt),
        "math.Tan" => |_, args| of_one(args, f64::tan),
        "math.ToDegrees" => |_, args| of_one(args, |angle| angle * 180.0 / PI),
        "math.ToRadians" => |_, args| of_one(args, |angle| angle * PI / 180.0),
        "math.Max" => |render, args| of_all(render, args, f64::max),
        "math.Min" => |render, args| of_all(render, args, f64::min),
        "math.Product" => |render, args| of_all(render, args, |a, b| a * b),
        "math.Sum" => |render, args| of_all(render, args, |a, b| a + b),
        "math.MaxInt64" => |_, _| Ok(i64::MAX.into()),
        "math.Pi" => |_, _| Ok(PI.into()),
        _ => return None,
    })
}

/// It joins two strings too.
pub(super) fn add(left: &Value, right: &Value) -> Result<Value> {
    match left.as_str().zip(right.as_str()) {
        Some((left, right)) => Ok([left, right].concat().into()),
        None => combine(left, right, i64::wrapping_add, |a, b| a + b),
    }
}

fn divide(left: &Value, right: &Value) -> Result<Value> {
    if cast::float(right)? == 0.0 {
        refuse!("cannot divide by 0");
    }
    combine(left, right, i64::wrapping_div, |a, b| a / b)
}

fn remainder(args: &[Value]) -> Result<i64> {
    let [left, right] = exactly(args)?;
    match cast::int(right)? {
        0 => refuse!("cannot divide by 0"),
        divisor => Ok(cast::int(left)?.wrapping_rem(divisor)),
    }
}

fn combine(
    left: &Value,
    right: &Value,
    whole: fn(i64, i64) -> i64,
    fractional: fn(f64, f64) -> f64,
) -> Result<Value> {
    match (&*left.underlying(), &*right.underlying()) {
        (Value::Int(left), Value::Int(right)) => Ok(whole(*left, *right).into()),
        (Value::Int(_) | Value::Float(_), Value::Int(_) | Value::Float(_)) => {
            Ok(fractional(cast::float(left)?, cast::float(right)?).into())
        }
        _ => refuse!("cannot calculate with {} and {}", left.type_name(), right.type_name()),
    }
}

fn fold(args: &[Value], step: fn(&Value, &Value) -> Result<Value>) -> Result<Value> {
    let [first, _, ..] = args else { refuse!("takes at least 2 numbers") };
    args[1..].iter().try_fold(first.clone(), |result, next| step(&result, next))
}

fn of_one(args: &[Value], function: fn(f64) -> f64) -> Result<Value> {
    let [number] = exactly(args)?;
    Ok(function(cast::float(number)?).into())
}

fn of_two(args: &[Value], function: fn(f64, f64) -> f64) -> Result<Value> {
    let [first, second] = exactly(args)?;
    Ok(function(cast::float(first)?, cast::float(second)?).into())
}

fn of_all(render: &mut Render, args: &[Value], step: fn(f64, f64) -> f64) -> Result<Value> {
    let numbers = spread(render, args)?.iter().map(cast::float).collect::<Result<Vec<_>>>()?;
    match numbers.into_iter().reduce(step) {
        Some(result) => Ok(result.into()),
        None => refuse!("takes at least 1 number"),
    }
}
