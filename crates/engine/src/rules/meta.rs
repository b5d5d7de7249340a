//! A page's front matter, with its defaults filled in and its address worked out.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::{Source, settings};
use crate::Diagnostic;
use crate::formats::compatibility::Compatibility;
use crate::formats::data::Data;
use crate::formats::date::{self, Date};
use crate::formats::front_matter::{self, FrontMatter, Located};
use crate::formats::{address, markdown, path};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Facets, Keep, Rule, Tier};

pub(super) const TITLE: Facets = Facets::bit(0);
pub(super) const DESCRIPTION: Facets = Facets::bit(1);
pub(super) const DATE: Facets = Facets::bit(2);
pub(super) const OUTPUT: Facets = Facets::bit(3);
pub(super) const ALIASES: Facets = Facets::bit(4);
pub(super) const TAGS: Facets = Facets::bit(5);
/// `draft`, `pinned` and `weight`.
pub(super) const STANDING: Facets = Facets::bit(6);
pub(super) const TEMPLATE: Facets = Facets::bit(7);
/// `image` and `params`.
pub(super) const EXTRAS: Facets = Facets::bit(8);
pub(super) const TEXT_SOURCE: Facets = Facets::bit(9);
pub(super) const LINES: Facets = Facets::bit(10);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Role {
    Page,
    /// An `index.md`, which takes the other files in its folder along.
    Bundle,
    /// An `_index.md`, or the `index.md` at the top of the content folder.
    Section,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct PageMeta {
    pub(super) role: Role,
    pub(super) title: String,
    pub(super) description: String,
    pub(super) date: Option<Date>,
    pub(super) output: String,
    /// Output paths.
    pub(super) aliases: Vec<String>,
    /// As written.
    pub(super) tags: Vec<String>,
    pub(super) draft: bool,
    pub(super) pinned: bool,
    pub(super) weight: Option<i64>,
    pub(super) template: Option<String>,
    pub(super) image: Option<String>,
    pub(super) params: Data,
    /// The `index.md` that holds the text of this `_index.md`.
    pub(super) text_source: Option<Source>,
    pub(super) lines: Lines,
}

/// Where fields stand, for messages about them.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Lines {
    pub(super) output: Option<u32>,
    pub(super) aliases: Vec<u32>,
    pub(super) template: Option<u32>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Meta(pub(crate) Source);

/// The parts `used` of a page's metadata. None if it could not be read, which has been reported.
pub(super) fn of(cx: &Cx, source: &Source, used: Facets) -> Option<Arc<PageMeta>> {
    (*cx.get_part(&Meta(source.clone()), used)).clone()
}

impl Rule for Meta {
    type Value = Option<Arc<PageMeta>>;
    const NAME: &'static str = "meta";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Posts);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Self::Value {
        let source = &self.0;
        let content_dir = settings::text(cx, "contentDir");
        let relative = path::within(&content_dir, source)?;
        let file = cx.get(&Text(source.clone()));
        let Contents::Found(text) = &*file else { return None };
        let split = front_matter::split(text).map_err(|p| cx.error(p.in_file(source))).ok()?;
        let zone = settings::zone(cx);
        let (fields, problems) = front_matter::read(&split, &zone);
        let is_readable = problems.errors.is_empty();
        problems.warnings.into_iter().for_each(|problem| cx.warn(problem.in_file(source)));
        problems.errors.into_iter().for_each(|problem| cx.error(problem.in_file(source)));

        let (folder, stem) = (path::parent(relative), path::stem_and_extension(relative).0);
        let role = match stem {
            "_index" => Role::Section,
            "index" if folder.is_empty() => Role::Section,
            "index" => Role::Bundle,
            _ => Role::Page,
        };
        let output = match settings::compatibility(cx) {
            Compatibility::GoKosh => {
                self.output(cx, &fields, role, &folder.to_lowercase(), &stem.to_lowercase())
            }
            _ => self.output(cx, &fields, role, folder, stem),
        };
        let aliases = fields.aliases.iter().map(|alias| self.checked(cx, "alias", alias));
        let aliases: Vec<_> = aliases.map(|alias| Some(address::output_for(&alias?))).collect();
        let (output, aliases) = (output?, aliases.into_iter().collect::<Option<_>>()?);

        let companion = (stem == "_index").then(|| self.companion(cx)).flatten();
        let (text_source, companion) = companion.unzip();
        let name = if role == Role::Page { stem } else { path::file_name(folder) };
        let title = (fields.title)
            .or_else(|| Some(companion.as_ref()?.title.clone()))
            .or_else(|| markdown::first_heading(split.body))
            .or_else(|| Some(name.to_owned()).filter(|name| !name.is_empty()))
            .unwrap_or_else(|| settings::text(cx, "title").to_string());
        let date = (fields.date)
            .or_else(|| date::find_in_path(relative, &zone).filter(|_| role != Role::Section))
            .or_else(|| date::find_in_path(&fields.path.as_ref()?.value, &zone));
        let meta = PageMeta {
            role,
            title,
            description: (fields.description)
                .or_else(|| Some(companion?.description.clone()))
                .unwrap_or_default(),
            date,
            output,
            aliases,
            tags: fields.tags,
            draft: fields.draft,
            pinned: fields.pinned,
            weight: fields.weight,
            image: fields.image,
            params: fields.params.into(),
            text_source,
            lines: Lines {
                output: fields.path.or(fields.slug).map(|field| field.line),
                aliases: fields.aliases.iter().map(|alias| alias.line).collect(),
                template: fields.template.as_ref().map(|field| field.line),
            },
            template: fields.template.map(|field| field.value),
        };
        is_readable.then(|| Arc::new(meta))
    }

    fn label(&self) -> String {
        self.0.to_string()
    }

    fn differences(old: &Self::Value, new: &Self::Value) -> Facets {
        let (Some(old), Some(new)) = (old, new) else { return Facets::ALL };
        let standing = |meta: &PageMeta| (meta.draft, meta.pinned, meta.weight);
        // Encoded, since a template can see the order of the keys.
        let extras = |meta: &PageMeta| rmp_serde::to_vec(&(&meta.image, &meta.params)).ok();
        Facets::ALL.when(old.role != new.role)
            | TITLE.when(old.title != new.title)
            | DESCRIPTION.when(old.description != new.description)
            | DATE.when(old.date != new.date)
            | OUTPUT.when(old.output != new.output)
            | ALIASES.when(old.aliases != new.aliases)
            | TAGS.when(old.tags != new.tags)
            | STANDING.when(standing(old) != standing(new))
            | TEMPLATE.when(old.template != new.template)
            | EXTRAS.when(extras(old) != extras(new))
            | TEXT_SOURCE.when(old.text_source != new.text_source)
            | LINES.when(old.lines != new.lines)
    }
}

impl Meta {
    fn output(
        &self,
        cx: &Cx,
        fields: &FrontMatter,
        role: Role,
        folder: &str,
        stem: &str,
    ) -> Option<String> {
        if role == Role::Section && folder.is_empty() {
            return Some(address::output_for(""));
        }
        if let Some(written) = &fields.path {
            return Some(address::output_for(&self.checked(cx, "path", written)?));
        }
        let slug = match &fields.slug {
            Some(slug) => Some(self.checked(cx, "slug", slug)?).filter(|slug| !slug.is_empty()),
            None => None,
        };
        Some(match (role, slug) {
            (Role::Page, slug) => {
                let name = path::join(folder, slug.as_deref().unwrap_or(stem));
                // Hosts look for this one page under this one name.
                address::output_named(&name, name != "404" && settings::flag(cx, "prettyURLs"))
            }
            (_, Some(slug)) => {
                address::output_named(&path::join(path::parent(folder), &slug), true)
            }
            (_, None) => address::output_named(folder, true),
        })
    }

    fn checked(&self, cx: &Cx, field: &str, written: &Located<String>) -> Option<String> {
        let report = |cause| {
            let message = format!("the {field} {:?} {cause}", written.value);
            cx.error(Diagnostic::at(&self.0, written.line, message));
        };
        address::checked(&written.value).map_err(report).ok()
    }

    /// The published `index.md` beside this `_index.md`.
    fn companion(&self, cx: &Cx) -> Option<(Source, Arc<PageMeta>)> {
        let name = path::file_name(&self.0).trim_start_matches('_');
        let source = Source::from(path::join(path::parent(&self.0), name));
        // Asking for the metadata of a file that is not there would count it as a page.
        let Contents::Found(_) = *cx.get(&Text(source.clone())) else { return None };
        let meta = of(cx, &source, TITLE | DESCRIPTION | STANDING)?;
        (!meta.draft || settings::flag(cx, settings::DRAFTS)).then_some((source, meta))
    }
}
