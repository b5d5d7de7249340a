//! Builds a site in scratch folders, and compares it with another generator's build.

mod folders;

use std::path::{Path, PathBuf};
use std::time::{Instant, SystemTime};
use std::{fs, io};

use self::folders::Built;
use crate::dialects::foreign_project::Original;
use crate::formats::urls::path;
use crate::{Comparison, Diagnostic, Error, Options, Site, Times, project};

/// How often the other generator is run, to see where it disagrees with itself.
const RUNS: usize = 3;

impl Site {
    /// Compares the site with the one in `reference`, or else with what the project's own generator
    /// builds. It leaves the site's folder as it is.
    pub fn compare(&self, reference: Option<&Path>) -> Result<Comparison, Error> {
        let scratch = tempfile::tempdir().map_err(cannot("make a scratch folder"))?;
        let mut options = Options {
            output_dir: Some(scratch.path().join("kosh")),
            cache_dir: Some(scratch.path().join("cache")),
            now: self.options.now.or(Some(SystemTime::now())),
            no_cache: false,
            force: false,
            verify: false,
            ..self.options.clone()
        };
        let project = Site::new(&self.root, options.clone()).settings()?.project;
        let original = project.as_ref().map(|project| &project.original);
        let _unchanged = Unchanged::keep(&self.root, original.map_or(&[], |it| &it.byproducts));
        let (name, references, reference_times) = match (reference, original) {
            (Some(folder), _) => (folder.display().to_string(), vec![self.root.join(folder)], None),
            (None, Some(original)) => {
                options.overrides.extend(original.unminified.clone());
                let (folders, times) = self.run_original(original, scratch.path())?;
                (original.program.to_owned(), folders, Some(times))
            }
            (None, None) => {
                let message = "this is no project of another tool; name the folder of a built site";
                return Err(Diagnostic::general(message).into());
            }
        };
        let open = |folder: &PathBuf| {
            Built::open(folder).map_err(cannot(&format!("read {}", folder.display())))
        };
        let references = references.iter().map(open).collect::<Result<Vec<_>, _>>()?;
        let cold_ms = self.time_build(&options)?;
        let ours = open(&scratch.path().join("kosh"))?;
        let comparison = folders::compare(&references[0], &references[1..], &ours);
        let edit_ms = original.map(|it| self.time_edit(it, options, scratch.path())).transpose()?;
        let kosh_times = Times { cold_ms, edit_ms: edit_ms.flatten() };
        Ok(Comparison { reference: name, kosh_times, reference_times, ..comparison })
    }

    fn time_build(&self, options: &Options) -> Result<u64, Error> {
        let report = Site::new(&self.root, options.clone()).build();
        if report.succeeded() {
            Ok(report.elapsed_ms)
        } else {
            Err(Error { diagnostics: report.errors })
        }
    }

    /// Edits a copy of one page, which stands in for it. None if there is no page.
    fn time_edit(
        &self,
        original: &Original,
        mut options: Options,
        scratch: &Path,
    ) -> Result<Option<u64>, Error> {
        let pages = original.content_folders.iter().flat_map(|folder| {
            let files = folders::files_under(&self.root.join(folder)).unwrap_or_default();
            files.into_iter().map(move |file| path::join(folder, &file))
        });
        let pages = Vec::from_iter(pages.filter(|file| path::is_markdown(file)));
        let Some(page) = pages.get(pages.len() / 2) else { return Ok(None) };
        let (copy, text) =
            (scratch.join(path::file_name(page)), project::read_text(&self.root, page)?);
        options.stand_in = Some((page.clone(), copy.clone()));
        let build_with = |addition: &str| {
            fs::write(&copy, format!("{text}{addition}")).map_err(cannot("copy a page"))?;
            self.time_build(&options)
        };
        build_with("")?;
        build_with("\n\nOne more sentence.\n").map(Some)
    }

    /// It builds everything each time, so its second run is as long as one after an edit.
    fn run_original(
        &self,
        original: &Original,
        scratch: &Path,
    ) -> Result<(Vec<PathBuf>, Times), Diagnostic> {
        let mut variables = project::variables();
        variables.extend(original.variables.clone());
        variables
            .insert(original.cache_variable.to_owned(), scratch.join("kept").display().to_string());
        let folders = Vec::from_iter((0..RUNS).map(|run| scratch.join(format!("reference-{run}"))));
        let run = |folder: &PathBuf| {
            fs::create_dir(folder).map_err(cannot("make a scratch folder"))?;
            let (started, folder) = (Instant::now(), folder.to_string_lossy());
            let arguments =
                Vec::from_iter(original.arguments.iter().map(String::as_str).chain([&*folder]));
            project::run(&self.root, original.program, &arguments, &variables).map_err(
                |cause| {
                    let program = original.program;
                    Diagnostic::general(format!(
                        "`{program}` {cause}; name the folder of a built site instead"
                    ))
                },
            )?;
            Ok(started.elapsed().as_millis() as u64)
        };
        let times = folders.iter().map(run).collect::<Result<Vec<_>, Diagnostic>>()?;
        Ok((folders, Times { cold_ms: times[0], edit_ms: times[1..].iter().min().copied() }))
    }
}

fn cannot(what: &str) -> impl Fn(io::Error) -> Diagnostic + '_ {
    move |error| Diagnostic::general(format!("cannot {what}: {error}"))
}

/// Puts files back as they were, or removes them if they were absent, when it is dropped.
struct Unchanged(Vec<(PathBuf, Option<Vec<u8>>)>);

impl Unchanged {
    fn keep(root: &Path, files: &[String]) -> Unchanged {
        let note = |file: &String| match fs::read(root.join(file)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => None,
            bytes => Some((root.join(file), bytes.ok())),
        };
        Unchanged(files.iter().filter_map(note).collect())
    }
}

impl Drop for Unchanged {
    fn drop(&mut self) {
        for (file, former) in self.0.iter().filter(|(file, former)| fs::read(file).ok() != *former)
        {
            let _ = former.as_ref().map_or_else(|| fs::remove_file(file), |it| fs::write(file, it));
        }
    }
}
