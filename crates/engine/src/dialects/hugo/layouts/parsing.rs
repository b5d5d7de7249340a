//! Each template's syntax, and the definitions that all templates share.

use std::collections::BTreeMap;
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::choice::Listed;
use super::embedded;
use super::index::Names;
use super::naming::{PARTIALS, Purpose, modern};
use crate::Diagnostic;
use crate::dialects::hugo::function;
use crate::formats::go_template::{Definition, Extensions, File, Result};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};

/// What a file holds outside its definitions.
pub(super) const TOP: &str = "";

const EXTENSIONS: Extensions = Extensions {
    wrappers: &["partial", "partialCached", "partials.Include", "partials.IncludeCached"],
    postponers: &["templates.Defer"],
};

pub(super) fn parse(path: &str, text: &str) -> Result<File> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    File::parse_with(TOP, path, text, &function, Some(&EXTENSIONS))
}

#[derive(Serialize)]
pub(super) struct Parsed {
    pub(super) text: Fingerprint,
    /// Whether it starts with a `define`, which in a layout asks for a base template.
    pub(super) fills_blocks: bool,
    #[serde(skip)]
    pub(super) file: File,
}

impl Parsed {
    pub(super) fn definition(&self, name: &str) -> Option<Definition> {
        Definition::last([&self.file], name)
    }
}

/// A template's fault is reported by whoever needs it.
pub(super) type Outcome<T> = Contents<Result<Arc<T>, Diagnostic>>;

/// By the file's source.
#[derive(Serialize, Deserialize)]
pub(super) struct Syntax(pub(super) Arc<str>);

impl Rule for Syntax {
    type Value = Outcome<Parsed>;
    const NAME: &'static str = "syntax";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let parsed = |text: &str| {
            let file = parse(&self.0, text).map_err(|error| error.into_diagnostic(&self.0));
            let (fills_blocks, text) = (starts_with_define(text), Fingerprint::of(text.as_bytes()));
            Contents::Found(file.map(|file| Arc::new(Parsed { text, fills_blocks, file })))
        };
        match embedded::text(&self.0) {
            Some(text) => parsed(text),
            None => cx.get(&Text(self.0.clone())).and_then(|text| parsed(text)),
        }
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

/// Only space and comments may come before it.
fn starts_with_define(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}');
    while let Some(action) = rest.trim_start().strip_prefix("{{") {
        let action = action.trim_start_matches('-').trim_start();
        let after_comment = action.strip_prefix("/*").and_then(|it| it.split_once("*/"));
        match after_comment.and_then(|(_, after)| after.split_once("}}")) {
            Some((_, after)) => rest = after,
            None => return action.starts_with("define"),
        }
    }
    false
}

/// What `define` has named for all templates. Of several with one name, the last counts.
#[derive(Default, Serialize)]
pub(super) struct Shared {
    pub(super) definitions: BTreeMap<Arc<str>, Vec<Definer>>,
    /// By the name that a file in their place would have.
    pub(super) inline_partials: BTreeMap<String, (Arc<str>, Definer)>,
}

#[derive(Clone, Serialize)]
pub(super) struct Definer {
    pub(super) source: Arc<str>,
    pub(super) is_plain_text: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Definitions;

impl Rule for Definitions {
    type Value = Shared;
    const NAME: &'static str = "definitions";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Shared> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Shared {
        let index = cx.get(&Names);
        let mut all = Vec::from_iter(index.candidates.0.values().flatten());
        all.retain(|it| it.file.module.is_some());
        all.sort_by_key(|it| (matches!(it.meaning.purpose, Purpose::Shortcode(_)), &it.file.name));
        let mut shared = Shared::default();
        for candidate in all {
            let Listed { source, .. } = &candidate.file;
            let Contents::Found(Ok(parsed)) = &*cx.get(&Syntax(source.clone())) else { continue };
            let is_plain_text = candidate.meaning.traits.format.is_plain_text;
            let definer = Definer { source: source.clone(), is_plain_text };
            // A base template's blocks, and what fills them, are for that pair alone.
            let is_private = match candidate.meaning.purpose {
                Purpose::Layout => parsed.fills_blocks,
                ref purpose => *purpose == Purpose::Base,
            };
            for name in parsed.file.names().filter(|name| is_written(name)) {
                if modern(name).starts_with(PARTIALS) {
                    shared
                        .inline_partials
                        .insert(with_suffix(modern(name)), (name.clone(), definer.clone()));
                }
                if !is_private {
                    shared.definitions.entry(name.clone()).or_default().push(definer.clone());
                }
            }
        }
        shared
    }
}

/// Whether an author gave this name to a definition.
fn is_written(name: &str) -> bool {
    name != TOP && !name.starts_with(Extensions::SET_ASIDE)
}

pub(super) fn with_suffix(name: String) -> String {
    let has_suffix = name.rsplit('/').next().is_some_and(|last| last.contains('.'));
    if has_suffix { name } else { name + ".html" }
}

/// Reports the syntax errors of all templates, whether or not a page needs them.
#[derive(Serialize, Deserialize)]
pub(super) struct Check;

impl Rule for Check {
    type Value = bool;
    const NAME: &'static str = "layouts_check";
    const IS_COMMON: bool = true;
    const KEEP: Keep<bool> = Keep::Resident;

    fn run(&self, cx: &Cx) -> bool {
        let index = cx.get(&Names);
        let own = index.visible().filter(|file| file.module.is_some());
        let outcomes = own.map(|file| reported(cx, &cx.get(&Syntax(file.source.clone()))));
        outcomes.filter(|outcome| matches!(outcome, Contents::Unreadable)).count() == 0
    }
}

pub(super) fn reported<T>(cx: &Cx, outcome: &Outcome<T>) -> Contents<Arc<T>> {
    outcome.and_then(|result| match result {
        Ok(found) => Contents::Found(found.clone()),
        Err(fault) => {
            cx.error(fault.clone());
            Contents::Unreadable
        }
    })
}
