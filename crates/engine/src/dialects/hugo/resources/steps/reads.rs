//! Remembers a result whose inputs are known only once it is made, as a bundle's imports are.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::path::Path;

use kosh_store::{Category, Fingerprint};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::dialects::hugo::files::{self, Component};
use crate::dialects::hugo::resources::made;
use crate::formats::urls::path;
use crate::graph::inputs::{Binary, Contents, Folder, RootPath};
use crate::graph::{Cx, Maker};
use crate::rules::Source;
use crate::rules::sources::tool::hash;

pub(super) const NODE_MODULES: &str = "node_modules";
/// These say which packages are installed.
const MANIFESTS: [&str; 5] =
    ["package.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"];

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Question {
    /// By its path among the assets.
    Asset(String),
    File(String),
    Folder(String),
}

type Answers = BTreeMap<Question, Option<Fingerprint>>;

/// Reads through the graph, and takes notes.
pub(super) struct Reads<'a> {
    pub(super) cx: &'a Cx,
    answers: Answers,
}

/// A result that was made from the same `inputs` serves if what it read is still the same. If not,
/// the next is looked for under what those reads now give, so that many versions can be kept.
pub(super) fn remember<T: Serialize + DeserializeOwned>(
    cx: &Cx,
    maker: Maker,
    inputs: &impl Serialize,
    make: impl Fn(&mut Reads) -> Result<T, String>,
) -> Result<T, String> {
    let (mut key, is_fresh) = (hash(inputs), Cell::new(false));
    loop {
        let (result, then): (T, Answers) =
            cx.try_remember(maker, Category::Assets, &key, || {
                let mut reads = Reads::new(cx);
                is_fresh.set(true);
                Ok::<_, String>((make(&mut reads)?, reads.answers))
            })?;
        let now = Vec::from_iter(then.keys().map(|question| question.answer(cx).map(|it| it.1)));
        if is_fresh.get() || then.values().eq(&now) {
            return Ok(result);
        }
        key = hash(&(key, now));
    }
}

impl Question {
    fn answer(&self, cx: &Cx) -> Option<(Source, Fingerprint)> {
        let source = match self {
            Question::Asset(path) => files::find(cx, Component::Assets, path)?.source,
            Question::File(source) | Question::Folder(source) => {
                is_readable(cx, source).then(|| source.as_str().into())?
            }
        };
        let found = match self {
            Question::Folder(_) => {
                cx.get(&Folder(source.clone())).and_then(|it| Contents::Found(hash(it)))
            }
            _ => cx.get(&Binary(source.clone())).and_then(|it| Contents::Found(*it)),
        };
        let Contents::Found(hash) = found else { return None };
        let is_asset = matches!(self, Question::Asset(_));
        (is_asset || is_inside(cx, &source)).then_some((source, hash))
    }
}

/// The folders that may be read: the project, its packages and its modules.
pub(super) fn homes(cx: &Cx) -> Vec<String> {
    let config = files::config(cx);
    let modules = config.modules.iter().map(|module| module.folder.to_string());
    [String::new(), NODE_MODULES.to_owned()].into_iter().chain(modules).collect()
}

/// Even when links are followed.
pub(super) fn is_inside(cx: &Cx, source: &str) -> bool {
    homes(cx).iter().any(|home| cx.is_really_in(home, source))
}

/// By its spelling alone.
pub(super) fn is_readable(cx: &Cx, source: &str) -> bool {
    let holds = |home: &String| {
        let rest = if home == source { Some("") } else { path::within(home, source) };
        rest.is_some_and(|rest| path::normalise(rest).as_deref() == Some(rest))
    };
    !cx.is_own(source) && homes(cx).iter().any(holds)
}

/// A path that a template wrote, from the project's folder. It may have begun with that.
pub(super) fn from_root(cx: &Cx, written: &str) -> String {
    let tidy = path::tidy(written);
    let root = Path::new(written).is_absolute().then(|| path::tidy(&cx.get(&RootPath)));
    let inside = root.and_then(|root| path::within(&root, &tidy));
    inside.unwrap_or(&tidy).trim_start_matches('/').to_owned()
}

impl<'a> Reads<'a> {
    pub(super) fn new(cx: &'a Cx) -> Reads<'a> {
        Reads { cx, answers: Answers::new() }
    }

    fn ask(&mut self, question: Question) -> Option<(Source, Fingerprint)> {
        let answer = question.answer(self.cx);
        self.answers.insert(question, answer.as_ref().map(|it| it.1));
        answer
    }

    fn bytes(&mut self, question: Question) -> Result<Option<Vec<u8>>, String> {
        self.ask(question).map(|(source, hash)| made::read(self.cx, &source, hash)).transpose()
    }

    pub(super) fn has_asset(&mut self, path: &str) -> bool {
        self.ask(Question::Asset(path.to_owned())).is_some()
    }

    pub(super) fn asset(&mut self, path: &str) -> Result<Option<Vec<u8>>, String> {
        self.bytes(Question::Asset(path.to_owned()))
    }

    pub(super) fn has_file(&mut self, source: &str) -> bool {
        self.ask(Question::File(source.to_owned())).is_some()
    }

    /// None too for a file that may not be read.
    pub(super) fn file(&mut self, source: &str) -> Result<Option<Vec<u8>>, String> {
        self.bytes(Question::File(source.to_owned()))
    }

    pub(super) fn note_folder(&mut self, source: &str) {
        self.ask(Question::Folder(source.to_owned()));
    }

    pub(super) fn note_packages(&mut self) {
        MANIFESTS.iter().for_each(|name| _ = self.has_file(name));
    }
}

/// The file behind an asset, for a message.
pub(super) fn shown(cx: &Cx, asset: &str) -> String {
    files::find(cx, Component::Assets, asset)
        .map_or_else(|| asset.into(), |it| it.source.to_string())
}
