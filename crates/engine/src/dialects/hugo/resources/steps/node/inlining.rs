//! Puts the assets that a stylesheet imports in place of their `@import` lines.

use std::collections::HashSet;

use crate::dialects::hugo::resources::steps::reads::{self, Reads};
use crate::formats::urls::path;

const MAX_LEVELS: usize = 100;

pub(super) struct Inliner<'a, 'b> {
    pub(super) reads: &'a mut Reads<'b>,
    /// Whether an import that is no asset is left for the tool.
    pub(super) leaves_missing: bool,
    pub(super) seen: HashSet<String>,
}

impl Inliner<'_, '_> {
    /// `text` is that of the asset at `home`. No file comes twice.
    pub(super) fn inline(
        &mut self,
        home: &str,
        text: &str,
        level: usize,
    ) -> Result<String, String> {
        let mut whole = String::new();
        for (line, number) in text.split_inclusive('\n').zip(1..) {
            let Some(name) = imported(line) else {
                whole += line;
                continue;
            };
            let file = path::tidy(&path::join(path::parent(home), name));
            match self.reads.asset(file.trim_start_matches('/'))? {
                Some(_) if !self.seen.insert(file.clone()) => whole += "\n",
                Some(bytes) if level < MAX_LEVELS => {
                    whole += &self.inline(&file, &String::from_utf8_lossy(&bytes), level + 1)?;
                    whole += "\n";
                }
                None if self.leaves_missing
                    || path::within("tailwindcss", &format!("{name}/")).is_some() =>
                {
                    whole += line
                }
                _ => {
                    let importer = reads::shown(self.reads.cx, home);
                    return Err(format!(
                        "{importer}:{number}: cannot import `{name}` from the assets"
                    ));
                }
            }
        }
        Ok(whole)
    }
}

/// The file that a line imports, unless it does so by an address or on a condition.
fn imported(line: &str) -> Option<&str> {
    let rest = line.trim().strip_prefix("@import ")?.trim_start();
    let quote = rest.chars().next().filter(|it| matches!(it, '"' | '\''))?;
    let (name, after) = rest[1..].split_once(quote)?;
    let after = after.trim_start().trim_start_matches(';').trim_start();
    let is_alone = after.is_empty() || after.starts_with("/*") && after.ends_with("*/");
    (is_alone && !name.contains("//")).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::imported;

    #[test]
    fn only_plain_imports_are_inlined() {
        let plain = ["@import \"a.css\";\n", "  @import 'a.css'", "@import 'a.css'; /* why */"];
        assert_eq!(plain.map(imported), [Some("a.css"); 3]);
        let others = ["@import url('a.css');", "@import 'a.css' print;", "@import '//h/a.css';"];
        assert_eq!(others.map(imported), [None; 3]);
    }
}
