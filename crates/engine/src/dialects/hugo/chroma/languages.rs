//! Finds a language by any name, alias or file name that Chroma takes for it.

use std::sync::LazyLock;

use foldhash::HashMap;

/// Endings that editors and installers add to a file's name.
#[rustfmt::skip]
const LEFTOVERS: [&str; 14] = [
    "", "~", ".bak", ".old", ".orig", ".dpkg-dist", ".dpkg-old", ".ucf-dist", ".ucf-new", ".ucf-old",
    ".rpmnew", ".rpmorig", ".rpmsave", ".in",
];

pub(super) struct Language {
    /// In lower case.
    pub(super) name: &'static str,
    aliases: &'static str,
    files: &'static str,
    /// What kosh's lexer calls it. Empty if that has no grammar for it.
    pub(super) grammar: &'static str,
}

/// What is left when guessing fails.
pub(super) const FALLBACK: &Language =
    &Language { name: "fallback", aliases: "", files: "", grammar: "" };

pub(super) static ALL: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let language = |line: &'static str| {
        let mut columns = line.split('|');
        let [name, aliases, files, grammar] = [(); 4].map(|()| columns.next().unwrap_or_default());
        Language { name, aliases, files, grammar }
    };
    let lines = include_str!("facts/languages.txt").lines();
    lines.filter(|line| !line.starts_with('#')).map(language).collect()
});

/// A name beats an alias.
static BY_NAME: LazyLock<HashMap<&str, &Language>> = LazyLock::new(|| {
    let aliases =
        ALL.iter().flat_map(|it| it.aliases.split_terminator(',').map(move |name| (name, it)));
    aliases.chain(ALL.iter().map(|it| (it.name, it))).collect()
});

pub(super) fn find(name: &str) -> Option<&'static Language> {
    if name.is_empty() {
        return None;
    }
    BY_NAME.get(&*name.to_lowercase()).copied().or_else(|| {
        let as_extension = format!("x.{name}");
        let files = [&*as_extension, name].map(|path| path.rsplit('/').next().unwrap_or(path));
        let bare = |file: &'_ str| LEFTOVERS.map(|end| file.strip_suffix(end).map(str::to_owned));
        let files: Vec<_> = files.into_iter().flat_map(bare).flatten().collect();
        let is_one = |pattern: &str| files.iter().any(|it| fits(pattern.as_bytes(), it.as_bytes()));
        ALL.iter().find(|language| language.files.split_whitespace().any(is_one))
    })
}

/// Patterns have only `*` and `[...]`, and are too many to be worth compiling.
fn fits(pattern: &[u8], name: &[u8]) -> bool {
    match (pattern, name) {
        ([b'*', rest @ ..], _) => (0..=name.len()).any(|at| fits(rest, &name[at..])),
        ([b'[', rest @ ..], [letter, name @ ..]) => {
            let (set, rest) = rest.split_at(rest.iter().position(|&it| it == b']').unwrap_or(0));
            let is_in_range = |it: &[u8]| it[1] == b'-' && (it[0]..=it[2]).contains(letter);
            (set.contains(letter) || set.windows(3).any(is_in_range)) && fits(&rest[1..], name)
        }
        ([wanted, rest @ ..], [letter, name @ ..]) => wanted == letter && fits(rest, name),
        _ => pattern.is_empty() && name.is_empty(),
    }
}
