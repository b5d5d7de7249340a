//! Finds the template for a page, a view, a shortcode or a render hook.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::choice::{Candidate, Listed, Need};
use super::compiled::{Compilation, Compiled, Origin};
use super::index::{self, Folders, Names, leading_to};
use super::naming::{Purpose, Traits};
use super::parsing::{Outcome, Syntax, TOP, reported};
use crate::dialects::hugo::configuration::{Config, SiteId};
use crate::dialects::hugo::files;
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

/// What of a page bears on its templates.
#[derive(Clone, Default)]
pub(crate) struct PageQuery {
    pub(crate) site: SiteId,
    /// Such as `home` or `term`. For `404`, `sitemap` and the like, only the format counts.
    pub(crate) kind: String,
    /// Its logical path, such as `/posts/tea`.
    pub(crate) path: String,
    /// The `type` of its front matter, if any, which takes the place of the section in its path.
    pub(crate) page_type: String,
    pub(crate) layout: String,
    /// The output format's name.
    pub(crate) format: String,
}

type Found = Contents<Arc<Compiled>>;

pub(crate) fn page(cx: &Cx, query: &PageQuery) -> Found {
    Lookup::new(cx, query, Purpose::Layout).get(cx)
}

/// For `.Render`.
pub(crate) fn view(cx: &Cx, query: &PageQuery, name: &str) -> Found {
    let name = format!("/{}", name.trim_start_matches('/').to_lowercase());
    let (below, layout) = name.rsplit_once('/').unwrap_or_default();
    let lookup = Lookup::new(cx, query, Purpose::Layout);
    Lookup { layout: layout.into(), view_folder: Some(below.into()), ..lookup }.get(cx)
}

pub(crate) fn shortcode(cx: &Cx, query: &PageQuery, name: &str) -> Found {
    Lookup::new(cx, query, Purpose::Shortcode(name.to_lowercase())).get(cx)
}

/// `kind` is as in a file's name, such as `link` or `codeblock`.
pub(crate) fn hook(cx: &Cx, query: &PageQuery, kind: &str, variant: &str) -> Found {
    let purpose = Purpose::Hook { kind: kind.into(), variant: variant.to_lowercase() };
    Lookup::new(cx, query, purpose).get(cx)
}

/// Whatever the format of the page that it leads to, an alias is HTML.
pub(crate) fn alias(cx: &Cx, site: SiteId) -> Found {
    page(cx, &PageQuery { site, format: "alias".into(), ..PageQuery::default() })
}

/// One node serves all the pages below a folder of templates.
#[derive(Serialize, Deserialize)]
pub(super) struct Lookup {
    purpose: Purpose,
    site: SiteId,
    kind: String,
    folder: String,
    /// Whether it is a regular page at the top, without a `type`.
    is_in_no_section: bool,
    layout: String,
    format: String,
    /// For a view: where it lies below each folder that is tried.
    view_folder: Option<String>,
}

impl Lookup {
    fn new(cx: &Cx, query: &PageQuery, purpose: Purpose) -> Lookup {
        let is_content = matches!(&*query.kind, "home" | "page" | "section" | "taxonomy" | "term");
        let path = query.typed_path().to_lowercase();
        Lookup {
            purpose,
            site: query.site,
            kind: if is_content { query.kind.clone() } else { String::new() },
            folder: Folders::nearest(cx, &path).into(),
            is_in_no_section: query.kind == "page"
                && query.page_type.is_empty()
                && path.rfind('/') == Some(0),
            layout: query.layout.to_lowercase(),
            format: query.format.to_lowercase(),
            view_folder: None,
        }
    }

    fn get(&self, cx: &Cx) -> Found {
        reported(cx, &cx.get(self))
    }

    fn traits(&self, config: &Config) -> Option<Traits> {
        let site = config.site(self.site);
        Some(Traits {
            kind: self.kind.clone(),
            layout: self.layout.clone(),
            format: index::format(site.format(&self.format).or(config.format(&self.format))?),
            site: site.dimensions().map(|dimension| dimension.name.to_lowercase()),
        })
    }

    /// Whether a file may be chosen, as far as `useEmbedded` has a say.
    fn allows(&self, config: &Config, file: &Listed) -> bool {
        let Purpose::Hook { kind, .. } = &self.purpose else { return true };
        if !matches!(&**kind, "link" | "image") {
            return true;
        }
        let hooks = config.site(self.site).settings.at("markup.goldmark.renderhooks");
        let is_own = file.module.is_some();
        match &*hooks.get(kind).get("useembedded").text() {
            "always" => !is_own,
            "fallback" => true,
            _ => is_own,
        }
    }
}

impl PageQuery {
    fn typed_path(&self) -> String {
        let path = self.path.trim_matches('/');
        match self.page_type.trim_matches('/') {
            "" if path.is_empty() => String::new(),
            "" => format!("/{path}"),
            page_type => match path.split_once('/') {
                Some((_, rest)) => format!("/{page_type}/{rest}"),
                None => format!("/{page_type}"),
            },
        }
    }
}

impl Rule for Lookup {
    type Value = Outcome<Compiled>;
    const NAME: &'static str = "layout_lookup";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let (config, index) = (files::config(cx), cx.get(&Names));
        let Some(traits) = &self.traits(&config) else { return Contents::Missing };
        // A page in no section used to be of the type `page`.
        let is_untyped = config.has_old_layouts && self.is_in_no_section;
        let folder = if is_untyped { "/page" } else { &self.folder };
        let folders =
            |below: &str| Vec::from_iter(leading_to(folder).map(|it| [it, below].concat()));
        let need = Need {
            purpose: &self.purpose,
            site: self.site,
            is_default_site: self.site == config.default_site,
            traits,
            is_view: self.view_folder.is_some(),
            is_allowed: &|file, _| self.allows(&config, file),
        };
        let below = self.view_folder.as_deref().unwrap_or_default();
        let Some(chosen) = index.candidates.best(&folders(below), &need) else {
            return Contents::Missing;
        };
        let syntax = cx.get(&Syntax(chosen.file.source.clone()));
        let needs_base = self.purpose == Purpose::Layout
            && matches!(&*syntax, Contents::Found(Ok(parsed)) if parsed.fills_blocks);
        let is_allowed = &|_: &Listed, base: &Traits| base.can_frame(&chosen.meaning.traits);
        let need = Need { purpose: &Purpose::Base, is_view: false, is_allowed, ..need };
        let base = needs_base.then(|| index.candidates.best(&folders(""), &need)).flatten();
        let origin = Origin { base: base.map(|base| Box::new(origin(base))), ..origin(chosen) };
        let is_plain_text = chosen.meaning.traits.format.is_plain_text;
        Compilation { origin, entry: TOP.into(), is_plain_text }.outcome(cx)
    }

    fn label(&self) -> String {
        let name = match &self.purpose {
            Purpose::Partial(name) | Purpose::Shortcode(name) => name,
            Purpose::Hook { kind, .. } => kind,
            Purpose::Layout | Purpose::Base => &self.layout,
        };
        let parts = [name, &self.kind, &self.format, &self.folder].map(String::as_str);
        Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" ")
    }
}

pub(super) fn origin(Candidate { file, .. }: &Candidate) -> Origin {
    Origin { name: file.name.clone(), source: file.source.clone(), base: None }
}
