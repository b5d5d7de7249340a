//! `kosh new`.

use kosh_engine::Site;

use super::Outcome;
use crate::terminal::Terminal;

/// Prints the path alone, so that `$EDITOR "$(kosh new Tea)"` works.
pub(super) fn run(site: &Site, terminal: &Terminal, title: &str) -> Outcome {
    terminal.result(&site.new_draft(title)?, |draft| draft.path.clone());
    Ok(true)
}
