//! The template functions that need no site.

mod hashing;
mod inflection;
mod strings;
mod urls;

pub(crate) use self::hashing::hash_of;
pub(crate) use self::inflection::{humanize, pluralize, singularize};
pub(crate) use self::strings::{first_upper, lower, title};
pub(crate) use self::urls::make_path;
