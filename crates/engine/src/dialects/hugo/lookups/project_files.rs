//! The `os` functions. A path is looked for in the project, then in its modules, then in the content.

use std::sync::Arc;

use jiff::tz::TimeZone;
use serde::{Deserialize, Serialize};

use crate::dialects::hugo::files::{self, Component};
use crate::dialects::hugo::library::arguments::texts;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::Bytes;
use crate::formats::go_template::{Error, Function, Object, Render, Result, Time, Value, refuse};
use crate::formats::urls::path;
use crate::graph::inputs::{Binary, Contents, Folder, Status, Variable};
use crate::graph::{Cx, Keep, Rule, Tier};
use crate::rules::Source;

const MAX_BYTES: u64 = 256 << 20;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "os.FileExists" | "fileExists" => |render, args| Ok(stat(render, args)?.is_some().into()),
        "os.Stat" => |render, args| Ok(stat(render, args)?.map(Value::object).into()),
        "os.ReadDir" | "readDir" => read_folder,
        "os.ReadFile" | "readFile" => |render, args| {
            let [path] = texts(render, args)?;
            Ok(Bytes::value(read_file(render, &path)?.unwrap_or_default()))
        },
        "os.Getenv" | "getenv" => |render, args| {
            let [name] = texts(render, args)?;
            let Reader { cx, config, .. } = Reader::of(render);
            config.security.variable(&name).map_err(Error::new)?;
            Ok(cx.get(&Variable(name.to_string())).as_deref().unwrap_or_default().into())
        },
        _ => return None,
    })
}

fn stat(render: &mut Render, args: &[Value]) -> Result<Option<FileInfo>> {
    let [path] = texts(render, args)?;
    locate(render, &path)
}

fn locate(render: &mut Render, path: &str) -> Result<Option<FileInfo>> {
    let Some(inside) = path::normalise(path).filter(|_| !path.is_empty()) else { return Ok(None) };
    (*Reader::of(render).cx.get(&Located(inside))).clone().map(unless_link).transpose()
}

/// None if there is no such file.
pub(crate) fn project_file(render: &mut Render, path: &str) -> Result<Option<Source>> {
    match locate(render, path)? {
        Some(found) if found.is_folder => refuse!("`{path}` is a folder"),
        found => Ok(found.map(|it| it.source)),
    }
}

pub(crate) fn read_file(render: &mut Render, path: &str) -> Result<Option<Vec<u8>>> {
    let Some(file) = project_file(render, path)?.map(Binary) else { return Ok(None) };
    let reader = Reader::of(render);
    match *reader.cx.get(&file) {
        Contents::Found(hash) => {
            file.bytes(&reader.cx, hash, MAX_BYTES).map(Some).map_err(|error| {
                reader.cx.run_again();
                Error::new(format!("cannot read `{path}`: {error}"))
            })
        }
        Contents::Missing => Ok(None),
        Contents::Unreadable => Err(reader.give_up()),
    }
}

fn read_folder(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [path] = texts(render, args)?;
    let cx = &Reader::of(render).cx;
    let folder = path::normalise(&path)
        .and_then(|inside| walk(cx, "", &inside))
        .map(unless_link)
        .transpose()?;
    Ok(Value::List(folder.iter().flat_map(|it| list(cx, &it.source)).map(Value::object).collect()))
}

fn unless_link(found: FileInfo) -> Result<FileInfo> {
    if found.is_link {
        refuse!("`{}` is a link, which could lead out of the project", found.source);
    }
    Ok(found)
}

fn list(cx: &Cx, folder: &Source) -> Vec<FileInfo> {
    let Contents::Found(entries) = &*cx.get(&Folder(folder.clone())) else { return Vec::new() };
    let all = entries.iter().map(|it| FileInfo {
        source: path::join(folder, &it.name).into(),
        is_folder: it.is_folder,
        is_link: it.is_link,
    });
    all.filter(|it| !cx.is_own(&it.source)).collect()
}

/// What is at `inside`, or the first link on the way there.
fn walk(cx: &Cx, root: &str, inside: &str) -> Option<FileInfo> {
    let mut found = FileInfo { source: root.into(), is_folder: true, is_link: false };
    for name in inside.split('/').filter(|name| !name.is_empty()) {
        found = list(cx, &found.source).into_iter().find(|it| it.name() == name)?;
        if found.is_link {
            break;
        }
    }
    Some(found)
}

/// What a path leads to. Its readers do not depend on what else the folders on the way hold.
#[derive(Serialize, Deserialize)]
pub(super) struct Located(String);

impl Rule for Located {
    type Value = Option<FileInfo>;
    const NAME: &'static str = "located";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Option<FileInfo> {
        let config = files::config(cx);
        let in_modules = config.modules.iter().map(|module| (&module.folder, self.0.as_str()));
        let content = config.mounts.iter().filter(|mount| mount.component == Component::Content);
        let in_content = content.filter_map(|mount| match mount.target == self.0 {
            true => Some((&mount.source, "")),
            false => Some((&mount.source, path::within(&mount.target, &self.0)?)),
        });
        in_modules.chain(in_content).find_map(|(root, inside)| walk(cx, root, inside))
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

#[derive(Clone, Serialize)]
pub(super) struct FileInfo {
    source: Source,
    is_folder: bool,
    is_link: bool,
}

impl FileInfo {
    fn name(&self) -> &str {
        path::file_name(&self.source)
    }
}

impl Object for FileInfo {
    fn type_name(&self) -> &str {
        "*os.fileStat"
    }

    fn identity(&self) -> Option<String> {
        Some(self.source.to_string())
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let mut status = || match self.is_link {
            true => Arc::default(),
            false => Reader::of(render).cx.get(&Status(self.source.clone())),
        };
        Ok(Some(match name {
            "Name" => self.name().into(),
            "IsDir" => self.is_folder.into(),
            "Size" => Value::Int(status().size as i64),
            "ModTime" => {
                let moment = jiff::Timestamp::from_second(status().modified).unwrap_or_default();
                Value::object(Time::new(moment.to_zoned_datetime(TimeZone::UTC)))
            }
            _ => return Ok(None),
        }))
    }
}
