//! A page's resources, and a page as a resource of another.

use super::PageRef;
use crate::dialects::hugo::configuration::Config;
use crate::dialects::hugo::configuration::MediaType;
use crate::dialects::hugo::pages::{Attached, Held, Name, PageKind, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::{Resource, Resources};
use crate::formats::go_template::{Render, Result, Value};
use crate::formats::urls::path;

/// None if it is a page.
pub(crate) fn resource_of(config: &Config, attached: &Attached) -> Option<Resource> {
    let Attached { name, title, params, target, link, site, .. } = attached;
    let own = |resource: Resource| if attached.is_planned { resource.planned() } else { resource };
    let resource = match &attached.held {
        Held::Page(_) => return None,
        Held::File(source) => own(Resource::of_file(source.clone(), target, link, *site)),
        Held::Adapted(adapted) => match &adapted.resource {
            Some(resource) => resource.read(),
            None => {
                let media_type = adapted.fields.get("mediatype").text();
                own(Resource::of_text(&adapted.bytes, &media_type, target, link, *site))
            }
        },
    };
    let unmarked = Name::read(config, &attached.path).spelled();
    Some(resource.named(name, title, params.clone()).filed_as(&unmarked[1..]))
}

pub(super) fn field(own: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    Ok(Some(match name {
        "Resources" => {
            let page = own.read(render, facet::RESOURCES)?;
            let config = &Reader::of(render).config;
            let value = |attached: &Attached| match &attached.held {
                Held::Page(id) => PageRef::value(id.clone()),
                _ => resource_of(config, attached).map(Value::object).into(),
            };
            Resources::value(page.resources.iter().map(value).collect())
        }
        "Name" => resource_name(own, render)?,
        "ResourceType" => "page".into(),
        // Whatever its file is.
        "MediaType" => Value::object(MediaType {
            main: "application".into(),
            sub: "octet-stream".into(),
            mime_suffix: String::new(),
            suffixes: vec![String::new()],
            delimiter: ".".into(),
        }),
        _ => return Ok(None),
    }))
}

fn resource_name(own: &PageRef, render: &mut Render) -> Result<Value> {
    let page = own.read(render, facet::TITLE)?;
    Ok(match &page.parent {
        Some(bundle) if page.is_bundled() => {
            let bundle = Reader::of(render).page(bundle, facet::RESOURCES)?;
            let found = bundle.resources.iter().find(|it| it.held == Held::Page(own.0.clone()));
            found.map_or(path::file_name(&page.spelled), |it| &it.name).into()
        }
        _ if page.kind == PageKind::Term => page.base_name().into(),
        _ => page.title.clone().into(),
    })
}
