//! Resources, and the pipes that make one of another.
//!
//! A resource is a description: an origin and steps. That keys the node which makes its bytes, so
//! all pages share one evaluation, and nothing is made until a template reads it.

mod assets;
mod fetched_data;
mod functions;
pub(super) mod images;
mod list;
mod made;
mod media;
mod pipe;
mod postponed;
mod remote;
mod request;
mod resource;
mod steps;
mod template;
mod views;

use serde::{Deserialize, Serialize};

pub(crate) use self::functions::function;
pub(crate) use self::list::Resources;
use self::made::Made;
pub(crate) use self::resource::{Resource, make};
use self::steps::{Algorithm, Bundle, NodeTool, Sass};
pub(crate) use self::views::attached;
use super::{files, minify};
use crate::formats::go_template::{Render, Result, Value};
use crate::graph::{Cx, Kind, inputs};

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<assets::Picked>(),
    Kind::of::<inputs::Period>(),
    Kind::of::<inputs::VariableNames>(),
    Kind::of::<pipe::Pipe>(),
    Kind::of::<request::Request>(),
    Kind::of::<steps::Words>(),
    Kind::of::<views::Described>(),
    Kind::of::<views::Loaded>(),
    Kind::of::<views::Published>(),
];

/// One thing that is done to a resource.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Step {
    Bundle(Box<Bundle>),
    /// Gives one of the files that are published with it.
    Companion(usize),
    Fingerprint(Algorithm),
    Image(images::Operation),
    /// As this media type.
    Minify(String),
    Move(String),
    NodeTool(Box<NodeTool>),
    Sass(Box<Sass>),
}

impl Step {
    fn apply(&self, cx: &Cx, input: &Made) -> Result<Made, String> {
        match self {
            Step::Bundle(bundle) => bundle.apply(cx, input),
            Step::Companion(at) => {
                input.companions.get(*at).cloned().ok_or_else(|| "its file is gone".into())
            }
            Step::Fingerprint(algorithm) => algorithm.apply(cx, input),
            Step::Image(operation) => images::apply(cx, operation, input),
            Step::Minify(media_type) => minified(cx, media_type, input),
            Step::Move(path) => Ok(input.moved_to(path.clone())),
            Step::NodeTool(tool) => tool.apply(cx, input),
            Step::Sass(sass) => sass.apply(cx, input),
        }
    }

    fn name(&self) -> &str {
        match self {
            Step::Bundle(_) => "esbuild",
            Step::Companion(_) => "companion",
            Step::Fingerprint(_) => "fingerprint",
            Step::Image(_) => "image",
            Step::Minify(_) => "minify",
            Step::Move(_) => "copy",
            Step::NodeTool(tool) => tool.name(),
            Step::Sass(_) => "sass",
        }
    }

    /// As it is done after all pages.
    fn late(&self) -> Step {
        match self {
            Step::NodeTool(tool) => Step::NodeTool(Box::new(tool.late())),
            other => other.clone(),
        }
    }
}

fn minified(cx: &Cx, media_type: &str, input: &Made) -> Result<Made, String> {
    let config = files::config(cx);
    let (media_type, settings) = (media::named(&config, media_type), config.settings.get("minify"));
    let bytes = input.bytes(cx)?;
    // Browsers also read UTF-16 and older encodings, which work as well at full length.
    let Ok(text) = str::from_utf8(&bytes) else {
        return Ok(input.turned_into(input.marked("min"), bytes));
    };
    let text = minify::by_media_type(&media_type, text, settings);
    let text = text.map_err(|why| format!("cannot minify {}: {why}", input.path))?;
    Ok(input.turned_into(input.marked("min"), text))
}

/// A field or a method that only pictures have.
fn image_member(
    render: &mut Render,
    resource: &Resource,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    images::member(render, resource, name, args)
}

/// `items` as a list of resources, if they are.
fn gathered(items: &[Value]) -> Option<Value> {
    let is_resource = |item: &Value| item.downcast::<Resource>().is_some();
    items.iter().all(is_resource).then(|| Resources::value(items.to_vec()))
}
