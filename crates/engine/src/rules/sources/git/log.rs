//! Every commit that touched a file, with its author and message, in the order of `git log`.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::checkout::{self, Position, Repository};
use crate::Diagnostic;
use crate::formats::git::{Change, LOG_FORMAT, Log};
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Kind, Rule};
use crate::rules::Source;

pub(crate) const LOG_KINDS: &[Kind] = &[
    Kind::of::<Tip>(),
    Kind::of::<WholeLog>(),
    Kind::of::<Changes>(),
    Kind::of::<LatestChange>(),
    Kind::of::<ShortIdLength>(),
];

/// Each overrides a setting of the user's that would change what is printed.
const LOG: [&str; 9] = [
    "log",
    "--name-only",
    "--no-renames",
    "--no-relative",
    "--no-show-signature",
    "--no-color",
    "--root",
    "--encoding=UTF-8",
    LOG_FORMAT,
];

/// The repository that the site is in.
#[derive(Serialize, Deserialize)]
struct Tip;

impl Rule for Tip {
    /// None after a fault, which has been reported.
    type Value = Option<Repository>;
    const NAME: &'static str = "git_tip";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let found = checkout::find(cx, "")
            .and_then(|found| found.ok_or_else(|| "the repository has no commit yet".into()));
        found.map_err(|why| report(cx, &why)).ok()
    }
}

fn report(cx: &Cx, why: &str) {
    cx.error(Diagnostic::about(".git", format!("the site asks for git's history, but {why}")));
}

#[derive(Serialize, Deserialize)]
struct WholeLog;

#[derive(Serialize, Deserialize)]
struct Known {
    position: Position,
    /// The text of `.mailmap`, by which git corrects authors' names.
    mailmap: String,
    log: Log,
}

impl Rule for WholeLog {
    type Value = Option<Known>;
    const NAME: &'static str = "git_log";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Option<Known> {
        let tip = cx.get(&Tip);
        let Repository { git, position } = tip.as_ref().as_ref()?;
        let top = "../".repeat(position.prefix.matches('/').count());
        let mailmap = checkout::text(cx, &format!("{top}.mailmap"));
        let print = |range: &str| git.run(cx, &[&LOG[..], &[range, "--"]].concat(), "");

        let former = cx.former_value(self);
        let brought_forward = former.as_deref().and_then(Option::as_ref).and_then(|former| {
            let since = &former.position.commit;
            let is_alike = former.mailmap == mailmap && former.position.cut_off == position.cut_off;
            let printed = is_alike.then(|| print(&format!("{since}..{}", position.commit)))?;
            former.log.followed_by(since, &printed.ok()?)
        });
        let read_all = || print(&position.commit).map(|printed| Log::read(&printed));
        match brought_forward.map_or_else(read_all, Ok) {
            Ok(log) => Some(Known { position: position.clone(), mailmap, log }),
            Err(why) => {
                report(cx, &why);
                cx.run_again();
                None
            }
        }
    }
}

/// Those to one file, the newest first.
#[derive(Serialize, Deserialize)]
pub(crate) struct Changes(pub(crate) Source);

impl Rule for Changes {
    type Value = Vec<Arc<Change>>;
    const NAME: &'static str = "git_changes";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Self::Value {
        changes_to(cx, &self.0, usize::MAX)
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct LatestChange(pub(crate) Source);

impl Rule for LatestChange {
    type Value = Option<Arc<Change>>;
    const NAME: &'static str = "git_latest_change";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        changes_to(cx, &self.0, 1).pop()
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

fn changes_to(cx: &Cx, source: &str, most: usize) -> Vec<Arc<Change>> {
    let known = cx.get(&WholeLog);
    let Some(Known { position, log, .. }) = &*known else { return Vec::new() };
    let Some(file) = path::normalise(&format!("{}{source}", position.prefix)) else {
        return Vec::new();
    };
    log.changes_to(&file).take(most).cloned().collect()
}

/// Git shortens ids less as a repository grows, so the log cannot hold them.
#[derive(Serialize, Deserialize)]
struct ShortIdLength;

impl Rule for ShortIdLength {
    type Value = Option<usize>;
    const NAME: &'static str = "git_short_id_length";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Option<usize> {
        let tip = cx.get(&Tip);
        let Repository { git, position } = tip.as_ref().as_ref()?;
        let printed = git.ask(cx, &["rev-parse", "--short", &position.commit], &[]);
        printed.ok().map(|id| id.trim().len())
    }
}

pub(crate) fn short_id<'a>(cx: &Cx, id: &'a str) -> &'a str {
    cx.get(&ShortIdLength).and_then(|length| id.get(..length)).unwrap_or(id)
}
