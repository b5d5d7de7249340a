//! Runs an external command: without a shell, with few variables, and for a limited time.
//!
//! Its streams are temporary files, which unlike pipes never fill up or outlive it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};
use tempfile::{tempdir, tempfile};

use crate::graph::Cx;
use crate::system::{self, System};

pub(super) const MAX_OUTPUT_BYTES: u64 = 256 << 20;
const MAX_MESSAGE_BYTES: usize = 4000;
const CHECK_EVERY: Duration = Duration::from_millis(50);

/// In an argument, stands for a file that the command writes in place of its standard output.
const OUTPUT: &str = "{output}";

/// The commands that are running, by the id of their process group.
pub(super) static RUNNING: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Ends the external commands that builds are running, and whatever those started.
///
/// They run in process groups of their own, which a terminal's Ctrl-C does not reach, so a program
/// should call this before it exits on one.
pub fn end_commands() {
    RUNNING.lock().iter().copied().for_each(system::end_group);
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Invocation {
    /// From the site's root.
    pub(crate) program: String,
    pub(crate) arguments: Vec<String>,
    /// The further variables that it gets.
    pub(crate) variables: Vec<String>,
    /// Those that it gets with these values, whatever kosh's own are.
    pub(crate) assignments: Vec<(String, String)>,
    pub(crate) timeout: Duration,
}

pub(crate) struct Printed {
    pub(crate) output: Vec<u8>,
    pub(crate) message: String,
}

impl Cx {
    /// `output_name` names the file for `{output}`, since tools go by its extension. An error
    /// completes a sentence that starts with the command's name.
    pub(crate) fn run_command(
        &self,
        invocation: &Invocation,
        input: &[u8],
        output_name: &str,
    ) -> Result<Printed, String> {
        self.0.session.outcome.lock().commands += 1;
        self.heavy(|| invocation.run(&self.world().root, input, output_name))
    }
}

impl Invocation {
    pub(super) fn run(
        &self,
        root: &Path,
        input: &[u8],
        output_name: &str,
    ) -> Result<Printed, String> {
        self.attempt(root, input, output_name).map_err(|error| format!("cannot be run: {error}"))?
    }

    /// Without its arguments and streams.
    pub(super) fn command(&self, root: &Path) -> Command {
        let is_passed = |name: &str| System::THIS.passes(name, &self.variables);
        let mut command = Command::new(root.join(&self.program));
        command.current_dir(root).env_clear();
        command.envs(std::env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_passed)));
        command.envs(self.assignments.iter().cloned());
        system::start_own_group(&mut command);
        command
    }

    fn attempt(
        &self,
        root: &Path,
        input: &[u8],
        output_name: &str,
    ) -> io::Result<Result<Printed, String>> {
        let (mut stdin, stdout, stderr) = (tempfile()?, tempfile()?, tempfile()?);
        stdin.write_all(input)?;
        stdin.rewind()?;
        let scratch = tempdir()?;
        let output_file = scratch.path().join(output_name);
        let output_path = output_file.to_string_lossy();

        let mut command = self.command(root);
        command.args(self.arguments.iter().map(|argument| argument.replace(OUTPUT, &output_path)));
        command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);

        let length = |found: io::Result<fs::Metadata>| found.map_or(0, |metadata| metadata.len());
        let written = || {
            length(stdout.metadata()) + length(stderr.metadata()) + length(output_file.metadata())
        };
        let ended = self.supervise(command, written)?;
        // The scratch folder's name differs from run to run.
        let words = |file| -> io::Result<String> {
            let text = String::from_utf8_lossy(&contents(file)?).replace(&*output_path, OUTPUT);
            Ok(text[..text.floor_char_boundary(MAX_MESSAGE_BYTES)].trim().to_owned())
        };
        let message = words(&stderr)?;
        let fault = match ended {
            Ok(status) if !status.success() => format!("failed ({status})"),
            Err(fault) => fault,
            Ok(_) if !self.arguments.iter().any(|argument| argument.contains(OUTPUT)) => {
                return Ok(Ok(Printed { output: contents(&stdout)?, message }));
            }
            Ok(_) => match fs::read(&output_file) {
                Ok(output) => return Ok(Ok(Printed { output, message })),
                Err(_) => format!("did not write its {OUTPUT} file"),
            },
        };
        let message = if message.is_empty() { words(&stdout)? } else { message };
        Ok(Err(if message.is_empty() { fault } else { format!("{fault}: {message}") }))
    }

    /// Starts it and waits for it, or ends it and says why.
    fn supervise(
        &self,
        mut command: Command,
        written: impl Fn() -> u64,
    ) -> io::Result<Result<ExitStatus, String>> {
        // Locked first, so that no command is running and not yet listed.
        let mut running = RUNNING.lock();
        let mut child = command.spawn()?;
        let (group, started) = (child.id(), Instant::now());
        running.push(group);
        drop(running);
        let (sender, ended) = mpsc::channel();
        std::thread::spawn(move || sender.send(child.wait()));
        let outcome = loop {
            let status = ended.recv_timeout(CHECK_EVERY).ok();
            let fault = match status {
                _ if written() > MAX_OUTPUT_BYTES => {
                    format!("wrote more than the limit of {} MB", MAX_OUTPUT_BYTES >> 20)
                }
                Some(status) => break status.map(Ok),
                None if started.elapsed() < self.timeout => continue,
                None => format!("timed out after {:?} (raise its `timeout`)", self.timeout),
            };
            system::end_group(group);
            break Ok(Err(fault));
        };
        RUNNING.lock().retain(|other| *other != group);
        outcome
    }
}

pub(super) fn contents(mut file: &File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}
