//! The settings of a project or a module, and where each was written.

use super::editing::Edit;
use crate::Diagnostic;
use crate::dialects::hugo::values::{Datum, Fields};

#[derive(Clone)]
pub(super) struct Document {
    pub(super) settings: Datum,
    /// In the order of reading.
    pub(super) files: Vec<File>,
}

#[derive(Clone)]
pub(super) struct File {
    pub(super) path: String,
    text: String,
    settings: Datum,
}

impl Default for Document {
    fn default() -> Document {
        Document { settings: Fields::new().into(), files: Vec::new() }
    }
}

impl Document {
    pub(super) fn add(&mut self, path: &str, text: String, settings: Datum) {
        self.settings.overlay(&settings);
        self.files.push(File { path: path.to_owned(), text, settings });
    }

    /// The file whose value for a setting counts, or else the first.
    pub(super) fn file_with(&self, dotted: &str) -> Option<&File> {
        let is_for_a_language = |file: &&File| {
            file.settings.get("languages").entries().any(|(_, table)| !table.at(dotted).is_nil())
        };
        let own = self.files.iter().rfind(|file| !file.settings.at(dotted).is_nil());
        own.or_else(|| self.files.iter().rfind(is_for_a_language)).or(self.files.first())
    }

    /// A message about a setting, at the place that has it.
    pub(super) fn about(&self, dotted: &str, message: impl Into<String>) -> Diagnostic {
        match self.file_with(dotted) {
            Some(file) => Diagnostic::at(&file.path, line_of(&file.text, dotted), message),
            None => Diagnostic::general(message),
        }
    }
}

/// Looks for each key below the one before. The file's name may stand for the first ones.
fn line_of(text: &str, dotted: &str) -> Option<u32> {
    let has_key = |line: &str, key: &str| {
        let mut words = line.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        !line.trim_start().starts_with('#') && words.any(|word| word.eq_ignore_ascii_case(key))
    };
    let find =
        |from: usize, key| Some(from + text.lines().skip(from).position(|it| has_key(it, key))?);
    let (above, last) = dotted.rsplit_once('.').unwrap_or(("", dotted));
    let above = above.split('.').filter(|key| !key.is_empty());
    let start = above.fold(0, |from, key| find(from, key).unwrap_or(from));
    u32::try_from(find(start, last)? + 1).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_is_found_below_its_table() {
        let text = "# path\npath = 1\n[pagination]\npaths = 2\nPath = 3";
        let lines =
            ["path", "pagination.path", "module.paths", "title"].map(|it| line_of(text, it));
        assert_eq!(lines, [Some(2), Some(5), Some(4), None]);
    }
}
