//! The namespace `images`, and the functions that ask whether a value is a picture.

use super::filters::{self, Filter};
use super::nodes::Measure;
use super::{Support, naming, operation};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::library::arguments::{Options, and_optional, exactly, texts};
use crate::dialects::hugo::lookups;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::Resource;
use crate::dialects::hugo::resources::pipe::{Origin, Pipe};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Function, Map, Render, Result, Value};
use crate::formats::media::qr::{self, Redundancy};

pub(crate) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "images.Config" | "imageConfig" => config,
        "images.Filter" => filter,
        "images.QR" => qr_code,
        "reflect.IsImageResource" => |render, args| supports(render, args, Support::Showing),
        "reflect.IsImageResourceProcessable" => {
            |render, args| supports(render, args, Support::Editing)
        }
        "reflect.IsImageResourceWithMeta" => {
            |render, args| supports(render, args, Support::Measuring)
        }
        _ => return filters::function(name.strip_prefix("images.")?),
    })
}

fn supports(render: &mut Render, args: &[Value], needed: Support) -> Result<Value> {
    let ([value], config) = (exactly(args)?, &Reader::of(render).config);
    Ok(Resource::of(value).is_ok_and(|it| Support::of(&it.media_type(config)) >= needed).into())
}

fn filter(render: &mut Render, args: &[Value]) -> Result<Value> {
    let Some((picture, filters @ [_, ..])) = args.split_last() else {
        return Err(Error::new("takes one or more filters, and then a picture"));
    };
    let (picture, filters) = (Resource::of(picture)?, Filter::all_in(render, filters)?);
    let reader = Reader::of(render);
    Support::Editing.require(reader, picture)?;
    operation::filtered(reader, picture, &filters)
}

fn config(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [path] = texts(render, args)?;
    let source = lookups::project_file(render, &path)?;
    let source = source.ok_or_else(|| Error::new(format!("the project has no file {path:?}")))?;
    let (width, height) =
        Measure::size(&Reader::of(render).cx, &Pipe::new(&path, Origin::File(source)))?;
    let fields =
        [("ColorModel", Map::default().into()), ("Width", width.into()), ("Height", height.into())];
    Ok(Record::value("image.Config", fields))
}

fn qr_code(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([text], options) = and_optional(args)?;
    let (text, options) = (cast::text(render, text)?, Options::new(render, options)?);
    let (level, redundancy) = match options.text("level") {
        "low" => ("low", Redundancy::L),
        "medium" | "" => ("medium", Redundancy::M),
        "quartile" => ("quartile", Redundancy::Q),
        "high" => ("high", Redundancy::H),
        other => {
            return Err(Error::new(format!(
                "the level must be low, medium, quartile or high, not {other:?}"
            )));
        }
    };
    let scale =
        if let Value::Nil = options.get("scale") { 4 } else { cast::int(options.get("scale"))? };
    if text.is_empty() || scale < 2 {
        return Err(Error::new("a QR code needs some text, and a scale of at least 2"));
    }
    let png = qr::png(&text, redundancy, scale as usize).map_err(Error::new)?;
    let path = naming::qr_code(&text, level, scale as u64, options.text("targetdir"));
    Ok(Value::object(Resource::of_bytes(png, &path, Reader::of(render).site)))
}
