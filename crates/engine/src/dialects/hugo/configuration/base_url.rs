//! The address of a site's root.

use std::fmt;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde::{Deserialize, Serialize};

const UNFIT_FOR_PATHS: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`').add(b'{').add(b'}');

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct BaseUrl {
    /// Such as `https://example.org`. Empty if no host is named.
    pub(crate) origin: String,
    /// Escaped, and ending in a slash.
    pub(crate) path: String,
}

impl BaseUrl {
    pub(crate) fn new(text: &str) -> BaseUrl {
        let text = text.trim();
        let host = text.find("://").map(|at| at + 3).or(text.starts_with("//").then_some(2));
        let end = host.map_or(0, |host| text[host..].find('/').map_or(text.len(), |at| host + at));
        let (origin, path) = text.split_at(end);
        let path = utf8_percent_encode(path.strip_suffix('/').unwrap_or(path), UNFIT_FOR_PATHS);
        BaseUrl { origin: origin.to_owned(), path: format!("{path}/") }
    }
}

impl fmt::Display for BaseUrl {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.origin, self.path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_base_url_ends_in_a_slash() {
        for (written, origin, path) in [
            ("https://x.org", "https://x.org", "/"),
            ("http://x.org:8/a b/c", "http://x.org:8", "/a%20b/c/"),
            ("//x.org/sub/", "//x.org", "/sub/"),
            ("/", "", "/"),
            ("example.com/a", "", "example.com/a/"),
        ] {
            let url = BaseUrl::new(written);
            assert_eq!((&*url.origin, &*url.path), (origin, path));
        }
    }
}
