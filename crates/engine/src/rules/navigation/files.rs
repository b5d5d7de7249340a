//! The outputs that navigation needs: each version's front page, and each whole tree as JSON.

use serde::Serialize;

use super::place::Viewpoint;
use super::{Item, Tree, Version};
use crate::formats::path;
use crate::graph::Cx;
use crate::rules::catalog::Catalog;
use crate::rules::output::{Output, Route};
use crate::rules::{settings, theme};
use crate::{Diagnostic, themes};

pub(in crate::rules) fn outputs(cx: &Cx) -> Vec<Output> {
    let mut folders = vec![String::new()];
    let mut outputs = Vec::new();
    for Version { name, folder, .. } in
        Version::all(cx).into_iter().filter(|v| !v.folder.is_empty())
    {
        let content = path::join(&settings::text(cx, "contentDir"), &folder);
        if !cx.get(&Catalog).pages.iter().any(|e| path::within(&content, &e.source).is_some()) {
            let message = format!("the version `{name}` has no pages here; check its `path`");
            cx.warn(Diagnostic::about(&content, message));
        }
        // The blog has no switcher to lead to a front page, and no tree to show on one.
        if theme::built_in(cx) != Some(themes::DEFAULT) {
            let path = Version::front_page(cx, &folder);
            outputs.push(Output { path, route: Route::Front(folder.clone()) });
        }
        folders.push(folder);
    }
    outputs.extend(folders.into_iter().filter_map(|folder| {
        Some(Output { path: tree_output(cx, &folder)?, route: Route::Tree(folder) })
    }));
    outputs
}

/// The file that holds the whole tree under `root`. Only the docs theme has one.
pub(in crate::rules) fn tree_output(cx: &Cx, root: &str) -> Option<String> {
    let beside_front_page =
        || path::join(path::parent(&Version::front_page(cx, root)), "navigation.json");
    (&*settings::text(cx, "theme") == themes::DOCS).then(beside_front_page)
}

#[derive(Serialize)]
struct Branch {
    title: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    url: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<Branch>,
}

fn branches(cx: &Cx, items: &[Item]) -> Vec<Branch> {
    let branch = |item: &Item| Branch {
        title: item.title(cx),
        url: item.page.as_ref().and_then(|_| item.url(cx)),
        children: branches(cx, &item.children),
    };
    items.iter().map(branch).collect()
}

pub(in crate::rules) fn tree_as_json(cx: &Cx, root: &str) -> Option<String> {
    let forest = cx.get(&Tree);
    let root = forest.root_of(root);
    let items = Viewpoint { forest: &forest, root, current: None }.everything_under(root);
    serde_json::to_string(&branches(cx, &items)).ok()
}
