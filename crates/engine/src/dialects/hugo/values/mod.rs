//! Values as Hugo's templates meet them.

pub(crate) mod cast;

mod bytes;
mod dates;
mod datum;
mod decoding;
mod local_time;
mod params;
mod version;

pub(crate) use self::bytes::Bytes;
pub(crate) use self::datum::{Datum, Fields, Moment};
pub(crate) use self::decoding::CsvOptions;
pub(crate) use self::local_time::LocalTime;
pub(crate) use self::params::Params;
pub(crate) use self::version::Version;
