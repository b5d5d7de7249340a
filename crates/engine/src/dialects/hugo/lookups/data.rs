//! The files in `data`, as one tree. A template depends only on the files that it reaches.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::files::{self, Component, Mounted};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{Function, Map, Object, Render, Result, Shape, Value};
use crate::formats::urls::path;
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};

const FORMATS: [&str; 6] = ["csv", "json", "toml", "xml", "yaml", "yml"];

pub(super) fn function(name: &str) -> Option<Function> {
    (name == "hugo.Data").then_some(|_, _| Ok(Value::object(Branch(String::new()))))
}

/// A folder of the tree, by its path.
struct Branch(String);

impl Branch {
    fn at(render: &mut Render, path: &str) -> Result<Arc<Option<Found>>> {
        let reader = Reader::of(render);
        Some(reader.cx.get(&DataAt(path.into())))
            .filter(|it| it.is_some())
            .ok_or_else(|| reader.give_up())
    }
}

impl Object for Branch {
    fn type_name(&self) -> &str {
        "map[string]interface {}"
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entry(&self, render: &mut Render, key: &str) -> Result<Option<Value>> {
        if key.is_empty() || key.contains('/') {
            return Ok(None);
        }
        let path = path::join(&self.0, key);
        match &*Branch::at(render, &path)? {
            Some(found) if !found.children.is_empty() => Ok(Some(Value::object(Branch(path)))),
            Some(found) if !found.own.is_nil() => Ok(Some(found.value.clone())),
            // A file with the folder's name adds its keys to the folder's.
            _ if !self.0.is_empty()
                && let Some(Found { value: Value::Map(own), .. }) =
                    &*Branch::at(render, &self.0)? =>
            {
                Ok(own.get(key).cloned())
            }
            _ => Ok(None),
        }
    }

    fn entries(&self, render: &mut Render) -> Result<Map> {
        let found = Branch::at(render, &self.0)?;
        let keys = found
            .iter()
            .flat_map(|it| it.children.iter().chain(it.own.entries().map(|(key, _)| key)));
        keys.filter_map(|key| {
            self.entry(render, key).map(|it| Some((key.clone(), it?))).transpose()
        })
        .collect()
    }

    fn is_true(&self, render: &mut Render) -> Result<bool> {
        Ok(!self.0.is_empty() || Branch::at(render, "")?.iter().any(|it| !it.children.is_empty()))
    }
}

/// One place in the tree, by its path without an extension.
#[derive(Serialize, Deserialize)]
pub(super) struct DataAt(String);

#[derive(Serialize)]
pub(super) struct Found {
    /// What the folder of this name holds.
    children: BTreeSet<Arc<str>>,
    /// What the files of this name hold. A theme's adds the keys that the project's lacks.
    own: Datum,
    #[serde(skip)]
    value: Value,
}

impl Rule for DataAt {
    /// None after an error.
    type Value = Option<Found>;
    const NAME: &'static str = "data_at";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Option<Found> {
        let all = files::all(cx, Component::Data);
        let from_here = all[all.partition_point(|file| *file.path < *self.0)..].iter();
        let (mut children, mut named) = (BTreeSet::new(), Vec::new());
        for file in from_here.take_while(|file| file.path.starts_with(&self.0)) {
            let Some((name, format)) = file.path.rsplit_once('.') else { continue };
            match path::within(&self.0, name) {
                _ if !FORMATS.contains(&&*format.to_ascii_lowercase()) => {}
                Some(inside) => children.extend(inside.split('/').next().map(Arc::from)),
                None => named.extend((name == self.0).then_some(file)),
            }
        }
        named.sort_by_key(|file| file.mount);
        let mut own = Datum::Nil;
        for file in named {
            match (&mut own, decoded(cx, file)?) {
                (Datum::Nil, first) => own = first,
                (Datum::Map(fields), Datum::Map(weaker)) => {
                    *fields = Arc::new(
                        weaker
                            .iter()
                            .chain(fields.iter())
                            .map(|(key, it)| (key.clone(), it.clone()))
                            .collect(),
                    );
                }
                _ => {}
            }
        }
        Some(Found { children, value: own.to_value(), own })
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// None after an error, which has been reported.
pub(super) fn decoded(cx: &Cx, file: &Mounted) -> Option<Datum> {
    match &*cx.get(&Text(file.source.clone())) {
        Contents::Found(text) if text.is_empty() => Some(Datum::Map(Arc::default())),
        Contents::Found(text) => Datum::decode(&path::stem_and_extension(&file.path).1, text, 1)
            .map_err(|problem| cx.error(problem.in_file(&file.source)))
            .ok(),
        Contents::Missing => Some(Datum::Nil),
        Contents::Unreadable => None,
    }
}
