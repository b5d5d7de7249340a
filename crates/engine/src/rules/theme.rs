//! Which theme a site has, and what stands in for one that kosh cannot use.

use super::settings;
use super::template::{self, Template};
use crate::formats::compatibility::Compatibility;
use crate::graph::Cx;
use crate::graph::inputs::{Contents, Folder};
use crate::{Diagnostic, themes};

/// The templates that every theme of the Go Kosh has. kosh would never look for them.
const GO_TEMPLATES: [&str; 2] = ["layout.html", "index.html"];
/// Where a site of the Go Kosh overrides its theme.
const GO_OVERRIDES: &str = "layouts";

/// The built-in theme whose static files the site needs: the one that it names, or the one whose
/// frame it falls back on.
pub(super) fn built_in(cx: &Cx) -> Option<&'static str> {
    let name = settings::text(cx, "theme");
    themes::NAMES.into_iter().find(|known| *known == &*name).or_else(|| {
        let Contents::Found(frame) = &*cx.get(&Template("base.html".into())) else { return None };
        frame.is_built_in().then_some(themes::DEFAULT)
    })
}

/// Whether sections and the home page show the navigation tree, and so need no further pages.
pub(super) fn lists_show_the_tree(cx: &Cx) -> bool {
    &*settings::text(cx, "theme") == themes::DOCS
        && matches!(&*cx.get(&Template("list.html".into())), Contents::Found(it) if it.is_built_in())
}

/// Whether the site can be built on its theme. If not, that has been reported.
pub(super) fn is_usable(cx: &Cx) -> bool {
    let (name, folder) = (settings::text(cx, "theme"), settings::theme_dir(cx));
    if themes::NAMES.contains(&&*name)
        || !matches!(*cx.get(&Folder(folder.as_str().into())), Contents::Missing)
    {
        return true;
    }
    // Its themes are often fetched at deployment, and would be in Go's language anyway.
    if settings::compatibility(cx) == Compatibility::GoKosh {
        let message =
            format!("there is no theme `{name}`, so the built-in `{}` is used", themes::DEFAULT);
        cx.warn(Diagnostic::about(&folder, message));
        return true;
    }
    let built_in = themes::NAMES.join(", ");
    let message =
        format!("there is no theme `{name}`; create this folder, or use a built-in: {built_in}");
    cx.error(Diagnostic::about(&folder, message));
    false
}

/// Reading a template is what reports it.
pub(super) fn check_for_go_templates(cx: &Cx) {
    for name in GO_TEMPLATES {
        cx.get(&Template(name.into()));
        if settings::compatibility(cx) == Compatibility::GoKosh {
            template::on_disk(cx, GO_OVERRIDES, name);
        }
    }
}
