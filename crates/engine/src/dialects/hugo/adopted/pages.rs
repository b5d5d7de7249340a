//! Hugo's sections, bundles and front matter.

use std::collections::{BTreeSet, HashSet};

use super::Hugo;
use crate::formats::page::conventions::{
    Conventions, Inheritance, Page, PageRules, Role, spaced_title,
};
use crate::formats::page::front_matter::{FieldRules, FrontMatter, Others};
use crate::formats::urls::path;
use crate::formats::values::date::Date;
use crate::rules::Source;

impl PageRules for Hugo {
    /// Leaves out the pages inside a leaf bundle, which are its resources, and adds an `_index.md`
    /// for each folder at the top, which is a section even without one.
    fn arrange(&self, site: &Conventions, pages: &mut Vec<Source>, top: &str) {
        let folders_with = |stem: &str| -> HashSet<String> {
            let named = pages.iter().filter(|page| site.stem(page) == stem);
            named.map(|page| path::parent(page).to_owned()).collect()
        };
        let (mut leaves, branches) = (folders_with("index"), folders_with("_index"));
        let has_home = leaves.remove(top) || branches.contains(top);
        leaves.retain(|folder| !branches.contains(folder));
        pages.retain(|page| {
            let own_bundle = usize::from(site.stem(page) == "index");
            !path::ancestors(page).skip(own_bundle).any(|folder| leaves.contains(folder))
        });

        let at_top = |page| path::ancestors(page).find(|folder| path::parent(folder) == top);
        let mut bare: BTreeSet<_> = pages.iter().filter_map(|page| at_top(page)).collect();
        bare.retain(|&folder| !leaves.contains(folder) && !branches.contains(folder));
        // A home page under a prefix needs a source for its redirect.
        bare.extend((!has_home && site.prefix != site.language().root).then_some(top));
        let implied: Vec<Source> = bare.iter().map(|at| site.implied_section(at).into()).collect();
        pages.extend(implied);
        pages.sort_unstable();
    }

    fn implies_sections(&self) -> bool {
        true
    }

    fn has_readme_pages(&self) -> bool {
        false
    }

    fn inheritance(&self) -> Option<Inheritance> {
        Some(Inheritance::Cascade)
    }

    fn title_from_name(&self, name: &str) -> String {
        spaced_title(name)
    }

    fn role(&self, site: &Conventions, file: &str, output: &str) -> Role {
        site.role_by_name_or_address(file, output)
    }

    fn due(&self, _: &Conventions, page: &Page) -> Option<Date> {
        page.fields.date
    }
}

impl FieldRules for Hugo {
    fn forgives_decorations(&self) -> bool {
        true
    }

    fn address_fields(&self) -> &'static [&'static str] {
        &["url"]
    }

    fn date_fields(&self) -> &'static [&'static str] {
        &["date", "publishDate", "pubDate", "published", "lastmod", "modified"]
    }

    fn split_terms<'a>(&self, text: &'a str) -> Vec<&'a str> {
        vec![text]
    }

    fn apply_own_fields(&self, fields: &mut FrontMatter, others: &Others) {
        let build = others.get("build").or_else(|| others.get("_build"));
        let forbids = |option| {
            let value = build.and_then(|options| options.as_map()?.get(option)?.as_text());
            matches!(value, Some("never" | "link" | "false"))
        };
        fields.headless = others.switch("headless") == Some(true) || forbids("render");
        fields.unlisted = forbids("list");
        fields.publish_date = fields.publish_date.or_else(|| others.date("published"));
        // Hugo sorts a weight of 0 as none.
        fields.weight = fields.weight.filter(|&weight| weight != 0);
    }
}
