//! Where a resource's bytes come from and what is done to them. It keys the node that makes them.

use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::Step;
use super::made::Made;
use super::request::Request;
use super::template::Execution;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;

/// Of steps and joins, one upon another. Only a template's loop gives more.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Pipe {
    /// Where it would be published without any step.
    pub(super) path: Arc<str>,
    origin: Origin,
    steps: Vec<Step>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Origin {
    File(Source),
    /// With the path of the resource that they were made from.
    Bytes(Arc<ByteBuf>, Arc<str>),
    /// With what stands between two of them.
    Joined(Arc<Vec<Pipe>>, Arc<str>),
    Remote(Arc<Request>),
    Executed(Arc<Execution>),
}

impl Pipe {
    pub(super) fn new(path: &str, origin: Origin) -> Pipe {
        Pipe { path: path.into(), origin, steps: Vec::new() }
    }

    pub(super) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(super) fn first(&self, steps: usize) -> Pipe {
        Pipe { steps: self.steps[..steps].to_vec(), ..self.clone() }
    }

    pub(super) fn with_step_at(&self, at: usize, step: Step) -> Result<Pipe, String> {
        let mut pipe = self.clone();
        pipe.steps.insert(at, step);
        pipe.within_limit()
    }

    pub(super) fn within_limit(self) -> Result<Pipe, String> {
        match self.depth() > MAX_DEPTH {
            true => Err(format!("{} passes the limit of {MAX_DEPTH} steps", self.path)),
            false => Ok(self),
        }
    }

    fn depth(&self) -> usize {
        let Origin::Joined(parts, _) = &self.origin else { return self.steps.len() };
        self.steps.len() + 1 + parts.iter().map(Pipe::depth).max().unwrap_or(0)
    }

    /// For work that waits for all pages, so that its programs may see what those hold.
    pub(super) fn late(&self) -> Pipe {
        let origin = match &self.origin {
            Origin::Joined(parts, between) => {
                Origin::Joined(Arc::new(parts.iter().map(Pipe::late).collect()), between.clone())
            }
            other => other.clone(),
        };
        Pipe { path: self.path.clone(), origin, steps: self.steps.iter().map(Step::late).collect() }
    }

    /// The path of the resource that it began as.
    pub(super) fn home(&self) -> &Arc<str> {
        match &self.origin {
            Origin::Bytes(_, home) => home,
            Origin::Executed(execution) => &execution.template.name,
            _ => &self.path,
        }
    }

    pub(crate) fn made(&self, cx: &Cx) -> Result<Arc<Made>, String> {
        (*cx.get(self)).clone()
    }

    fn start(&self, cx: &Cx) -> Result<Made, String> {
        let mut made = match &self.origin {
            Origin::File(source) => Made::of_file(cx, &self.path, source)?,
            Origin::Bytes(bytes, _) => Made::new(&*self.path, bytes.to_vec()),
            Origin::Joined(parts, between) => {
                let parts = parts.iter().map(|part| Ok(part.made(cx)?.bytes(cx)?.into_owned()));
                let parts = parts.collect::<Result<Vec<_>, String>>()?;
                Made::new(&*self.path, parts.join(between.as_bytes()))
            }
            Origin::Executed(execution) => Made::new(&*self.path, execution.run(cx)?),
            Origin::Remote(request) => {
                Made::new(&*self.path, request.with_answer(cx, |it| it.body.to_vec())?)
            }
        };
        made.home = self.home().to_string();
        Ok(made)
    }
}

impl Rule for Pipe {
    type Value = Result<Arc<Made>, String>;
    const NAME: &'static str = "pipe";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Bulky;

    fn run(&self, cx: &Cx) -> Self::Value {
        let mut before = self.clone();
        let made = match before.steps.pop() {
            Some(step) => step.apply(cx, &*before.made(cx)?)?,
            None => self.start(cx)?,
        };
        Ok(Arc::new(made))
    }

    fn label(&self) -> String {
        let steps = self.steps.iter().map(Step::name);
        Vec::from_iter([&*self.path].into_iter().chain(steps)).join(" | ")
    }

    fn digest(made: &Self::Value) -> Option<(Fingerprint, usize)> {
        let described = rmp_serde::to_vec(made).ok()?;
        let length = described.len() + made.as_ref().map_or(0, |made| made.bytes_in_memory());
        Some((Fingerprint::of(&described), length))
    }
}
