//! The nodes that read the world. Nothing else in a build does.

mod bystanders;
mod conversation;
mod file;
mod folder;
mod process;
mod program;
mod scalars;
mod workshop;

use std::fs::Metadata;
use std::io;
use std::time::SystemTime;

pub(crate) use self::bystanders::Bystanders;
pub(crate) use self::file::{Binary, Contents, Status, Text};
pub(crate) use self::folder::{Entry, Folder};
pub(crate) use self::process::Invocation;
pub use self::process::end_commands;
pub(crate) use self::program::{Executable, Program, Version};
pub(crate) use self::scalars::{
    HasPassed, HasProject, Instant, Period, RootPath, Setting, Today, Variable, VariableNames,
};
pub(crate) use self::workshop::Workshop;
use super::Cx;

/// Looks at `path` and keeps its stamp. This comes before the read, so that a save during the read
/// leaves a stamp that no longer matches.
fn stat(cx: &Cx, path: &str) -> io::Result<Option<Metadata>> {
    let now = SystemTime::now();
    let look = cx.world().look_at(path)?;
    cx.set_stamp(look.stamp.and_then(|stamp| stamp.settled_at(now)));
    Ok(look.metadata)
}
