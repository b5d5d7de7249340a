//! `kosh completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use super::Outcome;
use crate::arguments::Cli;
use crate::terminal::Terminal;

pub(super) fn run(terminal: &Terminal, shell: Shell) -> Outcome {
    // Through a buffer, since the generator panics at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kosh", &mut script);
    let script = String::from_utf8_lossy(&script);
    terminal.result(&json!({ "script": script }), |_| script.to_string());
    Ok(true)
}
