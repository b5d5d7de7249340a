//! One step of a picture's pipe: some edits, and the file that is written after them.

use kosh_store::Category;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::colour::Colour;
use super::filters::Filter;
use super::nodes::{self, Checksum, Measure};
use super::specification::{self, Specification};
use super::{metadata, naming};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::made::Made;
use crate::dialects::hugo::resources::pipe::Pipe;
use crate::dialects::hugo::resources::{Resource, Step};
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{self, Error, Value};
use crate::formats::media::editing::{self, Edit, Encoding, Format, Size, WebpOptions};
use crate::graph::{Cx, Maker};
use crate::rules::sources::built_in;

const DEFAULT_FONT: &str = "fonts/OpenSans-Regular.ttf";

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Operation {
    /// Each with the picture or font that it uses.
    edits: Vec<(Edit, Option<Pipe>)>,
    encoding: Encoding,
    pub(super) size: Size,
    is_converted: bool,
    /// Of the original, of what is asked for, and of the settings. They make the file's name.
    hashes: [u64; 3],
}

/// For `.Resize` and its kin.
pub(super) fn processed(
    reader: &Reader,
    resource: &Resource,
    asked: &Specification,
) -> go_template::Result<Value> {
    let edits = asked.edits(reader.config.settings.get("imaging"))?;
    let work = |format| naming::of_words(&asked.words, &edits, format);
    extended(reader, resource, edits.iter().map(|edit| (edit.clone(), None)).collect(), asked, work)
}

/// Of several specifications, the last says how the result is written.
pub(super) fn filtered(
    reader: &Reader,
    resource: &Resource,
    filters: &[Filter],
) -> go_template::Result<Value> {
    let (mut edits, mut asked, mut hashes) = (Vec::new(), &Specification::default(), Vec::new());
    for filter in filters {
        match filter {
            Filter::Edit(edit, file) => {
                let sum = file.as_ref().map(|file| checksum(&reader.cx, file)).transpose()?;
                hashes.push(naming::of_bytes(rmp_serde::to_vec(&(edit, sum)).unwrap_or_default()));
                edits.push((edit.clone(), file.clone()));
            }
            Filter::Upright => {
                hashes.push(naming::of_plain_filter(None));
                edits.push((Edit::Orient(metadata::orientation(reader, resource)?), None));
            }
            Filter::Process(specification, text) => {
                hashes.push(naming::of_plain_filter(Some(text)));
                let own = specification.edits(reader.config.settings.get("imaging"))?;
                edits.extend(own.into_iter().map(|edit| (edit, None)));
                asked = specification;
            }
        }
    }
    extended(reader, resource, edits, asked, |format| naming::of_filters(&hashes, format))
}

fn checksum(cx: &Cx, pipe: &Pipe) -> go_template::Result<u64> {
    (*cx.get(&Checksum(pipe.clone()))).clone().map_err(Error::new)
}

fn extended(
    Reader { cx, config, .. }: &Reader,
    resource: &Resource,
    edits: Vec<(Edit, Option<Pipe>)>,
    asked: &Specification,
    work: impl FnOnce(Format) -> u64,
) -> go_template::Result<Value> {
    let (pipe, settings) = (resource.pipe(), config.settings.get("imaging"));
    let refusal = |why: &str| Error::new(format!("cannot process {}, since {why}", pipe.home()));
    let own = specification::format_of(&resource.media_type(config).to_string());
    let own = own
        .filter(|&it| it != Format::Heif)
        .ok_or_else(|| refusal("reading AVIF is not supported"))?;
    let format = asked.format.unwrap_or(own);
    if format == Format::Heif {
        return Err(refusal("writing AVIF is not supported; use webp"));
    }
    let size =
        edits.iter().try_fold(Measure::size(cx, pipe)?, |size, (edit, _)| edit.size_after(size));
    let written = naming::of_settings(settings.get("aswritten"));
    let operation = Operation {
        size: size.map_err(|why| refusal(&why))?,
        edits,
        encoding: encoding(format, asked, settings)?,
        is_converted: format != own,
        hashes: [checksum(cx, &nodes::original(pipe))?, work(format), written],
    };
    let media_type = specification::media_type_and_extension(format).0;
    Ok(Value::object(resource.then(Step::Image(operation))?.typed(media_type)))
}

fn encoding(
    format: Format,
    asked: &Specification,
    settings: &Datum,
) -> go_template::Result<Encoding> {
    let own = settings.get(if format == Format::Webp { "webp" } else { "jpeg" });
    let number = |key, least, most| own.get(key).int().unwrap_or(most).clamp(least, most) as u8;
    let background = match asked.background {
        None if format == Format::Jpeg => Some(Colour::read(&settings.get("bgcolor").text())?),
        given => given,
    };
    let can_move = matches!(format, Format::Gif | Format::Webp);
    Ok(Encoding {
        format,
        quality: asked.quality.unwrap_or_else(|| number("quality", 1, 100)),
        background,
        keeps_animation: can_move && !settings.get("firstframeonly").is_true(),
        webp: WebpOptions {
            is_lossless: asked.is_lossless.unwrap_or(&*own.get("compression").text() == "lossless"),
            is_sharp: asked.is_drawing || own.get("usesharpyuv").is_true(),
            effort: number("method", 0, 6),
        },
    })
}

pub(crate) fn apply(cx: &Cx, operation: &Operation, input: &Made) -> Result<Made, String> {
    let Operation { edits, encoding, .. } = operation;
    let files = edits.iter().map(|(_, file)| file.as_ref().map(|it| it.made(cx)).transpose());
    let files = files.collect::<Result<Vec<_>, _>>()?;
    let edits = Vec::from_iter(edits.iter().map(|it| &it.0).zip(&files));
    let edit = || {
        let with_bytes = |&(edit, file): &(_, &Option<std::sync::Arc<Made>>)| match (edit, file) {
            (_, Some(file)) => Ok((edit, file.bytes(cx)?.into_owned())),
            (&Edit::Text(_), None) => {
                Ok((edit, built_in::file(DEFAULT_FONT).unwrap_or_default().into()))
            }
            (_, None) => Ok((edit, Vec::new())),
        };
        let edits = edits.iter().map(with_bytes).collect::<Result<Vec<_>, String>>()?;
        Ok::<_, String>(editing::edit(&input.bytes(cx)?, &edits, encoding).map(ByteBuf::from))
    };
    let hashed =
        Vec::from_iter(edits.iter().map(|(edit, file)| (edit, file.as_ref().map(|it| it.hash))));
    let inputs = (input.hash, hashed, encoding);
    let bytes = cx.try_remember(Maker::Kosh, Category::Images, &inputs, || cx.heavy(edit))?;
    let bytes = bytes.map_err(|why| format!("cannot process {}, since {why}", input.path))?;
    let extension = specification::media_type_and_extension(encoding.format).1;
    let path = naming::processed(
        &input.path,
        operation.hashes,
        operation.is_converted.then_some(extension),
    );
    Ok(Made::new(path, bytes.into_vec()))
}
