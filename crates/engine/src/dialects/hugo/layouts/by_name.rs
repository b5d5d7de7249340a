//! Finds what templates ask for by name: partials, deferred blocks, and whether a file exists.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::choice::Listed;
use super::compiled::{Compilation, Compiled, Origin};
use super::index::{self, Names};
use super::lookup::origin;
use super::naming::{PARTIALS, modern};
use super::parsing::{Definitions, Outcome, TOP, reported, with_suffix};
use crate::dialects::hugo::files;
use crate::formats::urls::path;
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

/// `name` is from the folder of partials.
pub(crate) fn partial(cx: &Cx, name: &str) -> Contents<Arc<Compiled>> {
    reported(cx, &cx.get(&Partial(name.into())))
}

#[derive(Serialize, Deserialize)]
pub(super) struct Partial(String);

impl Rule for Partial {
    type Value = Outcome<Compiled>;
    const NAME: &'static str = "partial_lookup";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let name =
            path::normalise(self.0.trim_start_matches('/')).unwrap_or_default().to_lowercase();
        // Before Hugo 0.146, a name could also start at `layouts`.
        let mut names = [format!("{PARTIALS}{name}"), modern(&name)].into_iter();
        let found = names.find_map(|name| find(cx, &with_suffix(name)));
        found.map_or(Contents::Missing, |compilation| compilation.outcome(cx))
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// A file of that name, an inline partial, or a file that differs only after the first dot.
fn find(cx: &Cx, name: &str) -> Option<Compilation> {
    let (index, vocabulary) = (cx.get(&Names), index::vocabulary(&files::config(cx)));
    let wanted = vocabulary.meaning(name).filter(|_| name.starts_with(PARTIALS))?;
    let alike =
        index.candidates.0.get("")?.iter().filter(|it| it.meaning.purpose == wanted.purpose);
    let nearest = alike.min_by_key(|it| {
        let (own, wanted) = (&it.meaning.traits, &wanted.traits);
        (
            own != wanted,
            own.format != wanted.format,
            own.format.is_plain_text != wanted.format.is_plain_text,
            it.file.module.is_none(),
            it.file.name.len(),
        )
    });
    if !nearest.is_some_and(|it| *it.file.name == *name && it.file.module.is_some())
        && let Some((entry, definer)) = cx.get(&Definitions).inline_partials.get(name)
    {
        let origin = Origin { name: name.into(), source: definer.source.clone(), base: None };
        return Some(Compilation {
            origin,
            entry: entry.clone(),
            is_plain_text: definer.is_plain_text,
        });
    }
    let is_plain_text = nearest?.meaning.traits.format.is_plain_text;
    Some(Compilation { origin: origin(nearest?), entry: TOP.into(), is_plain_text })
}

/// The block that `templates.Defer` set aside in the file at `path`.
pub(crate) fn deferred(cx: &Cx, path: &str, block: &str) -> Contents<Arc<Compiled>> {
    let index = cx.get(&Names);
    let found = index.candidates.0.values().flatten().find(|it| *it.file.source == *path);
    let Some(candidate) = found else { return Contents::Missing };
    let is_plain_text = candidate.meaning.traits.format.is_plain_text;
    let compilation = Compilation { origin: origin(candidate), entry: block.into(), is_plain_text };
    reported(cx, &cx.get(&compilation))
}

/// `name` is from the folder `layouts`.
pub(crate) fn exists(cx: &Cx, name: &str) -> bool {
    *cx.get(&Existence(name.into()))
}

#[derive(Serialize, Deserialize)]
pub(super) struct Existence(String);

impl Rule for Existence {
    type Value = bool;
    const NAME: &'static str = "template_exists";
    const IS_COMMON: bool = true;
    const KEEP: Keep<bool> = Keep::Resident;

    /// A file answers to its new name, and to an old one only if it is spelled that way.
    fn run(&self, cx: &Cx) -> bool {
        let name = self.0.trim_start_matches('/').to_lowercase();
        let answers = |file: &Listed| *file.name == name || file.path.to_lowercase() == name;
        cx.get(&Names).files.iter().any(answers)
            || cx.get(&Definitions).inline_partials.contains_key(&name)
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}
