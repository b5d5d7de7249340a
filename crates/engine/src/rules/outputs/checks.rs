//! Faults of the site as a whole, which no single output would report, or all of them would.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::Diagnostic;
use crate::formats::page::settings::FILE_NAME;
use crate::formats::urls::path;
use crate::graph::inputs::{Contents, Folder};
use crate::graph::{Cx, Keep, Rule};
use crate::rules::assets::generator;
use crate::rules::pages::catalog;
use crate::rules::pages::data_pages::{self, DATA_PAGE};
use crate::rules::pages::meta;
use crate::rules::pages::translations::TranslationTable;
use crate::rules::sources::data::{DataFile, DataFolder};
use crate::rules::sources::layout::Layout;
use crate::rules::sources::{dialect, languages, settings, theme};

#[derive(Serialize, Deserialize)]
pub(crate) enum Checks {
    /// One warning for each name of a template that pages ask for in vain.
    Layouts,
    /// Every data file can be read, whether or not a template uses it yet.
    Data,
    /// A theme in Go's template language is run, or else not passed over in silence.
    Theme,
    /// No two pages claim one translation, whether or not a template shows translations.
    Translations,
}

impl Checks {
    pub(crate) const ALL: [Checks; 4] =
        [Checks::Layouts, Checks::Data, Checks::Theme, Checks::Translations];
}

impl Rule for Checks {
    type Value = ();
    const NAME: &'static str = "check";
    const KEEP: Keep<()> = Keep::Nothing;

    fn run(&self, cx: &Cx) {
        match self {
            _ if generator::get(cx).is_some() => {}
            Checks::Layouts => check_layouts(cx),
            Checks::Data => check_data(cx),
            Checks::Theme => theme::check_for_go_templates(cx),
            Checks::Translations if languages::get(cx).are_several() => {
                cx.require(&TranslationTable)
            }
            Checks::Translations => {}
        }
    }

    fn label(&self) -> String {
        match self {
            Checks::Layouts => "layouts".into(),
            Checks::Data => "data".into(),
            Checks::Theme => "theme".into(),
            Checks::Translations => "translations".into(),
        }
    }
}

/// For an output that is of no use without whole addresses.
pub(super) fn check_host(cx: &Cx) {
    if !settings::with_base(cx, |base| base.has_host()) {
        let message = "`baseURL` names no host, and feeds and sitemaps are not valid without one; \
            set it, as in `baseURL: https://example.org`, or turn them off in `features.generators`";
        cx.notice("no-host", Diagnostic::about(FILE_NAME, message));
    }
}

fn check_layouts(cx: &Cx) {
    // Until an adopted site has templates of its own, the names are the other generator's.
    let has_none =
        || matches!(*cx.get(&Folder(settings::text(cx, "templateDir"))), Contents::Missing);
    if dialect::habits(cx).has_own_templates && has_none() {
        return;
    }
    let catalogs = catalog::of_each_language(cx);
    let mut users = BTreeMap::<_, Vec<_>>::new();
    for entry in catalogs.iter().flat_map(|catalog| &catalog.pages) {
        if let Some(name) = &entry.template {
            users.entry(name).or_default().push(&entry.source);
        }
    }
    for (name, pages) in users {
        if cx.get(&Layout(name.clone())).is_some() {
            continue;
        }
        let line = meta::of(cx, pages[0], meta::LINES).and_then(|meta| meta.lines.template);
        let others = match pages.len() - 1 {
            0 => String::new(),
            count => format!(" here and in {count} more"),
        };
        let folder = settings::text(cx, "templateDir");
        let message = format!(
            "there is no template `{name}`, so the default is used{others}; add it to {folder}/"
        );
        let warning = Diagnostic::at(pages[0], line, message);
        match pages.iter().all(|page| data_pages::parts(page).is_some()) {
            true => cx.advise(DATA_PAGE, warning),
            false => cx.warn(warning),
        }
    }
}

fn check_data(cx: &Cx) {
    // Another generator's data was written for its templates, and counts once one of kosh's reads it.
    if dialect::habits(cx).has_own_templates {
        return;
    }
    let mut pending = vec![settings::text(cx, "dataDir")];
    while let Some(folder) = pending.pop() {
        for member in cx.get(&DataFolder(folder.clone())).values() {
            let source = path::join(&folder, &member.file_name).into();
            if member.is_folder { pending.push(source) } else { drop(cx.get(&DataFile(source))) }
        }
    }
}
