//! Kosh's own addresses.

use super::{Conventions, Page, checked, slug};
use crate::formats::compatibility::Compatibility;
use crate::formats::front_matter::Located;
use crate::formats::permalink::{self, Part};
use crate::formats::problem::Problem;
use crate::formats::{address, path};

impl Conventions {
    pub(super) fn native_output(&self, page: &Page) -> Result<String, Problem> {
        if let Some(written) = &page.fields.path {
            return Ok(address::output_for(&checked("path", written)?));
        }
        let source = match self.tool {
            Compatibility::GoKosh => &page.path.to_lowercase(),
            _ => page.path,
        };
        let (folder, name) = self.place(source);
        let own_slug = page.fields.slug.as_ref().map(|slug| checked("slug", slug)).transpose()?;
        let slug = own_slug.filter(|slug| !slug.is_empty()).unwrap_or_else(|| {
            match self.strategy("pages") {
                "auto" => name.to_owned(),
                strategy => slug::zola(name, strategy),
            }
        });
        let (is_index, plain) = (self.is_index(page.path), path::join(folder, &slug));
        // Hosts look for this one page under this one name.
        if plain == "404" && !is_index {
            return Ok(address::output_named(&plain, false));
        }
        let output = match self.patterned(page, &slug) {
            Some(expanded) => {
                let value = expanded.map_err(|message| Problem::new(1, message))?;
                address::output_for(&checked("address", &Located { value, line: 1 })?)
            }
            None => address::output_named(&plain, self.pretty || is_index),
        };
        Ok(path::join(&self.prefix, &output))
    }

    /// The page's address by `permalinks`, if that has a pattern for it.
    pub(super) fn patterned(&self, page: &Page, own_slug: &str) -> Option<Result<String, String>> {
        let is_section = self.stem(page.path) == "_index";
        let (above, name) = self.place(page.path);
        let folder = if is_section { path::parent(page.path) } else { above };
        Some(permalink::expand(self.pattern(folder, is_section)?, |part| match part {
            Part::Date(format) => permalink::date_part(page.date, &format),
            Part::Title => slug::words(page.title),
            Part::Slug | Part::SlugOrFileName => own_slug.to_owned(),
            Part::FileName => name.to_owned(),
            Part::Section => permalink::slice(folder, "0"),
            Part::Sections(range) => permalink::slice(folder, range),
            Part::Path => path::join(above, name),
            Part::Categories | Part::SlugifiedCategories => page.categories(slug::words),
            Part::Extension => ".html".into(),
        }))
    }
}

impl Page<'_> {
    /// As folders, each once.
    pub(super) fn categories(&self, spell: impl Fn(&str) -> String) -> String {
        let own = self.fields.terms.iter().filter(|(taxonomy, _)| taxonomy == "categories");
        let names: indexmap::IndexSet<_> = own.map(|(_, name)| spell(name)).collect();
        Vec::from_iter(names).join("/")
    }
}
