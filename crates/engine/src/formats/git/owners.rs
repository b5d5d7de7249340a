//! A `CODEOWNERS` file: who answers for which paths.

use globset::{GlobBuilder, GlobSet};

/// Those that the last fitting line names. `path` starts from the folder that the file is about.
pub(crate) fn owners_of<'a>(file: &'a str, path: &str) -> Vec<&'a str> {
    let owners = |line: &'a str| {
        let mut words = line.split_whitespace().take_while(|word| !word.starts_with('#'));
        fits(words.next()?, path).then(|| words.collect())
    };
    file.lines().rev().find_map(owners).unwrap_or_default()
}

/// As in `.gitignore`, but that `docs/*` does not reach into the folders in `docs`.
fn fits(pattern: &str, path: &str) -> bool {
    let is_anchored = pattern.trim_end_matches('/').contains('/');
    let start = format!("{}{}", if is_anchored { "" } else { "**/" }, pattern.trim_matches('/'));
    let matches = |glob: &str| {
        let glob = GlobBuilder::new(glob).literal_separator(true).backslash_escape(true).build();
        glob.and_then(|glob| GlobSet::new([glob])).is_ok_and(|set| set.is_match(path))
    };
    (!pattern.ends_with('/') && matches(&start))
        || (!pattern.ends_with("/*") && matches(&format!("{start}/**")))
}

#[cfg(test)]
mod tests {
    use super::owners_of;

    #[test]
    fn the_last_line_that_fits_counts() {
        let file = "# all\n* @all\n/content/x/ @x @y # both\nb.md @b\ndocs/* @docs\nfree/\n";
        assert_eq!(owners_of(file, "content/a.md"), ["@all"]);
        assert_eq!(owners_of(file, "content/x/deep/a.md"), ["@x", "@y"]);
        assert_eq!(owners_of(file, "content/x/b.md"), ["@b"]);
        assert_eq!(owners_of(file, "docs/a.md"), ["@docs"]);
        assert_eq!(owners_of(file, "docs/deep/a.md"), ["@all"]);
        assert_eq!(owners_of(file, "content/docs/a.md"), ["@all"]);
        assert!(owners_of(file, "content/free/a.md").is_empty());
    }
}
