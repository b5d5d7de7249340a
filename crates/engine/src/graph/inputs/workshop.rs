//! A temporary folder for an external command, and the absolute paths that such a command needs.
//!
//! None of those paths may end up in a value.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::graph::Cx;

pub(crate) struct Workshop {
    folder: TempDir,
    root: PathBuf,
}

impl Cx {
    pub(crate) fn workshop(&self) -> Result<Workshop, String> {
        let above = std::env::temp_dir().canonicalize();
        let folder = above.and_then(tempfile::tempdir_in).map_err(refusal)?;
        Ok(Workshop { folder, root: self.world().root.clone() })
    }

    /// Whether the file at `path` is in `folder` when links are followed. It only serves to refuse.
    pub(crate) fn is_really_in(&self, folder: &str, path: &str) -> bool {
        let real = |path| self.world().root.join(path).canonicalize();
        real(path).is_ok_and(|path| real(folder).is_ok_and(|folder| path.starts_with(folder)))
    }
}

impl Workshop {
    /// The absolute path of `name` in the temporary folder.
    pub(crate) fn path(&self, name: &str) -> String {
        spelled(&self.folder.path().join(name))
    }

    /// The absolute path of something of the site, with links followed if it is there.
    pub(crate) fn in_site(&self, source: &str) -> String {
        let path = self.root.join(source);
        spelled(&path.canonicalize().unwrap_or(path))
    }

    /// `name` must not lead out. Returns its absolute path.
    pub(crate) fn put(&self, name: &str, bytes: &[u8]) -> Result<String, String> {
        let file = self.folder.path().join(name);
        file.parent().map_or(Ok(()), fs::create_dir_all).map_err(refusal)?;
        fs::write(&file, bytes).map_err(refusal)?;
        Ok(spelled(&file))
    }

    /// What the command left under `name`.
    pub(crate) fn take(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.folder.path().join(name)).ok()
    }

    /// What a command said, with paths that start at the temporary folder or the site's root.
    pub(crate) fn retold(&self, said: &str) -> String {
        let without = |text: String, folder: &Path| {
            let folder = spelled(folder) + "/";
            text.replace(&format!("file://{folder}"), "").replace(&folder, "")
        };
        [self.folder.path(), &self.root].into_iter().fold(said.to_owned(), without)
    }
}

fn spelled(path: &Path) -> String {
    let text = path.to_string_lossy();
    let plain = text.trim_start_matches(r"\\?\").replace(std::path::MAIN_SEPARATOR, "/");
    plain.trim_end_matches('/').to_owned()
}

fn refusal(error: std::io::Error) -> String {
    format!("cannot use a temporary folder: {error}")
}
