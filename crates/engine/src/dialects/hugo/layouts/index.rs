//! The names of all templates. No file is read for it.

use std::collections::{BTreeMap, BTreeSet};

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::choice::{Candidates, Listed};
use super::embedded;
use super::naming::{Format, Vocabulary};
use crate::dialects::hugo::configuration::{Config, OutputFormat};
use crate::dialects::hugo::files::{self, Component};
use crate::graph::{Cx, Facets, Keep, Rule};

#[derive(Serialize)]
pub(super) struct Index {
    /// The project's first, then each theme's, then what is built in.
    pub(super) files: Vec<Listed>,
    /// The first of `files` to have each name.
    by_name: BTreeMap<String, usize>,
    pub(super) candidates: Candidates,
}

impl Index {
    pub(super) fn named(&self, name: &str) -> Option<&Listed> {
        self.by_name.get(name).map(|&number| &self.files[number])
    }

    /// Those that no other of their name hides, in the order of their names.
    pub(super) fn visible(&self) -> impl Iterator<Item = &Listed> {
        self.by_name.values().map(|&number| &self.files[number])
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Names;

impl Rule for Names {
    type Value = Index;
    const NAME: &'static str = "layout_files";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Index> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Index {
        let (config, mounted) = (files::config(cx), files::all(cx, Component::Layouts));
        let mut mounted = Vec::from_iter(mounted.iter().filter(|file| !is_litter(&file.path)));
        mounted.sort_by_key(|file| file.mount);
        let own = mounted.into_iter().map(|file| {
            let mount = &config.mounts[file.mount];
            let listed = Listed::new(&file.path, file.source.clone(), Some(mount.module));
            Listed { sites: mount.sites.clone(), ..listed }
        });
        let files = Vec::from_iter(own.chain(embedded::all()));
        let names =
            files.iter().enumerate().rev().map(|(number, it)| (it.name.to_string(), number));
        let candidates = Candidates::new(&files, &vocabulary(&config));
        Index { by_name: names.collect(), candidates, files }
    }
}

/// What editors and file managers leave behind.
fn is_litter(path: &str) -> bool {
    path.ends_with('~') || path.rsplit('/').next().is_some_and(|name| name.starts_with('.'))
}

/// The page paths that have templates of their own.
#[derive(Serialize, Deserialize)]
pub(super) struct Folders;

impl Folders {
    /// The longest that leads to `path`.
    pub(super) fn nearest<'a>(cx: &Cx, path: &'a str) -> &'a str {
        let folders = cx.get_part(&Folders, Folders::facet(path));
        leading_to(path).take_while(|&folder| folders.contains(folder)).last().unwrap_or_default()
    }

    /// Sections are spread over the facets, so that a new folder reaches few pages but its own.
    fn facet(path: &str) -> Facets {
        let section = path.split('/').nth(1).unwrap_or_default();
        Facets::bit(section.bytes().map(u32::from).sum::<u32>() % u16::BITS)
    }
}

impl Rule for Folders {
    type Value = BTreeSet<String>;
    const NAME: &'static str = "layout_folders";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Self::Value {
        let index = cx.get(&Names);
        index.candidates.0.keys().flat_map(|folder| leading_to(folder)).map(str::to_owned).collect()
    }

    fn differences(old: &Self::Value, new: &Self::Value) -> Facets {
        old.symmetric_difference(new).fold(Facets::NONE, |all, it| all | Folders::facet(it))
    }
}

/// For `/a/b`: the empty path, `/a` and `/a/b`.
pub(super) fn leading_to(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(slash, _)| &path[..slash]).chain([path])
}

pub(super) fn format(format: &OutputFormat) -> Format {
    Format {
        name: format.name.to_lowercase(),
        media_type: format.media_type.to_string(),
        suffixes: format.media_type.suffixes.iter().map(|it| it.to_lowercase()).collect(),
        is_plain_text: format.is_plain_text,
    }
}

pub(super) fn vocabulary(config: &Config) -> Vocabulary {
    let formats = Vec::from_iter(config.output_formats.iter().map(format));
    let mut vocabulary = Vocabulary { formats, ..Vocabulary::default() };
    for media_type in config.media_types.iter() {
        let suffixes = media_type.suffixes.iter();
        vocabulary.suffixes.extend(suffixes.map(|it| (it.to_lowercase(), media_type.to_string())));
    }
    let mut taxonomies = BTreeSet::new();
    for site in &config.sites {
        vocabulary.languages.push(site.language.name.to_lowercase());
        let named = site.settings.get("taxonomies").entries();
        taxonomies
            .extend(named.map(|(one, many)| (one.to_lowercase(), many.text().to_lowercase())));
    }
    Vocabulary { taxonomies: taxonomies.into_iter().collect(), ..vocabulary }
}
