//! What templates compute with, and how they reach their host.

mod collections;
mod comparison;
mod integer;
mod object;
mod render;
mod value;

pub(crate) use self::collections::{List, Map};
pub(super) use self::comparison::{is_equal, is_less};
pub(super) use self::integer::Integer;
pub(crate) use self::object::{Object, Shape};
pub(super) use self::render::GREAT_EFFORT;
pub(crate) use self::render::{Function, Host, Render};
pub(crate) use self::value::{Safe, Value};
