//! Works out which real folders to watch, and what an event in one of them means to the site.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Component, Path, PathBuf};

/// The most that Linux follows in one path.
const MAX_LINKS: usize = 40;

/// Real paths have no link in them. The site's paths are as its builds spell them.
#[derive(Default)]
pub(super) struct Targets {
    /// The real folders to watch, none of them recursively.
    pub(super) folders: HashSet<PathBuf>,
    /// Real folders that are listed, each with the site's paths for it.
    listed: HashMap<PathBuf, Vec<PathBuf>>,
    /// Real files that are read or looked for, each with the site's paths for it.
    files: HashMap<PathBuf, Vec<PathBuf>>,
    /// The folders and links on the way to those, including the ones that do not exist yet.
    waypoints: HashSet<PathBuf>,
}

impl Targets {
    pub(super) fn of(root: &Path, paths_read: &[PathBuf]) -> Targets {
        let mut targets = Targets::default();
        for path in paths_read {
            let Some(real) = targets.trace(root, path) else { continue };
            let Ok(entries) = fs::read_dir(&real) else {
                targets.files.entry(real).or_default().push(path.clone());
                continue;
            };
            for link in entries.flatten().filter(|e| e.file_type().is_ok_and(|t| t.is_symlink())) {
                if let Some(target) = targets.trace(&real, link.file_name().as_ref()) {
                    targets.files.entry(target).or_default().push(path.join(link.file_name()));
                }
            }
            targets.folders.insert(real.clone());
            targets.waypoints.insert(real.clone());
            targets.listed.entry(real).or_default().push(path.clone());
        }
        targets
    }

    /// Follows `path` from the real folder `start`, and notes all that could redirect it.
    /// Returns where it ends, unless a folder on the way is missing.
    fn trace(&mut self, start: &Path, path: &Path) -> Option<PathBuf> {
        let parts = |path: &Path| path.iter().rev().map(PathBuf::from).collect::<Vec<_>>();
        let (mut real, mut rest, mut links) = (start.to_owned(), parts(path), 0);
        while let Some(part) = rest.pop() {
            match part.components().next()? {
                Component::Normal(_) => {}
                Component::CurDir => continue,
                Component::ParentDir => {
                    real.pop();
                    continue;
                }
                Component::RootDir | Component::Prefix(_) => {
                    real.push(part);
                    continue;
                }
            }
            let next = real.join(part);
            let (target, is_folder) = (fs::read_link(&next), next.is_dir());
            // Folders far above the site are busy, and as good as never replaced.
            if target.is_ok() || !is_folder || rest.is_empty() || real.starts_with(start) {
                self.folders.insert(real.clone());
            }
            if let Ok(target) = target {
                self.waypoints.insert(next);
                links += 1;
                if links <= MAX_LINKS {
                    rest.extend(parts(&target));
                }
                continue;
            }
            if !rest.is_empty() {
                self.waypoints.insert(next.clone());
                if !is_folder {
                    return None;
                }
            }
            real = next;
        }
        Some(real)
    }

    /// Whether the coming or going of `real` can change which files the site's paths lead to.
    pub(super) fn is_redirected_by(&self, real: &Path) -> bool {
        let is_special = || fs::symlink_metadata(real).is_ok_and(|metadata| !metadata.is_file());
        self.waypoints.contains(real) || (self.paths_of(real).next().is_some() && is_special())
    }

    /// The site's paths for the real file `real`.
    pub(super) fn paths_of(&self, real: &Path) -> impl Iterator<Item = PathBuf> {
        let folders = real.parent().and_then(|parent| self.listed.get(parent));
        let in_folders =
            folders.into_iter().flatten().flat_map(|f| Some(f.join(real.file_name()?)));
        in_folders.chain(self.files.get(real).into_iter().flatten().cloned())
    }

    /// Whether every event that matters to `other` matters to these targets too.
    pub(super) fn is_superset(&self, other: &Targets) -> bool {
        other.folders.is_subset(&self.folders)
            && other.waypoints.is_subset(&self.waypoints)
            && other.files.iter().all(|(real, paths)| {
                self.files.get(real).is_some_and(|known| paths.iter().all(|p| known.contains(p)))
            })
    }
}
