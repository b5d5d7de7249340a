//! What the configuration comes to, for the project and for each of its sites.

use std::collections::BTreeMap;

use serde::Serialize;

use super::base_url::BaseUrl;
use super::media_types::MediaTypes;
use super::mount::{Module, Mount};
use super::output_formats::OutputFormat;
use super::patterns::Expression;
use super::security::Security;
use crate::dialects::hugo::values::Datum;
use std::sync::Arc;

/// A place in [`Config::sites`].
pub(crate) type SiteId = u16;

/// All that is handed to the graph. Params and menus are apart, since they are read apart.
pub(crate) struct Configuration {
    pub(crate) config: Arc<Config>,
    /// By site.
    pub(crate) params: Vec<Datum>,
    pub(crate) menus: Vec<Datum>,
}

#[derive(Serialize)]
pub(crate) struct Config {
    /// By language, then version, then role. Never empty.
    pub(crate) sites: Vec<SiteConfig>,
    pub(crate) default_site: SiteId,
    pub(crate) is_multihost: bool,
    pub(crate) is_server: bool,
    /// Whether it is made for a Hugo from before 0.146, which looked for layouts in other places.
    pub(crate) has_old_layouts: bool,
    pub(crate) environment: String,
    pub(crate) media_types: MediaTypes,
    /// In the order in which they are rendered.
    pub(crate) output_formats: Vec<OutputFormat>,
    pub(crate) security: Security,
    /// The project, then its themes and modules, strongest first.
    pub(crate) modules: Vec<Module>,
    pub(crate) mounts: Vec<Mount>,
    pub(crate) ignored_files: Vec<Expression>,
    /// Those outside any language.
    pub(crate) settings: Datum,
}

impl Config {
    /// A node may outlive its site by a build, and then gets the default one.
    pub(crate) fn site(&self, id: SiteId) -> &SiteConfig {
        self.sites.get(usize::from(id)).unwrap_or(&self.sites[usize::from(self.default_site)])
    }

    pub(crate) fn site_ids(&self) -> impl Iterator<Item = SiteId> + use<> {
        0..self.sites.len() as SiteId
    }

    pub(crate) fn is_multilingual(&self) -> bool {
        self.sites.iter().any(|site| !site.language.is_default)
    }

    pub(crate) fn format(&self, name: &str) -> Option<&OutputFormat> {
        self.output_formats.iter().find(|format| format.name.eq_ignore_ascii_case(name))
    }
}

/// One language, version or role.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Dimension {
    pub(crate) name: String,
    pub(crate) is_default: bool,
    pub(crate) weight: i64,
}

#[derive(Clone, Serialize)]
pub(crate) struct SiteConfig {
    pub(crate) language: Dimension,
    pub(crate) version: Dimension,
    pub(crate) role: Dimension,
    /// The language's `locale`, or else its key.
    pub(crate) locale: String,
    pub(crate) base_url: BaseUrl,
    pub(crate) time_zone: String,
    /// Where its pages are, from the base URL: nothing, `fr` or `v1/fr`.
    pub(crate) url_prefix: String,
    /// The same from the output folder, where each host has a folder.
    pub(crate) target_prefix: String,
    /// Whole, in lower case and with every default, but without params and menus. The language's
    /// `label`, `direction` and `weight` are at the top.
    pub(crate) settings: Datum,
    pub(super) formats: Vec<OutputFormat>,
    pub(super) outputs: BTreeMap<String, Vec<OutputFormat>>,
    pub(super) disabled_kinds: Vec<String>,
}

impl SiteConfig {
    /// The formats of a kind of page, the main one first. `404`, `sitemap`, `sitemapindex` and
    /// `robotstxt` are kinds too. One that is switched off has none.
    pub(crate) fn outputs(&self, kind: &str) -> &[OutputFormat] {
        self.outputs.get(kind).map_or(&[], Vec::as_slice)
    }

    /// Whether `disableKinds` spares `kind`, which is in lower case.
    pub(crate) fn is_enabled(&self, kind: &str) -> bool {
        !self.disabled_kinds.iter().any(|disabled| disabled == kind)
    }

    /// A language may define formats of its own.
    pub(crate) fn format(&self, name: &str) -> Option<&OutputFormat> {
        self.formats.iter().find(|format| format.name.eq_ignore_ascii_case(name))
    }

    /// Whether it differs from `other` in its language at most.
    pub(crate) fn is_translation_of(&self, other: &SiteConfig) -> bool {
        self.version == other.version && self.role == other.role
    }

    pub(crate) fn dimensions(&self) -> [&Dimension; 3] {
        [&self.language, &self.version, &self.role]
    }
}
