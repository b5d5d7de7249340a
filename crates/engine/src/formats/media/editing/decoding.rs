//! Reads a picture's pixels.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::codecs::webp::WebPDecoder;
use image::metadata::LoopCount;
use image::{AnimationDecoder, Delay, RgbaImage};

use super::header::{Format, Header, damaged, reader};
use super::{Colour, within_limit};

pub(super) struct Picture {
    /// At least one, and all of one size.
    pub(super) frames: Vec<RgbaImage>,
    /// For each frame of an animation.
    pub(super) delays: Vec<Delay>,
    /// How often an animation plays. 0 is for ever.
    pub(super) plays: u16,
    /// That of a PNG which has one.
    pub(super) palette: Option<Vec<Colour>>,
}

pub(super) fn still(file: &[u8]) -> Result<RgbaImage, String> {
    let Header { format, size } = Header::of(file)?;
    if format == Format::Heif {
        return Err("reading the pixels of AVIF and HEIC is not supported".into());
    }
    within_limit(size, 1)?;
    Ok(reader(file)?.decode().map_err(damaged)?.into_rgba8())
}

pub(super) fn decode(file: &[u8], keeps_animation: bool) -> Result<Picture, String> {
    let Header { format, size } = Header::of(file)?;
    within_limit(size, 1)?;
    if keeps_animation && format == Format::Gif {
        return animation(GifDecoder::new(Cursor::new(file)).map_err(damaged)?);
    }
    if keeps_animation && format == Format::Webp {
        let decoder = WebPDecoder::new(Cursor::new(file)).map_err(damaged)?;
        if decoder.has_animation() {
            return animation(decoder);
        }
    }
    Ok(Picture { frames: vec![still(file)?], delays: Vec::new(), plays: 0, palette: palette(file) })
}

fn animation<'a>(decoder: impl AnimationDecoder<'a>) -> Result<Picture, String> {
    let plays = match decoder.loop_count() {
        LoopCount::Infinite => 0,
        LoopCount::Finite(times) => u16::try_from(times.get()).unwrap_or(0),
    };
    let (mut frames, mut delays) = (Vec::new(), Vec::new());
    for frame in decoder.into_frames() {
        let frame = frame.map_err(damaged)?;
        within_limit(frame.buffer().dimensions(), frames.len() + 1)?;
        delays.push(frame.delay());
        frames.push(frame.into_buffer());
    }
    match frames.is_empty() {
        true => Err(damaged("it has no frame")),
        false => Ok(Picture { frames, delays, plays, palette: None }),
    }
}

fn palette(file: &[u8]) -> Option<Vec<Colour>> {
    let reader = png::Decoder::new(Cursor::new(file)).read_info().ok()?;
    let info = Some(reader.info()).filter(|it| it.color_type == png::ColorType::Indexed)?;
    let opacities =
        info.trns.iter().flat_map(|it| it.iter().copied()).chain(std::iter::repeat(255));
    let colours = info.palette.as_ref()?.as_chunks().0.iter().zip(opacities);
    Some(colours.map(|(&[red, green, blue], opacity)| [red, green, blue, opacity]).collect())
}
