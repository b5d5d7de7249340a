//! `partial`, `partialCached`, and the `inner` through which a partial runs its caller's block.

use std::sync::Arc;

use super::current;
use crate::dialects::hugo::layouts::{self, Compiled};
use crate::dialects::hugo::library::hash_of;
use crate::dialects::hugo::reader::{self, Owner, Reader};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Block, Error, Render, Result, Safe, Value};
use crate::formats::text::problem::quote;
use crate::formats::urls::path;
use crate::graph::inputs::Contents;

pub(super) fn include(render: &mut Render, args: &[Value]) -> Result<Value> {
    Call::new(render, args)?.run(render)
}

pub(super) fn include_cached(render: &mut Render, args: &[Value]) -> Result<Value> {
    let call = Call::new(render, args)?;
    let variants = hash_of(render, &Value::List(call.variants.iter().cloned().collect()))?;
    let key = format!("partial {} {variants:x}", call.name);
    let site = Owner::Site(Reader::of(render).site);
    reader::once(render, site, key, |render| {
        Reader::of(render).calls.cached_depth += 1;
        let value = call.run(render);
        Reader::of(render).calls.cached_depth -= 1;
        value
    })
}

struct Call<'a> {
    name: Arc<str>,
    partial: Arc<Compiled>,
    /// That of the `with` which the call heads.
    block: Option<&'a Value>,
    dot: &'a Value,
    variants: &'a [Value],
}

impl<'a> Call<'a> {
    fn new(render: &mut Render, args: &'a [Value]) -> Result<Call<'a>> {
        let block = args.first().filter(|first| first.downcast::<Block>().is_some());
        let [name, rest @ ..] = &args[usize::from(block.is_some())..] else {
            return Err(Error::new("needs a partial's name"));
        };
        let name = cast::text(render, name)?;
        let reader = Reader::of(render);
        let name = from_folder_of_partials(reader, name)?;
        let partial = find(reader, &name)?;
        let (dot, variants) = rest.split_first().unwrap_or((&Value::Nil, &[]));
        if let Some(block) =
            block.and_then(Value::downcast::<Block>).filter(|_| partial.is_decorator)
        {
            block.claim();
        }
        Ok(Call { name, partial, block, dot, variants })
    }

    fn run(&self, render: &mut Render) -> Result<Value> {
        let blocks = &mut Reader::of(render).calls.blocks;
        let outer = blocks.len();
        blocks.extend(self.block.cloned());
        let outcome = current::run(render, &self.partial, self.dot);
        Reader::of(render).calls.blocks.truncate(outer);
        let (text, returned) = outcome?;
        Ok(returned.unwrap_or_else(|| written(text, self.partial.is_plain_text)))
    }
}

fn written(text: String, is_plain_text: bool) -> Value {
    if is_plain_text { text.into() } else { Value::Safe(Safe::Html, text.into()) }
}

/// A name that starts with `./` or `../` is from the folder of the partial that calls.
fn from_folder_of_partials(reader: &Reader, name: Arc<str>) -> Result<Arc<str>> {
    if !name.starts_with("./") && !name.starts_with("../") {
        return Ok(name);
    }
    let caller = reader.calls.running.last().and_then(|it| it.name.strip_prefix("_partials/"));
    let folder = caller.and_then(|caller| caller.rsplit_once('/')).unwrap_or_default().0;
    let whole = path::normalise(&path::join(folder, &name)).map(Arc::from);
    whole.ok_or_else(|| Error::new(format!("{} is outside the folder of partials", quote(&name))))
}

fn find(reader: &mut Reader, name: &Arc<str>) -> Result<Arc<Compiled>> {
    if let Some(known) = reader.calls.partials.get(name) {
        return Ok(known.clone());
    }
    match layouts::partial(&reader.cx, name) {
        Contents::Found(found) => {
            reader.calls.partials.insert(name.clone(), found.clone());
            Ok(found)
        }
        Contents::Missing => Err(Error::new(format!("there is no partial {}", quote(name)))),
        Contents::Unreadable => Err(reader.give_up()),
    }
}

/// While the block runs, an `inner` in it means the block that is further out.
pub(super) fn inner(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [dot] = args else { return Err(Error::new("takes 1 argument, the block's context")) };
    let offered = Reader::of(render).calls.blocks.pop();
    let Some(block) = offered.as_ref().and_then(Value::downcast::<Block>) else {
        return Err(Error::new("works only in a partial that is called as `with partial`"));
    };
    let mut text = String::new();
    let returned = block.run(render, dot, &mut text);
    Reader::of(render).calls.blocks.extend(offered);
    Ok(returned?.unwrap_or_else(|| written(text, false)))
}
