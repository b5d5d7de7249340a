//! The history of the site's files. Nothing here runs for a site that does not ask for it.
//!
//! ```text
//! .git's files ─► checkout ─► history ─► last commit (of one file)
//!      └───────► tip ───────► log ─────► changes (to one file) ─► the latest
//! ```

mod checkout;
mod history;
mod log;

pub(crate) use self::checkout::Checkout;
pub(crate) use self::history::{History, LastCommit};
pub(crate) use self::log::{Changes, LOG_KINDS, LatestChange, short_id};
