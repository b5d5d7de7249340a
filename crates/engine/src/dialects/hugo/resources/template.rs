//! A resource's text, run as a template.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::reader::{Frozen, Reader};
use crate::dialects::hugo::{layouts, running, thaw};
use crate::formats::go_template::{Render, Result, Value};
use crate::graph::Cx;

#[derive(Serialize, Deserialize)]
pub(super) struct Template {
    pub(super) name: Arc<str>,
    /// The file that its errors are in.
    pub(super) path: Arc<str>,
    pub(super) text: Arc<str>,
}

impl Template {
    pub(super) fn run(&self, render: &mut Render, dot: &Value) -> Result<String> {
        running::run(render, &layouts::inline(&self.name, &self.path, &self.text, true)?, dot)
    }
}

/// A run that needs nothing of the page that asked for it.
#[derive(Serialize, Deserialize)]
pub(super) struct Execution {
    pub(super) template: Template,
    pub(super) dot: Frozen,
    pub(super) site: SiteId,
}

impl Execution {
    pub(super) fn run(&self, cx: &Cx) -> Result<String, String> {
        let mut reader = Reader::new(cx, self.site, self.template.name.to_string());
        let text = self.template.run(&mut Render::new(&mut reader), &thaw(&self.dot));
        text.map_err(|error| error.into_diagnostic(&self.template.path).to_string())
    }
}
