//! Which commit is checked out.

use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Diagnostic;
use crate::formats::page::settings::FILE_NAME;
use crate::formats::urls::path;
use crate::graph::inputs::{Binary, Contents, Text, Version};
use crate::graph::{Cx, Invocation, Keep, Rule};
use crate::rules::sources::{settings, tool};

pub(super) const CHECK: &str = "git";

const TIMEOUT: Duration = Duration::from_secs(600);
/// A repository's settings must not make git run a program or fetch what a partial clone lacks.
const OPTIONS: [&str; 5] =
    ["--no-replace-objects", "-c", "core.fsmonitor=false", "-c", "protocol.allow=never"];
/// They lead to the user's settings, which say whose repositories are trusted.
const VARIABLES: [&str; 3] = ["GIT_CONFIG_GLOBAL", "XDG_CONFIG_HOME", "USERPROFILE"];

/// Git, run in one folder.
#[derive(Serialize)]
pub(super) struct Git {
    program: String,
    folder: String,
}

/// All that the history of that folder depends on.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Position {
    pub(super) commit: String,
    /// The folder's path in the repository.
    pub(super) prefix: String,
    /// The commits whose parents a shallow clone lacks.
    pub(super) cut_off: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Repository {
    pub(super) git: Git,
    pub(super) position: Position,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Checkout;

impl Rule for Checkout {
    /// None before the first commit, or after a fault, which has been reported.
    type Value = Option<Repository>;
    const NAME: &'static str = "git_checkout";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        find(cx, &settings::text(cx, "contentDir")).map_err(|why| report(cx, &why)).ok()?
    }
}

pub(super) fn report(cx: &Cx, why: &str) {
    let message = format!("pages get no dates from git, since {why}; see `updatedFromGit`");
    cx.advise(CHECK, Diagnostic::about(FILE_NAME, message));
}

/// Git alone says what `HEAD` is. Its files are read so that a watcher learns when to ask again.
pub(super) fn find(cx: &Cx, folder: &str) -> Result<Option<Repository>, String> {
    let git = Git { program: tool::find(cx, "git")?.0, folder: path::join(folder, ".") };
    let places = ["rev-parse", "--git-dir", "--git-common-dir", "--show-prefix"];
    let places = git.ask(cx, &places, &[".git/HEAD".into()])?;
    let [own, shared, prefix] = Vec::from_iter(places.lines())[..] else {
        return Err("the repository's path holds a line break".into());
    };
    // A worktree has its own `HEAD`, and shares the rest.
    let [own, shared] = [own, shared].map(|place| match Path::new(place).is_absolute() {
        true => place.to_owned(),
        false => path::join(folder, place),
    });

    let head = path::join(&own, "HEAD");
    let branch = text(cx, &head).strip_prefix("ref: ").map(|name| path::join(&shared, name.trim()));
    let mut signs = vec![head, path::join(&shared, "packed-refs")];
    signs.extend([&own, &shared].map(|it| path::join(it, "reftable/tables.list")));
    signs.extend(branch);
    let Ok(commit) = git.ask(cx, &["rev-parse", "--verify", "HEAD"], &signs) else {
        return Ok(None);
    };
    let cut_off = text(cx, &path::join(&shared, "shallow")).lines().map(String::from).collect();
    let position = Position { commit: commit.trim().into(), prefix: prefix.into(), cut_off };
    Ok(Some(Repository { git, position }))
}

pub(super) fn text(cx: &Cx, file: &str) -> String {
    match &*cx.get(&Text(file.into())) {
        Contents::Found(text) => text.clone(),
        _ => String::new(),
    }
}

impl Git {
    /// For what the arguments and the input alone decide, as a commit's id does its history.
    pub(super) fn run(&self, cx: &Cx, arguments: &[&str], input: &str) -> Result<String, String> {
        let printed = cx.run_command(&self.invocation(arguments), input.as_bytes(), "");
        as_text(printed.as_ref().map(|printed| &printed.output))
    }

    /// For what may differ at any build. A watcher asks again when one of the `signs` changes.
    pub(super) fn ask(
        &self,
        cx: &Cx,
        arguments: &[&str],
        signs: &[String],
    ) -> Result<String, String> {
        let signs = Vec::from_iter(signs.iter().map(|file| cx.get(&Binary(file.as_str().into()))));
        let question = Version { command: self.invocation(arguments), tool: tool::hash(&signs) };
        as_text((*cx.get(&question)).as_ref().map(|(output, _)| output))
    }

    fn invocation(&self, arguments: &[&str]) -> Invocation {
        let arguments = [&["-C", &self.folder], &OPTIONS[..], arguments].concat();
        Invocation {
            assignments: Vec::new(),
            program: self.program.clone(),
            arguments: arguments.into_iter().map(String::from).collect(),
            variables: VARIABLES.map(String::from).into(),
            timeout: TIMEOUT,
        }
    }
}

fn as_text(printed: Result<&Vec<u8>, &String>) -> Result<String, String> {
    let output = printed.map_err(|why| format!("`git` {why}"))?;
    Ok(String::from_utf8_lossy(output).into_owned())
}
