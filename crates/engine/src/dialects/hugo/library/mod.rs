//! The template functions that need no site.

pub(crate) mod arguments;

mod collections;
mod comparison;
mod encoding;
mod entities;
mod hashing;
mod inflection;
mod math;
mod namespaces;
mod record;
mod strings;
mod transform;
mod types;
mod urls;

#[cfg(test)]
mod tests;

pub(crate) use self::collections::{
    Condition, Random, Scratch, Slots, follow, list_like, list_of, scratch_method, sort,
};
pub(crate) use self::comparison::{compare, is_equal};
pub(crate) use self::hashing::hash_of;
pub(crate) use self::inflection::pluralize;
pub(crate) use self::namespaces::Namespace;
pub(crate) use self::record::Record;
pub(crate) use self::strings::{first_upper, is_cjk, lower, regex, title};
pub(crate) use self::urls::{Url, join_paths, make_path};
use crate::formats::go_template::{Function, builtin};

pub(crate) fn function(name: &str) -> Option<Function> {
    let families = [
        collections::function,
        comparison::function,
        encoding::function,
        inflection::function,
        math::function,
        namespaces::function,
        strings::function,
        transform::function,
        types::function,
        urls::function,
    ];
    families.iter().find_map(|family| family(name)).or_else(|| match name {
        "fmt.Print" | "print" => builtin("print"),
        "fmt.Printf" | "printf" => builtin("printf"),
        "fmt.Println" | "println" => builtin("println"),
        // For `apply`.
        "call" | "html" | "len" | "not" | "urlquery" => builtin(name),
        _ => None,
    })
}
