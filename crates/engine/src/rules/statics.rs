//! What becomes of each static file: copied, compiled as Sass, or given to a command.

use std::collections::BTreeMap;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::output::{Output, Route};
use super::routes::at;
use super::sources::files_under;
use super::{Source, settings, theme};
use crate::formats::data::Data;
use crate::formats::globs::Pattern;
use crate::formats::{path, sass};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::{Diagnostic, themes};

/// Where static files are: the theme's, then the site's own, which win.
pub(super) fn folders(cx: &Cx) -> [String; 2] {
    [path::join(&settings::theme_dir(cx), "static"), settings::text(cx, "staticDir").to_string()]
}

/// The built-in theme's, under those of the theme's folder, under the site's own.
pub(super) fn outputs(cx: &Cx) -> Vec<Output> {
    let mut routes = BTreeMap::new();
    if let Some(built_in) = theme::built_in(cx).map(|name| format!("{name}/static")) {
        for name in themes::files_under(&built_in) {
            routes.insert(name.clone(), vec![Route::BuiltIn(path::join(&built_in, &name))]);
        }
    }
    for folder in folders(cx) {
        routes.append(&mut routes_in(cx, &folder));
    }
    let prefix = settings::text(cx, "staticPrefix");
    let place = |(name, routes): (String, Vec<Route>)| {
        let output = path::join(&prefix, &name);
        routes.into_iter().map(move |route| at(&output, route))
    };
    routes.into_iter().flat_map(place).collect()
}

/// By the names of their outputs. Several with one name are a clash, which the plan reports.
fn routes_in(cx: &Cx, folder: &str) -> BTreeMap<String, Vec<Route>> {
    let (files, assets) = (files_under(cx, folder), settings::value(cx, "assets"));
    let pattern = |entry: &Data| Pattern::new(entry.get("match").as_str()?).ok();
    let patterns: Vec<_> = assets.items().iter().map(pattern).collect();
    // Other generators copy their static folders as they are, unfinished Sass included.
    let compiles_sass = !settings::compatibility(cx).is_foreign();
    let mut routes = BTreeMap::<_, Vec<_>>::new();
    for file in &files {
        let name = path::within(folder, file).unwrap_or_default();
        let matches =
            |pattern: &Option<Pattern>| pattern.as_ref().is_some_and(|it| it.matches(name));
        let (name, route) = if let Some(at) = patterns.iter().position(matches) {
            let extension = assets.items()[at].get("extension").as_str();
            let name = extension.map_or(name.to_owned(), |it| path::with_extension(name, it));
            (name, Route::Processed(file.clone(), at))
        } else if !(compiles_sass && sass::is_sass(name)) {
            (name.to_owned(), Route::Copy(file.clone()))
        } else if path::file_name(name).starts_with('_') {
            continue;
        } else if files.binary_search(&path::with_extension(file, "css").into()).is_ok() {
            let message =
                "this is not compiled, since a CSS file of its name is beside it; remove one";
            cx.tally(Diagnostic::about(file, message));
            continue;
        } else {
            (path::with_extension(name, "css"), Route::Sass(file.clone()))
        };
        routes.entry(name).or_default().push(route);
    }
    routes
}

/// A Sass file as CSS. None after an error, which has been reported.
#[derive(Serialize, Deserialize)]
pub(super) struct Stylesheet(pub(super) Source);

impl Rule for Stylesheet {
    type Value = Option<String>;
    const NAME: &'static str = "sass";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Templates);

    fn run(&self, cx: &Cx) -> Option<String> {
        let [theme, own] = folders(cx);
        let read = |file: &str| {
            let is_inside = ["", &own, &theme].iter().any(|folder| holds(folder, file));
            match &*is_inside.then(|| cx.get(&Text(file.into())))? {
                Contents::Found(text) => Some(text.clone()),
                _ => None,
            }
        };
        let compiled = sass::compile(&self.0, &[own.clone(), theme.clone()], read);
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
