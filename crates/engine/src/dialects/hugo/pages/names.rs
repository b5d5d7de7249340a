//! What the name of a file in `content` says.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::configuration::{Config, SiteConfig};
use crate::formats::urls::path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Form {
    /// `_index.md`
    Branch,
    /// `index.md`
    Leaf,
    Single,
    /// Text inside a leaf bundle. It is a page that only its bundle knows.
    Bundled,
    Resource,
    /// `_content.gotmpl`
    Adapter,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Name {
    /// From the top of `content`, as written.
    pub(crate) path: Arc<str>,
    pub(crate) form: Form,
    /// The file's name without its extension, language, version and role.
    pub(crate) stem: String,
    /// The language, version and role that it names.
    pub(super) marks: [Option<String>; 3],
}

impl Name {
    pub(crate) fn read(config: &Config, file: &str) -> Name {
        let (stem, extension) = path::stem_and_extension(path::file_name(file));
        let (mut stem, mut marks) = (stem, [None, None, None]);
        while let Some((rest, dimension, mark)) = last_mark(config, stem) {
            if marks[dimension].is_some() {
                break;
            }
            (stem, marks[dimension]) = (rest, Some(mark));
        }
        let form = match (&*stem.to_lowercase(), is_content(config, &extension)) {
            ("_content", _) if extension == "gotmpl" => Form::Adapter,
            (_, false) => Form::Resource,
            ("_index", _) => Form::Branch,
            ("index", _) => Form::Leaf,
            _ => Form::Single,
        };
        Name { path: file.into(), form, stem: stem.to_owned(), marks }
    }

    pub(crate) fn folder(&self) -> &str {
        path::parent(&self.path)
    }

    pub(crate) fn extension(&self) -> String {
        path::stem_and_extension(&self.path).1
    }

    pub(crate) fn is_bundle(&self) -> bool {
        matches!(self.form, Form::Branch | Form::Leaf)
    }

    /// Its place among the pages, in the author's spelling. Only a resource keeps its extension.
    pub(crate) fn spelled(&self) -> String {
        let in_folder = |name: &str| format!("/{}", path::join(self.folder(), name));
        match (self.form, path::file_name(&self.path).rsplit_once('.')) {
            (Form::Branch | Form::Leaf | Form::Adapter, _) => format!("/{}", self.folder()),
            (Form::Bundled | Form::Resource, Some((_, extension))) => {
                in_folder(&format!("{}.{extension}", self.stem))
            }
            _ => in_folder(&self.stem),
        }
    }

    /// Whether each language, version and role that it names is that of `site`.
    pub(super) fn fits(&self, site: &SiteConfig) -> bool {
        let fits =
            |(mark, name): (&Option<String>, &str)| mark.as_deref().is_none_or(|it| it == name);
        self.marks.iter().zip(dimensions(site)).all(fits)
    }
}

pub(super) fn dimensions(site: &SiteConfig) -> [&str; 3] {
    [&site.language.name, &site.version.name, &site.role.name]
}

/// The form in which paths are compared.
pub(crate) fn logical(spelled: &str) -> Arc<str> {
    spelled.to_lowercase().replace(' ', "-").into()
}

fn is_content(config: &Config, extension: &str) -> bool {
    let types = config.settings.get("contenttypes").entries();
    let mut types = types.filter_map(|(name, _)| config.media_types.by_type(name));
    types.any(|it| it.suffixes.iter().any(|suffix| **suffix == *extension))
}

/// Takes `.fr` or `._version_v1.2_` off the end of a stem.
fn last_mark<'a>(config: &Config, stem: &'a str) -> Option<(&'a str, usize, String)> {
    for (dimension, label) in ["._language_", "._version_", "._role_"].into_iter().enumerate() {
        if let Some((rest, mark)) = stem.strip_suffix('_').and_then(|it| it.rsplit_once(label))
            && !mark.contains("_._")
        {
            return Some((rest, dimension, mark.to_lowercase()));
        }
    }
    let (rest, mark) = stem.rsplit_once('.')?;
    let mark = mark.to_lowercase();
    let is_listed = config.settings.get("languages").entries().any(|(name, _)| **name == *mark);
    let is_built = config.sites.iter().any(|site| *site.language.name == *mark);
    (is_listed || is_built).then_some((rest, 0, mark))
}
