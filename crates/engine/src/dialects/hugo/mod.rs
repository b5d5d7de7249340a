//! Hugo: builds its projects as they are, and keeps the addresses of those that moved to kosh's themes.

mod adopted;
mod chroma;
mod configuration;
mod files;
mod layouts;
mod library;
mod lookups;
mod markup;
mod minify;
mod objects;
mod outputs;
mod pages;
mod reader;
mod resources;
mod running;
mod values;

use std::sync::Arc;

#[cfg(test)]
pub(crate) use self::adopted::FLAVOUR;
use self::configuration::SiteId;
pub(super) use self::configuration::{is_project, open};
use self::pages::{Adapted, ContentFile};
use self::reader::Frozen;
use crate::formats::go_template::{Function, Render, Value};
use crate::graph::{Cx, Kind};
use crate::rules::sources::git;

pub(crate) struct Hugo;

// These five let an earlier stage call on a later one.

fn adapt(cx: &Cx, file: &ContentFile, site: SiteId) -> Arc<Option<Adapted>> {
    objects::adapt(cx, file, site)
}

fn freeze(render: &mut Render, value: &Value) -> Frozen {
    objects::freeze(render, value)
}

fn thaw(frozen: &Frozen) -> Value {
    objects::thaw(frozen)
}

fn stats(cx: &Cx) -> Option<Arc<str>> {
    outputs::stats(cx)
}

/// By a name such as `strings.ToLower`, or an alias such as `lower`.
fn function(name: &str) -> Option<Function> {
    let families: &[fn(&str) -> Option<Function>] = &[
        resources::function,
        resources::images::function,
        objects::function,
        running::function,
        library::function,
        lookups::function,
    ];
    families.iter().find_map(|family| family(name))
}

pub(crate) fn kinds() -> Vec<Kind> {
    let all: &[&[Kind]] = &[
        files::KINDS,
        lookups::KINDS,
        layouts::KINDS,
        objects::KINDS,
        objects::QUERY_KINDS,
        outputs::KINDS,
        pages::KINDS,
        resources::KINDS,
        resources::images::KINDS,
        git::LOG_KINDS,
    ];
    all.concat()
}
