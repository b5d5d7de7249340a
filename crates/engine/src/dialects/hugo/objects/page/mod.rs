//! A page, as templates meet it.

mod absent;
mod addresses;
mod family;
mod file;
mod history;
mod references;
mod resources;

use std::sync::Arc;

pub(super) use self::absent::NoPage;
pub(crate) use self::addresses::address_of;
pub(super) use self::addresses::link;
pub(super) use self::file::absolute;
pub(crate) use self::file::file_value;
pub(super) use self::references::get_in_site;
pub(crate) use self::resources::resource_of;
use super::language::Language;
use super::lists::{self, Pages};
use super::site::{self, Site};
use super::store::Store;
use super::{content, menus, params, related};
use crate::dialects::hugo::layouts::{self, PageQuery};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::pages::{Page, PageId, PageKind, facet};
use crate::dialects::hugo::reader::{Owner, Reader};
use crate::dialects::hugo::values::{Datum, cast};
use crate::dialects::hugo::{self, files, running};
use crate::formats::go_template::{List, Object, Render, Result, Safe, Value};
use crate::graph::Facets;
use crate::graph::inputs::Contents;

#[rustfmt::skip]
const IN_JSON: [&str; 28] = [
    "Date", "Lastmod", "PublishDate", "ExpiryDate", "BundleType", "Description", "Draft", "IsHome",
    "Keywords", "Kind", "Layout", "LinkTitle", "IsBranch", "IsPage", "Path", "Slug", "IsSection",
    "Section", "Sitemap", "Type", "Weight", "ResourceType", "MediaType", "Permalink", "RelPermalink",
    "Name", "Title", "Params",
];

#[derive(Clone)]
pub(crate) struct PageRef(pub(crate) PageId);

impl PageRef {
    pub(crate) fn value(id: PageId) -> Value {
        Value::object(PageRef(id))
    }

    /// Also for what only wraps a page, such as a page of a term with its weight.
    pub(super) fn id_of(value: &Value) -> Option<&PageId> {
        let weighted = || value.downcast::<lists::WeightedPage>().map(|it| &it.page.0);
        let filtered = || value.downcast::<related::FilteredPage>().map(|it| &it.page.0);
        value.downcast().map(|PageRef(id)| id).or_else(weighted).or_else(filtered)
    }

    pub(super) fn read(&self, render: &mut Render, used: Facets) -> Result<Arc<Page>> {
        Reader::of(render).page(&self.0, used)
    }

    /// What follows from front matter alone.
    fn stated(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let used = match name {
            "Title" | "LinkTitle" => facet::TITLE,
            "Params" => facet::PARAMS,
            "Date" | "Lastmod" | "PublishDate" | "ExpiryDate" => facet::DATES,
            "Weight" => facet::WEIGHT,
            "Kind" | "Section" | "BundleType" | "IsHome" | "IsPage" | "IsSection" | "IsNode"
            | "IsBranch" => facet::PLACE,
            "Type" | "Layout" | "Description" | "Slug" | "Draft" | "Keywords" | "Sitemap"
            | "TranslationKey" => facet::FIELDS,
            _ => return Ok(None),
        };
        let page = self.read(render, used)?;
        Ok(Some(match name {
            "Title" => page.title.clone().into(),
            "LinkTitle" => page.link_title.clone().into(),
            "Params" => params::value_of(&page.params),
            "Date" => Value::object(page.dates.date.time()),
            "Lastmod" => Value::object(page.dates.lastmod.time()),
            "PublishDate" => Value::object(page.dates.publish.time()),
            "ExpiryDate" => Value::object(page.dates.expiry.time()),
            "Weight" => page.weight.into(),
            "Kind" => page.kind.name().into(),
            "Section" => page.section.clone().into(),
            "BundleType" => page.bundle_type().into(),
            "IsHome" => (page.kind == PageKind::Home).into(),
            "IsPage" => (page.kind == PageKind::Page).into(),
            "IsSection" => (page.kind == PageKind::Section).into(),
            "IsNode" | "IsBranch" => page.kind.is_branch().into(),
            "Type" => page.page_type().into(),
            "Slug" => page.slug.clone().into(),
            "Draft" => page.fields.get("draft").is_true().into(),
            "Keywords" => {
                let words = page.fields.get("keywords").items().iter().map(Datum::text);
                List::from_iter(words).of_type("[]string").into()
            }
            "Sitemap" => sitemap(Reader::of(render), &page),
            "TranslationKey" if page.text("translationkey").is_empty() => {
                page.id.path.clone().into()
            }
            _ => page.text(&name.to_lowercase()).into(),
        }))
    }

    fn param(&self, render: &mut Render, key: &str) -> Result<Value> {
        let page = self.read(render, facet::PARAMS)?;
        let cx = &Reader::of(render).cx;
        Ok(match params::nested(key, |key| page.params.get(key).clone()) {
            Datum::Nil => params::nested(key, |key| files::param(cx, self.0.site, key)).to_params(),
            own => params::value_of(&own),
        })
    }

    /// `.Render`, which is empty if there is no such template.
    fn view(&self, render: &mut Render, name: &str, dot: Option<&Value>) -> Result<Value> {
        let query = query_for(Reader::of(render), &self.0)?;
        let reader = Reader::of(render);
        let compiled = match layouts::view(&reader.cx, &query, name) {
            Contents::Found(compiled) => compiled,
            Contents::Missing => return Ok(Value::Safe(Safe::Html, "".into())),
            Contents::Unreadable => return Err(reader.give_up()),
        };
        let outer_site = std::mem::replace(&mut reader.site, self.0.site);
        let dot = dot.cloned().unwrap_or_else(|| PageRef::value(self.0.clone()));
        let html = running::run(render, &compiled, &dot);
        Reader::of(render).site = outer_site;
        Ok(Value::Safe(Safe::Html, html?.into()))
    }
}

/// What chooses a page's templates, in the output format that is being made.
pub(crate) fn query_for(reader: &mut Reader, id: &PageId) -> Result<PageQuery> {
    Ok(query_of(&*reader.page(id, facet::FIELDS)?, &reader.format))
}

pub(crate) fn query_of(page: &Page, format: &str) -> PageQuery {
    PageQuery {
        site: page.id.site,
        kind: page.kind.name().to_owned(),
        path: page.id.path.to_string(),
        page_type: page.text("type").to_string(),
        layout: page.text("layout").to_string(),
        format: format.to_owned(),
    }
}

fn sitemap(reader: &Reader, page: &Page) -> Value {
    let (own, usual) =
        (page.fields.get("sitemap"), reader.config.site(page.id.site).settings.get("sitemap"));
    let get = |key: &str| Some(own.get(key)).filter(|it| !it.is_nil()).unwrap_or(usual.get(key));
    let priority = cast::float(&get("priority").to_value()).unwrap_or(-1.0);
    Record::value(
        "config.SitemapConfig",
        [
            ("ChangeFreq", get("changefreq").text().into()),
            ("Priority", priority.into()),
            ("Filename", get("filename").text().into()),
            ("Disable", get("disable").is_true().into()),
        ],
    )
}

impl Object for PageRef {
    fn type_name(&self) -> &str {
        "*hugolib.pageState"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let id = &self.0;
        Ok(Some(match name {
            "Site" => Site::value(id.site),
            "Page" => PageRef::value(id.clone()),
            "Path" => id.path.clone().into(),
            "Store" | "Scratch" => Store::value(Owner::Page(id.clone())),
            "Language" => Language::value(render, id.site),
            "Lang" => Reader::of(render).config.site(id.site).language.name.as_str().into(),
            "HeadingsFiltered" => List::default().into(),
            "Sites" => site::all(render),
            "File" => file::of(&*self.read(render, facet::PLACE)?),
            "Paginator" => lists::paginator(render, id, None, &[])?,
            "String" => self.text(render)?.into(),
            "Hugo" => return hugo::function("hugo").map(|it| it(render, &[])).transpose(),
            "Author" | "Authors" => return Site(id.site).field(render, name),
            _ => {
                let families = [
                    PageRef::stated,
                    addresses::field,
                    family::field,
                    content::field,
                    resources::field,
                    menus::field,
                    history::field,
                ];
                let mut found =
                    families.iter().map(|family| family(self, render, name).transpose());
                return found.find_map(|it| it).transpose();
            }
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Ok(Some(match (name, args) {
            ("Param", [key]) => {
                let key = cast::text(render, key)?;
                self.param(render, &key)?
            }
            ("Render", [view, dot @ ..]) if dot.len() < 2 => {
                let view = cast::text(render, view)?;
                self.view(render, &view, dot.first())?
            }
            ("Eq", [other]) => self.equals(other).into(),
            ("Paginate", [pages, size @ ..]) => {
                lists::paginator(render, &self.0, Some(pages), size)?
            }
            ("Paginator", size) => lists::paginator(render, &self.0, None, size)?,
            _ => {
                let families = [family::method, references::method, content::method, menus::method];
                let mut found =
                    families.iter().map(|family| family(self, render, name, args).transpose());
                return found.find_map(|it| it).transpose();
            }
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        let page = self.read(render, facet::PLACE)?;
        Ok(Some(match page.file() {
            Some(file) => file::absolute(render, &file.source)?.into(),
            None => page.id.path.clone(),
        }))
    }

    fn json(&self, render: &mut Render) -> Result<Option<Value>> {
        let mut fields = Vec::new();
        for name in IN_JSON {
            let value = self.field(render, name)?.unwrap_or_default();
            let is_unset = matches!(&value, Value::List(items) if items.is_empty());
            fields.push((name, if is_unset { Value::Nil } else { value }));
        }
        Ok(Some(Record::value("page.Page", fields)))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        Pages::gathered(items)
    }

    fn identity(&self) -> Option<String> {
        Some(format!("page {} {}", self.0.site, self.0.path))
    }

    fn equals(&self, other: &Value) -> bool {
        PageRef::id_of(other) == Some(&self.0)
    }
}
