//! A folder's listing.

use std::fs;
use std::io;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Contents, stat};
use crate::Diagnostic;
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule, Tier};

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) is_folder: bool,
    pub(crate) is_link: bool,
}

/// The files and folders in a folder, sorted, without editors' leftovers. Links are followed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Folder(pub(crate) Arc<str>);

impl Rule for Folder {
    type Value = Contents<Vec<Entry>>;
    const NAME: &'static str = "folder";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;
    const IS_ON_DISK: bool = true;

    fn run(&self, cx: &Cx) -> Self::Value {
        self.list(cx).unwrap_or_else(|error| {
            cx.set_stamp(None);
            cx.error(Diagnostic::about(&self.0, format!("cannot list this folder: {error}")));
            Contents::Unreadable
        })
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

impl Folder {
    fn list(&self, cx: &Cx) -> io::Result<Contents<Vec<Entry>>> {
        if !stat(cx, &self.0)?.is_some_and(|metadata| metadata.is_dir()) {
            return Ok(Contents::Missing);
        }
        let (mut entries, mut left_out) = (Vec::new(), Vec::new());
        for entry in fs::read_dir(cx.world().root.join(&*self.0))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if path::is_litter(&name) {
                continue;
            }
            let is_link = entry.file_type().is_ok_and(|it| it.is_symlink());
            match classify(cx, &entry) {
                Ok(is_folder) => entries.push(Entry { name, is_folder, is_link }),
                Err(reason) => left_out.push((path::join(&self.0, &name), reason)),
            }
        }
        entries.sort_unstable();
        left_out.sort_unstable();
        for (path, reason) in left_out {
            cx.warn(Diagnostic::about(&path, format!("left out: {reason}")));
        }
        Ok(Contents::Found(entries))
    }
}

/// Whether `entry` is a folder, or why it is neither that nor a file.
fn classify(cx: &Cx, entry: &fs::DirEntry) -> Result<bool, &'static str> {
    entry.file_name().to_str().ok_or("its name is not valid Unicode; rename it")?;
    let mut file_type = entry.file_type().map_err(|_| "it cannot be examined")?;
    if file_type.is_symlink() {
        // A link's target can come and go without a trace in this folder's stamp.
        cx.set_stamp(None);
        let link = entry.path();
        let (Ok(target), Ok(metadata)) = (link.canonicalize(), link.metadata()) else {
            return Err("it is a link that leads nowhere");
        };
        let leads_back = |above: &Path| above.canonicalize().is_ok_and(|a| a.starts_with(&target));
        if link.ancestors().skip(1).any(leads_back) {
            return Err("it is a link to a folder that holds it");
        }
        let world = cx.world();
        if world.is_own(&target) || world.own_folders.iter().any(|own| own.starts_with(&target)) {
            return Err("it is a link to the output or the cache");
        }
        file_type = metadata.file_type();
    }
    if file_type.is_dir() || file_type.is_file() {
        Ok(file_type.is_dir())
    } else {
        Err("it is neither a file nor a folder")
    }
}
