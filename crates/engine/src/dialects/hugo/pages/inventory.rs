//! The files of `content`, each with what its name and place make of it.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::names::{Form, Name};
use crate::dialects::hugo::files::{self, Component};
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ContentFile {
    pub(crate) name: Name,
    pub(crate) source: Source,
    pub(crate) mount: usize,
}

/// Of two files with a claim to one place, the stronger comes first.
#[derive(Serialize, Deserialize)]
pub(super) struct Inventory;

impl Rule for Inventory {
    type Value = Vec<ContentFile>;
    const NAME: &'static str = "inventory";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Vec<ContentFile> {
        let (config, mounted) = (files::config(cx), files::all(cx, Component::Content));
        let mut all = Vec::from_iter(mounted.iter().map(|file| ContentFile {
            name: Name::read(&config, &file.path),
            source: file.source.clone(),
            mount: file.mount,
        }));
        all.sort_by_cached_key(|ContentFile { name, mount, .. }| {
            let marks = name.marks.iter().flatten().count();
            let module = config.mounts[*mount].module;
            (module, name.form, std::cmp::Reverse((marks, name.extension())), *mount)
        });
        absorb_into_leaves(&mut all);
        all
    }
}

/// All that lies in or below a leaf bundle's folder is a resource of it.
fn absorb_into_leaves(all: &mut [ContentFile]) {
    let mut is_leaf = HashMap::new();
    for ContentFile { name, .. } in all.iter().filter(|file| file.name.is_bundle()) {
        is_leaf.entry(name.folder().to_owned()).or_insert(name.form == Form::Leaf);
    }
    for ContentFile { name, .. } in all {
        let folders = path::ancestors(&name.path).chain([""]);
        let Some(top) = folders.filter(|it| is_leaf.get(*it) == Some(&true)).last() else {
            continue;
        };
        name.form = match name.form {
            Form::Leaf if top == name.folder() => Form::Leaf,
            form @ (Form::Resource | Form::Adapter) => form,
            _ => Form::Bundled,
        };
    }
}
