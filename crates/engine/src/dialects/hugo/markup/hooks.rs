//! How a site's templates take over the writing of some elements.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::values::Datum;

/// Characters that Unicode keeps for a program's own use. They enclose the number of a hook.
const GAP: [char; 2] = ['\u{fdd2}', '\u{fdd3}'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum HookKind {
    Blockquote,
    CodeBlock,
    Heading,
    Image,
    Link,
    Passthrough,
    Table,
}

impl HookKind {
    /// As in `render-NAME.html`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            HookKind::Blockquote => "blockquote",
            HookKind::CodeBlock => "codeblock",
            HookKind::Heading => "heading",
            HookKind::Image => "image",
            HookKind::Link => "link",
            HookKind::Passthrough => "passthrough",
            HookKind::Table => "table",
        }
    }
}

pub(crate) type HasHook<'a> = &'a mut dyn FnMut(HookKind, &str) -> bool;

#[derive(Serialize, Deserialize)]
pub(crate) struct Hook {
    pub(crate) kind: HookKind,
    /// A code block's language, or the type of a blockquote or a passthrough.
    pub(crate) variant: String,
    /// Where the element starts in the text that was parsed.
    pub(crate) offset: usize,
    /// All but `Page`, `PageInner` and `Position`.
    pub(crate) fields: Vec<(Cow<'static, str>, Field)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Field {
    Data(Datum),
    Html(String),
    Rows(Vec<Vec<Cell>>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub(crate) html: String,
    pub(crate) alignment: Cow<'static, str>,
}

impl Field {
    pub(super) fn text(text: &str) -> Field {
        Field::Data(text.into())
    }

    pub(super) fn count(count: usize) -> Field {
        Field::Data(Datum::Int(count as i64))
    }
}

/// HTML with a gap for each hook. It depends on which hooks there are, but not on what they write.
#[derive(Serialize, Deserialize)]
pub(crate) struct Draft {
    pub(super) html: String,
    /// An element comes after those inside it, whose gaps are in its fields.
    pub(super) hooks: Vec<Hook>,
}

impl Draft {
    pub(crate) fn finish<E>(
        mut self,
        mut run: impl FnMut(Hook) -> Result<String, E>,
    ) -> Result<String, E> {
        let mut results = Vec::new();
        for mut hook in self.hooks {
            let is_alert = hook.kind == HookKind::Blockquote && hook.variant == "alert";
            for (_, field) in &mut hook.fields {
                match field {
                    Field::Data(_) => {}
                    Field::Html(html) => {
                        fill(html, &mut results);
                        if is_alert {
                            html.truncate(html.trim_end().len());
                        }
                    }
                    Field::Rows(rows) => {
                        rows.iter_mut().flatten().for_each(|it| fill(&mut it.html, &mut results));
                    }
                }
            }
            results.push(run(hook)?);
        }
        fill(&mut self.html, &mut results);
        Ok(self.html)
    }
}

pub(super) fn gap(number: usize) -> String {
    format!("{}{number}{}", GAP[0], GAP[1])
}

fn fill(html: &mut String, results: &mut [String]) {
    if results.is_empty() {
        return;
    }
    let mut pieces = html.split(GAP[0]);
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (number, rest) = piece.split_once(GAP[1]).unwrap_or(("", piece));
        let result = number.parse().ok().and_then(|at: usize| results.get_mut(at));
        filled.extend([&result.map(std::mem::take).unwrap_or_default(), rest]);
    }
    *html = filled;
}
