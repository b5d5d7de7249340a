//! The nodes that pages read of a pipe. Each gives one thing, so new bytes reach only those who show them.

use std::collections::BTreeSet;
use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::Step;
use super::pipe::Pipe;
use crate::dialects::hugo::configuration::SiteConfig;
use crate::dialects::hugo::files;
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::assets::generator::Instruction;
use crate::rules::assets::recipe::Recipe;
use crate::rules::{Attachment, Product};

/// A pipe's path. To read this is to publish it.
#[derive(Serialize, Deserialize)]
pub(super) struct Published {
    pub(super) pipe: Pipe,
    /// The folder of the output that the path starts in. None for that of every host.
    pub(super) folder: Option<Arc<str>>,
}

impl Rule for Published {
    type Value = Result<Arc<str>, String>;
    const NAME: &'static str = "published";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let made = self.pipe.made(cx)?;
        let mut all = vec![(&*made, self.pipe.clone())];
        for (at, companion) in made.companions.iter().enumerate() {
            all.push((
                companion,
                self.pipe.with_step_at(self.pipe.steps().len(), Step::Companion(at))?,
            ));
        }
        let folders = self.folder.as_ref().map_or_else(|| hosts(cx), |it| vec![it.to_string()]);
        for (file, pipe) in all {
            check_target(&file.path)?;
            for folder in &folders {
                let recipe = Recipe::Foreign(Instruction::new(&pipe));
                cx.require(&Attachment::new(path::join(folder, &file.path), file.hash, recipe));
            }
        }
        Ok(made.path.as_str().into())
    }

    fn label(&self) -> String {
        self.pipe.label()
    }
}

fn hosts(cx: &Cx) -> Vec<String> {
    let config = files::config(cx);
    let above_prefix = |site: &SiteConfig| {
        site.target_prefix
            .strip_suffix(&site.url_prefix)
            .unwrap_or_default()
            .trim_matches('/')
            .into()
    };
    BTreeSet::from_iter(config.sites.iter().map(above_prefix)).into_iter().collect()
}

fn check_target(target: &str) -> Result<(), String> {
    let is_inside = path::normalise(target).is_some_and(|tidy| tidy == target);
    match is_inside && !target.is_empty() && !target.starts_with(".kosh-") {
        true => Ok(()),
        false => Err(format!("a resource cannot be published at the path `{target}`")),
    }
}

/// The bytes of an attachment that [`Published`] asked for.
pub(crate) fn attached(cx: &Cx, instruction: &Instruction) -> Option<Product> {
    instruction.read::<Pipe>().made(cx).ok().map(|made| made.product())
}

/// What is known of a pipe's result, without its bytes.
#[derive(Serialize, Deserialize)]
pub(super) struct Described(pub(super) Pipe);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Description {
    pub(super) path: String,
    pub(super) integrity: Option<String>,
    /// Their paths.
    pub(super) companions: Vec<String>,
}

impl Rule for Described {
    type Value = Result<Description, String>;
    const NAME: &'static str = "resource";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let made = self.0.made(cx)?;
        let companions = made.companions.iter().map(|it| it.path.clone()).collect();
        Ok(Description { path: made.path.clone(), integrity: made.integrity.clone(), companions })
    }

    fn label(&self) -> String {
        self.0.label()
    }
}

/// A pipe's bytes, in the form that templates share.
#[derive(Serialize, Deserialize)]
pub(super) struct Loaded(pub(super) Pipe);

#[derive(Serialize)]
pub(super) enum Content {
    Text(Arc<str>),
    Binary(ByteBuf),
}

impl Rule for Loaded {
    type Value = Result<Content, String>;
    const NAME: &'static str = "resource_content";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Self::Value {
        Ok(match String::from_utf8(self.0.made(cx)?.bytes(cx)?.into_owned()) {
            Ok(text) => Content::Text(text.into()),
            Err(other) => Content::Binary(other.into_bytes().into()),
        })
    }

    fn label(&self) -> String {
        self.0.label()
    }
}
