//! Functions on text.

mod cutting;
mod difference;
mod letter_case;
mod patterns;
mod truncation;

pub(crate) use self::letter_case::{first_upper, lower, title};
pub(crate) use self::patterns::regex;
pub(crate) use self::truncation::is_cjk;
use super::arguments::{and_optional, exactly, on_text, on_texts, spread, texts};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{
    Function, List, Render, Result, Safe, Value, check_text, refuse,
};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "strings.ToLower" | "lower" => |render, args| on_text(render, args, lower),
        "strings.ToUpper" | "upper" => |render, args| on_text(render, args, letter_case::upper),
        "strings.FirstUpper" => |render, args| on_text(render, args, first_upper),
        "strings.RuneCount" => |render, args| on_text(render, args, |text| text.chars().count()),
        "strings.Count" => {
            |render, args| on_texts(render, args, |part, text| text.matches(part).count())
        }
        "strings.Contains" => {
            |render, args| on_texts(render, args, |text, part| text.contains(part))
        }
        "strings.ContainsAny" => {
            |render, args| on_texts(render, args, |text, set| text.contains(any_of(set)))
        }
        "strings.ContainsNonSpace" => {
            |render, args| on_text(render, args, |it| !it.trim().is_empty())
        }
        "strings.HasPrefix" | "hasPrefix" => {
            |render, args| on_texts(render, args, |text, start| text.starts_with(start))
        }
        "strings.HasSuffix" | "hasSuffix" => {
            |render, args| on_texts(render, args, |text, end| text.ends_with(end))
        }
        "strings.TrimSpace" => {
            |render, args| on_text(render, args, |text| Value::from(text.trim()))
        }
        "strings.Trim" | "trim" => {
            |render, args| trim(render, args, |text, set| text.trim_matches(any_of(set)))
        }
        "strings.TrimLeft" => {
            |render, args| trim(render, args, |set, text| text.trim_start_matches(any_of(set)))
        }
        "strings.TrimRight" => {
            |render, args| trim(render, args, |set, text| text.trim_end_matches(any_of(set)))
        }
        "strings.TrimPrefix" => |render, args| {
            trim(render, args, |start, text| text.strip_prefix(start).unwrap_or(text))
        },
        "strings.TrimSuffix" => {
            |render, args| trim(render, args, |end, text| text.strip_suffix(end).unwrap_or(text))
        }
        "strings.Chomp" | "chomp" => chomp,
        "strings.Diff" => difference::diff,
        "strings.FindRE" | "findRE" => patterns::find,
        "strings.FindRESubmatch" | "findRESubmatch" => patterns::find_groups,
        "strings.Repeat" => repeat,
        "strings.Replace" | "replace" => replace,
        "strings.ReplacePairs" => replace_pairs,
        "strings.ReplaceRE" | "replaceRE" => patterns::replace,
        "strings.SliceString" | "slicestr" => cutting::between,
        "strings.Split" | "split" => |render, args| on_texts(render, args, split),
        "strings.Substr" | "substr" => cutting::substring,
        "strings.Truncate" | "truncate" => truncation::truncate,
        _ => return None,
    })
}

pub(super) fn strings<'a>(items: impl Iterator<Item = &'a str>) -> List {
    List::from_iter(items).of_type("[]string")
}

fn any_of(set: &str) -> impl Fn(char) -> bool {
    move |letter| set.contains(letter)
}

fn trim(
    render: &mut Render,
    args: &[Value],
    part: for<'a> fn(&'a str, &'a str) -> &'a str,
) -> Result<Value> {
    on_texts(render, args, |first, second| Value::from(part(first, second)))
}

fn chomp(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [text] = texts(render, args)?;
    let text = text.trim_end_matches(['\r', '\n']).into();
    Ok(if let [Value::Safe(Safe::Html, _)] = args {
        Value::Safe(Safe::Html, text)
    } else {
        Value::String(text)
    })
}

fn split(text: &str, joint: &str) -> List {
    strings(text.split(joint).filter(|part| !joint.is_empty() || !part.is_empty()))
}

fn repeat(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [count, text] = exactly(args)?;
    let Ok(count) = usize::try_from(cast::int(count)?) else {
        refuse!("the count must not be negative")
    };
    let text = cast::text(render, text)?;
    check_text(text.len().saturating_mul(count))?;
    Ok(text.repeat(count).into())
}

/// Without one, or with a negative one, there is no limit.
fn limit(given: Option<&Value>) -> Result<usize> {
    Ok(given.map_or(Ok(-1), cast::int)?.try_into().unwrap_or(usize::MAX))
}

fn replace(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (given, most) = and_optional::<3>(args)?;
    let ([text, old, new], most) = (texts(render, given)?, limit(most)?);
    check_text(text.matches(&*old).take(most).count().saturating_mul(new.len()))?;
    Ok(text.replacen(&*old, &new, most).into())
}

/// In one pass, in which the first pair that fits wins.
fn replace_pairs(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [listed @ .., _, input] = args else { refuse!("takes pairs of strings, and then a text") };
    let listed = spread(render, &args[..=listed.len()])?;
    let listed = listed.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?;
    let (pairs, []) = listed.as_chunks() else { refuse!("takes a new string for each old one") };
    let text = cast::text(render, input)?;
    let (mut out, mut rest, mut has_stayed) = (String::new(), &*text, false);
    while !text.is_empty() {
        let fits = |old: &str| rest.starts_with(old) && !(old.is_empty() && has_stayed);
        let found = pairs.iter().find(|[old, _]| fits(old));
        has_stayed = found.is_some_and(|[old, _]| old.is_empty());
        let (taken, written) = match (found, rest.chars().next()) {
            (Some([old, new]), _) => (old.len(), &**new),
            (None, Some(letter)) => (letter.len_utf8(), &rest[..letter.len_utf8()]),
            (None, None) => break,
        };
        out.push_str(written);
        rest = &rest[taken..];
        check_text(out.len())?;
    }
    Ok(out.into())
}
