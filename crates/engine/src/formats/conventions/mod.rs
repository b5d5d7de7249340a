//! The rules by which a site's files become pages with addresses: kosh's own, or those of the
//! generator that the site was written for.

mod defaults;
mod hugo;
mod jekyll;
mod native;
mod selection;
mod slug;
mod terms;
mod zola;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

pub(crate) use self::defaults::{Defaults, from_cascade};
pub(crate) use self::jekyll::Shelf;
pub(crate) use self::selection::Selection;
pub(crate) use self::terms::{TAGS, Term};
use super::compatibility::Compatibility;
use super::data::Data;
use super::date::Date;
use super::front_matter::{FrontMatter, Located};
use super::problem::Problem;
use super::{address, path, permalink};

/// The settings that decide addresses.
#[derive(Serialize)]
pub(crate) struct Conventions {
    pub(crate) tool: Compatibility,
    pub(crate) taxonomies: Vec<String>,
    pub(crate) dates_from: Vec<String>,
    pub(crate) defaults: Defaults,
    /// The output folder's subfolder for pages.
    pub(crate) prefix: String,
    /// In lower case. Empty unless the tool lets a file's name end in its language.
    pub(crate) language: String,
    pretty: bool,
    permalinks: Data,
    slugs: Data,
}

/// What the sections above a page pass down to it, in Hugo and Zola.
#[derive(Clone, Default, Serialize)]
pub(crate) struct Lineage {
    /// The folder of the nearest section.
    pub(crate) section: String,
    /// The page's folder, with each section's `slug` in place of its name.
    pub(crate) renamed: String,
    pub(crate) cascade: Defaults,
    pub(crate) is_draft: bool,
}

/// What a page's address is made from.
pub(crate) struct Page<'a> {
    /// From the content folder.
    pub(crate) path: &'a str,
    pub(crate) fields: &'a FrontMatter,
    pub(crate) title: &'a str,
    pub(crate) date: Option<Date>,
    pub(crate) lineage: &'a Lineage,
}

impl Conventions {
    pub(crate) fn new(setting: impl Fn(&'static str) -> Data) -> Conventions {
        let text = |name| setting(name).as_str().unwrap_or_default().to_owned();
        let tool = Compatibility::named(&text("compatibility"));
        let names_languages = matches!(tool, Compatibility::Hugo | Compatibility::Zola);
        Conventions {
            tool,
            taxonomies: setting("taxonomies").texts().map(String::from).collect(),
            dates_from: setting("datesFrom").texts().map(String::from).collect(),
            defaults: Defaults::default().and(setting("defaults").items()),
            prefix: text("languagePrefix"),
            pretty: setting("prettyURLs").is_true(),
            language: if names_languages { text("language").to_lowercase() } else { String::new() },
            permalinks: setting("permalinks"),
            slugs: setting("slugs"),
        }
    }

    /// A file's name without its extension, or the site's language before that.
    pub(crate) fn stem<'a>(&self, file: &'a str) -> &'a str {
        let stem = path::stem_and_extension(file).0;
        let Some((start, code)) = stem.rsplit_once('.').filter(|_| !self.language.is_empty())
        else {
            return stem;
        };
        let is_ours = [&*self.language, self.language.split('-').next().unwrap_or_default()]
            .iter()
            .any(|language| language.eq_ignore_ascii_case(code));
        if is_ours { start } else { stem }
    }

    /// Whether `file` stands for its folder, as a bundle's or a section's page does.
    pub(crate) fn is_index(&self, file: &str) -> bool {
        matches!(self.stem(file), "index" | "_index")
    }

    /// The folder that a page is listed in, and its name there: a bundle goes by its folder's.
    pub(crate) fn place<'a>(&self, file: &'a str) -> (&'a str, &'a str) {
        match (path::parent(file), self.stem(file)) {
            (folder, "index" | "_index") => (path::parent(folder), path::file_name(folder)),
            place => place,
        }
    }

    /// The output file of a page. It is the same for either Unicode form of a name.
    pub(crate) fn output(&self, page: &Page) -> Result<String, Problem> {
        let is_home = path::parent(page.path).is_empty() && self.is_index(page.path);
        let output = match self.tool {
            Compatibility::Jekyll => self.jekyll_output(page),
            _ if is_home => Ok(String::from("index.html")),
            Compatibility::Kosh | Compatibility::GoKosh => {
                return self.native_output(page).map(composed);
            }
            Compatibility::Hugo => self.hugo_output(page),
            Compatibility::Zola => self.zola_output(page),
        };
        let line = page.fields.path.as_ref().or(page.fields.slug.as_ref()).map_or(1, |f| f.line);
        let value = output.map_err(|message| Problem::new(line, message))?;
        checked("address", &Located { value, line }).map(composed)
    }

    /// The output file of an alias of the page at `output`.
    pub(crate) fn alias(&self, alias: &Located<String>, output: &str) -> Result<String, Problem> {
        let value = match self.tool {
            Compatibility::Hugo => self.hugo_alias(&alias.value, output),
            Compatibility::Jekyll => jekyll::redirect(&alias.value),
            _ => return Ok(address::output_for(&checked("alias", alias)?)),
        };
        checked("alias", &Located { value, line: alias.line })
    }

    /// Where the files beside the page at `output` go.
    pub(crate) fn bundle_folder<'a>(&self, output: &'a str) -> &'a str {
        let is_ugly = self.tool == Compatibility::Hugo && !self.pretty;
        match output.strip_suffix(".html") {
            Some(stem) if is_ugly && path::file_name(stem) != "index" => stem,
            _ => path::parent(output),
        }
    }

    /// The output path of a file in the content folder that follows no page.
    pub(crate) fn file_output(&self, file: &str) -> String {
        match self.shelf(file) {
            Some(Shelf::Collection(folder)) => self.collection_file(folder, file),
            _ => path::join(&self.prefix, file),
        }
    }

    /// The pattern for the pages in `folder`, or for its sections. The nearest folder's counts.
    fn pattern(&self, folder: &str, for_sections: bool) -> Option<&str> {
        if folder.is_empty() {
            return self.pattern_named("/").filter(|_| !for_sections);
        }
        let mut folders = [folder].into_iter().chain(path::ancestors(folder));
        folders.find_map(|folder| match for_sections {
            true => self.pattern_named(&format!("{folder}/_index")),
            false => self.pattern_named(folder),
        })
    }

    fn pattern_named(&self, key: &str) -> Option<&str> {
        self.permalinks.field(key).as_str().map(permalink::with_preset)
    }

    /// The `slugs` setting's way of spelling `pages` or `terms`.
    fn strategy(&self, subject: &str) -> &str {
        self.slugs.get(subject).as_str().unwrap_or("auto")
    }
}

fn composed(text: String) -> String {
    if text.is_ascii() { text } else { text.nfc().collect() }
}

fn checked(field: &str, written: &Located<String>) -> Result<String, Problem> {
    address::checked(&written.value).map_err(|cause| {
        Problem::new(written.line, format!("the {field} {:?} {cause}", written.value))
    })
}
