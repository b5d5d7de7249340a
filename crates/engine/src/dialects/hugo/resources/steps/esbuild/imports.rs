//! Answers esbuild when it asks where an import leads and what a file holds.

use super::packet::Item;
use super::settings::Bundle;
use crate::dialects::hugo::resources::steps::programs;
use crate::dialects::hugo::resources::steps::reads::{self, NODE_MODULES, Reads};
use crate::formats::urls::path;
use crate::graph::inputs::Workshop;

/// The namespaces of what kosh finds. esbuild's own, for what it finds on disk, is `file`.
pub(super) const ASSETS: &str = "assets";
const PARAMS: &str = "params";
const VARIABLES: &str = "variables";

pub(super) const ENTRY: &str = "<stdin>";
const SCRIPTS: [&str; 4] = ["js", "ts", "tsx", "jsx"];

pub(super) struct Imports<'a, 'b> {
    pub(super) reads: &'a mut Reads<'b>,
    pub(super) workshop: &'a Workshop,
    pub(super) bundle: &'a Bundle,
    /// The path of the resource among the assets.
    pub(super) home: &'a str,
}

impl Imports<'_, '_> {
    /// An empty answer leaves it to esbuild, which looks among the project's packages.
    pub(super) fn resolve(&mut self, question: &Item) -> Item {
        let found = |namespace: &str, path: &str, suffix: &str| {
            Item::map([
                ("namespace", namespace.into()),
                ("path", path.into()),
                ("suffix", suffix.into()),
            ])
        };
        let written = question.get("path").text();
        let shim = self.bundle.shims.get(written);
        let name = shim.map_or(written, String::as_str);
        if self.bundle.externals.iter().any(|external| is_external(external, name)) {
            return Item::map([("path", name.into()), ("external", Item::Bool(true))]);
        } else if name == "@params" {
            return found(PARAMS, name, "");
        } else if self.bundle.variables.imported_as(name).is_some() {
            return found(VARIABLES, name, "");
        }
        let importer = question.get("importer").text();
        let folder = match question.get("namespace").text() {
            _ if shim.is_some() || importer.is_empty() => "",
            _ if importer == ENTRY => path::parent(self.home),
            ASSETS => path::parent(importer),
            _ => return Item::map([]),
        };
        let is_in_css =
            matches!(question.get("kind").text(), "import-rule" | "url-token" | "composes-from");
        let (name, suffix) =
            name.split_at(name.find(['?', '#']).filter(|_| is_in_css).unwrap_or(name.len()));
        let beside =
            (name.starts_with('.') || is_in_css && !name.starts_with('/')).then_some(folder);
        let folders = beside.into_iter().chain((!name.starts_with('.')).then_some(""));
        let places = folders.filter_map(|folder| path::normalise(&path::join(folder, name)));
        let mut files =
            places.flat_map(|place| if is_in_css { vec![place] } else { candidates(&place) });
        match files
            .find(|file| !name.is_empty() && !name.starts_with("//") && self.reads.has_asset(file))
        {
            Some(file) => found(ASSETS, &file, suffix),
            None => Item::map([]),
        }
    }

    pub(super) fn load(&mut self, question: &Item) -> Result<Item, String> {
        let file = question.get("path").text();
        let (bytes, loader) = match question.get("namespace").text() {
            PARAMS => (self.bundle.params.clone().into(), "json"),
            VARIABLES => {
                let declarations = self.bundle.variables.imported_as(file).unwrap_or_default();
                (format!(":root {{\n{declarations}}}").into(), "css")
            }
            ASSETS => (self.reads.asset(file)?.unwrap_or_default(), self.loader(file)),
            "file" => (self.on_disk(file)?, self.loader(file)),
            _ => return Ok(Item::map([])),
        };
        let folder = match question.get("namespace").text() {
            "file" => path::parent(&file.replace('\\', "/")).to_owned(),
            _ => self.workshop.in_site(""),
        };
        Ok(Item::map([
            ("contents", Item::Bytes(bytes)),
            ("loader", loader.into()),
            ("resolveDir", Item::Text(folder)),
        ]))
    }

    /// What a stylesheet refers to is published beside it.
    fn loader(&self, file: &str) -> &'static str {
        let is_known =
            file.ends_with(".css") || self.bundle.loaded.iter().any(|it| file.ends_with(it));
        if self.bundle.is_css && !is_known { "file" } else { "default" }
    }

    fn on_disk(&mut self, absolute: &str) -> Result<Vec<u8>, String> {
        let refusal = || "this import leads out of the project".to_owned();
        let homes = reads::homes(self.reads.cx);
        let source = programs::source_of(self.workshop, &homes, absolute).ok_or_else(refusal)?;
        // What may have made esbuild choose this file.
        self.reads.note_packages();
        for folder in path::ancestors(&source) {
            self.reads.has_file(&path::join(folder, "package.json"));
        }
        if !source.starts_with(NODE_MODULES) {
            self.reads.note_folder(path::parent(&source));
        }
        self.reads.file(&source)?.ok_or_else(refusal)
    }
}

fn is_external(pattern: &str, name: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == name,
    }
}

/// The files that a script may mean by `name`, in order.
fn candidates(name: &str) -> Vec<String> {
    let scripts = |stem: &str| SCRIPTS.map(|extension| format!("{stem}.{extension}"));
    let mut all = Vec::from(scripts(name));
    if path::file_name(name) == "index" {
        all.extend(scripts(&format!("{name}.esm")));
    }
    all.push(name.to_owned());
    all.extend(["index", "index.esm"].iter().flat_map(|index| scripts(&path::join(name, index))));
    // TypeScript names a file by what it will be compiled to.
    all.extend(name.strip_suffix(".js").into_iter().flat_map(scripts));
    all
}
