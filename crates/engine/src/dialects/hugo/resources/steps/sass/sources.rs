//! The files that a stylesheet can import. The assets of all modules stand as one folder.

use crate::Diagnostic;
use crate::dialects::hugo::resources::steps::reads::{self, NODE_MODULES, Reads};
use crate::dialects::hugo::resources::steps::variables::{self, Variables};
use crate::formats::urls::path;
use crate::graph::Cx;

pub(super) const ASSETS: &str = "assets";

pub(super) struct Sources<'a> {
    /// Stands for the resource, whose text may not be that of its file.
    pub(super) entry: String,
    /// Where imports are looked for if they are not beside their file.
    pub(super) folders: Vec<String>,
    pub(super) variables: &'a Variables,
    home: &'a str,
    text: &'a str,
}

impl<'a> Sources<'a> {
    pub(super) fn new(
        home: &'a str,
        is_indented: bool,
        text: &'a str,
        include_paths: &[String],
        variables: &'a Variables,
    ) -> Sources<'a> {
        let folder = path::join(ASSETS, path::parent(home));
        let entry = path::join(&folder, if is_indented { "stdin.sass" } else { "stdin.scss" });
        let folders = [&[folder], include_paths].concat();
        Sources { entry, folders, variables, home, text }
    }

    pub(super) fn text(&self, reads: &mut Reads, file: &str) -> Result<Option<String>, String> {
        if file == self.entry {
            return Ok(Some(self.text.to_owned()));
        }
        if let Some(at) = file.find(variables::IMPORT) {
            let import = file.strip_suffix(".scss").filter(|it| {
                !it[at..].contains("/_") && !it[..at].ends_with('_') && !it.ends_with(".import")
            });
            return Ok(import
                .and_then(|it| self.variables.imported_as(&it[at..]))
                .map(str::to_owned));
        }
        let bytes = match path::within(ASSETS, file) {
            Some(asset) => reads.asset(asset)?,
            None => beside_assets(reads, file)?,
        };
        Ok(bytes.map(|bytes| String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').into()))
    }

    /// With the real file in place of the one that the compiler saw.
    pub(super) fn placed(&self, cx: &Cx, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.path = diagnostic.path.map(|file| match path::within(ASSETS, &file) {
            _ if file == self.entry => reads::shown(cx, self.home),
            Some(asset) => reads::shown(cx, asset),
            None => file,
        });
        diagnostic
    }
}

/// A file that an import reaches by leaving the assets, in the project or else in a module.
fn beside_assets(reads: &mut Reads, file: &str) -> Result<Option<Vec<u8>>, String> {
    let homes = reads::homes(reads.cx).into_iter().filter(|home| home != NODE_MODULES);
    let mut places = Vec::from_iter(homes.map(|home| path::tidy(&path::join(&home, file))));
    // From a theme's assets, the project is two folders further up.
    places.extend(file.strip_prefix("../../").map(str::to_owned));
    places.iter().find_map(|place| reads.file(place).transpose()).transpose()
}
