//! Reads `kosh.yaml` and applies the options to it. This comes before the graph, since it says
//! where the cache is; the graph then takes each setting as an input.

mod folders;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use kosh_store::GcPolicy;
use serde::{Serialize, Serializer};

pub(crate) use self::folders::Folders;
use crate::dialects::foreign_project::ForeignProject;
pub(crate) use crate::formats::page::settings::FILE_NAME;
use crate::formats::page::settings::{self, languages};
use crate::formats::text::decoding;
use crate::formats::text::problem::Problem;
use crate::formats::values::data::{Data, Map};
use crate::rules::sources::dialect::Dialect;
use crate::{Diagnostic, Error, Options, dialects, project};

const MISSPELT_NAME: &str = "kosh.yml";
/// The settings that bear on another tool's project.
const FOR_ANY_PROJECT: [&str; 3] = ["cache", "cacheDir", "strictChecks"];

/// A site's settings, with every default filled in. Serialises as a map.
///
/// For another tool's project, they are that tool's, with kosh's own under `kosh`.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) values: Map,
    pub(crate) warnings: Vec<Diagnostic>,
    /// Set if the folder holds another tool's project, and no `kosh.yaml`.
    pub(crate) project: Option<Arc<ForeignProject>>,
}

impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.in_project(self.values.clone()).serialize(serializer)
    }
}

/// The settings of a site without a `kosh.yaml`.
impl Default for Settings {
    fn default() -> Self {
        Settings { values: dialects::read_settings("").0, warnings: Vec::new(), project: None }
    }
}

impl Settings {
    /// The text of a `kosh.yaml` that gives these settings.
    pub fn to_yaml(&self) -> String {
        let mut values = self.values.clone();
        // The site's root is kept as an empty path, which would be read back as the default.
        for name in folders::SOURCE_FOLDERS.into_iter().filter(|name| self.text(name).is_empty()) {
            values.insert(name.to_owned(), ".".into());
        }
        settings::to_yaml(&self.in_project(values))
    }

    /// Puts kosh's own settings among those of the other tool's project, if this is one.
    fn in_project(&self, mut own: Map) -> Map {
        let Some(project) = &self.project else { return own };
        own.retain(|name, _| FOR_ANY_PROJECT.contains(&name.as_str()));
        let all = project.settings.entries().map(|(name, it)| (name.to_owned(), it.clone()));
        all.chain([("kosh".to_owned(), own.into())]).collect()
    }

    /// What is doubtful in `kosh.yaml`.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub(crate) fn load(root: &Path, options: &Options) -> Result<Settings, Error> {
        if !root.is_dir() {
            return Err(
                Diagnostic::general(format!("there is no folder {}", root.display())).into()
            );
        }
        if !has_own_file(root)
            && let Some(project) = dialects::open_project(root, options).project?
        {
            return Settings::of_project(project, options);
        }
        refuse_project_options(options)?;
        let decoded = decoding::decode(project::read_file(root, FILE_NAME)?)
            .map_err(|p| p.in_file(FILE_NAME))?;
        let (mut values, problems) = dialects::read_settings(&decoded.text);
        let mut errors: Vec<_> =
            problems.errors.into_iter().map(|p| p.in_file(FILE_NAME)).collect();
        let folder = |path: &Option<PathBuf>| Some(path.as_ref()?.display().to_string());
        let overrides = [
            ("baseURL", options.base_url.clone()),
            ("theme", options.theme.clone()),
            ("outputDir", folder(&options.output_dir)),
            ("cacheDir", folder(&options.cache_dir)),
        ];
        for (name, value) in overrides {
            let set = value.map(|value| settings::set(&mut values, name, &value));
            errors.extend(set.and_then(Result::err).map(Diagnostic::general));
        }
        if !errors.is_empty() {
            return Err(Error { diagnostics: errors });
        }
        folders::tidy(&mut values);
        let warnings = decoded.warning.into_iter().chain(problems.warnings);
        let mut warnings: Vec<_> = warnings.map(|p| p.in_file(FILE_NAME)).collect();
        if root.join(MISSPELT_NAME).exists() {
            let message = format!("kosh does not read this file; its settings are in {FILE_NAME}");
            warnings.push(Diagnostic::about(MISSPELT_NAME, message));
        }
        Ok(Settings { values, warnings, project: None })
    }

    fn of_project(project: ForeignProject, options: &Options) -> Result<Settings, Error> {
        let text = serde_json::json!(project.own_settings).to_string();
        let (mut values, problems) = dialects::read_settings(&text);
        let in_file = |problem: Problem| {
            Diagnostic::about(
                &project.own_settings_file,
                format!("in the `kosh` table, {}", problem.message),
            )
        };
        if !problems.errors.is_empty() {
            return Err(Error { diagnostics: problems.errors.into_iter().map(in_file).collect() });
        }
        let shown = |path: &Option<PathBuf>| Some(path.as_ref()?.display().to_string());
        let output_dir = shown(&options.output_dir).unwrap_or_else(|| project.output_dir.clone());
        values.insert("timezone".to_owned(), project.time_zone.as_str().into());
        values.insert("outputDir".to_owned(), output_dir.into());
        values.extend(shown(&options.cache_dir).map(|it| ("cacheDir".to_owned(), it.into())));
        folders::tidy(&mut values);
        let warnings = problems.warnings.into_iter().map(in_file).chain(project.warnings.clone());
        Ok(Settings { values, warnings: warnings.collect(), project: Some(Arc::new(project)) })
    }

    pub(crate) fn text(&self, name: &str) -> &str {
        self.values.get(name).and_then(Data::as_str).unwrap_or_default()
    }

    /// Those of every language, the default's first.
    pub(crate) fn content_dirs(&self) -> Vec<String> {
        let others = languages::of_others(&self.values).map(|(_, values)| values);
        let all = [languages::of_default(&self.values)].into_iter().chain(others);
        all.map(|values| values["contentDir"].as_str().unwrap_or_default().to_owned()).collect()
    }

    pub(crate) fn flag(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(Data::is_true)
    }

    pub(crate) fn dialect(&self) -> &'static dyn Dialect {
        dialects::named(self.text("compatibility"))
    }

    pub(crate) fn gc_policy(&self) -> GcPolicy {
        let limit = |name| self.values.get("cache")?.get(name).as_str();
        GcPolicy {
            max_age: limit("maxAge").and_then(|age| settings::parse_age(age).ok()),
            max_size: limit("maxSize").and_then(|size| settings::parse_size(size).ok()),
        }
    }
}

/// Whether the folder has a `kosh.yaml`, which makes it a site of kosh's whatever else it holds.
pub(crate) fn has_own_file(root: &Path) -> bool {
    root.join(FILE_NAME).symlink_metadata().is_ok()
}

fn refuse_project_options(options: &Options) -> Result<(), Diagnostic> {
    let given = [
        ("config", !options.config_files.is_empty()),
        ("configDir", options.config_dir.is_some()),
        ("environment", options.environment.is_some()),
    ];
    let named = given.into_iter().filter(|(_, is_given)| *is_given).map(|(name, _)| name);
    match named.chain(options.overrides.iter().map(|(name, _)| name.as_str())).next() {
        Some(name) => Err(Diagnostic::general(format!(
            "`{name}` is only for another tool's project; this site's settings are in {FILE_NAME}"
        ))),
        None => Ok(()),
    }
}
