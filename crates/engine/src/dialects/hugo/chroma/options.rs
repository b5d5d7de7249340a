//! The settings of `markup.highlight`, and what one block of code changes of them.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::dialects::hugo::values::Datum;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    /// Whether fenced blocks are highlighted at all.
    pub(crate) code_fences: bool,
    /// Given as the options `code` and `type`, to replace what a template function was passed.
    pub(crate) code: Option<Arc<str>>,
    pub(crate) language: Option<Arc<str>>,
    pub(crate) style: Arc<str>,
    pub(super) guesses: bool,
    pub(super) has_classes: bool,
    pub(super) is_inline: bool,
    pub(super) has_numbers: bool,
    pub(super) has_table: bool,
    pub(super) has_anchors: bool,
    pub(super) anchor_prefix: Arc<str>,
    pub(super) first_number: i64,
    /// Counted from 1, whatever number the first line shows.
    pub(super) marked: Vec<RangeInclusive<i64>>,
    pub(super) tab_width: i64,
    pub(super) wrapper_class: Arc<str>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            code_fences: true,
            code: None,
            language: None,
            style: "monokai".into(),
            guesses: false,
            has_classes: false,
            is_inline: false,
            has_numbers: false,
            has_table: true,
            has_anchors: false,
            anchor_prefix: Arc::default(),
            first_number: 1,
            marked: Vec::new(),
            tab_width: 4,
            wrapper_class: "highlight".into(),
        }
    }
}

impl Options {
    /// From `markup.highlight`. A setting that cannot be read keeps its default.
    pub(crate) fn new(settings: &Datum) -> Options {
        let mut options = Options::default();
        for (key, value) in numbers_last(settings) {
            options.set(&key, &value).ok();
        }
        options
    }

    /// `changes` is a map, or text such as `linenos=table, hl_lines=2 4-5`.
    pub(crate) fn with(&self, changes: &Datum) -> Result<Options, String> {
        let changes = match changes {
            Datum::Map(_) => changes.clone(),
            _ => read_pairs(&changes.text())?,
        };
        let mut options = self.clone();
        numbers_last(&changes).iter().try_for_each(|(key, value)| options.set(key, value))?;
        Ok(options)
    }

    /// Whether a fenced block's attribute with this name is an option, and so not the wrapper's.
    pub(crate) fn is_option(name: &str) -> bool {
        const NAMES: [&str; 12] = [
            "anchorlinenos",
            "guesssyntax",
            "hl_inline",
            "hl_lines",
            "lineanchors",
            "linenos",
            "linenostart",
            "linenumbersintable",
            "noclasses",
            "nohl",
            "style",
            "tabwidth",
        ];
        NAMES.iter().any(|it| it.eq_ignore_ascii_case(name))
    }

    fn set(&mut self, key: &str, value: &Datum) -> Result<(), String> {
        let text = value.text();
        let refusal = |wanted| format!("the option {key} must be {wanted}, not {text:?}");
        let number = || value.int().or(text.is_empty().then_some(0)).ok_or(refusal("a number"));
        let switch = || match &*text.to_lowercase() {
            "true" | "t" => Ok(true),
            "false" | "f" | "" => Ok(false),
            _ => value.int().map(|it| it != 0).ok_or(refusal("true or false")),
        };
        match key {
            "anchorlinenos" => self.has_anchors = switch()?,
            "code" => self.code = Some(text),
            "codefences" => self.code_fences = switch()?,
            "guesssyntax" => self.guesses = switch()?,
            "hl_inline" => self.is_inline = switch()?,
            "hl_lines" => self.marked = read_lines(value).unwrap_or_default(),
            "lineanchors" => self.anchor_prefix = text,
            "linenos" if matches!(&*text, "table" | "inline") => {
                (self.has_numbers, self.has_table) = (true, &*text == "table");
            }
            "linenos" => {
                self.has_numbers = switch().or(Err(refusal("true, false, inline or table")))?
            }
            "linenostart" => self.first_number = number()?,
            "linenumbersintable" => self.has_table = switch()?,
            "noclasses" => self.has_classes = !switch()?,
            "style" => self.style = text,
            "tabwidth" => self.tab_width = number()?,
            "type" => self.language = Some(text),
            "wrapperclass" => self.wrapper_class = text,
            _ => {}
        }
        Ok(())
    }
}

/// With keys in lower case. `lineNos` comes last, since it overrides `lineNumbersInTable`.
fn numbers_last(map: &Datum) -> Vec<(String, Datum)> {
    let given = map.entries().filter(|(_, value)| !value.is_nil());
    let mut entries: Vec<_> = given.map(|(key, it)| (key.to_lowercase(), it.clone())).collect();
    entries.sort_by_key(|(key, _)| key == "linenos");
    entries
}

fn read_pairs(text: &str) -> Result<Datum, String> {
    let pair = |pair: &str| match pair.split('=').collect::<Vec<_>>()[..] {
        [key, value] => Ok((key.trim().into(), value.trim().into())),
        _ => Err(format!("the highlighting option {pair:?} is not of the form name=value")),
    };
    let pairs = text.split(',').filter(|_| !text.trim().is_empty()).map(pair);
    Ok(Datum::Map(Arc::new(pairs.collect::<Result<_, _>>()?)))
}

/// Reads `2-4 7`, `["2-4", 7]`, or pairs counted from 0, which is how a hook's options hold them.
fn read_lines(lines: &Datum) -> Option<Vec<RangeInclusive<i64>>> {
    let mut ranges = Vec::new();
    for item in lines.items() {
        if let [first, last] = item.items() {
            ranges.push(first.int()?.saturating_add(1)..=last.int()?.saturating_add(1));
        }
        for word in item.text().split_whitespace() {
            let (first, last) = word.split_once('-').unwrap_or((word, word));
            ranges.push(first.parse().ok()?..=last.parse().ok()?);
        }
    }
    Some(ranges)
}
