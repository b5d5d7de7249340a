//! Gets stylesheets that were written for LibSass past the built-in compiler, which follows Dart Sass.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::sources::Sources;
use crate::dialects::hugo::resources::steps::reads::Reads;
use crate::formats::urls::path;

/// LibSass leaves a calculation as it is written, as Dart Sass does only under a vendor's prefix.
const CALCULATION: &str = "-kosh-calc(";
/// What an import may mean, in order: whether the name starts with `_`, and the extension.
const SPELLINGS: [(&str, &str); 6] =
    [("_", "scss"), ("", "scss"), ("_", "sass"), ("", "sass"), ("_", "css"), ("", "css")];

/// What the compiler is to find at `file`. Of the files that an import may mean it is shown only
/// the first, and is shown CSS as SCSS.
pub(super) fn text(
    reads: &mut Reads,
    sources: &Sources,
    file: &str,
) -> Result<Option<String>, String> {
    let (stem, extension) = path::stem_and_extension(file);
    let (mark, stem) = stem.strip_prefix('_').map_or(("", stem), |rest| ("_", rest));
    let spelled =
        |(mark, end): (&str, &str)| path::join(path::parent(file), &format!("{mark}{stem}.{end}"));
    let mut found = sources.text(reads, file)?.filter(|_| extension != "css");
    let mut spelling = (mark, extension.as_str());
    if found.is_none() && extension == "scss" {
        spelling.1 = "css";
        found = sources.text(reads, &spelled(spelling))?;
    }
    let Some(found) = found else { return Ok(None) };
    for earlier in SPELLINGS.into_iter().take_while(|it| *it != spelling && file != sources.entry) {
        if sources.text(reads, &spelled(earlier))?.is_some() {
            return Ok(None);
        }
    }
    Ok(Some(rewritten(&found)))
}

/// Every line keeps its number.
fn rewritten(sass: &str) -> String {
    static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
        [
            r"([^\w$-])calc\(",
            r"(\s(?:and|not))\(",
            r"@import[^;\n]*",
            r#"(["'][^"':]*\.([\w-]+))(["'])"#,
        ]
        .map(|pattern| Regex::new(pattern).expect("it is valid"))
    });
    let [calculation, tight_query, import, dotted_name] = &*PATTERNS;
    let sass = calculation.replace_all(sass, format!("${{1}}{CALCULATION}"));
    // The compiler would take the end of `a.min` for an extension.
    let completed = |name: &Captures| match &name[2] {
        "css" | "sass" | "scss" => name[0].to_owned(),
        _ => format!("{}.scss{}", &name[1], &name[3]),
    };
    let sass = import.replace_all(&sass, |rule: &Captures| {
        match rule[0].contains("//") || rule[0].contains("url(") {
            true => rule[0].to_owned(),
            false => dotted_name.replace_all(&rule[0], completed).into_owned(),
        }
    });
    let line = |line: &str| match line.contains("@media") {
        true => tight_query.replace_all(line, "$1 (").into_owned(),
        false => line.to_owned(),
    };
    sass.split_inclusive('\n').map(line).collect()
}

/// Without a byte-order mark, which would spoil the first rule in a page or a joined file.
pub(super) fn finished(css: &str) -> String {
    let css = css.trim_start_matches('\u{feff}').replace(CALCULATION, "calc(");
    let mut escaped = String::with_capacity(css.len());
    for letter in css.chars() {
        match letter {
            '\u{e000}'..='\u{f8ff}' => escaped += &format!("\\{:x} ", letter as u32),
            _ => escaped.push(letter),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_libsass_accepts_is_rewritten() {
        for (written, expected) in [
            ("a{b:calc(1px+2px) rem-calc(1)}", "a{b:-kosh-calc(1px+2px) rem-calc(1)}"),
            ("@media print and(color){", "@media print and (color){"),
            ("@import 'a.min', '../b', 'c.css';", "@import 'a.min.scss', '../b', 'c.css';"),
            ("@import '//h/a.b';", "@import '//h/a.b';"),
        ] {
            assert_eq!(rewritten(written), expected);
        }
        assert_eq!(finished("\u{feff}a{b:-kosh-calc(1)'\u{f101}'}"), r"a{b:calc(1)'\f101 '}");
    }
}
