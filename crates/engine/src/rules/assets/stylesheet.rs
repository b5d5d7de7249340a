//! Compiles a Sass file with all that it imports.

use crate::formats::media::sass;
use crate::formats::urls::path;
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;
use crate::rules::sources::theme;
use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

const MAX_STEPS: usize = 5_000_000;

/// A Sass file as CSS. None after an error, which has been reported.
#[derive(Serialize, Deserialize)]
pub(crate) struct Stylesheet(pub(crate) Source);

impl Rule for Stylesheet {
    type Value = Option<String>;
    const NAME: &'static str = "sass";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Option<String> {
        let [theme, own] = theme::static_folders(cx);
        let read = |file: &str| {
            let is_inside = ["", &own, &theme].iter().any(|folder| holds(folder, file));
            match &*is_inside.then(|| cx.get(&Text(file.into())))? {
                Contents::Found(text) => Some(text.clone()),
                _ => None,
            }
        };
        let compiled =
            sass::compile(&self.0, &[own.clone(), theme.clone()], false, MAX_STEPS, read);
        compiled.warnings.into_iter().for_each(|warning| cx.warn(warning));
        compiled.css.map_err(|error| cx.error(error)).ok()
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

/// Both paths are tidied, and either may lead out of the site, whose own folder is empty.
fn holds(folder: &str, file: &str) -> bool {
    path::within(folder, file).is_some_and(|rest| path::normalise(rest).as_deref() == Some(rest))
}
