//! Lists of pages: sorted, grouped, cut into pagers, or weighted by a taxonomy.

mod functions;
mod grouping;
mod groups;
mod pager;
mod pages;
mod sharing;
mod sorting;
mod taxonomy;

pub(super) use self::functions::function;
pub(super) use self::groups::Group;
pub(crate) use self::pager::Pager;
pub(super) use self::pager::paginator;
pub(super) use self::pages::{Pages, merge_by_language};
pub(crate) use self::sharing::KINDS;
pub(super) use self::taxonomy::{WeightedPage, taxonomies, taxonomy, weighted_pages};
