//! Published files by their output paths, and copies of them under names that change with them.

use std::collections::BTreeMap;

use kosh_store::{Fingerprint, ValueBucket};
use serde::{Deserialize, Serialize};

use super::Plan;
use super::output::{Attachment, Output, Product, Route};
use crate::formats::{address, path};
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

/// What a name shows of a hash.
pub(super) fn mark(content: Fingerprint) -> String {
    format!("{:.12}", content.to_string())
}

/// The outputs that are no pages.
#[derive(Serialize, Deserialize)]
pub(super) struct Files;

impl Rule for Files {
    type Value = BTreeMap<String, Route>;
    const NAME: &'static str = "files";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        use Route::{BuiltIn, Copy, Processed, Sass};
        let plan = cx.get(&Plan);
        let files = plan.outputs.iter();
        let files =
            files.filter(|it| matches!(it.route, Copy(_) | BuiltIn(_) | Sass(_) | Processed(..)));
        files.map(|output| (output.path.clone(), output.route.clone())).collect()
    }
}

/// One of those, so that its readers do not depend on the others.
#[derive(Serialize, Deserialize)]
pub(super) struct FileAt(pub(super) String);

impl Rule for FileAt {
    type Value = Option<Route>;
    const NAME: &'static str = "file_at";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        cx.get(&Files).get(&self.0).cloned()
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// The output path of a fingerprinted copy of the file at an output path.
#[derive(Serialize, Deserialize)]
pub(super) struct Fingerprinted(pub(super) String);

impl Rule for Fingerprinted {
    type Value = Contents<String>;
    const NAME: &'static str = "asset";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let Some(route) = (*cx.get(&FileAt(self.0.clone()))).clone() else {
            return Contents::Missing;
        };
        let content = route.product(cx, &self.0).fingerprint();
        if content == Product::failure() {
            return Contents::Unreadable;
        }
        let path = address::marked(&self.0, &mark(content), &path::stem_and_extension(&self.0).1);
        cx.require(&Attachment(Output { path: path.clone(), route }, self.0.clone()));
        Contents::Found(path)
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}
