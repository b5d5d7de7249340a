//! Functions on addresses.

mod slugs;

pub(crate) use self::slugs::make_path;
