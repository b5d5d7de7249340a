//! The handle through which everything is done to a site.

mod comparing;
mod watching;

use std::path::PathBuf;
use std::sync::Arc;

use crate::api::options::Listener;
use crate::authoring::{draft, init, page, version};
use crate::build::Builder;
use crate::config::{self, Folders};
use crate::{
    BuildReport, Cache, CleanReport, Draft, Error, Event, InitReport, NewVersion, Options,
    Settings, dialects, output,
};

/// A site on disk. It keeps its graph in memory between builds, and holds no lock between them.
pub struct Site {
    pub(crate) root: PathBuf,
    pub(crate) options: Options,
    pub(crate) listener: Listener,
    pub(crate) builder: Builder,
}

impl Site {
    /// Reads nothing yet: each operation takes `kosh.yaml` as it then is.
    pub fn new(root: impl Into<PathBuf>, options: Options) -> Site {
        Site { root: root.into(), options, listener: Arc::new(|_| {}), builder: Builder::default() }
    }

    /// Calls `listener`, from any thread, with what happens during later operations.
    pub fn on_event(&mut self, listener: impl Fn(Event) + Send + Sync + 'static) {
        self.listener = Arc::new(listener);
    }

    /// Brings the output folder up to date.
    ///
    /// When some pages fail, the others are written, the failed ones keep their last good output,
    /// and nothing is removed.
    pub fn build(&mut self) -> BuildReport {
        self.builder.build(&self.root, &self.options, &self.listener, None).0
    }

    /// The settings in force: `kosh.yaml`, the defaults and the options together.
    pub fn settings(&self) -> Result<Settings, Error> {
        Settings::load(&self.root, &self.options)
    }

    /// Whether the folder holds a project of another tool that is built as it is, without a
    /// `kosh.yaml`.
    pub fn is_foreign_project(&self) -> bool {
        !config::has_own_file(&self.root) && dialects::has_project(&self.root, &self.options)
    }

    /// Writes a `kosh.yaml`: from the configuration of a Hugo, Zola or Jekyll site if the folder
    /// holds one, or else for a new site, with its first pages. It never replaces a file.
    pub fn init(&self) -> Result<InitReport, Error> {
        init::run(&self.root, &self.options)
    }

    /// Starts a draft with this title, dated now. It never replaces a file.
    pub fn new_draft(&self, title: &str) -> Result<Draft, Error> {
        draft::create(&self.root, &self.options, title)
    }

    /// In another tool's project, starts the page at `path` from the archetype that `kind` names, or
    /// else that of its section. It replaces files only with [`Options::force`].
    pub fn new_page(&self, path: &str, kind: Option<&str>) -> Result<Draft, Error> {
        page::create(&self.root, &self.options, path, kind).map(|path| Draft { path })
    }

    /// Keeps the manual's latest version as it is, and makes a copy called `name` the latest. It
    /// replaces no file but `kosh.yaml`, in which it changes only `versions`.
    pub fn new_version(&self, name: &str) -> Result<NewVersion, Error> {
        version::start(&self.root, &self.options, name)
    }

    /// Removes the files that kosh wrote to the output folder, and no others.
    pub fn clean(&self) -> Result<CleanReport, Error> {
        let folders = Folders::locate(&self.root, &self.settings()?, &self.options)?;
        let removed = output::clean(&folders.output, &folders.shown(&folders.output))?;
        Ok(CleanReport { removed })
    }

    /// The site's cache, which need not exist.
    pub fn cache(&self) -> Result<Cache, Error> {
        let settings = self.settings()?;
        Ok(Cache {
            folders: Folders::locate(&self.root, &settings, &self.options)?,
            content_dir: settings.content_dirs().swap_remove(0),
            project_files: settings.project.iter().flat_map(|it| it.files.clone()).collect(),
            rules: self.builder.rules,
            listener: self.listener.clone(),
        })
    }
}
