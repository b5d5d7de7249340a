//! The folder of each page: from its path, its `url`, or a pattern in `permalinks`.

use std::sync::LazyLock;

use regex::Regex;

use super::assembled::Tree;
use super::draft::Context;
use crate::dialects::hugo::pages::matcher::Matcher;
use crate::dialects::hugo::pages::page::{Page, PageKind, Placement, paths_above};
use crate::dialects::hugo::pages::target::sanitised;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::{address, address_pattern, path};

/// An escaped colon, or a token with its slice.
static TOKEN: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\\:|:([0-9A-Za-z_]+)(?:\[([^\]]*)\])?").expect("it is valid"));

pub(super) fn place_all(context: &Context, tree: &mut Tree) {
    let listed = listed_patterns(context);
    let place = |page: &Page| {
        let placement = place(context, tree, page, &listed);
        placement.map_err(|message| context.refuse(page, message)).unwrap_or_default()
    };
    let placements = Vec::from_iter(tree.pages.values().map(place));
    tree.pages.values_mut().zip(placements).for_each(|(page, it)| page.placement = it);
}

fn listed_patterns(context: &Context) -> Vec<(Matcher, String)> {
    let Datum::List(entries) = context.setting("permalinks") else { return Vec::new() };
    let read = |entry: &Datum| {
        let entry = entry.lowered();
        let refuse = |cause| {
            context.refuse(&context.generated("/").page, format!("in `permalinks`, {cause}"))
        };
        let target = Matcher::read(context.config, entry.get("target")).map_err(refuse).ok()?;
        Some((target, entry.get("pattern").text().to_string()))
    };
    entries.iter().filter_map(read).collect()
}

fn pattern_for<'a>(
    context: &Context<'a>,
    page: &Page,
    listed: &'a [(Matcher, String)],
) -> Option<&'a str> {
    let by_section = |patterns: &'a Datum| {
        let is_its = |name: &str| name.trim_matches([' ', '/']).eq_ignore_ascii_case(&page.section);
        patterns.entries().filter(|(name, _)| is_its(name)).find_map(|(_, it)| it.as_str())
    };
    let (all, is_leaf) =
        (context.setting("permalinks"), matches!(page.kind, PageKind::Page | PageKind::Term));
    let matching = listed.iter().find(|(target, _)| target.matches(page));
    (matching.map(|(_, pattern)| pattern.as_str()))
        .or_else(|| by_section(all.get(page.kind.name())))
        .or_else(|| by_section(all).filter(|_| is_leaf))
}

fn place(
    context: &Context,
    tree: &Tree,
    page: &Page,
    listed: &[(Matcher, String)],
) -> Result<Placement, String> {
    let ugly = context.setting("uglyurls");
    let is_ugly = ugly.is_true() || ugly.get(&page.section).is_true();
    let mut placement = Placement { is_ugly, ..page.placement.clone() };
    let expander = Expander { context, tree, page };
    let pattern = pattern_for(context, page, listed);
    if placement.url.starts_with("http://") || placement.url.starts_with("https://") {
        return Err(format!("`url` is {}; give only its path", quote(&placement.url)));
    }
    placement.url = expander.expand(&placement.url)?;
    placement.folder = match (page.kind, pattern) {
        (PageKind::Sitemap | PageKind::SitemapIndex, _) => {
            path::stem_and_extension(&context.setting("sitemap.filename").text()).0.to_owned()
        }
        (PageKind::Robots, _) => "robots".to_owned(),
        (PageKind::NotFound, _) => "404".to_owned(),
        (_, Some(pattern)) => {
            placement.has_pattern = true;
            // Hugo decodes it as it would a query.
            address::decode(&expander.expand(pattern)?.replace('+', " ")).into_owned()
        }
        _ => folder_by_slugs(context, tree, page),
    };
    Ok(placement)
}

/// Its path, in which its own slug and those of the branches above it take the places of their names.
fn folder_by_slugs(context: &Context, tree: &Tree, page: &Page) -> String {
    let keeps_case = context.setting("disablepathtolower").is_true();
    let own = if keeps_case { &page.spelled } else { &*page.id.path };
    let mut names = Vec::from_iter(own.split('/'));
    let above = paths_above(&page.id.path).filter_map(|path| tree.pages.get(path));
    for named in above.filter(|it| it.kind.is_branch()).chain([page]) {
        if !named.slug.is_empty() && named.kind != PageKind::Home {
            names[named.id.path.matches('/').count()] = &named.slug;
        }
    }
    names.join("/")
}

struct Expander<'a> {
    context: &'a Context<'a>,
    tree: &'a Tree,
    page: &'a Page,
}

impl Expander<'_> {
    fn expand(&self, pattern: &str) -> Result<String, String> {
        let (mut expanded, mut done) = (String::new(), 0);
        for found in TOKEN.captures_iter(pattern) {
            let whole = found.get_match();
            expanded += &pattern[done..whole.start()];
            expanded += &match found.get(1) {
                Some(name) => self.token(name.as_str(), found.get(2).map(|it| it.as_str()))?,
                None => ":".to_owned(),
            };
            done = whole.end();
        }
        Ok(expanded + &pattern[done..])
    }

    fn token(&self, name: &str, range: Option<&str>) -> Result<String, String> {
        let (page, date) = (self.page, self.page.dates.date.time());
        let in_address = |text: &str| {
            let text = sanitised(self.context.site, text);
            // Hugo reads it as an address, in which this starts an empty fragment.
            text.strip_suffix('#')
                .filter(|it| !it.contains('#'))
                .map_or(text.clone(), str::to_owned)
        };
        let title_of = |page: &Page| match page.kind {
            PageKind::Page => in_address(&page.title.replace('/', "-")),
            _ => in_address(&page.title),
        };
        let slug_of = |page: &Page| {
            if page.slug.is_empty() { title_of(page) } else { in_address(&page.slug) }
        };
        let sliced =
            |path: String| range.map_or(path.clone(), |it| address_pattern::slice(&path, it));
        let branches = self.branches();
        Ok(match name {
            "year" => date.zoned().year().to_string(),
            "month" => date.format("01"),
            "monthname" => date.format("January"),
            "day" => date.format("02"),
            "weekday" => date.zoned().weekday().to_sunday_zero_offset().to_string(),
            "weekdayname" => date.format("Monday"),
            "yearday" => date.zoned().day_of_year().to_string(),
            "section" => page.section.to_string(),
            "sections" => sliced(branches.last().map_or("", |it| &it.id.path[1..]).to_owned()),
            "sectionslug" => branches.first().map(|it| slug_of(it)).unwrap_or_default(),
            "sectionslugs" => {
                sliced(Vec::from_iter(branches.iter().map(|it| slug_of(it))).join("/"))
            }
            "title" => title_of(page),
            "slug" => slug_of(page),
            "slugorfilename" | "slugorcontentbasename" if !page.slug.is_empty() => {
                in_address(&page.slug)
            }
            "filename" | "slugorfilename" if page.kind.is_branch() => String::new(),
            "filename" | "slugorfilename" | "contentbasename" | "slugorcontentbasename" => {
                in_address(page.base_name())
            }
            layout if date.format(layout) != layout || layout.parse::<u32>().is_ok() => {
                date.format(layout)
            }
            _ => {
                return Err(format!(
                    "`:{name}` is no token of a permalink; write `\\:` for a colon"
                ));
            }
        })
    }

    /// From the top down to the page's own section, without the home page.
    fn branches(&self) -> Vec<&Page> {
        let path = &*self.page.id.path;
        let pages =
            [path].into_iter().chain(paths_above(path)).filter_map(|it| self.tree.pages.get(it));
        let mut all =
            Vec::from_iter(pages.filter(|it| it.kind.is_branch() && it.kind != PageKind::Home));
        all.reverse();
        all
    }
}
