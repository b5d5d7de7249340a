//! The fields at the top of a content file.

use kosh_store::ValueBucket;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::dialects::hugo::values::{Datum, Fields};
use crate::formats::text::problem::Problem;
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule, Tier};
use crate::rules::Source;

pub(crate) struct Split<'a> {
    format: &'static str,
    fields: &'a str,
    /// Where the fields start in the file.
    start: usize,
    pub(crate) body: &'a str,
}

pub(crate) fn split(text: &str) -> Result<Split<'_>, Problem> {
    let rest = text.trim_start_matches([' ', '\t', '\r', '\n']);
    let start = text.len() - rest.len();
    let refuse = |message: &str| Problem::new(line_at(text, start), message);
    let (format, fence) = match rest.as_bytes() {
        [b'-', b'-', b'-', ..] => ("yaml", "\n---"),
        [b'+', b'+', b'+', ..] => ("toml", "\n+++"),
        [b'#', b'+', ..] => return Err(refuse("front matter in Org mode is not supported")),
        [b'{', second, ..] if *second != b'{' => {
            let mut values = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
            let is_whole = values.next().is_some_and(|value| value.is_ok());
            let end = if is_whole { values.byte_offset() } else { rest.len() };
            let (fields, body) = rest.split_at(end);
            return Ok(Split { format: "json", fields, start, body: after_line_end(body) });
        }
        _ => return Ok(Split { format: "yaml", fields: "", start: 0, body: text }),
    };
    let Some((fields, body)) = rest[3..].split_once(fence) else {
        let fence = fence.trim();
        return Err(refuse(&format!("this front matter is never closed; add a line of `{fence}`")));
    };
    Ok(Split { format, fields, start, body: after_line_end(body) })
}

fn after_line_end(text: &str) -> &str {
    let text = text.strip_prefix('\r').unwrap_or(text);
    text.strip_prefix('\n').unwrap_or(text)
}

fn line_at(text: &str, offset: usize) -> u32 {
    1 + text[..offset].matches('\n').count() as u32
}

fn read(text: &str) -> Result<Datum, Problem> {
    let Split { format, fields, start, .. } = split(text)?;
    let line = line_at(text, start);
    // A block of text that ends the fields keeps its last line break.
    match Datum::decode(format, &format!("{fields}\n"), line)? {
        Datum::Nil => Ok(Fields::new().into()),
        fields @ Datum::Map(_) => Ok(fields.lowered()),
        _ => Err(Problem::new(line, "front matter must be a group of fields, as in `title: Tea`")),
    }
}

/// With its keys in lower case. None after an error, which has been reported.
#[derive(Serialize, Deserialize)]
pub(super) struct FrontMatter(pub(super) Source);

impl Rule for FrontMatter {
    type Value = Option<Datum>;
    const NAME: &'static str = "front_matter";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Option<Datum> {
        let Contents::Found(text) = &*cx.get(&Text(self.0.clone())) else { return None };
        read(text).map_err(|problem| cx.error(problem.in_file(&self.0))).ok()
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}
