//! A page's addresses, in each of its output formats.

use std::sync::Arc;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::PageRef;
use crate::dialects::hugo::configuration::{Config, OutputFormat};
use crate::dialects::hugo::pages::{Page, Publishing, Target, aliases_in, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Object, Render, Result, Shape, Value};

/// What Go escapes in the path of an address. An author's own escapes stay.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~')
    .remove(b'/')
    .remove(b'$')
    .remove(b'&')
    .remove(b'+')
    .remove(b',')
    .remove(b':')
    .remove(b';')
    .remove(b'=')
    .remove(b'@')
    .remove(b'%');

/// `pager` is as for [`Target::of`].
pub(crate) fn address_of(
    config: &Config,
    page: &Page,
    format: &OutputFormat,
    pager: usize,
    is_whole: bool,
) -> String {
    let site = config.site(page.id.site);
    let link = Target::of(config, page, format, pager).link;
    let (link, base) = (utf8_percent_encode(&link[1..], ESCAPED), &site.base_url);
    match base.origin.split_once("://") {
        Some((_, host)) if is_whole && !format.protocol.is_empty() => {
            let separator = if format.protocol.contains(':') { "" } else { "://" };
            format!("{}{separator}{host}{}{link}", format.protocol, base.path)
        }
        _ if is_whole => format!("{base}{link}"),
        // The base is put before it when the page is done.
        _ if site.settings.get("canonifyurls").is_true() => format!("/{link}"),
        _ => format!("{}{link}", base.path),
    }
}

/// In the format that is being made if that has addresses of its own, and otherwise in its main one.
pub(crate) fn link(reader: &Reader, page: &Page, is_whole: bool) -> String {
    let site = reader.config.site(page.id.site);
    let formats = &page.placement.formats;
    // Hugo makes these while it makes the pages' HTML.
    let is_standalone = matches!(&*reader.format, "404" | "robots" | "sitemap" | "sitemapindex");
    let made = if is_standalone { "html" } else { &*reader.format };
    let current = formats.iter().find(|it| &***it == made).and_then(|it| site.format(it));
    let format = current.filter(|it| it.permalinkable).or_else(|| site.format(formats.first()?));
    let format = format.filter(|_| page.publishing != Publishing::Never);
    format.map(|it| address_of(&reader.config, page, it, 0, is_whole)).unwrap_or_default()
}

pub(super) fn field(page: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    let used = match name {
        "Permalink"
        | "RelPermalink"
        | "URL"
        | "OutputFormats"
        | "AlternativeOutputFormats"
        | "RSSLink" => facet::ADDRESS,
        "Aliases" => facet::ADDRESS | facet::FIELDS,
        _ => return Ok(None),
    };
    let page = page.read(render, used)?;
    let reader = Reader::of(render);
    Ok(Some(match name {
        "OutputFormats" => Value::object(Formats::of(&reader.config, &page)),
        "AlternativeOutputFormats" => {
            let mut all = Formats::of(&reader.config, &page);
            all.0.retain(|it| !it.format.not_alternative && *it.format.name != *reader.format);
            Value::object(all)
        }
        "RSSLink" => {
            Formats::of(&reader.config, &page).named("rss").map_or("", |it| &it.addresses[1]).into()
        }
        "Aliases" => {
            let format = reader.config.site(page.id.site).format(&reader.format);
            let all =
                format.into_iter().flat_map(|format| aliases_in(&reader.config, &page, format));
            let all = all.map(|alias| alias.link);
            List::from_iter(all).of_type("[]string").into()
        }
        _ => link(reader, &page, name == "Permalink").into(),
    }))
}

pub(crate) struct Formats(Vec<Format>);

#[derive(Clone)]
pub(crate) struct Format {
    format: OutputFormat,
    rel: String,
    /// From the host, and whole.
    pub(super) addresses: [String; 2],
}

impl Formats {
    pub(super) fn of(config: &Config, page: &Page) -> Formats {
        let (site, names) = (config.site(page.id.site), &page.placement.formats);
        let count = if page.publishing == Publishing::Link { 1 } else { names.len() };
        let formats = names.iter().take(count).filter_map(|name| site.format(name));
        let format = |format: &OutputFormat| {
            let is_only_one = names.len() == 1 && BUILT_IN.contains(&&*format.name);
            Format {
                format: format.clone(),
                rel: if is_only_one { "canonical".to_owned() } else { format.rel.clone() },
                addresses: [false, true]
                    .map(|is_whole| address_of(config, page, format, 0, is_whole)),
            }
        };
        Formats(formats.filter(|_| page.publishing != Publishing::Never).map(format).collect())
    }

    pub(super) fn named(&self, name: &str) -> Option<&Format> {
        self.0.iter().find(|it| it.format.name.eq_ignore_ascii_case(name))
    }
}

/// A page that has only one of these is its own canonical form.
const BUILT_IN: [&str; 10] = [
    "amp",
    "calendar",
    "css",
    "csv",
    "html",
    "json",
    "markdown",
    "robots",
    "rss",
    "webappmanifest",
];

impl Object for Formats {
    fn type_name(&self) -> &str {
        "page.OutputFormats"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.iter().cloned().map(Value::object).collect())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let canonical = || self.0.iter().find(|it| it.rel.eq_ignore_ascii_case("canonical"));
        Ok((name == "Canonical").then(|| canonical().cloned().map(Value::object).into()))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Get", [wanted]) = (name, args) else { return Ok(None) };
        Ok(Some(self.named(&cast::text(render, wanted)?).cloned().map(Value::object).into()))
    }
}

impl Object for Format {
    fn type_name(&self) -> &str {
        "page.OutputFormat"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let format = &self.format;
        Ok(Some(match name {
            "Name" => format.name.as_str().into(),
            "Rel" => self.rel.as_str().into(),
            "RelPermalink" => self.addresses[0].as_str().into(),
            "Permalink" => self.addresses[1].as_str().into(),
            "MediaType" => Value::object(format.media_type.clone()),
            "Format" => Value::object(Format { rel: format.rel.clone(), ..self.clone() }),
            "Path" => format.path.as_str().into(),
            "BaseName" => format.base_name.as_str().into(),
            "Protocol" => format.protocol.as_str().into(),
            "IsPlainText" => format.is_plain_text.into(),
            "IsHTML" => format.is_html.into(),
            "NoUgly" => format.no_ugly.into(),
            "Ugly" => format.ugly.into(),
            "NotAlternative" => format.not_alternative.into(),
            "Root" => format.root.into(),
            "Permalinkable" => format.permalinkable.into(),
            "Weight" => format.weight.into(),
            _ => return Ok(None),
        }))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(format!("{{{} {} {}}}", self.rel, self.addresses[0], self.addresses[1]).into()))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("format {} {}", self.format.name, self.addresses[1]))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Format>().is_some_and(|other| other.identity() == self.identity())
    }
}
