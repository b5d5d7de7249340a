//! `kosh new`.

use std::path::Path;
use std::process::Command;

use kosh_engine::Site;

use super::Outcome;
use crate::arguments::ProjectFlags;
use crate::terminal::Terminal;

/// Prints the path alone, so that `$EDITOR "$(kosh new Tea)"` works.
pub(super) fn run(
    site: &Site,
    root: &Path,
    terminal: &Terminal,
    words: &[String],
    flags: &ProjectFlags,
) -> Outcome {
    let is_path = |word: &str| !word.contains(' ') && word.contains(['/', '.']);
    let path = match words {
        [first, path] if first == "content" => Some(path),
        [path] if is_path(path) || flags.value("kind").is_some() => Some(path),
        _ => None,
    };
    let draft = match path.filter(|_| site.is_foreign_project()) {
        Some(path) => site.new_page(path, flags.value("kind"))?,
        None => site.new_draft(&words.join(" "))?,
    };
    terminal.result(&draft, |draft| draft.path.clone());
    let mut editor = flags.value("editor").unwrap_or_default().split_whitespace();
    let Some(program) = editor.next() else { return Ok(true) };
    let ended = Command::new(program).args(editor).arg(root.join(&draft.path)).status();
    let ended =
        ended.inspect_err(|error| terminal.error(&format!("cannot run {program}: {error}")));
    Ok(ended.is_ok_and(|status| status.success()))
}
