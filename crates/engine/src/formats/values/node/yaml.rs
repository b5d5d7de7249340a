//! Builds the tree from a YAML parser's events.

use std::collections::HashMap;
use std::rc::Rc;

use serde_saphyr::granit_parser::{Event, Parser, ScalarStyle, ScanError, StrInput};

use super::{BYTES_PER_VALUE, Fields, MAX_DEPTH, Node, Value, finite_float, too_deep, yaml_errors};
use crate::formats::text::pasted;
use crate::formats::text::problem::{Problem, quote};
use crate::formats::values::data::Data;

/// How much aliases may add to a file. What is written out in full has no limit.
const MAX_REPEATED_MEGABYTES: usize = 32;

/// Reads one YAML 1.2 document that starts on `first_line` of its file.
pub(crate) fn from_yaml(text: &str, first_line: u32) -> Result<Node, Problem> {
    read(text, first_line, false, None)
}

/// As Jekyll reads YAML: a name may be set again, and its last value counts.
pub(crate) fn from_lenient_yaml(text: &str, first_line: u32) -> Result<Node, Problem> {
    read(text, first_line, true, None)
}

/// As another tool reads YAML, which passes over what kosh takes for a slip: only the first
/// document counts, and a tag of its own counts for nothing.
pub(crate) fn from_foreign_yaml(text: &str, meaning: Meaning) -> Result<Node, Problem> {
    read(text, 1, true, Some(meaning))
}

/// What a scalar without quotes is, unless it is text.
type Meaning = fn(&str) -> Option<Data>;

fn read(
    text: &str,
    first_line: u32,
    allows_repeats: bool,
    foreign: Option<Meaning>,
) -> Result<Node, Problem> {
    let mut reader = Reader {
        allows_repeats,
        foreign,
        parser: Parser::new_from_str(text),
        text,
        first_line,
        last_line: text.lines().count(),
        anchors: HashMap::new(),
        repeated_bytes: 0,
        line_of_last_text: 0,
    };
    let mut root = Node { line: first_line, value: Value::scalar("", Some(Data::Null)) };
    while let Some(Measured { node, .. }) = reader.next_value(0)? {
        if root.is_null() {
            root = node;
        } else if !node.is_null() && foreign.is_none() {
            let message = "a second YAML document starts here; remove the `---` above it";
            return Err(Problem::new(node.line, message));
        }
    }
    Ok(root)
}

/// A value, and its extent with every alias in it expanded.
#[derive(Clone)]
struct Measured {
    node: Node,
    extent: Extent,
    /// A scalar without quotes.
    is_plain: bool,
}

#[derive(Clone, Copy)]
struct Extent {
    bytes: usize,
    levels: usize,
}

impl Extent {
    const EMPTY_COLLECTION: Extent = Extent { bytes: BYTES_PER_VALUE, levels: 1 };

    fn include(&mut self, child: Extent) {
        self.bytes += child.bytes;
        self.levels = self.levels.max(child.levels + 1);
    }
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    allows_repeats: bool,
    foreign: Option<Meaning>,
    text: &'a str,
    first_line: u32,
    last_line: usize,
    anchors: HashMap<usize, Measured>,
    repeated_bytes: usize,
    line_of_last_text: u32,
}

impl Reader<'_> {
    /// Gives `None` at the end of the enclosing list, map or text.
    fn next_value(&mut self, depth: usize) -> Result<Option<Measured>, Problem> {
        while let Some(next) = self.parser.next_event() {
            let (event, span) = next.map_err(|error| self.explain(&error))?;
            let line = self.file_line(span.start.line());
            let is_plain = matches!(event.scalar(), Some((_, ScalarStyle::Plain { .. })));
            let ((value, extent), anchor) = match event {
                // YAML would drop the first word of `title: !important rules` in silence.
                Event::Scalar { tag: Some(tag), .. }
                    if tag.is_custom() && self.foreign.is_none() =>
                {
                    let message = "YAML reads a leading `!` as a type; put the text in quotes";
                    return Err(Problem::new(line, message));
                }
                Event::Scalar { value, style, anchor_id, tag, .. } => {
                    let is_text = !matches!(style, ScalarStyle::Plain { .. })
                        || tag.is_some_and(|tag| tag.is_yaml_core_schema_tag("str"));
                    let starts_line = std::mem::replace(&mut self.line_of_last_text, line) != line;
                    if !is_text && starts_line && self.foreign.is_none() {
                        refuse_false_space(&value, line)?;
                    }
                    let meaning =
                        if is_text { None } else { self.foreign.unwrap_or(plain_meaning)(&value) };
                    let extent = Extent { bytes: BYTES_PER_VALUE + value.len(), levels: 0 };
                    ((Value::scalar(&value, meaning), extent), anchor_id)
                }
                Event::SequenceStart { .. } | Event::MappingStart { .. } if depth == MAX_DEPTH => {
                    return Err(too_deep(line));
                }
                Event::SequenceStart { anchor_id, .. } => (self.list(depth + 1)?, anchor_id),
                Event::MappingStart { anchor_id, .. } => (self.map(depth + 1)?, anchor_id),
                Event::Alias { anchor_id, .. } => (self.repeat(anchor_id, depth, line)?, 0),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => break,
                _ => continue,
            };
            let measured = Measured { node: Node { line, value }, extent, is_plain };
            if anchor != 0 {
                self.anchors.insert(anchor, measured.clone());
            }
            return Ok(Some(measured));
        }
        Ok(None)
    }

    fn list(&mut self, depth: usize) -> Result<(Value, Extent), Problem> {
        let (mut items, mut extent) = (Vec::new(), Extent::EMPTY_COLLECTION);
        while let Some(item) = self.next_value(depth)? {
            extent.include(item.extent);
            items.push(item.node);
        }
        Ok((Value::List(Rc::new(items)), extent))
    }

    fn map(&mut self, depth: usize) -> Result<(Value, Extent), Problem> {
        let (mut fields, mut extent) = (Fields::new(), Extent::EMPTY_COLLECTION);
        let mut has_merge = false;
        while let Some(key) = self.next_value(depth)? {
            let line = key.node.line;
            let Value::Scalar { spelling: name, .. } = &key.node.value else {
                let message =
                    "YAML reads `{` and `[` as structure; if this is text, put it in quotes";
                return Err(Problem::new(line, message));
            };
            // French typography, and so its editors, put a no-break space before a colon.
            let name = name.trim_end_matches(|c| key.is_plain && pasted::is_false_space(c));
            has_merge |= key.is_plain && name == "<<";
            let Some(field) = self.next_value(depth)? else { break };
            extent.include(key.extent);
            extent.include(field.extent);
            let earlier = fields.insert(name.to_string(), Node { line, ..field.node });
            if let Some(first) = earlier.filter(|_| !self.allows_repeats) {
                let (name, first) = (quote(name), first.line);
                let message = format!("{name} is already set on line {first}; remove one of them");
                return Err(Problem::new(line, message));
            }
        }
        if has_merge {
            merge(&mut fields);
        }
        Ok((Value::Map(Rc::new(fields)), extent))
    }

    fn repeat(
        &mut self,
        anchor: usize,
        depth: usize,
        line: u32,
    ) -> Result<(Value, Extent), Problem> {
        let Some(Measured { node, extent, .. }) = self.anchors.get(&anchor) else {
            return Err(Problem::new(line, "this alias is inside the value it names; move it out"));
        };
        if depth + extent.levels > MAX_DEPTH {
            return Err(too_deep(line));
        }
        self.repeated_bytes += extent.bytes;
        if self.repeated_bytes > MAX_REPEATED_MEGABYTES * 1_000_000 {
            let message = format!(
                "aliases expand past the limit of {MAX_REPEATED_MEGABYTES} MB; use fewer of them"
            );
            return Err(Problem::new(line, message));
        }
        Ok((node.value.clone(), *extent))
    }

    /// A fault at the very end is put on the last line, not on the one after it.
    fn file_line(&self, line: usize) -> u32 {
        let lines_before = line.min(self.last_line).saturating_sub(1);
        self.first_line.saturating_add(u32::try_from(lines_before).unwrap_or(u32::MAX))
    }

    fn explain(&self, error: &ScanError) -> Problem {
        let problem = yaml_errors::explain(error, self.file_line(error.marker().line()));
        pasted::explain(problem, self.text, self.first_line)
    }
}

/// YAML would read a field or an item that has one as plain text, and say nothing.
fn refuse_false_space(text: &str, line: u32) -> Result<(), Problem> {
    let Some(letter) = pasted::in_yaml_syntax(text) else { return Ok(()) };
    Err(Problem::new(line, format!("this line has {}", pasted::false_space(letter))))
}

/// `<<: *defaults` adds the fields that the map does not set itself.
fn merge(fields: &mut Fields) {
    let Some(merged) = fields.get("<<").cloned() else { return };
    let sources = merged.as_list().unwrap_or(std::slice::from_ref(&merged));
    let Some(sources) = sources.iter().map(Node::as_map).collect::<Option<Vec<_>>>() else {
        return;
    };
    fields.shift_remove("<<");
    for (name, node) in sources.into_iter().flatten() {
        fields.entry(name.clone()).or_insert_with(|| node.clone());
    }
}

/// YAML 1.2's core schema, except that a number which would lose digits stays text.
fn plain_meaning(text: &str) -> Option<Data> {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => return Some(Data::Null),
        "true" | "True" | "TRUE" => return Some(Data::Bool(true)),
        "false" | "False" | "FALSE" => return Some(Data::Bool(false)),
        _ => {}
    }
    let in_radix = |radix| i64::from_str_radix(&text[2..], radix).ok().map(Data::Int);
    match text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes() {
        [b'0', b'x', b'0'..=b'f', ..] if text.starts_with('0') => in_radix(16),
        [b'0', b'o', b'0'..=b'7', ..] if text.starts_with('0') => in_radix(8),
        [b'0', b'0'..=b'9', ..] => None,
        digits if digits.iter().all(u8::is_ascii_digit) => text.parse().ok().map(Data::Int),
        _ => finite_float(text),
    }
}
