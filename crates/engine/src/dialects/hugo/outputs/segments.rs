//! `renderSegments`: the part of the site that a build is limited to.

use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, Glob, OutputFormat};
use crate::dialects::hugo::pages::{Matcher, Page};
use crate::dialects::hugo::values::Datum;
use crate::graph::Cx;

/// None if all is rendered.
pub(super) struct Segments(Option<Vec<Segment>>);

struct Segment {
    includes: Vec<Filter>,
    excludes: Vec<Filter>,
}

struct Filter {
    pages: Matcher,
    /// With whether it is the other formats that are meant.
    formats: Option<(Glob, bool)>,
}

impl Segments {
    pub(super) fn read(cx: &Cx, config: &Config) -> Segments {
        let filters = |list: &Datum| {
            let refuse = |cause| cx.error(Diagnostic::general(format!("in `segments`, {cause}")));
            list.items()
                .iter()
                .filter_map(|it| Filter::read(config, it).map_err(refuse).ok())
                .collect()
        };
        let segment = |name: &Datum| {
            let found = Some(config.settings.get("segments").get(&name.text().to_lowercase()))
                .filter(|it| !it.is_nil())?;
            Some(Segment {
                includes: filters(found.get("includes")),
                excludes: filters(found.get("excludes")),
            })
        };
        let names = config.settings.get("rendersegments").items();
        Segments((!names.is_empty()).then(|| names.iter().filter_map(segment).collect()))
    }

    pub(super) fn admit(&self, page: &Page, format: &OutputFormat) -> bool {
        let any = |filters: &[Filter]| filters.iter().any(|filter| filter.matches(page, format));
        let admits =
            |it: &Segment| !any(&it.excludes) && (it.includes.is_empty() || any(&it.includes));
        self.0.as_ref().is_none_or(|segments| segments.iter().any(admits))
    }
}

impl Filter {
    fn read(config: &Config, given: &Datum) -> Result<Filter, String> {
        let pattern = given.lowered().get("output").text();
        let (pattern, is_negated) =
            pattern.strip_prefix("! ").map_or((&*pattern, false), |it| (it, true));
        let formats = (!pattern.is_empty()).then(|| Glob::new(pattern)).transpose()?;
        Ok(Filter {
            pages: Matcher::read(config, given)?,
            formats: formats.map(|it| (it, is_negated)),
        })
    }

    fn matches(&self, page: &Page, format: &OutputFormat) -> bool {
        let is_meant =
            |(glob, is_negated): &(Glob, bool)| glob.matches(&format.name) != *is_negated;
        self.pages.matches(page) && self.formats.as_ref().is_none_or(is_meant)
    }
}
