//! The template functions that find resources, make them, and add steps to their pipes.

use std::sync::Arc;

use kosh_store::Fingerprint;
use serde_bytes::ByteBuf;

use super::assets::Picked;
use super::list::Resources;
use super::made::rooted;
use super::pipe::{Origin, Pipe};
use super::postponed::Postponed;
use super::resource::Resource;
use super::steps::{Algorithm, Bundle, NodeTool, Options, Sass, Spelled};
use super::template::{Execution, Template};
use super::{Step, remote};
use crate::dialects::hugo::configuration::Mount;
use crate::dialects::hugo::files::{self, Component};
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::reader::{self, Frozen, Owner, Reader, Task};
use crate::dialects::hugo::values::cast;
use crate::dialects::hugo::{chroma, freeze, stats};
use crate::formats::go_template::{Error, Function, Object, Render, Result, Value};
use crate::rules::Source;

const LONG_BYTES: usize = 16 << 10;
const CSS: &str = "text/css";
const SCRIPT: &str = "text/javascript";

pub(crate) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "css.Build" => |render, args| piped(render, args, CSS, Bundle::of_styles, Step::Bundle),
        "css.ChromaStyles" => chroma_styles,
        "css.PostCSS" | "resources.PostCSS" | "postCSS" => {
            |render, args| piped(render, args, "", NodeTool::postcss, Step::NodeTool)
        }
        "css.Quoted" => |render, args| Ok(Spelled::value(one_text(render, args)?, true)),
        "css.Sass" | "resources.ToCSS" | "toCSS" => {
            |render, args| piped(render, args, CSS, Sass::new, Step::Sass)
        }
        "css.TailwindCSS" => {
            |render, args| piped(render, args, "", NodeTool::tailwind, Step::NodeTool)
        }
        "css.Unquoted" => |render, args| Ok(Spelled::value(one_text(render, args)?, false)),
        "js.Babel" | "resources.Babel" | "babel" => {
            |render, args| piped(render, args, "", NodeTool::babel, Step::NodeTool)
        }
        "js.Batch" => |_, _| Err(Error::new("this is not supported; use `js.Build`")),
        "js.Build" => |render, args| piped(render, args, SCRIPT, Bundle::of_scripts, Step::Bundle),
        "resources.ByType" => {
            |render, args| pick(render, args, Picked::OfType).map(Resources::value)
        }
        "resources.Concat" => concat,
        "resources.Copy" => copy,
        "resources.ExecuteAsTemplate" => execute_as_template,
        "resources.Fingerprint" | "fingerprint" => fingerprint,
        "resources.FromString" => from_string,
        "resources.Get" => get,
        "resources.GetMatch" => {
            |render, args| Ok(pick(render, args, Picked::FirstMatching)?.pop().into())
        }
        "resources.GetRemote" => remote::get,
        "resources.Match" => {
            |render, args| pick(render, args, Picked::Matching).map(Resources::value)
        }
        "resources.Minify" | "minify" => minify,
        "resources.Publish" => |render, args| {
            let [resource] = exactly(args)?;
            Resource::of(resource)?.field(render, "Publish").map(|_| resource.clone())
        },
        "resources.PostProcess" => {
            |_, args| Ok(Postponed::value(Resource::of(&exactly::<1>(args)?[0])?))
        }
        _ => return super::fetched_data::function(name),
    })
}

fn one_text(render: &mut Render, args: &[Value]) -> Result<Arc<str>> {
    cast::text(render, &exactly::<1>(args)?[0])
}

/// The argument that may be left out, and the resource.
fn ending_in_resource(args: &[Value]) -> Result<(&Value, &Resource)> {
    match args {
        [resource] => Ok((&Value::Nil, Resource::of(resource)?)),
        [first, resource] => Ok((first, Resource::of(resource)?)),
        _ => Err(Error::new(format!("takes 1 or 2 arguments, not {}", args.len()))),
    }
}

fn asset(reader: &Reader, path: &str, source: &Source) -> Value {
    Value::object(Resource::global(Pipe::new(path, Origin::File(source.clone())), reader.site))
}

fn get(render: &mut Render, args: &[Value]) -> Result<Value> {
    let path = rooted(&one_text(render, args)?);
    let reader = Reader::of(render);
    let has_stats = |mount: &Mount| *mount.source == *files::STATS && *mount.target == path;
    if reader.is_late
        && reader.config.mounts.iter().any(has_stats)
        && let Some(text) = stats(&reader.cx)
    {
        return Ok(Value::object(Resource::of_bytes(&*text, &path, reader.site)));
    }
    let found = files::find(&reader.cx, Component::Assets, &path);
    Ok(found.map(|file| asset(reader, &path, &file.source)).into())
}

fn pick(render: &mut Render, args: &[Value], how: fn(String) -> Picked) -> Result<Vec<Value>> {
    let wanted = how(one_text(render, args)?.to_string());
    let reader = Reader::of(render);
    match &*reader.cx.get(&wanted) {
        Ok(files) => Ok(files.iter().map(|(path, source)| asset(reader, path, source)).collect()),
        Err(why) => Err(Error::new(why)),
    }
}

/// The first caller's resource, with the links of this caller's site.
fn once(
    render: &mut Render,
    key: String,
    make: impl FnOnce(&mut Render) -> Result<Resource>,
) -> Result<Value> {
    let first =
        reader::once(render, Owner::Project, key, |render| make(render).map(Value::object))?;
    Ok(Value::object(Resource::of(&first)?.clone().on(Reader::of(render).site)))
}

fn from_string(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [target, content] = exactly(args)?;
    let target = rooted(&cast::text(render, target)?);
    let bytes = cast::bytes(render, content)?;
    Ok(Value::object(Resource::of_bytes(&*bytes, &target, Reader::of(render).site)))
}

fn chroma_styles(render: &mut Render, args: &[Value]) -> Result<Value> {
    let options = cast::datum(render, &exactly::<1>(args)?[0])?.lowered();
    let target = rooted(&options.get("targetpath").text());
    if target.is_empty() {
        return Err(Error::new("the option `targetPath` must say where the stylesheet goes"));
    }
    let reader = Reader::of(render);
    let style = reader.site_config().settings.at("markup.highlight.style").text();
    let sheet = chroma::stylesheet(&options, &style).map_err(Error::new)?;
    Ok(Value::object(Resource::of_bytes(sheet, &target, reader.site)))
}

fn execute_as_template(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [target, dot, resource] = exactly(args)?;
    let (target, resource) = (rooted(&cast::text(render, target)?), Resource::of(resource)?);
    let home = resource.pipe().home();
    let identity = resource.identity().unwrap_or_default();
    once(render, format!("resources.ExecuteAsTemplate {target} {identity}"), |render| {
        let text = resource.field(render, "Content")?.unwrap_or_default();
        let shown = match resource.pipe().origin() {
            Origin::File(source) => source,
            _ => home,
        };
        let template =
            Template { name: home.clone(), path: shown.clone(), text: cast::text(render, &text)? };
        let bytes = ByteBuf::from(template.run(render, dot)?);
        let pipe = apart(render, &target, template, dot, &bytes)
            .unwrap_or_else(|| Pipe::new(&target, Origin::Bytes(Arc::new(bytes), home.clone())));
        Ok(resource.through(pipe))
    })
}

/// A short description of a long result, which every page would otherwise carry about. There is one
/// if the template gives the same without its caller.
fn apart(
    render: &mut Render,
    target: &str,
    template: Template,
    dot: &Value,
    result: &[u8],
) -> Option<Pipe> {
    let reader = Reader::of(render);
    // A page's text or prelude may be among the things that the template waits for.
    let is_layout =
        reader.task == Task::Output && reader.view.is_some() && reader.text.within.is_empty();
    if !is_layout || result.len() < LONG_BYTES + 2 * template.text.len() {
        return None;
    }
    let dot = Some(freeze(render, dot)).filter(Frozen::is_whole)?;
    let Reader { cx, site, .. } = Reader::of(render);
    let pipe =
        Pipe::new(target, Origin::Executed(Arc::new(Execution { template, dot, site: *site })));
    (pipe.made(cx).ok()?.hash == Fingerprint::of(result)).then_some(pipe)
}

fn concat(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [target, parts] = exactly(args)?;
    let (target, parts) = (rooted(&cast::text(render, target)?), cast::list(render, parts)?);
    let parts = parts.iter().map(Resource::of).collect::<Result<Vec<_>>>()?;
    if parts.is_empty() {
        return Err(Error::new("there is no resource to join"));
    }
    once(render, format!("resources.Concat {target}"), |render| {
        let reader = Reader::of(render);
        let mut types = parts.iter().map(|part| part.media_type(&reader.config).to_string());
        let first = types.next().unwrap_or_default();
        if let Some(other) = types.find(|other| *other != first) {
            let message =
                format!("the resources must have one media type, not {first} and {other}");
            return Err(Error::new(message));
        }
        // A script's last statement may lack its semicolon, or end in a comment.
        let between = if first == SCRIPT { "\n;\n" } else { "" };
        let pipes = Arc::new(parts.iter().map(|part| part.pipe().clone()).collect());
        let pipe = Pipe::new(&target, Origin::Joined(pipes, between.into()));
        Ok(Resource::global(pipe.within_limit().map_err(Error::new)?, reader.site))
    })
}

fn copy(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [target, resource] = exactly(args)?;
    let (target, resource) = (rooted(&cast::text(render, target)?), Resource::of(resource)?);
    // The marks of `minify` and `fingerprint` go on the new name too.
    let is_named =
        |step: &Step| matches!(step, Step::Image(_) | Step::Move(_) | Step::Companion(_));
    let at = resource.pipe().steps().iter().rposition(is_named).map_or(0, |at| at + 1);
    let pipe = resource.pipe().with_step_at(at, Step::Move(target)).map_err(Error::new)?;
    Ok(Value::object(resource.through(pipe)))
}

fn minify(render: &mut Render, args: &[Value]) -> Result<Value> {
    let resource = Resource::of(&exactly::<1>(args)?[0])?;
    let media_type = resource.media_type(&Reader::of(render).config).to_string();
    resource.then(Step::Minify(media_type)).map(Value::object)
}

fn fingerprint(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (name, resource) = ending_in_resource(args)?;
    let algorithm = Algorithm::named(&cast::text(render, name)?).map_err(Error::new)?;
    resource.then(Step::Fingerprint(algorithm)).map(Value::object)
}

/// Adds a step that takes options, and that gives `media_type` unless that is empty.
fn piped<T>(
    render: &mut Render,
    args: &[Value],
    media_type: &str,
    read: fn(&mut Options) -> Result<T>,
    step: fn(Box<T>) -> Step,
) -> Result<Value> {
    let (options, resource) = ending_in_resource(args)?;
    let input = resource.media_type(&Reader::of(render).config);
    let piped = resource.then(step(Box::new(read(&mut Options::new(render, options, input)?)?)))?;
    Ok(Value::object(if media_type.is_empty() { piped } else { piped.typed(media_type) }))
}
