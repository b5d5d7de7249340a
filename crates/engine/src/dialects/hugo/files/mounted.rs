//! The files of a component, from all the folders that are mounted in it.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::configured::config;
use crate::dialects::hugo::configuration::{Component, Config, Mount};
use crate::formats::urls::path;
use crate::graph::inputs::{Binary, Bystanders, Contents, Entry, Folder};
use crate::graph::{Cx, Keep, Rule, Tier};
use crate::rules::Source;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Mounted {
    /// Within the component.
    pub(crate) path: Arc<str>,
    pub(crate) source: Source,
    /// Into `Config::mounts`. The lower wins.
    pub(crate) mount: usize,
}

/// By path, then by mount. Files that others shadow are among them.
pub(crate) fn all(cx: &Cx, component: Component) -> Arc<Vec<Mounted>> {
    under(cx, component, "")
}

/// As [`all`], without a look at anything outside `folder`.
pub(crate) fn under(cx: &Cx, component: Component, folder: &str) -> Arc<Vec<Mounted>> {
    match path::normalise(folder) {
        Some(folder) => cx.get(&MountedFiles { component, folder }),
        None => Arc::default(),
    }
}

/// The file that wins at `path`.
pub(crate) fn find(cx: &Cx, component: Component, path: &str) -> Option<Mounted> {
    (*cx.get(&MountedFile { component, path: path::normalise(path)? })).clone()
}

#[derive(Serialize, Deserialize)]
pub(super) struct MountedFiles {
    component: Component,
    folder: String,
}

impl Rule for MountedFiles {
    type Value = Vec<Mounted>;
    const NAME: &'static str = "mounted_files";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Vec<Mounted> {
        let config = config(cx);
        let mut files = Vec::new();
        for walker in walkers(cx, &config, self.component) {
            let target = &walker.mount.target;
            if path::within(&self.folder, target).is_some() && walker.is_single_file() {
                files.push(walker.mounted(""));
            } else if *target == self.folder || path::within(&self.folder, target).is_some() {
                walker.gather("", &mut files);
            } else if let Some(inside) = path::within(target, &self.folder)
                && walker.leads_to(inside, true)
            {
                walker.gather(inside, &mut files);
            }
        }
        files.sort_by(|a, b| a.path.cmp(&b.path));
        files
    }

    fn label(&self) -> String {
        path::join(self.component.name(), &self.folder)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct MountedFile {
    component: Component,
    path: String,
}

impl Rule for MountedFile {
    type Value = Option<Mounted>;
    const NAME: &'static str = "mounted_file";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Option<Mounted> {
        let config = config(cx);
        walkers(cx, &config, self.component).find_map(|walker| {
            if walker.mount.target == self.path {
                return walker.is_single_file().then(|| walker.mounted(""));
            }
            let inside = path::within(&walker.mount.target, &self.path)?;
            walker.leads_to(inside, false).then(|| walker.mounted(inside))
        })
    }

    fn label(&self) -> String {
        path::join(self.component.name(), &self.path)
    }
}

fn walkers<'a>(
    cx: &'a Cx,
    config: &'a Config,
    component: Component,
) -> impl Iterator<Item = Walker<'a>> {
    let mounts = config.mounts.iter().enumerate();
    let mounts = mounts.filter(move |(_, it)| it.component == component && !cx.is_own(&it.source));
    mounts.map(move |(number, mount)| Walker { cx, config, mount, number })
}

/// Looks into one mount. Its paths are from the mount's source.
struct Walker<'a> {
    cx: &'a Cx,
    config: &'a Config,
    mount: &'a Mount,
    number: usize,
}

impl Walker<'_> {
    fn source(&self, inside: &str) -> Source {
        path::join(&self.mount.source, inside).into()
    }

    fn mounted(&self, inside: &str) -> Mounted {
        let path = path::join(&self.mount.target, inside).into();
        Mounted { path, source: self.source(inside), mount: self.number }
    }

    fn is_single_file(&self) -> bool {
        let source = self.source("");
        // Kosh writes that file, so only those who read it should depend on what it holds.
        if *source == *super::STATS {
            let Contents::Found(entries) = &*self.cx.get(&Folder("".into())) else { return false };
            return entries.iter().any(|entry| entry.name == *source);
        }
        !self.mount.target.is_empty() && matches!(*self.cx.get(&Binary(source)), Contents::Found(_))
    }

    fn gather(&self, top: &str, files: &mut Vec<Mounted>) {
        let mut pending = vec![top.to_owned()];
        while let Some(folder) = pending.pop() {
            let Contents::Found(entries) = &*self.cx.get(&Folder(self.source(&folder))) else {
                continue;
            };
            let bystanders = self.bystanders(&folder);
            for entry in entries.iter().chain(&bystanders) {
                let inside = path::join(&folder, &entry.name);
                match (self.admits(&inside, entry), entry.is_folder) {
                    (true, true) => pending.push(inside),
                    (true, false) => files.push(self.mounted(&inside)),
                    (false, _) => {}
                }
            }
        }
    }

    /// Static folders and archetypes are copied with files such as `.gitkeep`.
    fn bystanders(&self, folder: &str) -> Vec<Entry> {
        if !matches!(self.mount.component, Component::Static | Component::Archetypes) {
            return Vec::new();
        }
        let file = |name: &String| Entry { name: name.clone(), is_folder: false, is_link: false };
        self.cx.get(&Bystanders(self.source(folder))).iter().map(file).collect()
    }

    /// Whether a walk from the top would come to `inside`.
    fn leads_to(&self, inside: &str, is_folder: bool) -> bool {
        let mut steps = Vec::from_iter(path::ancestors(inside).map(|folder| (folder, true)));
        steps.insert(0, (inside, is_folder));
        steps.into_iter().rev().all(|(step, is_folder)| {
            let listing = self.cx.get(&Folder(self.source(path::parent(step))));
            let Contents::Found(entries) = &*listing else { return false };
            let found = entries.binary_search_by(|it| it.name.as_str().cmp(path::file_name(step)));
            found.is_ok_and(|at| {
                entries[at].is_folder == is_folder && self.admits(step, &entries[at])
            })
        })
    }

    fn admits(&self, inside: &str, entry: &Entry) -> bool {
        let is_copied = matches!(
            self.mount.component,
            Component::Archetypes | Component::Assets | Component::Static
        );
        let is_ignored = || {
            let ignored = &self.config.ignored_files;
            entry.name.starts_with(['.', '#'])
                || ignored.iter().any(|it| it.matches(&format!("/{}", self.source(inside))))
        };
        // A theme's link could lead anywhere.
        !entry.is_link
            && (is_copied || !is_ignored())
            && self.mount.filter.admits(inside, entry.is_folder)
            && !(entry.is_folder && self.cx.is_own(&self.source(inside)))
    }
}
