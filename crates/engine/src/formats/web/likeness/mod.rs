//! Whether two built files are the same to a reader.
//!
//! These do not count: comments, white space outside `<pre>`, the order and quoting of attributes,
//! the generator's name, hashes in file names, how code is cut into coloured spans, and the text of
//! a minified script or style.

mod outline;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::LazyLock;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use regex::Regex;
use sha2::Digest;

pub(crate) use self::outline::Outline;
use crate::formats::urls::path;

const TEXTS: [&str; 8] = ["csv", "htm", "html", "json", "md", "txt", "webmanifest", "xml"];

/// Whether a file is compared by what it says. Any other need only be alike.
pub(crate) fn is_page(file: &str) -> bool {
    TEXTS.contains(&&*path::stem_and_extension(file).1)
}

/// With `#` for each hash in a file's name.
pub(crate) fn unhashed(text: &str) -> Cow<'_, str> {
    static HASH: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"_hu_?[0-9a-f]{8,}|([._-])(?:[0-9a-f]{32,128}|[0-9]{15,20})(\.)";
        Regex::new(pattern).expect("it is valid")
    });
    HASH.replace_all(text, "${1}#${2}")
}

/// A stylesheet must style the same classes. Any other file must be of a like size.
pub(crate) fn asset_difference(file: &str, theirs: &[u8], ours: &[u8]) -> Option<String> {
    static CLASSES: LazyLock<[Regex; 2]> = LazyLock::new(|| {
        let patterns = [r"\.([A-Za-z_][\w-]*)\s*\{\s*[a-z-]+\s*:", r"\.([A-Za-z_][\w-]*)"];
        patterns.map(|pattern| Regex::new(pattern).expect("it is valid"))
    });
    let extension = path::stem_and_extension(file).1;
    if extension == "css" {
        let classes = |pattern: &Regex, bytes| {
            let text = String::from_utf8_lossy(bytes);
            BTreeSet::from_iter(pattern.captures_iter(&text).map(|it| it[1].to_owned()))
        };
        let [styled, mentioned] = [classes(&CLASSES[0], theirs), classes(&CLASSES[1], ours)];
        return styled.difference(&mentioned).next().map(|it| format!("a stylesheet lost .{it}"));
    }
    let (small, large) = (theirs.len().min(ours.len()), theirs.len().max(ours.len()));
    (large > 3 * small + 200).then(|| format!("a .{extension} file is of another size"))
}

/// Whether an `integrity` attribute vouches for `bytes`.
pub(crate) fn is_intact(bytes: &[u8], integrity: &str) -> bool {
    let (algorithm, stated) = integrity.split_once('-').unwrap_or_default();
    let digest = match algorithm {
        "md5" => md5::Md5::digest(bytes).to_vec(),
        "sha256" => sha2::Sha256::digest(bytes).to_vec(),
        "sha384" => sha2::Sha384::digest(bytes).to_vec(),
        "sha512" => sha2::Sha512::digest(bytes).to_vec(),
        _ => return false,
    };
    STANDARD.encode(digest) == stated
}
