//! The order of the layers, read from the sources. Tests may import anything.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// For a folder, its entries in order. Each may import only from those before it.
type Orders = &'static [(&'static str, &'static str)];

const ENGINE: Orders = &[
    (
        "",
        "system api formats graph output project rules dialects config build cache authoring site",
    ),
    (
        "formats",
        "text values locale urls web page highlight math markdown liquid go_template jinja media search git",
    ),
    ("formats/page", "native description front_matter settings languages conventions"),
    (
        "formats/markdown",
        "options holes origins attributes fence bare_links source passes writing document",
    ),
    (
        "dialects/hugo",
        "values library chroma markup minify configuration files layouts pages reader running lookups \
         resources objects outputs adopted",
    ),
    ("rules", "sources pages lists queries assets bodies previews render search outputs"),
];
const STORE: Orders = &[(
    "",
    "hash layout lru error file_system labels blobs database store results commit upkeep travel",
)];

/// Each module's code, by its path from the crate's root.
type Modules = BTreeMap<Vec<String>, String>;

fn read_modules(folder: &Path, above: &[String], all: &mut Modules) {
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap();
        let mut module = above.to_vec();
        module.extend((!matches!(name, "mod" | "lib")).then(|| name.to_owned()));
        if matches!(name, "tests" | "fuzzing") {
            continue;
        } else if entry.is_dir() {
            read_modules(&entry, &module, all);
            continue;
        }
        let text = fs::read_to_string(&entry).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code = lines.map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>();
        all.insert(module, code.join("\n"));
    }
}

/// The paths that `text` starts with: `a::{b, c::d}` gives `a::b` and `a::c::d`. Moves past them.
fn take_paths(text: &mut &str) -> Vec<Vec<String>> {
    if let Some(rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        *text = rest;
        loop {
            *text = text.trim_start();
            all.append(&mut take_paths(text));
            let (end, rest) = text[text.find([',', '}']).unwrap()..].split_at(1);
            *text = rest;
            if end == "}" {
                return all;
            }
        }
    }
    let length = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let (name, rest) = text.split_at(length);
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = if rest.starts_with("::") { take_paths(text) } else { vec![Vec::new()] };
    let head = Vec::from_iter((!matches!(name, "" | "self")).then(|| name.to_owned()));
    tails.into_iter().map(|tail| [head.clone(), tail].concat()).collect()
}

fn absolute(module: &[String], path: &[String]) -> Vec<String> {
    match path.split_first() {
        Some((first, rest)) if first == "crate" => rest.to_vec(),
        Some((first, rest)) if first == "super" => absolute(&module[..module.len() - 1], rest),
        _ => [module, path].concat(),
    }
}

/// The paths that follow each of the `openings` in a module, from the crate's root.
fn paths_after(module: &[String], code: &str, openings: &[&str]) -> Vec<Vec<String>> {
    let starts = openings.iter().flat_map(|opening| {
        let skipped = opening.rfind(' ').map_or(0, |space| space + 1);
        code.match_indices(opening).map(move |(at, _)| at + skipped)
    });
    let starts = starts.filter(|&at| !code[..at].ends_with("::"));
    let paths = starts.flat_map(|at| take_paths(&mut &code[at..]));
    paths.map(|path| absolute(module, &path)).collect()
}

/// Follows a name through the modules that only pass it on.
fn home(modules: &Modules, path: Vec<String>) -> Vec<String> {
    let depth = (0..=path.len()).rfind(|&depth| modules.contains_key(&path[..depth])).unwrap();
    let (module, name) = (&path[..depth], path.get(depth));
    let mut imported = paths_after(module, &modules[module], &["use "]).into_iter();
    let is_local = |it: &Vec<String>| it.len() > 1 && modules.contains_key(&it[..it.len() - 1]);
    match imported.find(|it| it.last() == name && is_local(it) && it[..it.len() - 1] != *module) {
        Some(original) => home(modules, original),
        None => path,
    }
}

fn faults(modules: &Modules, orders: Orders) -> Vec<String> {
    let mut faults = Vec::new();
    for (module, code) in modules {
        let (name, above) = module.split_last().map_or(("", &[][..]), |(n, above)| (n, above));
        let order_in = |folder: &[String]| orders.iter().find(|it| it.0 == folder.join("/"));
        let rank = |order: &str, name: &str| order.split(' ').position(|known| known == name);
        if order_in(above).is_some_and(|it| !name.is_empty() && rank(it.1, name).is_none()) {
            faults.push(format!("{} has no place in the order", module.join("/")));
        }
        for path in paths_after(module, code, &["crate::", "super::"]) {
            let target = home(modules, path);
            let fork = module.iter().zip(&target).position(|(ours, theirs)| ours != theirs);
            let Some(fork) = fork else { continue };
            let is_wrong = match order_in(&module[..fork]) {
                Some((_, order)) => rank(order, &target[fork]) > rank(order, &module[fork]),
                // Any dialect can be deleted, so none imports another.
                None => module[..fork] == ["dialects"] && is_dialect(modules, &target[fork]),
            };
            let names_dialect = fork == 0
                && matches!(&target[..], [top, it, ..] if top == "dialects" && is_dialect(modules, it));
            if is_wrong || names_dialect {
                faults.push(format!("{} imports {}", module.join("/"), target.join("::")));
            }
        }
    }
    faults
}

fn is_dialect(modules: &Modules, name: &str) -> bool {
    let folder = ["dialects", name].map(String::from);
    modules
        .iter()
        .any(|(path, code)| path.starts_with(&folder) && code.contains("impl Dialect for"))
}

fn modules_of(name: &str) -> Modules {
    let mut modules = Modules::new();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src");
    read_modules(&source, &[], &mut modules);
    modules
}

#[test]
fn imports_follow_the_order_of_the_layers() {
    assert_eq!(faults(&modules_of("engine"), ENGINE), [""; 0]);
    assert_eq!(faults(&modules_of("store"), STORE), [""; 0]);
}

#[test]
fn an_import_against_the_order_is_found_however_it_is_spelled() {
    for (module, code, target) in [
        ("rules/pages/meta", "use crate::rules::{Source, render::{self}};", "rules::render"),
        ("rules/lists/term", "use super::super::outputs::plan;", "rules::outputs::plan"),
        ("rules/lists/term", "use crate::rules::Plan;", "rules::outputs::plan::Plan"),
        ("graph/cx", "fn f(site: crate::Site) {}", "site::Site"),
        ("dialects/zola/pages", "use crate::dialects::hugo::Hugo;", "dialects::hugo::Hugo"),
        ("build/job", "use crate::dialects::hugo;", "dialects::hugo"),
    ] {
        let mut modules = modules_of("engine");
        let path = Vec::from_iter(module.split('/').map(String::from));
        *modules.get_mut(&path).unwrap() += code;
        assert_eq!(faults(&modules, ENGINE), [format!("{module} imports {target}")]);
    }
}
