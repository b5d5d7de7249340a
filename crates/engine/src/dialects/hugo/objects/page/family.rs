//! The pages around a page: above, below, beside it, and in other languages.

use super::PageRef;
use crate::dialects::hugo::objects::lists::{self, Pages};
use crate::dialects::hugo::pages::{List, PageId, PageKind, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{self, Map, Object, Render, Result, Shape, Value, refuse};
use crate::rules::queries::Side;

pub(super) fn field(page: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    let id = &page.0;
    let one = |id: Option<PageId>| Value::from(id.map(PageRef::value));
    Ok(Some(match name {
        "Pages" => own_pages(page, render)?,
        "RegularPages" => Pages::listed(List::Regular(id.clone())),
        "RegularPagesRecursive" => Pages::listed(List::Recursive(id.clone())),
        "Sections" => Pages::listed(List::Sections(id.clone())),
        "Parent" => one(page.read(render, facet::PLACE)?.parent.clone()),
        "Ancestors" => Pages::given(ancestors(render, id)?),
        "CurrentSection" => PageRef::value(section_of(render, id)?),
        "FirstSection" => {
            let section = section_of(render, id)?;
            let above = ancestors(render, &section)?;
            PageRef::value(above.into_iter().rev().nth(1).unwrap_or(section))
        }
        "SectionsPath" => section_of(render, id)?.path.into(),
        "SectionsEntries" => {
            let section = section_of(render, id)?;
            let entries = section.path.split('/').filter(|entry| !entry.is_empty());
            go_template::List::from_iter(entries).of_type("[]string").into()
        }
        "Next" | "Prev" | "NextPage" | "PrevPage" => {
            one(neighbour(render, List::SiteRegular(id.site), id, name, "page.nextprevsortorder")?)
        }
        "NextInSection" | "PrevInSection" => {
            let list = List::Regular(section_of(render, id)?);
            one(neighbour(render, list, id, name, "page.nextprevinsectionsortorder")?)
        }
        "AllTranslations" => Pages::listed(List::Translations(id.clone())),
        "Translations" => Pages::given(translations(render, id)?),
        "IsTranslated" => (!translations(render, id)?.is_empty()).into(),
        "Data" => data(page, render)?,
        _ => return Ok(None),
    }))
}

pub(super) fn method(
    page: &PageRef,
    render: &mut Render,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let ([argument], id) = (args, &page.0) else { return Ok(None) };
    let other = PageRef::id_of(argument);
    Ok(Some(match name {
        "IsAncestor" => other.is_some_and(|other| id.is_above(other)).into(),
        "IsDescendant" => other.is_some_and(|other| other.is_above(id)).into(),
        "InSection" => match other {
            Some(other) => (section_of(render, id)? == section_of(render, other)?).into(),
            None => false.into(),
        },
        "GetTerms" => {
            let (wanted, page) = (cast::text(render, argument)?, page.read(render, facet::TERMS)?);
            let found = page.terms.iter().find(|(plural, _)| plural.eq_ignore_ascii_case(&wanted));
            Pages::given(found.map(|(_, terms)| terms.clone()).unwrap_or_default())
        }
        "Rotate" => {
            let wanted = cast::text(render, argument)?;
            let Some(at) = ["language", "version", "role"].iter().position(|it| **it == *wanted)
            else {
                refuse!("`{wanted}` is no dimension; give language, version or role");
            };
            Pages::listed(List::Rotation(id.clone(), at))
        }
        _ => return Ok(None),
    }))
}

fn own_pages(page: &PageRef, render: &mut Render) -> Result<Value> {
    Ok(match page.read(render, facet::PLACE)?.kind {
        kind if kind.is_standalone() => Pages::listed(List::Site(page.0.site)),
        PageKind::Page => Pages::given(Vec::new()),
        _ => Pages::listed(List::Pages(page.0.clone())),
    })
}

/// The nearest first.
fn ancestors(render: &mut Render, id: &PageId) -> Result<Vec<PageId>> {
    let mut all: Vec<PageId> = Vec::new();
    while let Some(parent) =
        &Reader::of(render).page(all.last().unwrap_or(id), facet::PLACE)?.parent
    {
        all.push(parent.clone());
    }
    Ok(all)
}

/// A branch is its own.
fn section_of(render: &mut Render, id: &PageId) -> Result<PageId> {
    let page = Reader::of(render).page(id, facet::PLACE)?;
    match &page.parent {
        Some(parent) if !page.kind.is_branch() => section_of(render, parent),
        _ => Ok(id.clone()),
    }
}

/// Lists start with the newest page, so the next one stands before this one.
fn neighbour(
    render: &mut Render,
    list: List,
    id: &PageId,
    name: &str,
    order: &str,
) -> Result<Option<PageId>> {
    let reader = Reader::of(render);
    let is_reversed =
        reader.config.site(id.site).settings.at(order).text().eq_ignore_ascii_case("asc");
    let side = if name.starts_with("Next") != is_reversed { Side::Before } else { Side::After };
    Pages::Listed(list).beside(render, id, side)
}

fn translations(render: &mut Render, id: &PageId) -> Result<Vec<PageId>> {
    let reader = Reader::of(render);
    if reader.config.sites.len() == 1
        && reader.page(id, facet::FIELDS)?.text("translationkey").is_empty()
    {
        return Ok(Vec::new());
    }
    let all = reader.with_pages()?.get(&List::Translations(id.clone()));
    Ok(all.iter().filter(|other| *other != id).cloned().collect())
}

fn data(own: &PageRef, render: &mut Render) -> Result<Value> {
    let page = own.read(render, facet::FIELDS)?;
    if page.kind == PageKind::Page {
        return Ok(Map::default().into());
    }
    let pages = own_pages(own, render)?;
    let mut entries = vec![("pages", pages)];
    if let Some((singular, plural)) = &page.taxonomy {
        entries.extend([("Singular", singular.clone().into()), ("Plural", plural.clone().into())]);
        if page.kind == PageKind::Term {
            let members = lists::weighted_pages(plural.clone(), &page);
            entries.extend([("Term", page.term.clone().into()), (&**singular, members)]);
        } else {
            let terms = lists::taxonomy(page.id.site, plural.clone());
            entries.extend(["Terms", "Index", "OrderedIndex"].map(|name| (name, terms.clone())));
        }
    }
    Ok(Value::object(Data(Map::from_iter(entries))))
}

/// A map, which also has the method `Pages`.
struct Data(Map);

impl Object for Data {
    fn type_name(&self) -> &str {
        "page.Data"
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, _: &mut Render) -> Result<Map> {
        Ok(self.0.clone())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(self.0.get("pages").filter(|_| name == "Pages").cloned())
    }
}
