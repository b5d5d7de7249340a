//! Paths with slashes, as Go's package `path` treats them.

/// The shortest that means the same.
pub(crate) fn clean_path(path: &str) -> String {
    let root = if path.starts_with('/') { "/" } else { "" };
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if !root.is_empty() || parts.last().is_some_and(|last| *last != "..") => {
                _ = parts.pop()
            }
            _ => parts.push(part),
        }
    }
    if root.is_empty() && parts.is_empty() { ".".into() } else { [root, &parts.join("/")].concat() }
}

pub(crate) fn join_paths(parts: &[impl AsRef<str>]) -> String {
    let parts = Vec::from_iter(parts.iter().map(AsRef::as_ref).filter(|part| !part.is_empty()));
    if parts.is_empty() { String::new() } else { clean_path(&parts.join("/")) }
}

/// After the last slash.
pub(super) fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

pub(super) fn base(path: &str) -> &str {
    match split(path.trim_end_matches('/')).1 {
        "" if path.is_empty() => ".",
        "" => "/",
        name => name,
    }
}

pub(super) fn base_name(path: &str) -> &str {
    base(path).strip_suffix(extension(path)).unwrap_or(base(path))
}

/// With its dot.
pub(super) fn extension(path: &str) -> &str {
    let name = split(path).1;
    name.rfind('.').map_or("", |dot| &name[dot..])
}
