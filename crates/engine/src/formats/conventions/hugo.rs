//! Hugo's addresses.

use super::{Conventions, Page, Term, slug};
use crate::formats::date::Date;
use crate::formats::permalink::{self, Part};
use crate::formats::{address, path};

/// Go's zero time, the date of a page that has none.
const NO_DATE: Date = Date { seconds: -62_135_596_800, offset: 0 };

impl Conventions {
    pub(super) fn hugo_output(&self, page: &Page) -> Result<String, String> {
        if let Some(url) = &page.fields.path {
            let expanded = permalink::expand(&url.value, |part| self.hugo_part(page, part));
            let url = expanded.unwrap_or_else(|_| url.value.clone());
            let is_file = path::file_name(&url).contains('.');
            let url = if url.starts_with('/') { url } else { path::join(&self.prefix, &url) };
            return Ok(if is_file { url } else { address::output_named(&url, true) });
        }
        let is_section = self.stem(page.path) == "_index";
        let (above, name) = self.place(page.path);
        let is_taxonomy = |folder: &str| self.taxonomies.iter().any(|known| known == folder);
        if is_section && above.is_empty() && is_taxonomy(name) {
            return Ok(self.index_output(name));
        }
        if is_section && is_taxonomy(above) {
            return Ok(self.term_output(&Term::new(self, above, name)));
        }
        let folder = if is_section { path::parent(page.path) } else { above };
        let address = match self.pattern(folder, is_section) {
            Some(pattern) => permalink::expand(pattern, |part| self.hugo_part(page, part))?,
            None if is_section => self.hugo_name(&page.lineage.renamed),
            None => {
                let name = self.hugo_slug(page).map_or_else(|| self.hugo_name(name), String::from);
                path::join(&self.hugo_name(&page.lineage.renamed), &self.hugo_path(&name))
            }
        };
        let address = path::join(&self.prefix, self.hugo_path(&address).trim_matches('/'));
        Ok(address::output_named(&address, self.pretty || is_section))
    }

    fn hugo_part(&self, page: &Page, part: Part) -> String {
        let (above, name) = self.place(page.path);
        let title = || page.fields.title.as_deref().unwrap_or_default().replace('/', "-");
        let slug = self.hugo_slug(page);
        self.hugo_value(&match part {
            Part::Date(format) => permalink::date_part(page.fields.date.or(Some(NO_DATE)), &format),
            Part::Title => title(),
            Part::Slug => slug.map_or_else(title, String::from),
            Part::FileName => name.to_owned(),
            Part::SlugOrFileName => slug.unwrap_or(name).to_owned(),
            Part::Section => permalink::slice(&page.lineage.section, "0"),
            Part::Sections(range) => permalink::slice(&page.lineage.section, range),
            Part::Path => path::join(above, name),
            Part::Categories | Part::SlugifiedCategories => page.categories(str::to_owned),
            Part::Extension => String::new(),
        })
    }

    /// The page's own, or else what follows the date, if that was taken from the file's name.
    fn hugo_slug<'a>(&self, page: &Page<'a>) -> Option<&'a str> {
        // Hugo takes a second extension off the name, so `2024-03-05-v1.2.md` gives `v1`.
        let name = path::stem_and_extension(self.place(page.path).1).0;
        let undated = || name.get("2006-01-02".len()..);
        match &page.fields.slug {
            Some(slug) => Some(&slug.value),
            None if !page.fields.is_dated_by_name => None,
            None => Some(undated()?.trim_matches([' ', '-', '_'])).filter(|rest| !rest.is_empty()),
        }
    }

    /// A relative alias starts in the folder that holds the page.
    pub(super) fn hugo_alias(&self, alias: &str, output: &str) -> String {
        let page = output.strip_suffix("/index.html").unwrap_or(output);
        let start = if alias.starts_with('/') { &self.prefix } else { path::parent(page) };
        let joined = path::join(start, alias);
        let Some(address) = path::normalise(&joined).filter(|_| !address::is_external(alias))
        else {
            return alias.to_owned();
        };
        match path::is_html(&address) {
            true => address,
            false => address::output_named(&address, self.pretty),
        }
    }

    /// A whole address.
    fn hugo_path(&self, text: &str) -> String {
        let spelled = match self.slugs.get("keepAccents").is_true() {
            true => slug::hugo(text),
            false => slug::hugo(&slug::without_accents(text)),
        };
        if self.slugs.get("keepCase").is_true() { spelled } else { spelled.to_lowercase() }
    }

    /// The name of a file, folder or term, in which each space becomes a hyphen of its own.
    pub(super) fn hugo_name(&self, name: &str) -> String {
        match self.slugs.get("keepCase").is_true() {
            true => self.hugo_path(name),
            false => self.hugo_path(&name.replace(' ', "-")),
        }
    }

    /// The value of a placeholder, which Hugo parses as a URL: `+` is a space, and an empty
    /// fragment is lost.
    pub(super) fn hugo_value(&self, text: &str) -> String {
        let value = self.hugo_path(&slug::hugo(text).replace('+', " "));
        value.strip_suffix('#').unwrap_or(&value).to_owned()
    }
}
