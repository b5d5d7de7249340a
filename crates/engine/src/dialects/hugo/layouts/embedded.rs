//! The templates that every project has, from `themes/hugo`.

use std::sync::Arc;

use super::choice::Listed;
use crate::rules::sources::built_in;

const FOLDER: &str = "hugo";
/// Holds those that Hugo no longer has.
const REMOVED: &str = "removed/";
/// Starts their paths in messages.
const MARK: &str = "(built in) ";

pub(super) fn all() -> impl Iterator<Item = Listed> {
    let mut names = built_in::files_under(FOLDER);
    names.sort();
    let listed =
        |name: String| Listed::new(name.trim_start_matches(REMOVED), source(&name).into(), None);
    names.into_iter().map(listed)
}

fn source(name: &str) -> String {
    format!("{MARK}{name}")
}

pub(super) fn is_embedded(source: &str) -> bool {
    source.starts_with(MARK)
}

pub(super) fn text(source: &str) -> Option<&'static str> {
    str::from_utf8(built_in::file(&format!("{FOLDER}/{}", source.strip_prefix(MARK)?))?).ok()
}

/// The source that a name such as `_internal/opengraph.html` stands for.
pub(super) fn internal(name: &str) -> Option<Arc<str>> {
    let name = name.strip_prefix("_internal/")?;
    let places = [format!("_partials/{name}"), format!("_{name}"), name.replace("_default/", "")];
    all().find(|file| places.iter().any(|place| **place == *file.name)).map(|file| file.source)
}
