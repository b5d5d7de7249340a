//! Functions on paths and addresses.

mod escaping;
mod object;
mod paths;
mod slugs;
mod url;

use std::sync::Arc;

use self::paths::clean_path;
pub(crate) use self::paths::join_paths;
pub(crate) use self::slugs::make_path;
pub(crate) use self::url::Url;
use super::arguments::{on_text, spread, texts};
use super::record::Record;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value, refuse};

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "path.Base" => |render, args| on_text(render, args, |it| Value::from(paths::base(it))),
        "path.BaseName" => {
            |render, args| on_text(render, args, |it| Value::from(paths::base_name(it)))
        }
        "path.Clean" => |render, args| on_text(render, args, clean_path),
        "path.Dir" => |render, args| on_text(render, args, |it| clean_path(paths::split(it).0)),
        "path.Ext" => |render, args| on_text(render, args, |it| Value::from(paths::extension(it))),
        "path.Join" => |render, args| Ok(join_paths(&all_texts(render, args)?).into()),
        "path.Split" => |render, args| on_text(render, args, split_path),
        "urls.JoinPath" => |render, args| match all_texts(render, args)?.split_first() {
            Some((base, parts)) => Ok(Url::parse(base)?.join_path(parts).to_string().into()),
            None => Ok("".into()),
        },
        "urls.Parse" => {
            |render, args| texts(render, args).and_then(|[it]| Url::parse(&it)).map(Value::object)
        }
        "urls.PathEscape" => {
            |render, args| on_text(render, args, |it| escaping::escape(it, escaping::SEGMENT))
        }
        "urls.PathUnescape" => |render, args| {
            texts(render, args).and_then(|[it]| escaping::unescape(&it)).map(Value::from)
        },
        "collections.Querify" | "querify" => querify,
        _ => return None,
    })
}

fn all_texts(render: &mut Render, args: &[Value]) -> Result<Vec<Arc<str>>> {
    spread(render, args)?.iter().map(|part| cast::text(render, part)).collect()
}

fn split_path(path: &str) -> Value {
    let (folder, file) = paths::split(path);
    let shown = format!("{folder}|{file}");
    Record::value(
        "paths.DirFile",
        [("Dir", folder.into()), ("File", file.into()), ("String", shown.into())],
    )
}

fn querify(render: &mut Render, args: &[Value]) -> Result<Value> {
    let listed = match args {
        [map] if cast::is_map(map) => {
            let entries = cast::map(render, map)?;
            let pairs = entries.iter().flat_map(|(key, value)| [key.clone().into(), value.clone()]);
            pairs.map(|part| cast::text(render, &part)).collect::<Result<_>>()?
        }
        _ => all_texts(render, args)?,
    };
    let (pairs, []) = listed.as_chunks() else { refuse!("takes a value for each key") };
    Ok(escaping::query(pairs.iter().map(|[key, value]| (&**key, &**value)).collect()).into())
}
