//! Values as Hugo's templates meet them.

mod datum;
mod params;

pub(crate) use self::datum::{Datum, Fields, Moment};
pub(crate) use self::params::Params;
