//! What front matter and a file's place say about a page, and the checks of the site as a whole.

mod checks;
mod content_prefix;
mod fields;
pub(super) mod git;
mod places;
mod related;
