//! Finds and compiles templates.
//!
//! ```text
//! names of files ─► index ─► lookup, partial ─► a page
//! file ─► syntax ─► template ──┘
//!            └─► definitions ─┘
//! ```

mod by_name;
mod choice;
mod compiled;
mod embedded;
mod former;
mod index;
mod lookup;
mod naming;
mod parsing;
#[cfg(test)]
mod tests;

pub(crate) use self::by_name::{deferred, exists, partial};
pub(crate) use self::compiled::{Compiled, Origin, inline};
pub(crate) use self::lookup::{PageQuery, alias, hook, page, shortcode, view};
use crate::graph::{Cx, Kind};

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<index::Names>(),
    Kind::of::<index::Folders>(),
    Kind::of::<parsing::Syntax>(),
    Kind::of::<parsing::Definitions>(),
    Kind::of::<parsing::Check>(),
    Kind::of::<compiled::Compilation>(),
    Kind::of::<lookup::Lookup>(),
    Kind::of::<by_name::Partial>(),
    Kind::of::<by_name::Existence>(),
];

/// Whether every template can be parsed. The faults are reported.
pub(crate) fn check_all(cx: &Cx) -> bool {
    *cx.get(&parsing::Check)
}
