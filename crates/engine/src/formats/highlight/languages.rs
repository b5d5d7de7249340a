//! Finds a grammar by the name that a code block gives.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::grammar::SYNTAXES;

/// Names that people write and the grammars do not list.
const ALIASES: &[(&str, &str)] = &[
    ("shell", "sh"),
    ("shellscript", "sh"),
    ("csharp", "cs"),
    ("fsharp", "fs"),
    ("golang", "go"),
    ("docker", "dockerfile"),
    ("jsonc", "json"),
    ("json5", "json"),
    ("node", "js"),
    ("objc", "objective-c"),
    ("python3", "py"),
    ("assembly", "asm"),
    ("batch", "bat"),
];

/// In lower case: each grammar's name and extensions. An extension beats a name, and a later
/// grammar an earlier one.
static BY_NAME: LazyLock<HashMap<String, usize>> = LazyLock::new(|| {
    let all = SYNTAXES.syntaxes().iter().zip(0..);
    let names = all.clone().map(|(syntax, at)| (&syntax.name, at));
    let extensions = all.flat_map(|(it, at)| it.file_extensions.iter().map(move |end| (end, at)));
    names.chain(extensions).map(|(name, at)| (name.to_ascii_lowercase(), at)).collect()
});

/// The grammar's place among [`SYNTAXES`], for a name in lower case.
pub(super) fn find(language: &str) -> Option<usize> {
    if matches!(language, "text" | "txt" | "plain" | "plaintext") {
        return None;
    }
    let alias = ALIASES.iter().find(|(alias, _)| *alias == language);
    BY_NAME.get(alias.map_or(language, |(_, name)| name)).copied()
}
