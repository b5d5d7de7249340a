//! Bundles scripts and stylesheets with esbuild, which gets every file from kosh.
//!
//! Its command line cannot see several folders as one, so it is run as a service that asks.

mod imports;
mod packet;
mod settings;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use self::imports::{ASSETS, ENTRY, Imports};
use self::packet::{Item, Packet};
pub(crate) use self::settings::Bundle;
use super::programs::{self, Wanted};
use super::reads::{self, Reads};
use crate::dialects::hugo::resources::made::Made;
use crate::formats::urls::path;
use crate::graph::{Cx, Maker};

const PROGRAM: Wanted = Wanted { name: "esbuild", packages: &["esbuild"] };
const TYPESCRIPT_SETTINGS: &str = "tsconfig.json";

/// A file, by its path from the folder of the bundle.
#[derive(Serialize, Deserialize)]
struct Written(String, ByteBuf);

impl Bundle {
    pub(crate) fn apply(&self, cx: &Cx, input: &Made) -> Result<Made, String> {
        let extension = if self.is_css { "css" } else { "js" };
        let target = self.target_path.clone().unwrap_or_else(|| input.with_extension(extension));
        let (program, name) = (PROGRAM.find(cx)?, path::file_name(&target));
        let inputs = (self, program.identity, &input.home, input.hash, &target);
        let build = |reads: &mut Reads| self.build(reads, &program.path, input, &target);
        let mut files = reads::remember(cx, Maker::Kosh, &inputs, build)?;
        let main = files.iter().position(|Written(written, _)| written == name);
        let Written(_, main) = files.remove(main.ok_or("`esbuild` wrote no bundle")?);
        let link = "# sourceMappingURL=";
        let main = String::from_utf8_lossy(&main)
            .replace(&format!("{link}{}", self.folder_address(&target)), link);
        let mut made = input.turned_into(target.clone(), main);
        made.companions.extend(files.into_iter().map(|Written(name, bytes)| {
            Made::new(path::join(path::parent(&target), &name), bytes.into_vec())
        }));
        Ok(made)
    }

    fn folder_address(&self, target: &str) -> String {
        format!("{}{}", self.base_path, &target[..target.len() - path::file_name(target).len()])
    }

    fn build(
        &self,
        reads: &mut Reads,
        program: &str,
        input: &Made,
        target: &str,
    ) -> Result<Vec<Written>, String> {
        let (cx, workshop) = (reads.cx, reads.cx.workshop()?);
        let root = workshop.in_site("");
        // Nothing is written there.
        let outfile = format!("--outfile=./{}", path::file_name(target));
        let mut flags = [&self.flags[..], &[outfile]].concat();
        flags.extend(self.is_css.then(|| format!("--public-path={}", self.folder_address(target))));
        flags.push(match reads.has_file(TYPESCRIPT_SETTINGS) {
            true => format!("--tsconfig={TYPESCRIPT_SETTINGS}"),
            false => "--tsconfig-raw={}".into(),
        });
        let request = request(&flags, &root, input.bytes(cx)?.into_owned());
        let mut imports = Imports { reads, workshop: &workshop, bundle: self, home: &input.home };
        let version = programs::version(cx, program)?;
        let answer = exchange(cx, program, &version, request, &mut imports);
        let answer = answer.map_err(|why| format!("`esbuild` {}", workshop.retold(&why)))?;

        let errors = answer.get("errors").items().iter().map(|it| described(cx, &input.home, it));
        let errors = errors.take(5).collect::<Vec<_>>().join("; ") + answer.get("error").text();
        if !errors.is_empty() {
            return Err(workshop.retold(&errors));
        }
        let written = |file: &Item| {
            let name = path::tidy(file.get("path").text());
            let Item::Bytes(bytes) = file.get("contents") else { return None };
            Some(Written(path::within(&root, &name)?.to_owned(), bytes.clone().into()))
        };
        Ok(answer.get("outputFiles").items().iter().filter_map(written).collect())
    }
}

fn request(flags: &[String], root: &str, entry: Vec<u8>) -> Item {
    let always = || {
        let callback = [("id", Item::Int(0)), ("filter", ".*".into()), ("namespace", "".into())];
        Item::List(vec![Item::map(callback)])
    };
    let plugin = Item::map([
        ("name", "kosh".into()),
        ("onStart", Item::Bool(false)),
        ("onEnd", Item::Bool(false)),
        ("onResolve", always()),
        ("onLoad", always()),
    ]);
    Item::map([
        ("command", "build".into()),
        ("key", Item::Int(0)),
        ("entries", Item::List(Vec::new())),
        ("flags", Item::List(flags.iter().cloned().map(Item::Text).collect())),
        ("write", Item::Bool(false)),
        ("stdinContents", Item::Bytes(entry)),
        ("stdinResolveDir", root.into()),
        ("absWorkingDir", root.into()),
        ("nodePaths", Item::List(Vec::new())),
        ("context", Item::Bool(false)),
        ("plugins", Item::List(vec![plugin])),
    ])
}

/// Sends `request`, and answers esbuild's questions until it answers that.
fn exchange(
    cx: &Cx,
    program: &str,
    version: &str,
    request: Item,
    imports: &mut Imports,
) -> Result<Item, String> {
    let mut service =
        cx.converse(&programs::invocation(program, [format!("--service={version}")]))?;
    // It starts by saying its version.
    service.hear()?;
    service.say(&Packet { id: 0, is_answer: false, item: request }.encode());
    loop {
        let heard = Packet::decode(&service.hear()?);
        let Packet { id, is_answer, item } =
            heard.ok_or("speaks in a way that kosh does not know")?;
        let none = || Item::List(Vec::new());
        let item = match item.get("command").text() {
            _ if is_answer => return Ok(item),
            "on-resolve" => imports.resolve(&item),
            "on-load" => {
                imports.load(&item).unwrap_or_else(|why| Item::map([("error", Item::Text(why))]))
            }
            _ => Item::map([("errors", none()), ("warnings", none())]),
        };
        service.say(&Packet { id, is_answer: true, item }.encode());
    }
}

fn described(cx: &Cx, home: &str, error: &Item) -> String {
    let (place, message) = (error.get("location"), error.get("text").text());
    let Item::Int(line) = place.get("line") else { return message.to_owned() };
    let file = match place.get("file").text() {
        ENTRY => reads::shown(cx, home),
        file => match file.split_once(':') {
            Some((ASSETS, asset)) => reads::shown(cx, asset),
            _ => file.to_owned(),
        },
    };
    format!("{file}:{line}: {message}")
}
