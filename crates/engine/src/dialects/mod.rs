//! All that kosh knows of other tools, a folder for each. The rest of the engine meets them through
//! [`Dialect`] and the traits that it gathers, and never asks which one it has.

pub(crate) mod adoption;
pub(crate) mod foreign_project;
mod go_kosh;
pub(crate) mod hugo;
pub(crate) mod jekyll;
pub(crate) mod zola;

use std::path::Path;
use std::sync::LazyLock;

use self::adoption::Adoptable;
use self::foreign_project::Opened;
use crate::Options;
use crate::formats::page::native::Native;
use crate::formats::page::settings::{self, SettingRules};
use crate::formats::text::problem::Problems;
use crate::formats::values::data::Map;
use crate::graph::{Cx, Kind};
use crate::rules;
use crate::rules::assets::generator::Generator;
use crate::rules::render::foreign::ForeignRenderer;
use crate::rules::sources::dialect::Dialect;

/// In the order in which messages name them.
pub(crate) const ALL: &[&dyn Adoptable] =
    &[&Native, &hugo::Hugo, &zola::Zola, &jekyll::Jekyll, &go_kosh::GoKosh];

/// Those whose own themes kosh runs.
const RENDERERS: &[&dyn ForeignRenderer] = &[&go_kosh::GoKosh];

/// The one whose projects are built as they are.
pub(crate) const GENERATOR: &dyn Generator = &hugo::Hugo;

/// Every kind of node: those of all sites, and those that such themes need.
pub(crate) static KINDS: LazyLock<Vec<Kind>> =
    LazyLock::new(|| [rules::KINDS, go_kosh::KINDS, &hugo::kinds()].concat());

pub(crate) fn renderer(cx: &Cx) -> Option<&'static dyn ForeignRenderer> {
    RENDERERS.iter().copied().find(|renderer| renderer.is_in_use(cx))
}

/// By a value of `compatibility`.
pub(crate) fn named(name: &str) -> &'static dyn Dialect {
    ALL.iter().copied().find(|dialect| dialect.name() == name).unwrap_or(&Native)
}

/// Whether the folder holds a project that can be built as it is.
pub(crate) fn has_project(root: &Path, options: &Options) -> bool {
    hugo::is_project(root, options)
}

pub(crate) fn open_project(root: &Path, options: &Options) -> Opened {
    hugo::open(root, options)
}

/// Reads a `kosh.yaml`, in whichever dialect it is.
pub(crate) fn read_settings(text: &str) -> (Map, Problems) {
    settings::read(text, &Vec::from_iter(ALL.iter().map(|&dialect| dialect as &dyn SettingRules)))
}
