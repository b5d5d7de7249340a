//! Lists of pages: sorted, grouped, cut into pagers, or weighted by a taxonomy.

mod grouping;
mod pager;
mod pages;
mod sorting;
mod taxonomy;

pub(super) use self::grouping::Group;
pub(crate) use self::pager::Pager;
pub(super) use self::pager::paginator;
pub(super) use self::pages::{Pages, merge_by_language};
pub(super) use self::taxonomy::{WeightedPage, taxonomies, taxonomy, weighted_pages};
