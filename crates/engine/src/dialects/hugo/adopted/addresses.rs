//! Hugo's addresses.

use super::Hugo;
use super::spelling::Speller;
use crate::formats::page::conventions::{AddressRules, Conventions, Page, Term, checked};
use crate::formats::page::front_matter::{FrontMatter, Located};
use crate::formats::text::problem::Problem;
use crate::formats::urls::address_pattern::{self, Part};
use crate::formats::urls::{address, path};
use crate::formats::values::date::Date;

/// Go's zero time, the date of a page that has none.
const NO_DATE: Date = Date { seconds: -62_135_596_800, offset: 0 };

impl AddressRules for Hugo {
    fn names_files_by_language(&self) -> bool {
        true
    }

    fn page_output(&self, site: &Conventions, page: &Page) -> Result<String, Problem> {
        let spelled =
            |keeps_escapes| page.checked(output_of(Speller { site, keeps_escapes }, page));
        spelled(true).or_else(|_| spelled(false))
    }

    /// Hugo links to an address with percent escapes, but may leave them in the file's name.
    fn former_outputs(&self, site: &Conventions, page: &Page) -> Vec<String> {
        let FrontMatter { slug, path, title, .. } = page.fields;
        let written = slug.iter().chain(path).map(|field| &field.value).chain(title);
        let mut parts = written.map(String::as_str).chain([page.path, &page.lineage.renamed]);
        if !parts.any(|part| part.contains('%')) {
            return Vec::new();
        }
        let [without, with] =
            [false, true].map(|keeps_escapes| output_of(Speller { site, keeps_escapes }, page));
        let undecoded = with.map(|output| output.replace('%', "%25"));
        [without, undecoded].into_iter().filter_map(|output| page.checked(output).ok()).collect()
    }

    fn alias_output(
        &self,
        site: &Conventions,
        alias: &Located<String>,
        page_output: &str,
        is_pretty: bool,
    ) -> Result<String, Problem> {
        let value = alias_of(site, &alias.value, page_output, is_pretty);
        checked("alias", &Located { value, line: alias.line })
    }

    fn bundle_folder<'a>(&self, page_output: &'a str, is_pretty: bool) -> &'a str {
        match page_output.strip_suffix(".html") {
            Some(stem) if !is_pretty && path::file_name(stem) != "index" => stem,
            _ => path::parent(page_output),
        }
    }

    fn term_slug(&self, site: &Conventions, taxonomy: &str, name: &str) -> Option<String> {
        let has_pattern = site.pattern_named(taxonomy).is_some();
        // A term has no redirect that could keep its former address.
        let speller = Speller { site, keeps_escapes: false };
        Some(if has_pattern { speller.value(name) } else { speller.name(name) })
    }

    fn slugs_taxonomies(&self) -> bool {
        true
    }

    fn has_ugly_patterned_terms(&self) -> bool {
        true
    }

    fn lowers_folders(&self, keeps_case: &dyn Fn() -> bool) -> bool {
        !keeps_case()
    }
}

fn output_of(speller: Speller, page: &Page) -> Result<String, String> {
    let site = speller.site;
    if site.is_home(page.path) {
        return Ok(site.language().home());
    }
    if let Some(url) = &page.fields.path {
        let expanded = address_pattern::expand(&url.value, |part| part_of(speller, page, part));
        let url = expanded.unwrap_or_else(|_| url.value.clone());
        let is_file = path::file_name(&url).contains('.');
        let url = if url.starts_with('/') { url } else { path::join(&site.prefix, &url) };
        return Ok(if is_file { url } else { address::output_named(&url, true) });
    }
    let is_section = site.stem(page.path) == "_index";
    let (above, name) = site.place(page.path);
    let is_taxonomy = |folder: &str| site.taxonomies.iter().any(|known| known == folder);
    if is_section && above.is_empty() && is_taxonomy(name) {
        return Ok(site.index_output(name));
    }
    if is_section && is_taxonomy(above) {
        return Ok(site.term_output(&Term::new(site, above, name)));
    }
    let folder = if is_section { path::parent(page.path) } else { above };
    let address = match site.pattern(folder, is_section) {
        Some(pattern) => address_pattern::expand(pattern, |part| part_of(speller, page, part))?,
        None if is_section => speller.name(&page.lineage.renamed),
        None => {
            let name = slug_of(site, page).map_or_else(|| speller.name(name), String::from);
            path::join(&speller.name(&page.lineage.renamed), &speller.address(&name))
        }
    };
    let address = path::join(&site.prefix, speller.address(&address).trim_matches('/'));
    Ok(address::output_named(&address, site.is_pretty(page.path) || is_section))
}

fn part_of(speller: Speller, page: &Page, part: Part) -> String {
    let site = speller.site;
    let (above, name) = site.place(page.path);
    let title = || page.fields.title.as_deref().unwrap_or_default().replace('/', "-");
    let slug = slug_of(site, page);
    speller.value(&match part {
        Part::Date(format) => {
            address_pattern::date_part(page.fields.date.or(Some(NO_DATE)), &format)
        }
        Part::Title => title(),
        Part::Slug => slug.map_or_else(title, String::from),
        Part::FileName => name.to_owned(),
        Part::SlugOrFileName => slug.unwrap_or(name).to_owned(),
        Part::Section => address_pattern::slice(&page.lineage.section, "0"),
        Part::Sections(range) => address_pattern::slice(&page.lineage.section, range),
        Part::Path => path::join(above, name),
        Part::Categories | Part::SlugifiedCategories => page.categories(str::to_owned),
        Part::Extension => String::new(),
    })
}

/// The page's own, or else what follows the date, if that was taken from the file's name.
fn slug_of<'a>(site: &Conventions, page: &Page<'a>) -> Option<&'a str> {
    // Hugo takes a second extension off the name, so `2024-03-05-v1.2.md` gives `v1`.
    let name = path::stem_and_extension(site.place(page.path).1).0;
    let undated = || name.get("2006-01-02".len()..);
    match &page.fields.slug {
        Some(slug) => Some(&slug.value),
        None if !page.fields.is_dated_by_name => None,
        None => Some(undated()?.trim_matches([' ', '-', '_'])).filter(|rest| !rest.is_empty()),
    }
}

/// A relative alias starts in the folder that holds the page.
fn alias_of(site: &Conventions, alias: &str, output: &str, is_pretty: bool) -> String {
    let page = output.strip_suffix("/index.html").unwrap_or(output);
    let start = if alias.starts_with('/') { &site.prefix } else { path::parent(page) };
    let joined = path::join(start, alias);
    let Some(address) = path::normalise(&joined).filter(|_| !address::is_external(alias)) else {
        return alias.to_owned();
    };
    match path::is_html(&address) {
        true => address,
        false => address::output_named(&address, is_pretty),
    }
}
