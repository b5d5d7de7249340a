//! A site that `kosh init` moved to kosh's own themes, and that keeps Hugo's addresses.

mod addresses;
mod config;
mod pages;
mod spelling;

use std::path::Path;

use crate::Diagnostic;
use crate::dialects::adoption::{Adoptable, Adoption};
use crate::formats::markdown::{Anchors, Flavour};
use crate::formats::page::conventions::SelectionRules;
use crate::formats::page::settings::SettingRules;
use crate::rules::sources::dialect::{Dialect, Habits};

use super::Hugo;

pub(crate) const FLAVOUR: Flavour = Flavour { escapes_in_code: true, ..Flavour::PLAIN };

impl Dialect for Hugo {
    fn habits(&self) -> Habits {
        Habits { flavour: FLAVOUR, anchors: Anchors::Unmarked, ..Habits::FOREIGN }
    }
}

impl Adoptable for Hugo {
    fn adopt<'a>(&self, root: &'a Path) -> Result<Option<Adoption<'a>>, Diagnostic> {
        config::adopt(root)
    }
}

impl SettingRules for Hugo {
    fn name(&self) -> &'static str {
        "hugo"
    }
}

impl SelectionRules for Hugo {}
