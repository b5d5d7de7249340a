//! Compiles Sass, and asks its caller for every file.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};

use accent_sass::OutputStyle::{Compressed, Expanded};
use codemap::SpanLoc;

use super::newer_css;
use super::sass_limits::{self, Meter, STACK_BYTES};
use crate::Diagnostic;
use crate::formats::urls::path;

pub(crate) fn is_sass(file: &str) -> bool {
    matches!(path::stem_and_extension(file).1.as_str(), "scss" | "sass")
}

pub(crate) struct Compiled {
    pub(crate) css: Result<String, Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// An import is looked for beside its file, then in each of `folders`. `read` is given tidied
/// paths, and gives None for a file that is not there.
pub(crate) fn compile(
    file: &str,
    folders: &[String],
    is_compressed: bool,
    most_steps: usize,
    mut read: impl FnMut(&str) -> Option<String>,
) -> Compiled {
    let ((ask, questions), (answer, answers)) = (mpsc::channel(), mpsc::channel());
    // Some maps are ordered by when their keys were first met on the thread, so it is a new one.
    let finished = std::thread::scope(|scope| {
        let compiler =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                let meter = RefCell::new(Meter::start(most_steps));
                let host = Host { ask, answers, warnings: RefCell::default(), meter };
                let options =
                    accent_sass::Options::default().fs(&host).logger(&host).load_paths(folders);
                let options = options.style(if is_compressed { Compressed } else { Expanded });
                let css = sass_limits::within_limits(|| {
                    accent_sass::from_path(file, &options).map_err(|error| diagnose(file, *error))
                });
                Compiled { css, warnings: host.warnings.take() }
            });
        // Ends when the compiler does.
        questions.iter().for_each(|path: String| drop(answer.send(read(&path))));
        compiler.ok()?.join().ok()
    });
    finished.unwrap_or_else(|| Compiled {
        css: Err(Diagnostic::about(file, "the Sass compiler cannot handle this file")),
        warnings: Vec::new(),
    })
}

#[derive(Debug)]
struct Host {
    ask: Sender<String>,
    answers: Receiver<Option<String>>,
    warnings: RefCell<Vec<Diagnostic>>,
    meter: RefCell<Meter>,
}

impl Host {
    fn text(&self, file: &Path) -> Option<String> {
        self.ask.send(path::tidy(file.to_str()?)).ok()?;
        self.answers.recv().ok()?
    }
}

impl accent_sass::Fs for Host {
    /// Only ever asked before looking for an index file in it, which decides.
    fn is_dir(&self, _: &Path) -> bool {
        true
    }

    fn is_file(&self, file: &Path) -> bool {
        self.text(file).is_some()
    }

    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        let text = self.text(file).ok_or(io::ErrorKind::NotFound)?;
        let file = file.to_string_lossy();
        let text = if is_sass(&file) { newer_css::shield(&text) } else { text };
        Ok(sass_limits::with_probes(&file, text).into())
    }

    fn canonicalize(&self, file: &Path) -> io::Result<PathBuf> {
        Ok(path::tidy(&file.to_string_lossy()).into())
    }
}

impl accent_sass::Logger for Host {
    fn debug(&self, location: SpanLoc, shown: &str) {
        self.meter.borrow_mut().hear(&location, shown);
    }

    fn warn(&self, location: SpanLoc, message: &str) {
        self.warnings.borrow_mut().push(at(&location, message));
    }
}

fn at(location: &SpanLoc, message: &str) -> Diagnostic {
    Diagnostic::at(location.file.name(), sass_limits::line_as_written(location), message)
}

fn diagnose(file: &str, error: accent_sass::Error) -> Diagnostic {
    match error.clone().kind() {
        accent_sass::ErrorKind::ParseError { message, loc, .. } => at(&loc, &message),
        _ => Diagnostic::about(file, error.to_string().trim()),
    }
}
