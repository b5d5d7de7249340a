//! The template that a page's `template` field means.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::templating;
use crate::graph::{Cx, Keep, Rule};

/// By the name in the front matter, which may leave out `.html`.
#[derive(Serialize, Deserialize)]
pub(super) struct Layout(pub(super) String);

impl Rule for Layout {
    type Value = Option<String>;
    const NAME: &'static str = "layout";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Option<String> {
        let names = [self.0.clone(), format!("{}.html", self.0)];
        names.into_iter().find(|name| templating::exists(cx, name))
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}
