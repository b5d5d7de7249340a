//! From a reference to a page, or to its address: `.GetPage`, `.Ref` and `.RelRef`.

use super::addresses::{self, Formats};
use super::{NoPage, PageRef};
use crate::Diagnostic;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::pages::{self, Asker, PageId, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{Error, Render, Result, Value, refuse};
use crate::formats::text::problem::quote;

fn find(render: &mut Render, asker: &Asker, reference: &str) -> Result<Option<PageId>> {
    let reader = Reader::of(render);
    pages::find(reader.with_pages()?, &reader.config, asker, reference).map_err(Error::new)
}

fn or_no_page(found: Option<PageId>) -> Value {
    found.map_or(Value::object(NoPage), PageRef::value)
}

/// Older templates name a kind first, and give the path in parts.
pub(crate) fn get_in_site(render: &mut Render, site: SiteId, args: &[Value]) -> Result<Value> {
    let mut parts = args.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?;
    parts.retain(|part| !part.is_empty());
    let is_kind = |name: &str| {
        matches!(name, "page" | "home" | "section" | "taxonomy" | "taxonomyTerm" | "term")
    };
    let reference = match &parts[..] {
        [] => "/".to_owned(),
        [only] if &**only == "home" || (args.len() > 1 && is_kind(only)) => "/".to_owned(),
        [only] => only.to_string(),
        [kind, rest] if &**kind == "page" => rest.to_string(),
        [kind, rest @ ..] if is_kind(kind) => format!("/{}", rest.join("/")),
        [_, path] => path.to_string(),
        _ => refuse!("takes one path, as in `site.GetPage \"/posts/tea\"`"),
    };
    let asker = Asker { site, page: None, takes_bare_names: true };
    Ok(or_no_page(find(render, &asker, &reference)?))
}

pub(super) fn method(
    page: &PageRef,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    Ok(Some(match (name, args) {
        ("GetPage", [reference]) => {
            let (reference, own) =
                (cast::text(render, reference)?, page.read(render, facet::PLACE)?);
            let asker = Asker { site: page.0.site, page: Some(&own), takes_bare_names: false };
            or_no_page(find(render, &asker, &reference)?)
        }
        ("Ref" | "RelRef", [wanted]) => {
            let wanted = Wanted::read(render, wanted)?;
            wanted.address(render, page, name == "Ref")?.into()
        }
        _ => return Ok(None),
    }))
}

struct Wanted {
    path: String,
    language: String,
    format: String,
}

impl Wanted {
    fn read(render: &mut Render, given: &Value) -> Result<Wanted> {
        let given = cast::datum(render, given)?.lowered();
        let [path, language, format] = match &given {
            Datum::Map(_) => ["path", "lang", "outputformat"].map(|key| given.get(key).text()),
            _ => [0, usize::MAX, 1]
                .map(|at| given.items().get(at).map(Datum::text).unwrap_or_default()),
        }
        .map(|text| text.to_string());
        Ok(Wanted { path, language, format })
    }

    fn address(&self, render: &mut Render, from: &PageRef, is_whole: bool) -> Result<String> {
        let (own, config) = (from.read(render, facet::PLACE)?, Reader::of(render).config.clone());
        let is_meant = |site: &SiteId| {
            let [language, rest @ ..] = config.site(*site).dimensions();
            language.name == self.language && rest[..] == config.site(own.id.site).dimensions()[1..]
        };
        let site = if self.language.is_empty() {
            Some(own.id.site)
        } else {
            config.site_ids().find(is_meant)
        };
        let (path, fragment) = self.path.split_once('#').unwrap_or((&self.path, ""));
        let path = percent_encoding::percent_decode_str(path.split('?').next().unwrap_or(path))
            .decode_utf8_lossy();
        let asker = site.map(|site| Asker { site, page: Some(&own), takes_bare_names: true });
        let found = match asker {
            None => Err(Error::new(format!("there is no language {}", quote(&self.language)))),
            Some(_) if path.is_empty() => Ok(String::new()),
            Some(asker) => self.link(render, &asker, &path, is_whole),
        };
        match found {
            Ok(link) if fragment.is_empty() => Ok(link),
            Ok(link) => Ok(format!("{link}#{fragment}")),
            Err(cause) => {
                let reader = Reader::of(render);
                let settings = &config.site(own.id.site).settings;
                let message =
                    format!("the reference {} cannot be followed: {cause}", quote(&self.path));
                let fault = Diagnostic::at(own.blamed(), reader.text.line, message);
                match settings.get("reflinkserrorlevel").text().eq_ignore_ascii_case("warning") {
                    true => reader.cx.warn(fault),
                    false => reader.cx.error(fault),
                }
                Ok(settings.get("reflinksnotfoundurl").text().to_string())
            }
        }
    }

    fn link(
        &self,
        render: &mut Render,
        asker: &Asker,
        path: &str,
        is_whole: bool,
    ) -> Result<String> {
        let Some(id) = find(render, asker, path)? else { refuse!("there is no such page") };
        let reader = Reader::of(render);
        let page = reader.page(&id, facet::ADDRESS)?;
        if self.format.is_empty() {
            return Ok(addresses::link(reader, &page, is_whole));
        }
        match Formats::of(&reader.config, &page).named(&self.format) {
            Some(format) => Ok(format.addresses[usize::from(is_whole)].clone()),
            None => refuse!("the page has no output format {}", quote(&self.format)),
        }
    }
}
