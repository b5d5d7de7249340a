//! Where a site's folders are, and the refusal of places where kosh would harm the sources.

use std::path::{Component, Path, PathBuf};

use super::{FILE_NAME, Settings};
use crate::api::options::Listener;
use crate::formats::page::conventions::Selection;
use crate::formats::urls::path;
use crate::formats::values::data::{Data, Map};
use crate::{Diagnostic, Error, Event, Options};

pub(super) const SOURCE_FOLDERS: [&str; 6] =
    ["contentDir", "i18nDir", "templateDir", "staticDir", "dataDir", "themeDir"];

/// Absolute, with links resolved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Folders {
    pub(crate) root: PathBuf,
    pub(crate) output: PathBuf,
    pub(crate) cache: PathBuf,
}

/// Gives each source folder one spelling, since paths under it become the keys of nodes.
pub(super) fn tidy(values: &mut Map) {
    for name in SOURCE_FOLDERS {
        let written = values.get(name).and_then(Data::as_str).unwrap_or_default();
        values.insert(name.to_owned(), path::tidy(written).into());
    }
}

impl Folders {
    pub(crate) fn locate(
        root: &Path,
        settings: &Settings,
        options: &Options,
    ) -> Result<Folders, Error> {
        let root = root.canonicalize().map_err(|error| {
            Diagnostic::general(format!("cannot open the site at {}: {error}", root.display()))
        })?;
        // The options may hold paths that are not Unicode, which the settings cannot.
        let place = |given: &Option<PathBuf>, name| {
            resolve(&root.join(given.as_deref().unwrap_or(Path::new(settings.text(name)))))
        };
        let (output, cache) =
            (place(&options.output_dir, "outputDir"), place(&options.cache_dir, "cacheDir"));
        let folders = Folders { root, output, cache };
        let diagnostics = folders.overlaps(settings);
        if diagnostics.is_empty() { Ok(folders) } else { Err(Error { diagnostics }) }
    }

    fn overlaps(&self, settings: &Settings) -> Vec<Diagnostic> {
        let overlap = |a: &Path, b: &Path| a.starts_with(b) || b.starts_with(a);
        let place = |folder: &str| resolve(&self.root.join(folder));
        let contents = Vec::from_iter(settings.content_dirs().iter().map(|folder| place(folder)));
        let [_, words, others @ ..] = SOURCE_FOLDERS.map(|name| place(settings.text(name)));
        let words = settings.values["languages"].entries().next().map(|_| &words);
        let mounted = settings.project.iter().flat_map(|project| &project.source_folders);
        let mounted = Vec::from_iter(mounted.map(|folder| place(folder)));
        let mut errors = Vec::new();
        for (role, folder) in [("output", &self.output), ("cache", &self.cache)] {
            // A content folder may hold what it leaves out.
            let mut contents = contents.iter().filter(|it| !is_left_out(folder, it, settings));
            let mut sources = contents.clone().chain(&others).chain(words);
            let source = match settings.project {
                // So may a mounted one.
                Some(_) => mounted.iter().find(|source| source.starts_with(folder)),
                None => sources.find(|source| overlap(source, folder)),
            };
            let clash = if self.root.starts_with(folder) {
                "is, or holds, the site itself".to_owned()
            } else if let Some(source) = source {
                format!("overlaps the sources in {}", self.shown(source))
            } else if role == "cache" && overlap(folder, &self.output) {
                "overlaps the output folder".to_owned()
            } else {
                continue;
            };
            let shown = self.shown(folder);
            let remedy = match contents.any(|content| *content == self.root) {
                true => "choose a folder of its own, and name it in `exclude`",
                false => "choose a folder of its own",
            };
            let message = format!("the {role} folder {shown} {clash}; {remedy}");
            errors.push(Diagnostic::general(message));
        }
        errors
    }

    /// Where previews are written.
    pub(crate) fn preview(&self) -> PathBuf {
        self.cache.join(kosh_store::PREVIEW_DIR)
    }

    /// These folders, with the output in its place for a preview if `options` ask for one.
    pub(crate) fn previewing(self, settings: &Settings, options: &Options) -> Folders {
        // A served project's pages name the preview's own host.
        let is_served = settings.project.is_some() && options.served_at.is_some();
        let is_preview = (options.preview || is_served) && options.output_dir.is_none();
        Folders { output: if is_preview { self.preview() } else { self.output }, ..self }
    }

    /// Keeps a build in the wrong folder from leaving an empty site there.
    pub(crate) fn require_site(&self, settings: &Settings) -> Result<(), Diagnostic> {
        let content_dir = settings.text("contentDir");
        let is_configured = settings.project.is_some() || self.root.join(FILE_NAME).exists();
        if is_configured || self.root.join(content_dir).is_dir() {
            return Ok(());
        }
        Err(Diagnostic::general(format!(
            "{} is not a site: it has no {FILE_NAME} and no {content_dir}/ folder; \
             start one with `kosh init`, or name the site with -C",
            self.root.display()
        )))
    }

    /// Tells `listener` that the cache is locked, and returns that notice.
    pub(crate) fn announce_wait(&self, listener: &Listener) -> Diagnostic {
        let message = "waiting for another kosh to finish with this cache";
        let notice = Diagnostic::about(&self.shown(&self.cache), message);
        listener(Event::Notice(&notice));
        notice
    }

    /// From the site's root if `path` is inside it.
    pub(crate) fn shown(&self, path: &Path) -> String {
        match path.strip_prefix(&self.root) {
            Ok(inside) if inside.as_os_str().is_empty() => ".".to_owned(),
            Ok(inside) => inside.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"),
            Err(_) => path.display().to_string(),
        }
    }

    /// The site's name in its cache. A cache inside the site keeps its graph when both are moved.
    pub(crate) fn site_name(&self) -> String {
        match self.cache.strip_prefix(&self.root) {
            Ok(inside) => vec![".."; inside.components().count()].join("/"),
            Err(_) => self.root.display().to_string(),
        }
    }
}

fn is_left_out(folder: &Path, content: &Path, settings: &Settings) -> bool {
    let Some(inside) = folder.strip_prefix(content).ok().and_then(Path::to_str) else {
        return false;
    };
    let inside = inside.replace(std::path::MAIN_SEPARATOR, "/");
    let selection = Selection::new(settings.dialect(), |name| {
        settings.values.get(name).cloned().unwrap_or_default()
    });
    let mut entries = path::ancestors(&inside).chain([&*inside]);
    !inside.is_empty() && entries.any(|entry| selection.leaves_out(entry))
}

/// Like `canonicalize`, for a path whose last parts may not exist yet.
fn resolve(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut resolved, component| {
        if component == Component::ParentDir {
            resolved.pop();
            return resolved;
        }
        resolved.push(component);
        resolved.canonicalize().unwrap_or(resolved)
    })
}
