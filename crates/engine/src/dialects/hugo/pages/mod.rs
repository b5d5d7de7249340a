//! Which pages a project has, what is known of each, and the lists that they form.
//!
//! One node, the assembly, works all of it out from names and front matter. Templates never read it:
//! they read one page, one list or one look-up, so that a change stops where it makes no difference.

mod adapted;
mod aliases;
mod assembly;
mod front_matter;
mod inventory;
mod lists;
mod lookup;
mod matcher;
mod names;
mod order;
mod page;
mod record;
mod target;

pub(crate) use self::adapted::{Adapted, AdaptedPage, AdaptedResource};
pub(crate) use self::aliases::{aliases, aliases_in};
pub(crate) use self::assembly::{Assembled, Assembly};
pub(crate) use self::front_matter::split;
pub(crate) use self::inventory::ContentFile;
pub(crate) use self::lists::{List, Member, Overview, SiteOverview, SiteTaxonomies, Weighted};
pub(crate) use self::lookup::{Asker, find};
pub(crate) use self::matcher::Matcher;
pub(crate) use self::names::{Form, Name};
pub(crate) use self::order::{Collator, by_default, latin_first};
pub(crate) use self::page::{Attached, Held, Listing, Origin, Page, PageId, PageKind, Publishing};
pub(crate) use self::record::{Record, facet};
pub(crate) use self::target::Target;
use crate::graph::Kind;

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<front_matter::FrontMatter>(),
    Kind::of::<inventory::Inventory>(),
    Kind::of::<Assembly>(),
    Kind::of::<Record>(),
    Kind::of::<List>(),
    Kind::of::<SiteOverview>(),
    Kind::of::<SiteTaxonomies>(),
    Kind::of::<lookup::Lookup>(),
];
