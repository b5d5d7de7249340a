//! What git's plumbing prints, the commits that changed each file, and who owns it.

mod log;
mod owners;
mod printed;
mod trace;

pub(crate) use self::log::{Change, LOG_FORMAT, Log};
pub(crate) use self::owners::owners_of;
pub(crate) use self::printed::{Commit, REVISION_FORMAT, Revision, diffs, paths, revisions};
pub(crate) use self::trace::{LastCommits, Trace};
