//! What is done to pictures. A template learns a result's size and type before any pixel is read.

mod colour;
mod filters;
mod functions;
mod metadata;
mod naming;
mod nodes;
mod operation;
mod specification;

use self::colour::Colour;
use self::filters::Filter;
pub(crate) use self::functions::function;
use self::nodes::{Colours, Measure};
pub(crate) use self::operation::Operation;
pub(super) use self::operation::apply;
use self::specification::Specification;
use super::resource::Resource;
use crate::dialects::hugo::configuration::MediaType;
use crate::dialects::hugo::library::arguments::texts;
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{Error, List, Render, Result, Value};
use crate::graph::Kind;

pub(crate) const KINDS: &[Kind] = &[
    Kind::of::<nodes::Checksum>(),
    Kind::of::<Colours>(),
    Kind::of::<nodes::Labels>(),
    Kind::of::<Measure>(),
];

/// What can be done with a resource, each including those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Support {
    Nothing,
    Showing,
    Measuring,
    Editing,
}

impl Support {
    fn of(media_type: &MediaType) -> Support {
        match (&*media_type.main, &*media_type.sub) {
            ("image", "avif" | "bmp" | "gif" | "jpeg" | "png" | "tiff" | "webp") => {
                Support::Editing
            }
            ("image", "heic" | "heif") => Support::Measuring,
            ("image", _) => Support::Showing,
            _ => Support::Nothing,
        }
    }

    fn require(self, reader: &Reader, resource: &Resource) -> Result<()> {
        let media_type = resource.media_type(&reader.config);
        let (done, test) = match self {
            _ if Support::of(&media_type) >= self => return Ok(()),
            Support::Editing => ("processed", "Processable"),
            _ => ("measured", "WithMeta"),
        };
        Err(Error::new(format!(
            "{} is {media_type}, which cannot be {done} as an image; \
             ask `reflect.IsImageResource{test}` first",
            resource.pipe().home()
        )))
    }
}

/// A field or a method that only pictures have.
pub(super) fn member(
    render: &mut Render,
    resource: &Resource,
    name: &str,
    args: &[Value],
) -> Result<Option<Value>> {
    let needed = match (name, args) {
        ("Exif" | "Height" | "Meta" | "Width", []) => Support::Measuring,
        ("Colors", []) | ("Crop" | "Fill" | "Filter" | "Fit" | "Process" | "Resize", _) => {
            Support::Editing
        }
        _ => return Ok(None),
    };
    let reader = Reader::of(render);
    needed.require(reader, resource)?;
    Ok(Some(match name {
        "Width" => Measure::size(&reader.cx, resource.pipe())?.0.into(),
        "Height" => Measure::size(&reader.cx, resource.pipe())?.1.into(),
        "Exif" => metadata::exif(reader, resource)?,
        "Meta" => metadata::meta(reader, resource)?,
        "Colors" => {
            let colours = (*reader.cx.get(&Colours(resource.pipe().clone()))).clone();
            let colours =
                colours.map_err(Error::new)?.into_iter().map(|it| Value::object(Colour(it)));
            List::from_iter(colours).of_type("[]images.Color").into()
        }
        "Filter" => {
            let filters = Filter::all_in(render, args)?;
            operation::filtered(Reader::of(render), resource, &filters)?
        }
        action => {
            let [words] = texts(render, args)?;
            let action = Some(action).filter(|&it| it != "Process");
            operation::processed(
                Reader::of(render),
                resource,
                &Specification::read(action, &words)?,
            )?
        }
    }))
}
