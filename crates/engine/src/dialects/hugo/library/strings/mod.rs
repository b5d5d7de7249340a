//! Functions on text.

mod letter_case;

pub(crate) use self::letter_case::{first_upper, lower, title};
