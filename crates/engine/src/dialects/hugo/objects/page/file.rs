//! `.File`: the file that a page comes from.

use std::sync::Arc;

use md5::{Digest, Md5};

use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::pages::{ContentFile, Origin, Page};
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{Object, Render, Result, Value};
use crate::formats::urls::path;
use crate::graph::inputs::RootPath;

struct File {
    file: ContentFile,
    site: u16,
    is_adapter: bool,
}

pub(super) fn of(page: &Page) -> Value {
    let is_adapter = matches!(page.origin, Origin::Adapter(..));
    let file = |file: &ContentFile| File { file: file.clone(), site: page.id.site, is_adapter };
    page.file().map(|it| Value::object(file(it))).into()
}

/// For a file that is no page yet.
pub(crate) fn file_value(file: ContentFile, site: u16) -> Value {
    Value::object(File { file, site, is_adapter: false })
}

/// Only what reads this depends on where the project is.
pub(crate) fn absolute(render: &mut Render, source: &str) -> Result<String> {
    let root = Reader::of(render).cx.get(&RootPath);
    Ok(if source.starts_with('/') {
        source.to_owned()
    } else {
        path::tidy(&path::join(&root, source))
    })
}

fn unique_id(file: &ContentFile) -> String {
    Md5::digest(file.name.path.as_bytes()).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl File {
    /// Themes read from it which folder a mounted file really lies in.
    fn info(&self, render: &mut Render) -> Result<Value> {
        let config = Reader::of(render).config.clone();
        let mount = &config.mounts[self.file.mount];
        let name = path::file_name(&self.file.source);
        let meta = [
            ("Name", name.into()),
            ("Filename", absolute(render, &self.file.source)?.into()),
            ("SourceRoot", absolute(render, &mount.source)?.into()),
            ("BaseDir", absolute(render, &config.modules[mount.module].folder)?.into()),
            ("IsProject", (mount.module == 0).into()),
        ];
        let meta = Record::value("*hugofs.FileMeta", meta);
        Ok(Record::value(
            "*hugofs.dirEntryMeta",
            [("Name", name.into()), ("IsDir", false.into()), ("Meta", meta)],
        ))
    }
}

impl Object for File {
    fn type_name(&self) -> &str {
        "*source.File"
    }

    fn field(&self, render: &mut Render, field: &str) -> Result<Option<Value>> {
        let name = &self.file.name;
        let file_name = path::file_name(&name.path);
        Ok(Some(match field {
            "Path" => name.path.clone().into(),
            "Dir" => format!("{}/", name.folder()).into(),
            "LogicalName" => file_name.into(),
            "BaseFileName" => path::stem_and_extension(file_name).0.into(),
            "TranslationBaseName" => name.stem.as_str().into(),
            "ContentBaseName" if name.is_bundle() || self.is_adapter => {
                path::file_name(name.folder()).into()
            }
            "ContentBaseName" => name.stem.as_str().into(),
            "Ext" | "Extension" => name.extension().into(),
            "Section" => name.path.split_once('/').map_or("", |(top, _)| top).into(),
            "UniqueID" => unique_id(&self.file).into(),
            "Filename" => absolute(render, &self.file.source)?.into(),
            "Lang" => Reader::of(render).config.site(self.site).language.name.as_str().into(),
            "IsContentAdapter" => self.is_adapter.into(),
            "FileInfo" => self.info(render)?,
            "IsZero" => false.into(),
            "String" => self.text(render)?.into(),
            _ => return Ok(None),
        }))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(path::stem_and_extension(path::file_name(&self.file.name.path)).0.into()))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("file {}", self.file.source))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<File>().is_some_and(|other| other.file.source == self.file.source)
    }
}
