//! `site`: one language, version and role of the project.

use std::ops::Range;
use std::sync::Arc;

use super::language::{self, Language};
use super::lists::{self, Pages};
use super::menus::Menus;
use super::page::{self, PageRef};
use super::params::{self, SiteParams};
use super::store::Store;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::pages::{List, Overview, PageId, SiteOverview};
use crate::dialects::hugo::reader::{Owner, Reader};
use crate::dialects::hugo::values::{Datum, cast};
use crate::dialects::hugo::{self, files};
use crate::formats::go_template::{self, Map, Object, Render, Result, Shape, Value, refuse};
use crate::formats::urls::path;

pub(crate) struct Site(pub(super) SiteId);

impl Site {
    pub(crate) fn value(id: SiteId) -> Value {
        Value::object(Site(id))
    }

    fn languages(&self, render: &mut Render) -> Value {
        let config = Reader::of(render).config.clone();
        let mut sites = Vec::from_iter(config.site_ids());
        sites.dedup_by_key(|id| &config.site(*id).language.name);
        Value::List(sites.into_iter().map(|id| Language::value(render, id)).collect())
    }

    /// Hugo leaves the folders of a version and a role out of it.
    fn sitemap_address(&self, render: &mut Render) -> Value {
        let config = &Reader::of(render).config;
        let site = config.site(self.0);
        let is_in_folder = config.is_multilingual()
            || site.settings.get("defaultcontentlanguageinsubdir").is_true();
        let folder = if is_in_folder && !config.is_multihost { &*site.language.name } else { "" };
        let file = path::join(folder, &site.settings.at("sitemap.filename").text());
        format!("{}{file}", site.base_url).into()
    }
}

impl Object for Site {
    fn type_name(&self) -> &str {
        "*page.siteWrapper"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (id, config) = (self.0, Reader::of(render).config.clone());
        let site = config.site(id);
        let call = |render: &mut Render, name: &str| hugo::function(name).map(|it| it(render, &[]));
        Ok(Some(match name {
            "Params" => Value::object(SiteParams(id)),
            "Title" => site.settings.get("title").text().into(),
            "BaseURL" => site.base_url.to_string().into(),
            "Copyright" => site.settings.get("copyright").text().into(),
            "BuildDrafts" => site.settings.get("builddrafts").is_true().into(),
            "Config" => settings(&site.settings),
            "Language" => Language::value(render, id),
            "Languages" => self.languages(render),
            "LanguageCode" => site.locale.as_str().into(),
            "LanguagePrefix" if site.url_prefix.is_empty() => "".into(),
            "LanguagePrefix" => format!("/{}", site.url_prefix).into(),
            "Version" => language::dimension("versions.Version", &site.version),
            "Role" => language::dimension("roles.Role", &site.role),
            "IsDefault" => (id == config.default_site).into(),
            "Home" => PageRef::value(PageId::home(id)),
            "Pages" => Pages::listed(List::Site(id)),
            "RegularPages" => Pages::listed(List::SiteRegular(id)),
            "AllPages" => Pages::listed(List::All),
            "Sections" => Pages::listed(List::Sections(PageId::home(id))),
            "Menus" => Value::object(Menus(id)),
            "Taxonomies" => lists::taxonomies(render, id),
            "MainSections" => params::main_sections(render, id)?,
            "Lastmod" | "LastChange" => {
                let cx = Reader::of(render).with_pages()?;
                Value::object(cx.get_part(&SiteOverview(id), Overview::LASTMOD).lastmod.time())
            }
            "Sites" => all(render),
            "Current" => Site::value(Reader::of(render).site),
            "Store" => Store::value(Owner::Site(id)),
            "SitemapAbsURL" => self.sitemap_address(render),
            "ServerPort" => site
                .base_url
                .origin
                .rsplit(':')
                .next()
                .and_then(|it| it.parse().ok())
                .unwrap_or(0)
                .into(),
            "Data" => return call(render, "hugo.Data").transpose(),
            "Hugo" => return call(render, "hugo").transpose(),
            // Hugo has dropped the rest.
            "IsServer" => config.is_server.into(),
            "IsMultiLingual" => return call(render, "hugo.IsMultilingual").transpose(),
            "Author" | "Authors" | "Social" => {
                let found = site.settings.get(if name == "Social" { "social" } else { "author" });
                if found.is_nil() { Map::default().into() } else { found.to_params() }
            }
            "DisqusShortname" => site.settings.at("services.disqus.shortname").text().into(),
            "GoogleAnalytics" => site.settings.at("services.googleanalytics.id").text().into(),
            "RSSLink" => return PageRef(PageId::home(id)).field(render, name),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Ok(Some(match (name, args) {
            ("Param", [key]) => {
                let key = cast::text(render, key)?;
                let cx = &Reader::of(render).cx;
                params::nested(&key, |key| files::param(cx, self.0, key)).to_params()
            }
            ("GetPage", _) => page::get_in_site(render, self.0, args)?,
            ("Dimension", [which]) => match &*cast::text(render, which)? {
                "language" => return self.field(render, "Language"),
                "version" => return self.field(render, "Version"),
                "role" => return self.field(render, "Role"),
                other => refuse!("`{other}` is no dimension; give language, version or role"),
            },
            _ => return Ok(None),
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        let [language, version, role] =
            Reader::of(render).config.site(self.0).dimensions().map(|it| &it.name);
        Ok(Some(format!("Site(language: {language}, version: {version}, role: {role})").into()))
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(Value::Map(Default::default())))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("site {}", self.0))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Site>().is_some_and(|other| other.0 == self.0)
    }
}

fn settings(all: &Datum) -> Value {
    let part = |name: &str| all.get(name).to_params();
    Map::from_iter([("Services", part("services")), ("Privacy", part("privacy"))]).into()
}

pub(super) fn all(render: &mut Render) -> Value {
    Value::object(Sites(Reader::of(render).config.site_ids().map(Site::value).collect()))
}

struct Sites(go_template::List);

impl Object for Sites {
    fn type_name(&self) -> &str {
        "page.Sites"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<go_template::List> {
        Ok(self.0.clone())
    }

    fn slice(&self, _: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.0.get(range).and_then(|part| self.gather(part)))
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let default = Site::value(Reader::of(render).config.default_site);
        Ok(matches!(name, "Default" | "First").then_some(default))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        let are_sites = items.iter().all(|item| item.downcast::<Site>().is_some());
        are_sites.then(|| Value::object(Sites(items.iter().cloned().collect())))
    }
}
