//! All that is known of a page before its text is read.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::adapted::AdaptedResource;
use super::inventory::ContentFile;
use super::names::Form;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::values::{Datum, Moment};
use crate::formats::urls::path;
use crate::rules::Source;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct PageId {
    pub(crate) site: SiteId,
    /// The logical path, such as `/posts/tea`. The home page's is `/`.
    pub(crate) path: Arc<str>,
}

impl PageId {
    pub(crate) fn new(site: SiteId, path: impl Into<Arc<str>>) -> PageId {
        PageId { site, path: path.into() }
    }

    pub(crate) fn home(site: SiteId) -> PageId {
        PageId::new(site, "/")
    }

    /// Whether `other` lies below it.
    pub(crate) fn is_above(&self, other: &PageId) -> bool {
        let rest = other.path.strip_prefix(self.path.trim_end_matches('/'));
        rest.is_some_and(|rest| rest.starts_with('/')) && self.path != other.path
    }

    pub(crate) fn label(&self) -> String {
        self.to_string()
    }
}

impl fmt::Display for PageId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.site {
            0 => out.write_str(&self.path),
            site => write!(out, "{} (site {site})", self.path),
        }
    }
}

/// The logical paths above `path`, nearest first.
pub(super) fn paths_above(path: &str) -> impl Iterator<Item = &str> {
    path::ancestors(path).filter(|it| !it.is_empty()).chain((path != "/").then_some("/"))
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) enum PageKind {
    #[default]
    Page,
    Home,
    Section,
    Taxonomy,
    Term,
    NotFound,
    Sitemap,
    SitemapIndex,
    Robots,
}

impl PageKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            PageKind::Page => "page",
            PageKind::Home => "home",
            PageKind::Section => "section",
            PageKind::Taxonomy => "taxonomy",
            PageKind::Term => "term",
            PageKind::NotFound => "404",
            PageKind::Sitemap => "sitemap",
            PageKind::SitemapIndex => "sitemapindex",
            PageKind::Robots => "robotstxt",
        }
    }

    pub(crate) fn is_branch(self) -> bool {
        matches!(self, PageKind::Home | PageKind::Section | PageKind::Taxonomy | PageKind::Term)
    }

    /// Whether it is one of the files that a site has once, and that are in no list.
    pub(crate) fn is_standalone(self) -> bool {
        self != PageKind::Page && !self.is_branch()
    }
}

/// Where a page's text comes from.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Origin {
    /// It has none: it was made for a folder or a term.
    #[default]
    Generated,
    File(ContentFile),
    Adapter(ContentFile, Arc<str>),
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Listing {
    #[default]
    Always,
    /// In its section's lists, and not in the site's.
    Local,
    Never,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Publishing {
    #[default]
    Always,
    /// It has an address, but no file.
    Link,
    Never,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Dates {
    pub(crate) date: Moment,
    pub(crate) lastmod: Moment,
    pub(crate) publish: Moment,
    pub(crate) expiry: Moment,
}

/// What decides a page's addresses, besides its path and its output formats.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Placement {
    /// From `url`, with its tokens filled in.
    pub(crate) url: String,
    /// Otherwise, its folder, before a prefix.
    pub(crate) folder: String,
    /// Whether `folder` comes from a pattern in `permalinks`.
    pub(crate) has_pattern: bool,
    pub(crate) is_ugly: bool,
    /// The names of its output formats, the main one first.
    pub(crate) formats: Vec<Arc<str>>,
}

/// A resource of a page.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Attached {
    /// From the folder of its bundle.
    pub(crate) path: Arc<str>,
    pub(crate) name: Arc<str>,
    pub(crate) title: Arc<str>,
    pub(crate) params: Datum,
    pub(crate) held: Held,
    /// From the output folder.
    pub(crate) target: String,
    /// From the base URL's path, unescaped.
    pub(crate) link: String,
    pub(crate) site: SiteId,
    /// Whether it is published even if no template asks for its address.
    pub(crate) is_planned: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Held {
    File(Source),
    Page(PageId),
    Adapted(AdaptedResource),
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Page {
    pub(crate) id: PageId,
    pub(crate) kind: PageKind,
    pub(crate) origin: Origin,
    /// Its path in the author's spelling.
    pub(crate) spelled: String,
    pub(crate) section: Arc<str>,
    /// The branch above it, or the bundle that holds it.
    pub(crate) parent: Option<PageId>,
    pub(crate) title: Arc<str>,
    pub(crate) link_title: Arc<str>,
    pub(crate) weight: i64,
    pub(crate) dates: Dates,
    pub(crate) slug: Arc<str>,
    /// The fields that have a meaning of their own: `description`, `layout`, `sitemap` and so on.
    pub(crate) fields: Datum,
    pub(crate) params: Datum,
    pub(crate) listing: Listing,
    pub(crate) publishing: Publishing,
    pub(crate) publishes_resources: bool,
    pub(crate) placement: Placement,
    /// For a taxonomy or a term, the taxonomy's singular and plural names.
    pub(crate) taxonomy: Option<(Arc<str>, Arc<str>)>,
    /// For a term, how the last page to have it spells it.
    pub(crate) term: Arc<str>,
    /// Its terms, by their taxonomy's plural name.
    pub(crate) terms: BTreeMap<Arc<str>, Vec<PageId>>,
    pub(crate) resources: Vec<Attached>,
}

impl Page {
    pub(crate) fn file(&self) -> Option<&ContentFile> {
        match &self.origin {
            Origin::Generated => None,
            Origin::File(file) | Origin::Adapter(file, _) => Some(file),
        }
    }

    pub(crate) fn form(&self) -> Form {
        match &self.origin {
            Origin::File(file) => file.name.form,
            _ if self.kind.is_branch() => Form::Branch,
            _ => Form::Single,
        }
    }

    pub(crate) fn is_bundled(&self) -> bool {
        self.form() == Form::Bundled
    }

    pub(crate) fn bundle_type(&self) -> &'static str {
        match self.form() {
            Form::Branch => "branch",
            Form::Leaf => "leaf",
            _ if matches!(self.origin, Origin::Adapter(..)) => "leaf",
            _ => "",
        }
    }

    /// A field that has a meaning of its own, as text.
    pub(crate) fn text(&self, field: &str) -> Arc<str> {
        self.fields.get(field).text()
    }

    pub(crate) fn page_type(&self) -> Arc<str> {
        let choices = [self.text("type"), self.section.clone()];
        choices.into_iter().find(|it| !it.is_empty()).unwrap_or_else(|| "page".into())
    }

    /// The last part of its path, in the author's spelling.
    pub(crate) fn base_name(&self) -> &str {
        path::file_name(&self.spelled)
    }

    /// The file to blame in a message.
    pub(crate) fn blamed(&self) -> &str {
        self.file().map_or(&self.id.path, |file| &file.source)
    }
}
