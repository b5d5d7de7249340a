//! Chooses among the templates that could serve a page.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Serialize;

use super::former;
use super::naming::{Meaning, Purpose, Traits, Vocabulary, modern};

/// A template's file.
#[derive(Clone, Serialize)]
pub(super) struct Listed {
    /// Within `layouts`.
    pub(super) path: Arc<str>,
    /// The same, as it is spelled today.
    pub(super) name: Arc<str>,
    pub(super) source: Arc<str>,
    /// The project is 0, and its themes follow. None for what is built in.
    pub(super) module: Option<usize>,
    /// Those that its mount confines it to, if any.
    pub(super) sites: Vec<u16>,
}

impl Listed {
    pub(super) fn new(path: &str, source: Arc<str>, module: Option<usize>) -> Listed {
        Listed { path: path.into(), name: modern(path).into(), source, module, sites: Vec::new() }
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
    pub(super) is_default_site: bool,
    /// The page's. Its layout is the one that its front matter names.
    pub(super) traits: &'a Traits,
    /// Whether nothing but a template of that layout will do.
    pub(super) is_view: bool,
    pub(super) is_allowed: &'a dyn Fn(&Listed, &Traits) -> bool,
}

/// How well a template suits.
#[derive(Clone, Copy, Default, PartialEq)]
struct Fit {
    /// 0 if it was made for other pages or another output.
    total: u8,
    /// 2 if it has the page's own layout, 1 if its kind or a standard layout.
    by_page: u8,
    by_format: bool,
    by_site: bool,
}

impl Candidates {
    /// Of two files that mean the same, the earlier in `files` is kept.
    pub(super) fn new(files: &[Listed], vocabulary: &Vocabulary) -> Candidates {
        let sections = BTreeSet::from_iter(files.iter().filter_map(|it| former::section(&it.name)));
        let is_section = |name: &str| sections.contains(name);
        let mut ranked = Vec::new();
        for file in files {
            let Some(meaning) = vocabulary.meaning(&file.name) else { continue };
            let former = former::meanings(&file.path, &meaning, vocabulary, &is_section);
            let all = former.into_iter().chain([(usize::MAX, meaning)]);
            ranked.extend(all.map(|(rank, meaning)| (rank, file, meaning)));
        }
        ranked.sort_by_key(|&(rank, file, _)| (rank, file.precedence()));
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
        for siblings in all.0.values_mut() {
            siblings.sort_by(|one, other| one.file.name.cmp(&other.file.name));
        }
        all
    }

    /// `folders` lead from the root towards the page.
    pub(super) fn best(&self, folders: &[String], need: &Need) -> Option<&Candidate> {
        let all = folders.iter().filter_map(|folder| self.0.get(folder)).flatten();
        let suited = all.filter_map(|candidate| Some((candidate, need.fit(candidate)?)));
        let best = suited.reduce(|best, next| if displaces(next, best) { next } else { best });
        best.map(|(candidate, _)| candidate)
    }
}

/// `next` is nearer to the page than `best`, or beside it with a later name. This is no ordering:
/// a nearer template wins unless it is worse in some way, however much better the other is.
fn displaces((next, fit): (&Candidate, Fit), (best, best_fit): (&Candidate, Fit)) -> bool {
    let is_hook = matches!(next.meaning.purpose, Purpose::Hook { .. });
    if !is_hook && next.file.module.is_some() != best.file.module.is_some() {
        return next.file.module.is_some();
    }
    if (fit.total == 0) != (best_fit.total == 0) {
        return fit.total > 0;
    }
    if next.meaning.folder != best.meaning.folder {
        return fit.by_page >= best_fit.by_page
            && fit.by_format >= best_fit.by_format
            && (fit.by_site >= best_fit.by_site || fit.total > best_fit.total);
    }
    match fit == best_fit {
        true => next.file.precedence() < best.file.precedence(),
        false => {
            (fit.total, fit.by_site, fit.by_page)
                >= (best_fit.total, best_fit.by_site, best_fit.by_page)
        }
    }
}

impl Need<'_> {
    fn fit(&self, Candidate { file, meaning }: &Candidate) -> Option<Fit> {
        let has_variant = match (self.purpose, &meaning.purpose) {
            (Purpose::Hook { kind, variant }, Purpose::Hook { kind: its_kind, variant: its }) => {
                (kind == its_kind && allows(its, variant)).then_some(!its.is_empty())?
            }
            (wanted, offered) => (wanted == offered).then_some(false)?,
        };
        let (page, own) = (self.traits, &meaning.traits);
        let is_for_site = (file.sites.is_empty() || file.sites.contains(&self.site))
            && own.site.iter().zip(&page.site).all(|(own, page)| allows(own, page));
        if !is_for_site || !(self.is_allowed)(file, own) {
            return None;
        }
        // A template that names no site is the default one's.
        let by_site = self.is_default_site
            || !file.sites.is_empty()
            || own.site.iter().any(|it| !it.is_empty());
        let fit = self.fit_of_traits(own);
        let variant = if has_variant && fit.total > 0 { 4 } else { 0 };
        (fit.total > 0 || self.will_do(own)).then_some(Fit {
            total: fit.total + variant,
            by_site,
            ..fit
        })
    }

    fn fit_of_traits(&self, own: &Traits) -> Fit {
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
        if !is_for_page || !is_for_output {
            return Fit { by_page: is_for_page.into(), ..Fit::default() };
        }
        Fit {
            total: 1 + points.iter().filter(|it| it.0).map(|it| it.1).sum::<u8>(),
            by_page: if is_custom { 2 } else { u8::from(has_kind || has_layout) },
            by_format: has_format,
            by_site: false,
        }
    }

    /// Whether a template that was not made for this output is better than none.
    fn will_do(&self, own: &Traits) -> bool {
        match self.purpose {
            Purpose::Shortcode(_) => true,
            Purpose::Hook { .. } => own.format.name == "html" || self.traits.format.name != "html",
            _ => false,
        }
    }
}

impl Traits {
    /// A base template for a kind or a layout serves only templates that name the same.
    pub(super) fn can_frame(&self, layout: &Traits) -> bool {
        allows(&self.kind, &layout.kind)
            && (self.layout == "all" || allows(&self.layout, &layout.layout))
    }
}

fn allows(demand: &str, actual: &str) -> bool {
    demand.is_empty() || demand == actual
}
