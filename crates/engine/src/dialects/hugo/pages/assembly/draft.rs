//! A page whose fields have not been read yet, and the site that it is read for.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::tz::TimeZone;

use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, SiteConfig, SiteId};
use crate::dialects::hugo::pages::names::{self, Form};
use crate::dialects::hugo::pages::page::{Origin, Page, PageId, PageKind};
use crate::dialects::hugo::values::Datum;
use crate::formats::urls::path;
use crate::graph::Cx;

/// By their logical paths.
pub(super) type Drafts = BTreeMap<Arc<str>, Draft>;

#[derive(Clone)]
pub(super) struct Draft {
    pub(super) page: Page,
    pub(super) front_matter: Datum,
}

pub(super) struct Context<'a> {
    pub(super) cx: &'a Cx,
    pub(super) config: &'a Config,
    pub(super) id: SiteId,
    pub(super) site: &'a SiteConfig,
    pub(super) zone: TimeZone,
}

impl<'a> Context<'a> {
    pub(super) fn new(cx: &'a Cx, config: &'a Config, id: SiteId) -> Context<'a> {
        let site = config.site(id);
        let zone = TimeZone::get(&site.time_zone).unwrap_or(TimeZone::UTC);
        Context { cx, config, id, site, zone }
    }

    pub(super) fn setting(&self, dotted: &str) -> &'a Datum {
        self.site.settings.at(dotted)
    }

    pub(super) fn is_enabled(&self, kind: PageKind) -> bool {
        let mut disabled = self.setting("disablekinds").items().iter();
        !disabled.any(|name| name.text().eq_ignore_ascii_case(kind.name()))
    }

    /// Each taxonomy's singular and plural name.
    pub(super) fn taxonomies(&self) -> impl Iterator<Item = (Arc<str>, Arc<str>)> + use<'a> {
        let all =
            self.setting("taxonomies").entries().map(|(one, many)| (one.clone(), many.text()));
        all.filter(|(one, many)| !many.is_empty() && !one.starts_with('_'))
    }

    pub(super) fn refuse(&self, page: &Page, message: impl Into<String>) {
        self.cx.error(Diagnostic::about(page.blamed(), message.into()));
    }

    /// A page of the kind that its place and `form` give it.
    pub(super) fn draft(&self, spelled: &str, form: Form, origin: Origin, fields: Datum) -> Draft {
        let id = PageId::new(self.id, names::logical(spelled));
        let holds = |plural: &str| {
            let top = names::logical(plural);
            id.path[1..] == *top || path::within(&top, &id.path[1..]).is_some()
        };
        let taxonomy = self.taxonomies().find(|(_, plural)| form == Form::Branch && holds(plural));
        let kind = match &taxonomy {
            _ if &*id.path == "/" => PageKind::Home,
            Some((_, plural)) if id.path[1..] == *names::logical(plural) => PageKind::Taxonomy,
            Some(_) => PageKind::Term,
            None if form == Form::Branch => PageKind::Section,
            None => PageKind::Page,
        };
        let section = match id.path[1..].split_once('/') {
            Some((first, _)) => first.into(),
            None if kind.is_branch() => id.path[1..].into(),
            None => Arc::default(),
        };
        let term = if kind == PageKind::Term { path::file_name(spelled).into() } else { "".into() };
        let spelled = spelled.to_owned();
        let page = Page { id, kind, origin, spelled, section, taxonomy, term, ..Page::default() };
        Draft { page, front_matter: fields }
    }

    pub(super) fn generated(&self, spelled: &str) -> Draft {
        self.draft(spelled, Form::Branch, Origin::Generated, Datum::Nil)
    }
}
