//! What a program that watches a site needs from it.

use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::config::{self, Folders};
use crate::formats::urls::address::Base;
use crate::{BuildReport, Changes, Error, Hosting, Locations, Site, dialects};

impl Site {
    /// Builds again after `changes`. None if there was nothing to do and nothing new to say.
    ///
    /// [`Options::force`](crate::Options::force) does not apply.
    pub fn rebuild(&mut self, changes: &Changes) -> Option<BuildReport> {
        let (report, is_news) =
            self.builder.build(&self.root, &self.options, &self.listener, Some(changes));
        is_news.then_some(report)
    }

    /// Where the site is, by its present settings.
    pub fn locations(&self) -> Result<Locations, Error> {
        let settings = self.settings()?;
        let folders = Folders::locate(&self.root, &settings, &self.options)?;
        let Folders { root, output, .. } = folders.previewing(&settings, &self.options);
        let (home, hosting) = match &settings.project {
            Some(project) => (project.home.clone(), project.hosting.clone()),
            None => (Base::new(settings.text("baseURL")).url(""), Hosting::default()),
        };
        Ok(Locations { root, output, home, hosting })
    }

    /// Says that builds are from now on served at `origin`, such as `http://localhost:1313`.
    ///
    /// A project of another tool is then built as for that tool's own server. Unless
    /// [`Options::output_dir`](crate::Options::output_dir) is set, it is written as a preview is.
    pub fn serve_at(&mut self, origin: &str) {
        self.options.served_at = Some(origin.to_owned());
    }

    /// The paths that the last build looked at, from the site's root, whether or not they exist.
    /// A folder stands for the files directly in it.
    pub fn paths_read(&mut self) -> Vec<PathBuf> {
        let mut paths = vec![config::FILE_NAME.into()];
        if !config::has_own_file(&self.root) {
            let opened = dialects::open_project(&self.root, &self.options);
            paths.extend(opened.paths_read.into_iter().map(PathBuf::from));
        }
        if let Some(graph) = self.builder.graph() {
            graph.has_new_paths = false;
            paths.extend(graph.paths_read().into_iter().map(PathBuf::from));
        }
        paths
    }

    /// Whether builds have looked at further paths since [`Site::paths_read`] was last called.
    pub fn has_read_new_paths(&mut self) -> bool {
        self.builder.graph().is_some_and(|graph| graph.has_new_paths)
    }

    /// When the clock alone may next change the site, as when a scheduled post falls due.
    pub fn next_change(&mut self) -> Option<SystemTime> {
        let now = UNIX_EPOCH.elapsed().ok().filter(|_| self.options.now.is_none())?;
        let moment = self.builder.graph()?.next_moment(now.as_secs() as i64)?;
        UNIX_EPOCH.checked_add(Duration::from_secs(moment.try_into().ok()?))
    }
}
