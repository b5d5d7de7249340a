//! `.Related`: the pages of a list that share keywords with a page.
//!
//! ```text
//! page ─► keywords ─► index (of a list) ─► search (one call's first few) ─► a layout
//! ```

mod found;
mod index;
mod search;
mod settings;

use std::collections::HashSet;

pub(super) use self::found::FilteredPage;
use self::found::Found;
use self::index::Terms;
pub(super) use self::index::{Index, Keywords};
use self::search::Keyword;
pub(super) use self::search::Search;
use self::settings::Settings;
use super::lists::Pages;
use super::page::PageRef;
use crate::dialects::hugo::pages::{List, PageId};
use crate::dialects::hugo::reader::{Reader, Stage};
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{Error, Map, Render, Result, Value};

pub(super) fn method(
    pages: &Pages,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let list = |items: &[Value]| Value::List(items.iter().cloned().collect());
    let options = match (name, args) {
        ("Related", [options]) if cast::is_map(options) => {
            let options = cast::map(render, options)?;
            options.iter().map(|(key, value)| (key.to_lowercase(), value.clone())).collect()
        }
        ("Related", [page]) => Map::from_iter([("document", page.clone())]),
        // Hugo has dropped these two.
        ("RelatedIndices", [page, indices @ ..]) => {
            Map::from_iter([("document", page.clone()), ("indices", list(indices))])
        }
        ("RelatedTo", named) => Map::from_iter([("namedslices", list(named))]),
        _ => return Ok(None),
    };
    related(render, pages, &options).map(Some)
}

fn related(render: &mut Render, pages: &Pages, options: &Map) -> Result<Value> {
    let reader = Reader::of(render);
    let (site, settings) = (reader.site, Settings::of(reader.site_config()));
    // A shortcode that runs to find a page's headings cannot wait for an index of those.
    let reads_headings = settings.indices.iter().any(|index| index.is_of_headings)
        && reader.text.within.iter().all(|(_, stage)| *stage != Stage::Outline);
    let option = |name: &str| options.get(name).cloned().unwrap_or_default();

    let page = match &option("document") {
        Value::Nil => None,
        page => Some(PageRef::id_of(page).ok_or_else(|| cast::mismatch("a page", page))?.clone()),
    };
    let indices = match cast::datum(render, &option("indices"))?.items() {
        [] => (0..settings.indices.len()).collect(),
        names => {
            let places =
                names.iter().map(|name| settings.place_of(&name.text()).map_err(Error::new));
            places.collect::<Result<Vec<_>>>()?
        }
    };
    let mut further_keywords = named_keywords(render, &settings, &option("namedslices"))?;
    let fragments = cast::datum(render, &option("fragments"))?;
    for &at in indices.iter().filter(|&&at| settings.indices[at].is_of_headings) {
        further_keywords.extend(fragments.items().iter().map(|id| (at, id.text())));
    }

    let (indexed, wanted) = widened(render, &settings, pages)?;
    let index = Index(Terms { site, reads_headings }, indexed);
    let search = Search { index, page, indices, further_keywords, most: usize::MAX };
    let filters = reads_headings && settings.indices.iter().any(|index| index.filters_headings);
    Ok(Value::object(Found { search, wanted, filters }))
}

/// From a list of what `keyVals` gives.
fn named_keywords(render: &mut Render, settings: &Settings, named: &Value) -> Result<Vec<Keyword>> {
    let mut all = Vec::new();
    for pair in cast::list(render, named)?.iter() {
        let mut part = |name| {
            let part =
                if let Value::Object(pair) = pair { pair.field(render, name)? } else { None };
            cast::datum(render, &part.ok_or_else(|| cast::mismatch("what `keyVals` gives", pair))?)
        };
        let (key, values): (Datum, Datum) = (part("Key")?, part("Values")?);
        let at = settings.place_of(&key.text()).map_err(Error::new)?;
        for value in values.items() {
            let keywords = settings.indices[at].keywords(value).map_err(Error::new)?;
            all.extend(keywords.into_iter().map(|keyword| (at, keyword)));
        }
    }
    Ok(all)
}

/// A list that a template has made shares the index of the site's pages if it can, and its own
/// are then picked from the answer.
fn widened(
    render: &mut Render,
    settings: &Settings,
    pages: &Pages,
) -> Result<(Pages, Option<HashSet<PageId>>)> {
    let counts_pages = settings.indices.iter().any(|index| index.commonest.is_some());
    if let (Pages::Given(ids), false) = (pages, counts_pages) {
        let (wanted, site) = (HashSet::from_iter(ids.iter().cloned()), Reader::of(render).site);
        for wider in [List::SiteRegular(site), List::Site(site)].map(Pages::Listed) {
            if wider.ids(render)?.iter().filter(|id| wanted.contains(*id)).count() == ids.len() {
                return Ok((wider, Some(wanted)));
            }
        }
    }
    Ok((pages.clone(), None))
}
