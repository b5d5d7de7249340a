//! An external command that asks questions while it runs, in messages that start with their length.

use std::fs::File;
use std::io::{self, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::process::{Invocation, MAX_OUTPUT_BYTES, RUNNING, contents};
use crate::graph::Cx;
use crate::system;

/// The command ends when this is dropped. Errors complete a sentence that starts with its name.
pub(crate) struct Conversation {
    child: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Vec<u8>>,
    complaints: File,
    started: Instant,
    timeout: Duration,
}

impl Cx {
    /// Unlike a plain command it takes no permit, since answering it reads nodes.
    pub(crate) fn converse(&self, invocation: &Invocation) -> Result<Conversation, String> {
        self.0.session.outcome.lock().commands += 1;
        let start = || {
            let complaints = tempfile::tempfile()?;
            let mut command = invocation.command(&self.world().root);
            command.args(&invocation.arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
            command.stderr(complaints.try_clone()?);
            let mut running = RUNNING.lock();
            let mut child = command.spawn()?;
            running.push(child.id());
            let (input, mut output) = (child.stdin.take(), child.stdout.take());
            let (sender, messages) = mpsc::channel();
            std::thread::spawn(move || {
                let all = std::iter::from_fn(|| next_message(output.as_mut()?));
                all.for_each(|message| drop(sender.send(message)));
            });
            let (started, timeout) = (Instant::now(), invocation.timeout);
            Ok(Conversation { child, input, messages, complaints, started, timeout })
        };
        start().map_err(|error: io::Error| format!("cannot be run: {error}"))
    }
}

fn next_message(output: &mut impl Read) -> Option<Vec<u8>> {
    let (mut length, mut message) = ([0; 4], Vec::new());
    output.read_exact(&mut length).ok()?;
    let length = u64::from(u32::from_le_bytes(length));
    output.take(length.min(MAX_OUTPUT_BYTES)).read_to_end(&mut message).ok()?;
    (message.len() as u64 == length).then_some(message)
}

impl Conversation {
    /// If the command has gone, [`Conversation::hear`] will say so.
    pub(crate) fn say(&mut self, message: &[u8]) {
        let framed = [&(message.len() as u32).to_le_bytes(), message].concat();
        self.input.take_if(|input| input.write_all(&framed).is_err());
    }

    pub(crate) fn hear(&mut self) -> Result<Vec<u8>, String> {
        let left = self.timeout.saturating_sub(self.started.elapsed());
        self.messages.recv_timeout(left).map_err(|fault| match fault {
            RecvTimeoutError::Timeout => format!("timed out after {:?}", self.timeout),
            RecvTimeoutError::Disconnected => {
                let said = contents(&self.complaints).unwrap_or_default();
                let said = String::from_utf8_lossy(&said);
                format!("ended early: {}", said.trim().lines().next().unwrap_or("it said nothing"))
            }
        })
    }
}

impl Drop for Conversation {
    fn drop(&mut self) {
        self.input = None;
        system::end_group(self.child.id());
        RUNNING.lock().retain(|other| *other != self.child.id());
        let _ = self.child.wait();
    }
}
