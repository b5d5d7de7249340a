//! Finds the page that a reference such as `../tea.md` means.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::assembly::Assembly;
use super::names::{self, Form, Name};
use super::page::{Page, PageId};
use super::target::joined;
use crate::dialects::hugo::configuration::{Config, SiteId};
use crate::formats::text::problem::quote;
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule};

pub(crate) struct Asker<'a> {
    pub(crate) site: SiteId,
    /// The page from which a relative reference starts.
    pub(crate) page: Option<&'a Page>,
    /// Whether a bare name finds a page anywhere.
    pub(crate) takes_bare_names: bool,
}

pub(crate) fn find(
    cx: &Cx,
    config: &Config,
    asker: &Asker,
    reference: &str,
) -> Result<Option<PageId>, String> {
    let reference = reference.trim();
    let trimmed = reference.trim_end_matches('/');
    let is_file = !trimmed.is_empty() && Name::read(config, trimmed).form != Form::Resource;
    let logical = |folder: &str| {
        let path = joined([folder, trimmed]);
        let name = Name::read(config, &if is_file { path.clone() } else { format!("{path}.md") });
        match name.form {
            Form::Leaf if !is_file => {
                [format!("/{path}"), name.spelled()].map(|it| names::logical(&it)).to_vec()
            }
            _ => vec![names::logical(&name.spelled())],
        }
    };
    let ask = |question| (*cx.get(&Lookup(asker.site, question))).clone();
    let at = |folder: &str| logical(folder).into_iter().find_map(|it| ask(Question::At(it)).pop());
    let from = |folder: &str| {
        let source = path::tidy(&path::join(folder, reference.trim_start_matches('/')));
        is_file.then(|| ask(Question::From(source.into())).pop()).flatten()
    };
    if let Some(page) = asker.page.filter(|_| !reference.is_empty() && !reference.starts_with('/'))
    {
        let climbs_from_file = page.form() == Form::Leaf && is_file && reference.starts_with("../");
        let is_own_folder = page.kind.is_branch() || climbs_from_file;
        let folder = match page.file() {
            Some(file) if page.is_bundled() => file.name.folder(),
            _ if is_own_folder => &page.id.path,
            _ => path::parent(&page.id.path),
        };
        if let Some(found) = at(folder).or_else(|| from(path::parent(&page.file()?.source))) {
            return Ok(Some(found));
        }
    }
    if reference.starts_with('.') {
        return Ok(None);
    }
    if let Some(found) = at("").or_else(|| from("")) {
        return Ok(Some(found));
    }
    if is_file && let Some(found) = ask(Question::From(joined([trimmed]).into())).pop() {
        return Ok(Some(found));
    }
    if !asker.takes_bare_names || reference.contains('/') {
        return Ok(None);
    }
    match &ask(Question::Named(path::file_name(&logical("")[0]).into()))[..] {
        [first, second, ..] => Err(format!(
            "{} could mean {} or {}; give more of its path",
            quote(reference),
            first.path,
            second.path
        )),
        found => Ok(found.first().cloned()),
    }
}

#[derive(Serialize, Deserialize)]
enum Question {
    At(Arc<str>),
    /// By the path of its file on disk, which a mount may have moved.
    From(Arc<str>),
    Named(Arc<str>),
}

/// The first two pages that answer a question.
#[derive(Serialize, Deserialize)]
pub(super) struct Lookup(SiteId, Question);

impl Rule for Lookup {
    type Value = Vec<PageId>;
    const NAME: &'static str = "page_lookup";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Vec<PageId> {
        let all = cx.get(&Assembly);
        let found: Vec<&Page> = match &self.1 {
            Question::At(path) => {
                let own =
                    || all.page(&PageId::new(self.0, path.clone())).filter(|it| !it.is_bundled());
                all.listed_at(self.0, path).or_else(own).into_iter().collect()
            }
            Question::From(source) => all.with_source(self.0, source).into_iter().collect(),
            Question::Named(name) => all.named(self.0, name).take(2).collect(),
        };
        found.into_iter().map(|page| page.id.clone()).collect()
    }

    fn label(&self) -> String {
        let (Question::At(text) | Question::From(text) | Question::Named(text)) = &self.1;
        text.to_string()
    }
}
