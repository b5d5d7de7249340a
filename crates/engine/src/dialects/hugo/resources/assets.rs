//! Picks among the files that are mounted as assets.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::media;
use crate::dialects::hugo::configuration::Glob;
use crate::dialects::hugo::files::{self, Component, Mounted};
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;

/// The assets that a template asks for, each with its path and its file.
#[derive(Serialize, Deserialize)]
pub(super) enum Picked {
    Matching(String),
    FirstMatching(String),
    OfType(String),
}

impl Rule for Picked {
    type Value = Result<Vec<(Arc<str>, Source)>, String>;
    const NAME: &'static str = "assets_picked";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let (config, all) = (files::config(cx), files::all(cx, Component::Assets));
        let mut picked: Vec<&Mounted> = match self {
            Picked::Matching(pattern) | Picked::FirstMatching(pattern) => {
                let pattern = glob(pattern.trim_start_matches("./"))?;
                all.iter().filter(|file| pattern.matches(&file.path)).collect()
            }
            Picked::OfType(main) => {
                all.iter().filter(|it| *media::of_path(&config, &it.path).main == **main).collect()
            }
        };
        picked.dedup_by_key(|file| &file.path);

        let module = |file: &Mounted| config.mounts[file.mount].module;
        let mut first_modules = HashMap::<&str, usize>::new();
        for file in all.iter() {
            for folder in path::ancestors(&file.path) {
                let first = first_modules.entry(folder).or_insert(usize::MAX);
                *first = module(file).min(*first);
            }
        }
        picked.sort_by_cached_key(|file| {
            let folders = path::ancestors(&file.path).map(|it| rank(it, false, first_modules[it]));
            let mut ranks =
                Vec::from_iter([rank(&file.path, true, module(file))].into_iter().chain(folders));
            ranks.reverse();
            ranks
        });
        if let Picked::FirstMatching(_) = self {
            picked.truncate(1);
        }
        Ok(picked.into_iter().map(|file| (file.path.clone(), file.source.clone())).collect())
    }

    fn label(&self) -> String {
        let (Picked::Matching(text) | Picked::FirstMatching(text) | Picked::OfType(text)) = self;
        text.clone()
    }
}

/// Where Hugo lists an entry among those of its folder.
fn rank(entry: &str, is_file: bool, module: usize) -> impl Ord + use<> {
    let name = path::file_name(entry);
    let extension = Reverse(path::stem_and_extension(name).1);
    (is_file, module, extension, name.to_lowercase().replace(' ', "-"), name.to_owned())
}

/// One that is matched with names that have no leading slash.
pub(super) fn glob(written: &str) -> Result<Glob, String> {
    Glob::new(written.trim_start_matches('/'))
}
