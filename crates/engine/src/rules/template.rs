//! Finds a template: the site's own, then its theme's, then the built-in one.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::settings;
use crate::formats::path;
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::themes;

/// By name, such as `page.html`.
#[derive(Serialize, Deserialize)]
pub(super) struct Template(pub(super) String);

#[derive(Serialize, Deserialize)]
pub(super) struct TemplateFile {
    /// For messages.
    pub(super) path: String,
    pub(super) text: String,
}

const BUILT_IN: &str = "(built in) ";

impl TemplateFile {
    pub(super) fn is_built_in(&self) -> bool {
        self.path.starts_with(BUILT_IN)
    }
}

impl Rule for Template {
    type Value = Contents<TemplateFile>;
    const NAME: &'static str = "template";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Self::Value {
        let Some(name) = path::normalise(&self.0) else { return Contents::Missing };
        let on_disk = |folder: &str| {
            let path = path::join(folder, &name);
            let file = cx.get(&Text(path.as_str().into()));
            file.and_then(|text| Contents::Found(TemplateFile { path, text: text.clone() }))
        };
        let built_in = |path: String| match themes::file(&path) {
            Some(bytes) => Contents::Found(TemplateFile {
                path: format!("{BUILT_IN}{path}"),
                text: String::from_utf8_lossy(bytes).replace("\r\n", "\n"),
            }),
            None => Contents::Missing,
        };
        on_disk(&settings::text(cx, "templateDir"))
            .or_else(|| on_disk(&path::join(&settings::theme_dir(cx), "templates")))
            .or_else(|| built_in(format!("{}/templates/{name}", themes::DEFAULT)))
            .or_else(|| match name.starts_with("shortcodes/") {
                true => built_in(name.clone()),
                false => Contents::Missing,
            })
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}
