//! Writes a picture as a file, with no metadata.

use std::io::Cursor;

use foldhash::HashMap;
use image::codecs::gif::{GifEncoder, Repeat};
use image::codecs::jpeg::JpegEncoder;
use image::{Delay, DynamicImage, Frame, ImageFormat, RgbaImage};
use serde::{Deserialize, Serialize};

use super::decoding::Picture;
use super::{Colour, Format, layers};

/// From 1, which is best, to 30.
const GIF_SPEED: i32 = 15;
const PNG_EFFORT: u8 = 4;
const MAX_WEBP_SIDE: u32 = 16_383;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Encoding {
    pub(crate) format: Format,
    /// Of JPEG and lossy WebP, out of 100.
    pub(crate) quality: u8,
    /// What is put behind the picture.
    pub(crate) background: Option<Colour>,
    /// Only GIF and WebP can.
    pub(crate) keeps_animation: bool,
    pub(crate) webp: WebpOptions,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct WebpOptions {
    pub(crate) is_lossless: bool,
    /// Takes care over the edges of coloured text.
    pub(crate) is_sharp: bool,
    /// From 0 to 6.
    pub(crate) effort: u8,
}

type Outcome = Result<Vec<u8>, Box<dyn std::error::Error>>;

impl Encoding {
    pub(super) fn write(&self, mut picture: Picture) -> Result<Vec<u8>, String> {
        if let Some(colour) = self.background {
            picture.frames.iter_mut().for_each(|frame| layers::put_behind(frame, colour));
            picture.palette = None;
        }
        let written = match (self.format, &picture.palette) {
            (Format::Heif, _) => return Err("writing AVIF is not supported; use WebP".into()),
            (Format::Gif, _) => gif(picture),
            (Format::Webp, _) => self.webp(&picture),
            (Format::Png, Some(palette)) => indexed_png(&picture.frames[0], palette),
            _ => self.still(narrowed(picture.frames.swap_remove(0), self.format)),
        };
        written.map_err(|cause| format!("it cannot be written in that format ({cause})"))
    }

    fn still(&self, image: DynamicImage) -> Outcome {
        use image::codecs::png::{CompressionType, FilterType, PngEncoder};
        let mut file = Cursor::new(Vec::new());
        match self.format {
            Format::Jpeg => {
                image.write_with_encoder(JpegEncoder::new_with_quality(&mut file, self.quality))?
            }
            Format::Bmp => image.write_to(&mut file, ImageFormat::Bmp)?,
            Format::Tiff => image.write_to(&mut file, ImageFormat::Tiff)?,
            _ => {
                let effort = CompressionType::Level(PNG_EFFORT);
                let encoder = PngEncoder::new_with_quality(&mut file, effort, FilterType::Adaptive);
                image.write_with_encoder(encoder)?
            }
        }
        Ok(file.into_inner())
    }

    fn webp(&self, picture: &Picture) -> Outcome {
        let (width, height) = picture.frames[0].dimensions();
        if width.max(height) > MAX_WEBP_SIDE {
            return Err(format!("no side of a WebP may pass {MAX_WEBP_SIDE} pixels").into());
        }
        let mut config = webp::WebPConfig::new().or(Err("no encoder"))?;
        config.quality = self.quality.into();
        config.method = self.webp.effort.min(6).into();
        config.lossless = self.webp.is_lossless.into();
        config.use_sharp_yuv = self.webp.is_sharp.into();
        if let [still] = &picture.frames[..] {
            let written = webp::Encoder::from_rgba(still, width, height).encode_advanced(&config);
            return Ok(written.map_err(|cause| format!("{cause:?}"))?.to_vec());
        }
        let (mut encoder, mut start) = (webp::AnimEncoder::new(width, height, &config), 0_i32);
        encoder.set_loop_count(picture.plays.into());
        for (frame, delay) in picture.frames.iter().zip(&picture.delays) {
            encoder.add_frame(webp::AnimFrame::from_rgba(frame, width, height, start));
            start = start.saturating_add(std::time::Duration::from(*delay).as_millis() as i32);
        }
        Ok(encoder.try_encode().map_err(|cause| format!("{cause:?}"))?.to_vec())
    }
}

/// Without the channels that say nothing, or that `format` cannot hold.
fn narrowed(image: RgbaImage, format: Format) -> DynamicImage {
    let (pixels, _) = image.as_chunks::<4>();
    let is_opaque = format == Format::Jpeg || pixels.iter().all(|it| it[3] == 255);
    let is_grey = pixels.iter().all(|it| it[0] == it[1] && it[1] == it[2]);
    match (is_opaque, DynamicImage::from(image)) {
        (true, image) if is_grey => image.into_luma8().into(),
        (true, image) => image.into_rgb8().into(),
        (false, image) => image,
    }
}

fn gif(picture: Picture) -> Outcome {
    let mut file = Vec::new();
    let mut encoder = GifEncoder::new_with_speed(&mut file, GIF_SPEED);
    if picture.frames.len() > 1 && picture.plays != 1 {
        encoder.set_repeat(if picture.plays == 0 {
            Repeat::Infinite
        } else {
            Repeat::Finite(picture.plays)
        })?;
    }
    let delays = picture.delays.into_iter().chain([Delay::from_numer_denom_ms(0, 1)]);
    let frames = picture.frames.into_iter().zip(delays);
    encoder.encode_frames(frames.map(|(frame, delay)| Frame::from_parts(frame, 0, 0, delay)))?;
    drop(encoder);
    Ok(file)
}

/// A picture that was given a palette to be small stays small.
fn indexed_png(image: &RgbaImage, palette: &[Colour]) -> Outcome {
    let seen = |[red, green, blue, opacity]: Colour| {
        [red, green, blue, 255].map(|it| i32::from(it) * i32::from(opacity) / 255)
    };
    let (candidates, mut known) =
        (Vec::from_iter(palette.iter().map(|&it| seen(it))), HashMap::default());
    let nearest = |pixel: [i32; 4]| {
        let distance =
            |it: &[i32; 4]| it.iter().zip(pixel).map(|(a, b)| (a - b).pow(2)).sum::<i32>();
        candidates.iter().zip(0..=255).min_by_key(|(it, _)| distance(it)).map_or(0, |it| it.1)
    };
    let index = |&pixel: &Colour| *known.entry(pixel).or_insert_with(|| nearest(seen(pixel)));
    let indices: Vec<u8> = image.as_chunks().0.iter().map(index).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width(), image.height());
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_palette(Vec::from_iter(palette.iter().flat_map(|it| [it[0], it[1], it[2]])));
    if palette.iter().any(|it| it[3] < 255) {
        encoder.set_trns(Vec::from_iter(palette.iter().map(|it| it[3])));
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(file)
}
