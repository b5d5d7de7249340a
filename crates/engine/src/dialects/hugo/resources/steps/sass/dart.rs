//! Runs Dart Sass on a copy of the files that a stylesheet imports.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;

use super::sources::Sources;
use super::{Compiled, Sass};
use crate::Diagnostic;
use crate::dialects::hugo::files;
use crate::dialects::hugo::resources::steps::options::Options;
use crate::dialects::hugo::resources::steps::programs::{self, Found, Wanted};
use crate::dialects::hugo::resources::steps::reads::Reads;
use crate::dialects::hugo::resources::steps::variables;
use crate::formats::go_template;
use crate::formats::urls::path;
use crate::graph::Cx;

const PROGRAM: Wanted = Wanted { name: "sass", packages: &["sass"] };
/// The copy of the project is this deep, so that imports may climb out of it into a module.
const PROJECT: &str = "_/_/_/_/project";
const VARIABLES: &str = "variables";

/// A rule that loads files, with all their names.
static LOADING: LazyLock<Regex> = LazyLock::new(|| {
    let name = r#"(?:"[^"\n]*"|'[^'\n]*')"#;
    let pattern = format!(
        r"(?:@use|@forward|@import|load-css\s*\((?:\s*\$url:)?)\s*({name}(?:\s*,\s*{name})*|[\w./-]+)"
    );
    Regex::new(&pattern).expect("it is valid")
});

pub(super) fn arguments(options: &mut Options) -> go_template::Result<Vec<String>> {
    let silenced = options.texts("silenceDeprecations")?;
    let mut all = Vec::from_iter(silenced.iter().map(|it| format!("--silence-deprecation={it}")));
    for (option, argument) in [
        ("silenceDependencyDeprecations", "--quiet-deps"),
        ("sourceMapIncludeSources", "--embed-sources"),
    ] {
        all.extend(options.is_on(option)?.then(|| argument.to_owned()));
    }
    Ok(all)
}

pub(super) fn find(cx: &Cx) -> Result<Found, String> {
    files::config(cx).security.program(PROGRAM.name)?;
    PROGRAM.find(cx)
}

pub(super) fn compile(
    reads: &mut Reads,
    program: &Found,
    sass: &Sass,
    further: &[String],
    sources: &Sources,
) -> Result<Compiled, String> {
    let (cx, workshop) = (reads.cx, reads.cx.workshop()?);
    let copy_of = |file: &str| path::normalise(&path::join(PROJECT, file));
    for (file, text) in gather(reads, sources)? {
        // Dart Sass would take the name for an address.
        let text = text.replace(variables::IMPORT, &format!("{VARIABLES}/hugo-vars"));
        match file.strip_prefix(variables::IMPORT) {
            Some(place) => path::normalise(&format!("hugo-vars{place}.scss"))
                .map(|it| format!("{VARIABLES}/{it}")),
            None => copy_of(&file),
        }
        .map_or(Ok(String::new()), |copy| workshop.put(&copy, text.as_bytes()))?;
    }

    let style = if sass.is_compressed { "--style=compressed" } else { "--style=expanded" };
    let fixed = [
        style,
        "--embed-source-map",
        "--no-color",
        "--no-unicode",
        "--no-error-css",
        "--no-charset",
    ];
    let mut invocation = programs::invocation(&program.path, fixed);
    let folders = sources.folders.iter().filter_map(|it| copy_of(it)).chain([String::new()]);
    invocation.arguments.extend(folders.map(|it| format!("--load-path={}", workshop.path(&it))));
    invocation.arguments.extend_from_slice(further);
    invocation.arguments.push(workshop.path(&path::join(PROJECT, &sources.entry)));

    let retold = |said: &str| {
        static COPY: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r#"[^\s"]*_/_/_/_/project/"#).expect("it is valid"));
        workshop.retold(&COPY.replace_all(said, ""))
    };
    let printed = cx.run_command(&invocation, &[], "css");
    let printed = printed.map_err(|why| format!("`sass` {}", retold(&why)))?;
    let mut css = String::from_utf8_lossy(&printed.output).into_owned();
    let map = programs::take_inline_map(&mut css).unwrap_or_default();
    let map = retold(&String::from_utf8_lossy(&map));
    let used: serde_json::Value = serde_json::from_str(&map).unwrap_or_default();
    let mut used = used["sources"].as_array().into_iter().flatten().filter_map(|it| it.as_str());
    if used.any(|file| file.starts_with("file:")) {
        return Err("the stylesheet imports a file from outside the project".into());
    }
    let said = retold(&printed.message);
    let warnings = said
        .lines()
        .filter(|line| line.starts_with("WARNING") || line.starts_with("DEPRECATION WARNING"));
    let warnings = Vec::from_iter(warnings.map(|line| Diagnostic::about(&sources.entry, line)));
    Ok(Compiled { css, map: sass.has_map.then(|| map.into_bytes().into()), warnings })
}

/// Every file that the stylesheet may load, and perhaps a few more.
fn gather(reads: &mut Reads, sources: &Sources) -> Result<BTreeMap<String, String>, String> {
    let (mut found, mut pending) = (BTreeMap::new(), vec![sources.entry.clone()]);
    while let Some(file) = pending.pop() {
        if found.contains_key(&file) {
            continue;
        }
        let Some(text) = sources.text(reads, &file)? else { continue };
        for name in loaded_names(&text) {
            if let Some(declarations) = sources.variables.imported_as(name) {
                found.insert(name.to_owned(), declarations.to_owned());
            } else if name.starts_with("file:")
                || name.starts_with('/') && !name.starts_with("//") && !name.ends_with(".css")
            {
                return Err(format!("{file} imports `{name}`, which is outside the project"));
            } else if !name.contains(':') {
                let folders = [path::parent(&file)]
                    .into_iter()
                    .chain(sources.folders.iter().map(String::as_str));
                pending
                    .extend(folders.flat_map(|it| candidates(&path::tidy(&path::join(it, name)))));
            }
        }
        found.insert(file, text);
    }
    Ok(found)
}

fn loaded_names(text: &str) -> impl Iterator<Item = &str> {
    let lists = LOADING.captures_iter(text).filter_map(|found| found.get(1));
    lists
        .flat_map(|list| list.as_str().split(','))
        .map(|name| name.trim().trim_matches(['"', '\'']))
}

fn candidates(name: &str) -> Vec<String> {
    let partial = path::join(path::parent(name), &format!("_{}", path::file_name(name)));
    if ["scss", "sass", "css"].contains(&&*path::stem_and_extension(name).1) {
        return vec![name.to_owned(), partial];
    }
    let stems = [name.to_owned(), partial, format!("{name}/index"), format!("{name}/_index")];
    let ends = ["scss", "sass", "css", "import.scss"];
    stems.iter().flat_map(|stem| ends.map(|end| format!("{stem}.{end}"))).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_way_of_loading_a_file_is_found() {
        let text = "@use 'a' as x; @import \"b\",\n 'c/d'; @forward \"e\"; @include meta.load-css('f');\n@import g";
        assert_eq!(Vec::from_iter(super::loaded_names(text)), ["a", "b", "c/d", "e", "f", "g"]);
    }
}
