//! Runs a tool under Node.js, within what `security.node` permits, and learns what it read.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::dialects::hugo::configuration::Config;
use crate::dialects::hugo::files::{self, Component, STATS};
use crate::dialects::hugo::resources::steps::fingerprint::hexadecimal;
use crate::dialects::hugo::resources::steps::programs::{self, Found, Wanted};
use crate::dialects::hugo::resources::steps::reads::{self, NODE_MODULES, Reads};
use crate::dialects::hugo::stats;
use crate::formats::urls::path;
use crate::graph::Cx;
use crate::graph::inputs::{Variable, VariableNames, Workshop};
use crate::rules::sources::tool;

/// The first that confines a tool, and the first that does so without calling it an experiment.
const CONFINING_VERSIONS: [(u32, u32); 2] = [(20, 0), (22, 13)];

/// What a run depends on, but for its input and the files that it reads.
#[derive(Serialize)]
pub(super) struct Runner {
    name: &'static str,
    #[serde(skip)]
    program: Found,
    identity: Fingerprint,
    variables: BTreeMap<String, String>,
    /// What stands in place of the file [`STATS`].
    stats: Option<Fingerprint>,
    #[serde(skip)]
    pub(super) stats_text: Option<Arc<str>>,
}

#[derive(Deserialize)]
struct Report {
    files: Vec<(String, String)>,
    folders: Vec<String>,
}

impl Runner {
    pub(super) fn new(cx: &Cx, wanted: &Wanted, is_late: bool) -> Result<Runner, String> {
        let config = files::config(cx);
        config.security.program(wanted.name)?;
        config.security.program("node")?;
        let program = wanted.find(cx)?;
        let names = cx.get(&VariableNames);
        let names = names
            .iter()
            .filter(|name| config.security.passes_variable(name) && !is_about_machine(name));
        let valued =
            |name: &String| Some((name.clone(), (*cx.get(&Variable(name.clone()))).clone()?));
        let mut variables = BTreeMap::from_iter(names.filter_map(valued));
        for name in ["HUGO_ENVIRONMENT", "HUGO_ENV"] {
            variables.insert(name.into(), config.environment.to_string());
        }
        let stats_text = is_late.then(|| stats(cx)).flatten();
        let (identity, stats) = (program.identity, stats_text.as_ref().map(tool::hash));
        Ok(Runner { name: wanted.name, program, identity, variables, stats, stats_text })
    }

    pub(super) fn run(
        &self,
        reads: &mut Reads,
        workshop: &Workshop,
        arguments: Vec<String>,
        input: &str,
    ) -> Result<String, String> {
        let (cx, config) = (reads.cx, files::config(reads.cx));
        let node = tool::find(cx, "node")
            .map_err(|why| format!("{why}; `{}` needs Node.js", self.name))?
            .0;
        let script = workshop.in_site(&self.script(reads)?);
        let mut replaced = BTreeMap::new();
        if let Some(stats) = &self.stats_text {
            replaced.insert(
                Path::new(&workshop.in_site("")).join(STATS),
                workshop.put(STATS, stats.as_bytes())?,
            );
        }
        workshop.put("replaced.json", &serde_json::to_vec(&replaced).unwrap_or_default())?;
        let reporter = workshop.put("report.cjs", include_bytes!("report.cjs"))?;

        let confinement = self.confinement(cx, &config, workshop, &node, &script)?;
        let all = [confinement, vec!["--require".into(), reporter, script], arguments];
        let mut invocation = programs::invocation(&node, all.concat());
        invocation.assignments = self.variables.clone().into_iter().collect();
        invocation.assignments.extend(places(reads, &config, workshop));
        let printed = cx.run_command(&invocation, input.as_bytes(), "output");
        let printed = printed
            .map_err(|why| format!("`{}` {}", self.name, without_stack(&workshop.retold(&why))))?;
        self.note_reads(reads, workshop)?;
        Ok(workshop.retold(&String::from_utf8_lossy(&printed.output)))
    }

    /// A package's own file, since what stands for it in `.bin` may be a shell's script.
    fn script(&self, reads: &mut Reads) -> Result<String, String> {
        let Some(package) = &self.program.package else { return Ok(self.program.path.clone()) };
        let manifest = reads.file(&format!("{package}/package.json"))?.unwrap_or_default();
        let manifest: serde_json::Value = serde_json::from_slice(&manifest).unwrap_or_default();
        let script = manifest["bin"][self.name].as_str().or(manifest["bin"].as_str());
        Ok(script.map_or_else(|| self.program.path.clone(), |it| path::join(package, it)))
    }

    fn confinement(
        &self,
        cx: &Cx,
        config: &Config,
        workshop: &Workshop,
        node: &str,
        script: &str,
    ) -> Result<Vec<String>, String> {
        let permissions = config.settings.at("security.node.permissions");
        if permissions.get("disable").is_true() {
            return Ok(Vec::new());
        }
        let version = programs::version(cx, node)?;
        let mut numbers =
            version.trim_start_matches('v').split('.').map(|it| it.parse().unwrap_or(0));
        let number = (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0));
        let switch = match CONFINING_VERSIONS.map(|first| number >= first) {
            [_, true] => "--permission",
            [true, _] => "--experimental-permission",
            _ => {
                return Err(format!(
                    "Node.js {version} cannot confine `{}`; upgrade it, or set `security.node.permissions.disable`",
                    self.name
                ));
            }
        };
        let listed = |key| permissions.get(key).items().iter().map(|it| it.text().to_string());
        let absolute = |it: String| if it == "*" { it } else { workshop.in_site(&it) };
        let mut readable = Vec::from_iter(
            listed("allowread").chain(reads::homes(cx).into_iter().skip(1)).map(absolute),
        );
        readable.push(workshop.path(""));
        readable.extend(
            script.find(NODE_MODULES).map(|at| script[..at + NODE_MODULES.len()].to_owned()),
        );
        readable.push(script.to_owned());
        // Node.js loses a folder's permission if it is given another for something within it.
        let outermost = readable
            .iter()
            .filter(|it| !readable.iter().any(|other| path::within(other, it).is_some()));
        let outermost = BTreeSet::from_iter(outermost);

        let mut all = vec![switch.to_owned(), "--no-warnings".into()];
        all.extend(outermost.into_iter().map(|it| format!("--allow-fs-read={it}")));
        let writable = listed("allowwrite").map(absolute).chain([workshop.path("report.json")]);
        all.extend(writable.map(|it| format!("--allow-fs-write={it}")));
        for (key, flag) in [
            ("allowaddons", "addons"),
            ("allowworker", "worker"),
            ("allowchildprocess", "child-process"),
        ] {
            all.extend(listed(key).any(|it| it == self.name).then(|| format!("--allow-{flag}")));
        }
        Ok(all)
    }

    fn note_reads(&self, reads: &mut Reads, workshop: &Workshop) -> Result<(), String> {
        let report = workshop.take("report.json").and_then(|it| serde_json::from_slice(&it).ok());
        let Report { files, folders } = report
            .ok_or_else(|| format!("`{}` did not end as a script of Node.js does", self.name))?;
        let homes = reads::homes(reads.cx);
        let source = |absolute: &str| programs::source_of(workshop, &homes, absolute);
        reads.note_packages();
        folders.iter().filter_map(|it| source(it)).for_each(|folder| reads.note_folder(&folder));
        for (file, seen) in files.iter().filter_map(|(file, seen)| Some((source(file)?, seen))) {
            if reads.file(&file)?.is_some_and(|now| hexadecimal(&Sha256::digest(now)) != *seen) {
                return Err(format!("{file} was saved while `{}` ran", self.name));
            }
        }
        Ok(())
    }
}

fn without_stack(said: &str) -> String {
    Vec::from_iter(said.lines().filter(|line| !line.starts_with("    at "))).join("\n")
}

/// Of these a tool gets only what every command does, so that its results serve other machines.
fn is_about_machine(variable: &str) -> bool {
    const NAMES: &str = "APPDATA DISPLAY HOME LANG PATH PATHEXT PROGRAMDATA SSH_AUTH_SOCK \
                         SYSTEMDRIVE TEMP TERM TMP USERPROFILE XDG_CONFIG_HOME";
    let name = variable.to_uppercase();
    name.starts_with("GO") || name.ends_with("_PROXY") || NAMES.split(' ').any(|it| it == name)
}

/// The variables that tell a tool where things are.
fn places(reads: &mut Reads, config: &Config, workshop: &Workshop) -> Vec<(String, String)> {
    let output = config.settings.get("publishdir").text();
    let fixed = [("PWD", ""), ("NODE_PATH", NODE_MODULES), ("HUGO_PUBLISHDIR", &output)];
    let mut all =
        Vec::from_iter(fixed.map(|(name, place)| (name.to_owned(), workshop.in_site(place))));
    for name in ["babel", "postcss", "tailwind"].into_iter().flat_map(settings_names) {
        let variable = format!("HUGO_FILE_{}", name.to_uppercase().replace('.', "_"));
        all.extend(settings_file(reads, &name).map(|file| (variable, workshop.in_site(&file))));
    }
    all
}

pub(super) fn settings_names(tool: &str) -> [String; 3] {
    ["js", "mjs", "cjs"].map(|extension| format!("{tool}.config.{extension}"))
}

/// A tool's settings, in the project or else in a module.
pub(super) fn settings_file(reads: &mut Reads, name: &str) -> Option<String> {
    let mounted = format!("_jsconfig/{name}");
    if reads.has_asset(&mounted) {
        return Some(files::find(reads.cx, Component::Assets, &mounted)?.source.to_string());
    }
    let homes = reads::homes(reads.cx).into_iter().filter(|home| home != NODE_MODULES);
    homes.map(|home| path::tidy(&path::join(&home, name))).find(|file| reads.has_file(file))
}
