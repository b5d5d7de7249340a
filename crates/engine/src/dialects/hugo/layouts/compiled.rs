//! A template, joined with its base and all that it calls by `template`, and ready to run.

use std::collections::BTreeMap;
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::embedded;
use super::index::Names;
use super::naming::modern;
use super::parsing::{self, Definitions, Outcome, Parsed, Syntax, TOP};
use crate::Diagnostic;
use crate::formats::go_template::{Definition, Escaping, Result, Template};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

#[derive(Serialize)]
pub(crate) struct Compiled {
    /// For messages.
    pub(crate) path: Arc<str>,
    pub(crate) origin: Arc<Origin>,
    pub(crate) is_plain_text: bool,
    /// Whether, as a shortcode, it takes content between two tags.
    pub(crate) uses_inner: bool,
    /// Whether, as a shortcode, it sets `$_hugo_config` to that version.
    pub(crate) is_version_1: bool,
    /// Whether, as a partial, it takes the block of the `with` that calls it.
    pub(crate) is_decorator: bool,
    /// Those that it uses. They stand for it in its fingerprint.
    sources: BTreeMap<Arc<str>, Fingerprint>,
    #[serde(skip)]
    pub(crate) template: Template,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// Such as `_partials/head.html`.
    pub(crate) name: Arc<str>,
    pub(crate) source: Arc<str>,
    pub(crate) base: Option<Box<Origin>>,
}

impl Origin {
    pub(crate) fn is_embedded(&self) -> bool {
        embedded::is_embedded(&self.source)
    }
}

impl Compiled {
    fn new(origin: Origin, is_plain_text: bool, template: Template) -> Compiled {
        Compiled {
            path: origin.source.clone(),
            origin: Arc::new(origin),
            is_plain_text,
            uses_inner: template.mentions_field(&["Inner", "InnerDeindent"]),
            is_version_1: template.mentions_text(|text| {
                text.starts_with('{') && text.replace(' ', "") == r#"{"version":1}"#
            }),
            is_decorator: template.mentions_function(&["inner", "templates.Inner"]),
            sources: BTreeMap::new(),
            template,
        }
    }
}

fn escaping(is_plain_text: bool) -> Escaping {
    if is_plain_text { Escaping::None } else { Escaping::Html }
}

/// A template that is no file of `layouts`. It can call only its own definitions.
pub(crate) fn inline(name: &str, path: &str, text: &str, is_plain_text: bool) -> Result<Compiled> {
    let file = parsing::parse(path, text)?;
    let find = &mut |name: &str| Definition::last([&file], name);
    let template = Template::compile(TOP, escaping(is_plain_text), find)?;
    let origin = Origin { name: name.into(), source: path.into(), base: None };
    let sources = [(origin.source.clone(), Fingerprint::of(text.as_bytes()))].into();
    Ok(Compiled { sources, ..Compiled::new(origin, is_plain_text, template) })
}

#[derive(Serialize, Deserialize)]
pub(super) struct Compilation {
    pub(super) origin: Origin,
    /// The definition to start at, in the base if there is one.
    pub(super) entry: Arc<str>,
    pub(super) is_plain_text: bool,
}

impl Rule for Compilation {
    type Value = Outcome<Compiled>;
    const NAME: &'static str = "compiled";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let Compilation { origin, entry, is_plain_text } = self;
        let mut linker = Linker { cx, compilation: self, sources: BTreeMap::new(), fault: None };
        let find = &mut |name: &str| linker.find(name);
        let template = Template::compile(entry, escaping(*is_plain_text), find);
        match (linker.fault, template) {
            (Some(Some(fault)), _) => Contents::Found(Err(fault)),
            (Some(None), _) => Contents::Unreadable,
            (None, Err(error)) => Contents::Found(Err(error.into_diagnostic(&origin.source))),
            (None, Ok(template)) => {
                let compiled = Compiled::new(origin.clone(), *is_plain_text, template);
                Contents::Found(Ok(Arc::new(Compiled { sources: linker.sources, ..compiled })))
            }
        }
    }

    fn label(&self) -> String {
        self.origin.name.to_string()
    }
}

/// Finds what the names in a template stand for.
struct Linker<'a> {
    cx: &'a Cx,
    compilation: &'a Compilation,
    sources: BTreeMap<Arc<str>, Fingerprint>,
    /// The first file that could not be parsed, and why, unless that has been reported.
    fault: Option<Option<Diagnostic>>,
}

impl Linker<'_> {
    fn find(&mut self, name: &str) -> Option<Definition> {
        let Compilation { origin, entry, is_plain_text } = self.compilation;
        let Origin { source, base, .. } = origin;
        if name == &**entry {
            self.parsed(source)?;
            return self.definition(base.as_ref().map_or(source, |base| &base.source), name);
        }
        let shared = self.cx.get(&Definitions);
        let definers = shared.definitions.get(name).map_or(&[][..], Vec::as_slice);
        let mut definers = Vec::from_iter(definers);
        // Text and HTML each have their own definitions, though one may borrow what it lacks.
        definers.sort_by_key(|definer| definer.is_plain_text == *is_plain_text);
        let is_shared = definers.iter().any(|definer| definer.source == *source);

        let mut sources = Vec::from_iter((!is_shared).then_some(source));
        sources.extend(base.as_ref().map(|base| &base.source));
        sources.extend(definers.iter().rev().map(|definer| &definer.source));
        let mut blank = None;
        for source in sources {
            match self.definition(source, name) {
                Some(found) if !found.is_blank() => return Some(found),
                found => blank = blank.or(found),
            }
        }
        // What is built in shares no definitions, but may call its own.
        let mut used = Vec::from_iter(self.sources.keys().cloned()).into_iter();
        let found = blank.or_else(|| self.whole_file(name));
        found.or_else(|| used.find_map(|source| self.definition(&source, name)))
    }

    fn whole_file(&mut self, name: &str) -> Option<Definition> {
        let own = self.cx.get(&Names).named(&modern(name)).map(|file| file.source.clone());
        self.definition(&own.or_else(|| embedded::internal(name))?, TOP)
    }

    fn definition(&mut self, source: &Arc<str>, name: &str) -> Option<Definition> {
        self.parsed(source)?.definition(name)
    }

    fn parsed(&mut self, source: &Arc<str>) -> Option<Arc<Parsed>> {
        let fault = match &*self.cx.get(&Syntax(source.clone())) {
            Contents::Found(Ok(parsed)) => {
                self.sources.insert(source.clone(), parsed.text);
                return Some(parsed.clone());
            }
            Contents::Found(Err(fault)) => Some(fault.clone()),
            Contents::Missing => Some(Diagnostic::about(source, "it was removed during the build")),
            Contents::Unreadable => None,
        };
        self.fault.get_or_insert(fault);
        None
    }
}

impl Compilation {
    /// For a node that has this as its own value.
    pub(super) fn outcome(&self, cx: &Cx) -> Outcome<Compiled> {
        cx.get(self).and_then(|result| Contents::Found(result.clone()))
    }
}
