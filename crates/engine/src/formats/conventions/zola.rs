//! Zola's addresses.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::{Conventions, Page, slug};
use crate::formats::{address, path};

/// A day or a moment, and the mark that parts it from the rest of a file's name.
static LEADING_DATE: LazyLock<Regex> = LazyLock::new(|| {
    let (day, time) = (r"\d{4}-[01]\d-[0-3]\d", r"T[\d:.]{8,}(Z|[+-]\d\d:\d\d)");
    Regex::new(&format!(r"^{day}({time})?\s?[-_]")).expect("the expression is valid")
});

impl Conventions {
    pub(super) fn zola_output(&self, page: &Page) -> Result<String, String> {
        // Even a path that ends in `.html` is a folder there.
        if let Some(written) = &page.fields.path {
            return Ok(address::output_named(&written.value, true));
        }
        let (folder, name) = self.place(page.path);
        let is_section = self.stem(page.path) == "_index";
        let slug = match &page.fields.slug {
            _ if is_section => name.to_owned(),
            Some(slug) => slug::zola(&slug.value, self.strategy("pages")),
            None => slug::zola(self.undated(name), self.strategy("pages")),
        };
        let output = match self.patterned(page, &slug) {
            Some(expanded) => address::output_for(&expanded?),
            None => address::output_named(&path::join(folder, &slug), self.pretty || is_section),
        };
        Ok(path::join(&self.prefix, &output))
    }

    fn undated<'a>(&self, name: &'a str) -> &'a str {
        let date = LEADING_DATE.find(name).filter(|_| !self.slugs.get("keepDates").is_true());
        date.map(|date| &name[date.end()..]).filter(|rest| !rest.is_empty()).unwrap_or(name)
    }
}
