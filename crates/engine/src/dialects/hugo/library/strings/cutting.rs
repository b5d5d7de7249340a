//! Parts of a text, counted in characters.

use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Render, Result, Value, refuse};

pub(super) fn between(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (letters, bounds) = letters_and_numbers(render, args)?;
    let count = letters.len() as i64;
    let (start, end) = (bounds[0].unwrap_or(0), bounds[1].unwrap_or(count));
    if bounds[0].is_some() && !((0..count).contains(&start) && (start..=count).contains(&end)) {
        refuse!("{start} to {end} is out of range for {count} characters");
    }
    Ok(String::from_iter(&letters[start as usize..end as usize]).into())
}

/// A negative start or length counts from the end.
pub(super) fn substring(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (letters, [start, length]) = letters_and_numbers(render, args)?;
    let (count, start) = (letters.len() as i64, start.unwrap_or(0));
    let start = if start < 0 { count + start } else { start }.clamp(0, count);
    let end = length
        .map_or(count, |length| length.saturating_add(if length < 0 { count } else { start }));
    Ok(String::from_iter(&letters[start as usize..end.clamp(start, count) as usize]).into())
}

fn letters_and_numbers(
    render: &mut Render,
    args: &[Value],
) -> Result<(Vec<char>, [Option<i64>; 2])> {
    if !(1..=3).contains(&args.len()) {
        refuse!("takes a text and up to 2 numbers");
    }
    let number = |index| args.get(index).map(cast::int).transpose();
    Ok((cast::text(render, &args[0])?.chars().collect(), [number(1)?, number(2)?]))
}
