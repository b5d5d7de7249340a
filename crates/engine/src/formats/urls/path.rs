//! Paths as the graph spells them: text, with `/` between the parts on every system.

pub(crate) fn join(folder: &str, rest: &str) -> String {
    match (folder, rest) {
        ("", only) | (only, "") => only.to_owned(),
        _ => format!("{folder}/{rest}"),
    }
}

/// Empty at the top.
pub(crate) fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// The folders above `path`, nearest first, without the top.
pub(crate) fn ancestors(path: &str) -> impl Iterator<Item = &str> {
    path.rmatch_indices('/').map(|(at, _)| &path[..at])
}

pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// The file's name without its extension, and the extension in lower case.
pub(crate) fn stem_and_extension(path: &str) -> (&str, String) {
    let name = file_name(path);
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem, extension.to_ascii_lowercase())
}

/// What is left of `path` inside `folder`.
pub(crate) fn within<'a>(folder: &str, path: &'a str) -> Option<&'a str> {
    if folder.is_empty() { Some(path) } else { path.strip_prefix(folder)?.strip_prefix('/') }
}

/// Resolves `.`, `..` and doubled slashes. None if the path climbs above its start.
pub(crate) fn normalise(path: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            // On Windows, a drive's name would start a new path.
            _ if cfg!(windows) && part.contains(':') => return None,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// As [`normalise`], for a path that may lie outside the site: it keeps a leading `/` or `..`.
pub(crate) fn tidy(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    let root = if path.starts_with('/') { "/" } else { "" };
    format!("{root}{}", parts.join("/"))
}

pub(crate) fn with_extension(path: &str, extension: &str) -> String {
    let stem = stem_and_extension(path).0;
    join(parent(path), &format!("{stem}.{}", extension.trim_start_matches('.')))
}

pub(crate) fn is_markdown(path: &str) -> bool {
    matches!(
        stem_and_extension(path).1.as_str(),
        "md" | "markdown" | "mdown" | "mkd" | "mkdn" | "mkdown"
    )
}

pub(crate) fn is_html(path: &str) -> bool {
    matches!(stem_and_extension(path).1.as_str(), "html" | "htm")
}

/// Whether an editor, a file manager or version control left this name, or it holds secrets.
pub(crate) fn is_litter(name: &str) -> bool {
    const NAMES: &[&str] = &[
        ".DS_Store",
        ".env",
        ".git",
        ".gitattributes",
        ".gitignore",
        ".gitkeep",
        ".gitmodules",
        ".hg",
        ".idea",
        ".keep",
        ".svn",
        ".vscode",
        "Thumbs.db",
        "desktop.ini",
        // Vim writes this to learn whether it may create files.
        "4913",
    ];
    const STARTS: &[&str] = &[".#", "._", ".~lock.", "~$", ".env.", ".goutputstream-", ".kosh-"];
    const ENDS: &[&str] =
        &["~", ".swp", ".swo", ".swx", "-swp", ".bak", ".tmp", ".crswap", "_tmp___", "_old___"];
    NAMES.contains(&name)
        || STARTS.iter().any(|start| name.starts_with(start))
        || ENDS.iter().any(|end| name.ends_with(end))
        || (name.starts_with('#') && name.ends_with('#'))
}

/// Litter that stays for good, and holds no secret.
pub(crate) fn is_bystander(name: &str) -> bool {
    const NAMES: [&str; 7] = [
        ".DS_Store",
        ".gitattributes",
        ".gitignore",
        ".gitkeep",
        ".keep",
        "Thumbs.db",
        "desktop.ini",
    ];
    NAMES.contains(&name) || (name.ends_with(".bak") && !name.starts_with('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_may_go_up_but_not_out() {
        assert_eq!(normalise("/a/./b//../c.md").as_deref(), Some("a/c.md"));
        assert_eq!(normalise("a/../../c.md"), None);
        assert_eq!(normalise(r"a\..\..\c.md"), None);
    }

    #[test]
    fn a_tidied_path_may_lead_out() {
        let written = ["./a//b/", r"a\..\..\..\b", "/a/../b", "a/.."];
        assert_eq!(written.map(tidy), ["a/b", "../../b", "/b", ""]);
    }

    #[test]
    fn within_compares_whole_names() {
        assert_eq!(within("content", "content/a.md"), Some("a.md"));
        assert_eq!(within("content", "contents/a.md"), None);
    }

    #[test]
    fn editors_leftovers_are_litter_and_deliberate_dot_files_are_not() {
        for name in [".#a.md", "#a.md#", "a.md~", ".a.md.swp", "a.md___jb_tmp___", ".git"] {
            assert!(is_litter(name), "{name}");
        }
        for name in [".well-known", ".htaccess", ".nojekyll", "a.md", "#1.md"] {
            assert!(!is_litter(name), "{name}");
        }
    }
}
