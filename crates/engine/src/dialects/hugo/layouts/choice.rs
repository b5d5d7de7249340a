//! Chooses among the templates that could serve a page.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::naming::{Meaning, Purpose, Traits, Vocabulary, modern};

/// A template's file.
#[derive(Clone, Serialize)]
pub(super) struct Listed {
    /// Its path within `layouts`, as it is spelled today.
    pub(super) name: Arc<str>,
    pub(super) source: Arc<str>,
    /// The project is 0, and its themes follow. None for what is built in.
    pub(super) module: Option<usize>,
    /// Those that its mount confines it to, if any.
    pub(super) sites: Vec<u16>,
}

impl Listed {
    pub(super) fn new(path: &str, source: Arc<str>, module: Option<usize>) -> Listed {
        Listed { name: modern(path).into(), source, module, sites: Vec::new() }
    }

    fn precedence(&self) -> usize {
        self.module.unwrap_or(usize::MAX)
    }
}

#[derive(Serialize)]
pub(super) struct Candidate {
    pub(super) file: Listed,
    pub(super) meaning: Meaning,
}

/// By folder, and within one by name.
#[derive(Default, Serialize)]
pub(super) struct Candidates(pub(super) BTreeMap<String, Vec<Candidate>>);

/// What is looked for.
pub(super) struct Need<'a> {
    pub(super) purpose: &'a Purpose,
    pub(super) site: u16,
    /// The page's. Its layout is the one that its front matter names.
    pub(super) traits: &'a Traits,
    /// Whether nothing but a template of that layout will do.
    pub(super) is_view: bool,
    pub(super) is_allowed: &'a dyn Fn(&Listed) -> bool,
}

/// How well a template suits.
#[derive(Clone, Copy, Default, PartialEq)]
struct Fit {
    total: u8,
    /// 2 if it has the page's own layout, 1 if its kind or a standard layout.
    by_page: u8,
    /// How many of the output format and the site it names.
    by_output: u8,
}

impl Candidates {
    /// Of two files that mean the same, the earlier in `files` is kept.
    pub(super) fn new(files: &[Listed], vocabulary: &Vocabulary) -> Candidates {
        let mut ranked = Vec::new();
        for file in files {
            let Some(meaning) = vocabulary.meaning(&file.name) else { continue };
            let former = vocabulary.former_meanings(&meaning);
            ranked.extend([(0, meaning)].into_iter().chain(former).map(|it| (it.0, file, it.1)));
        }
        ranked.sort_by_key(|(rank, file, _)| (file.precedence(), *rank));
        let mut all = Candidates::default();
        for (_, file, meaning) in ranked {
            let siblings = all.0.entry(meaning.folder.clone()).or_default();
            let hides = |other: &Candidate| {
                other.meaning == meaning && other.file.sites == file.sites && file.module.is_some()
            };
            if !siblings.iter().any(hides) {
                siblings.push(Candidate { file: file.clone(), meaning });
            }
        }
        all
    }

    /// `folders` lead from the root towards the page.
    pub(super) fn best(&self, folders: &[String], need: &Need) -> Option<&Candidate> {
        let mut best: Option<(&Candidate, Fit)> = None;
        for siblings in folders.iter().filter_map(|folder| self.0.get(folder)) {
            let suited = siblings.iter().filter_map(|it| Some((it, need.fit(it)?)));
            let mut suited = Vec::from_iter(suited);
            suited.sort_by_key(|(it, fit)| {
                (std::cmp::Reverse(fit.total), it.file.precedence(), &it.file.name)
            });
            for next in suited {
                if best.is_none_or(|best| displaces(next, best)) {
                    best = Some(next);
                }
            }
        }
        best.map(|(candidate, _)| candidate)
    }
}

/// `next` is as near to the page as `best`, or nearer.
fn displaces((next, fit): (&Candidate, Fit), (best, best_fit): (&Candidate, Fit)) -> bool {
    let is_hook = matches!(next.meaning.purpose, Purpose::Hook { .. });
    if !is_hook && next.file.module.is_some() != best.file.module.is_some() {
        return next.file.module.is_some();
    }
    match next.meaning.folder == best.meaning.folder {
        true => fit.total > best_fit.total,
        false => fit.by_page >= best_fit.by_page && fit.by_output >= best_fit.by_output,
    }
}

impl Need<'_> {
    fn fit(&self, Candidate { file, meaning }: &Candidate) -> Option<Fit> {
        let by_variant = match (self.purpose, &meaning.purpose) {
            (Purpose::Hook { kind, variant }, Purpose::Hook { kind: its_kind, variant: its }) => {
                (kind == its_kind && allows(its, variant)).then_some(if its.is_empty() {
                    0
                } else {
                    4
                })?
            }
            (wanted, offered) => (wanted == offered).then_some(0)?,
        };
        let (page, own) = (self.traits, &meaning.traits);
        let is_for_site = (file.sites.is_empty() || file.sites.contains(&self.site))
            && allows(&own.language, &page.language)
            && allows(&own.version, &page.version)
            && allows(&own.role, &page.role);
        if !is_for_site || !(self.is_allowed)(file) {
            return None;
        }
        let names_site = !file.sites.is_empty()
            || [&own.language, &own.version, &own.role].iter().any(|it| !it.is_empty());
        match self.fit_of_traits(own) {
            Some(fit) => Some(Fit {
                total: fit.total + by_variant + u8::from(names_site),
                by_output: fit.by_output + u8::from(names_site),
                ..fit
            }),
            None => self.will_do(own).then(Fit::default),
        }
    }

    fn fit_of_traits(&self, own: &Traits) -> Option<Fit> {
        let page = self.traits;
        let standard = match page.kind.as_str() {
            "" => "",
            "page" => "single",
            _ => "list",
        };
        let has_kind = !own.kind.is_empty();
        let is_named = |layout: &str| !layout.is_empty() && own.layout == layout;
        let (is_custom, is_standard, is_all) =
            (is_named(&page.layout), is_named(standard), is_named("all"));
        let has_layout = is_custom || is_standard || is_all;
        let is_for_page = allows(&own.kind, &page.kind)
            && if self.is_view { is_custom } else { has_layout || own.layout.is_empty() };

        // Another format's template serves if it is of the same media type, and meant for such pages.
        let has_format = own.format.name == page.format.name;
        let may_borrow = own.format.name.is_empty()
            || *self.purpose == Purpose::Base
            || is_custom
            || !page.kind.is_empty() && (has_kind || has_layout);
        let is_shortcode = matches!(self.purpose, Purpose::Shortcode(_));
        let is_for_output = own.format.media_type == page.format.media_type
            && (has_format || may_borrow)
            && (!own.format.is_plain_text || page.format.is_plain_text || is_shortcode);

        let points =
            [(is_custom, 6), (has_kind, 5), (is_standard, 4), (has_format, 4), (is_all, 2)];
        (is_for_page && is_for_output).then(|| Fit {
            total: 1 + points.iter().filter(|it| it.0).map(|it| it.1).sum::<u8>(),
            by_page: if is_custom { 2 } else { u8::from(has_kind || has_layout) },
            by_output: u8::from(has_format),
        })
    }

    /// Whether a template that was not made for this output is better than none.
    fn will_do(&self, own: &Traits) -> bool {
        match self.purpose {
            Purpose::Shortcode(_) => true,
            Purpose::Hook { .. } => own.format.name == "html" && self.traits.format.name != "html",
            _ => false,
        }
    }
}

fn allows(demand: &str, actual: &str) -> bool {
    demand.is_empty() || demand == actual
}
