//! What a page's front matter, name and place mean, by the site's conventions.

use unicode_normalization::UnicodeNormalization;

use super::meta::Role;
use super::settings;
use crate::formats::compatibility::Compatibility;
use crate::formats::conventions::{Conventions, Lineage};
use crate::formats::front_matter::{self, Context, FrontMatter, Split};
use crate::graph::Cx;

/// The front matter with what the page's place adds to it, and whether it is free of errors.
pub(super) fn read(
    cx: &Cx,
    source: &str,
    conventions: &Conventions,
    lineage: &Lineage,
    relative: &str,
    split: &Split,
) -> (FrontMatter, bool) {
    let shelf = conventions.shelf(relative);
    let kind = match &shelf {
        Some(shelf) => shelf.label(),
        None if conventions.stem(relative) == "_index" => "sections",
        None => "pages",
    };
    let context = Context {
        zone: &settings::zone(cx),
        tool: conventions.tool,
        taxonomies: &conventions.taxonomies,
        dates_from: &conventions.dates_from,
        name: conventions.place(relative).1,
        defaults: &[&conventions.defaults, &lineage.cascade].map(|d| d.of(relative, kind)).concat(),
    };
    let (mut fields, problems) = front_matter::read(split, &context);
    let is_readable = problems.errors.is_empty();
    problems.warnings.into_iter().for_each(|problem| cx.warn(problem.in_file(source)));
    problems.errors.into_iter().for_each(|problem| cx.error(problem.in_file(source)));
    if let Some(shelf) = shelf {
        shelf.complete(&mut fields, relative, context.zone);
    }
    (fields, is_readable)
}

/// For a page that is not a section by its name. Another generator's may be one by its address.
pub(super) fn role(conventions: &Conventions, stem: &str, output: &str) -> Role {
    let is_index = |taxonomy: &String| conventions.index_output(taxonomy) == output;
    match conventions.tool {
        tool if tool.is_foreign() && output == "index.html" => Role::Section,
        Compatibility::Jekyll if conventions.taxonomies.iter().any(is_index) => Role::Section,
        tool if tool != Compatibility::Jekyll && stem == "index" => Role::Bundle,
        _ => Role::Page,
    }
}

pub(super) fn title_from_name(name: &str, tool: Compatibility) -> Option<String> {
    let undated = Conventions::split_post_name(name).filter(|_| tool == Compatibility::Jekyll);
    let mut letters = undated.map_or(name, |(_, rest)| rest).nfc();
    let first = letters.next()?;
    Some(match tool {
        Compatibility::Hugo | Compatibility::Jekyll => {
            first.to_uppercase().chain(letters.map(|c| if c == '-' { ' ' } else { c })).collect()
        }
        _ => [first].into_iter().chain(letters).collect(),
    })
}
