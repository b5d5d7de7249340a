//! Resizes, crops, filters and converts pictures. What size an edit gives is known without pixels.

mod blur;
mod decoding;
mod dithering;
mod dominant;
mod encoding;
mod geometry;
mod header;
mod interest;
mod layers;
mod lettering;
mod shaping;
#[cfg(test)]
mod tests;
mod tones;

use std::panic::{AssertUnwindSafe, catch_unwind};

use image::RgbaImage;
use image::metadata::Orientation;
use serde::{Deserialize, Serialize};

pub(crate) use self::dithering::{Dithering, Pattern};
pub(crate) use self::encoding::{Encoding, WebpOptions};
pub(crate) use self::geometry::{Anchor, Size};
pub(crate) use self::header::{Format, Header};
pub(crate) use self::lettering::Lettering;
pub(crate) use self::shaping::Resampling;
pub(crate) use self::tones::{Tone, luminance};

/// Of one picture, or of all the frames of an animation.
const MAX_PIXELS: u64 = 200_000_000;

/// Red, green, blue and opacity.
pub(crate) type Colour = [u8; 4];

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Edit {
    /// Makes upright a picture with this Exif orientation.
    Orient(u8),
    /// By degrees, against the clock. The corners that this opens are clear.
    Rotate(i32),
    /// A side of 0 follows from the other.
    Resize(Size, Resampling),
    /// Shrinks it, if need be, to lie within the size.
    Fit(Size, Resampling),
    /// Scales it to cover the size, and cuts off the rest.
    Fill(Size, Anchor, Resampling),
    Crop(Size, Anchor),
    /// Top, right, bottom and left. What is negative is cut off.
    Pad([i32; 4], Colour),
    Tone(Tone),
    Blur {
        sigma: f32,
    },
    Sharpen {
        sigma: f32,
        amount: f32,
        threshold: f32,
    },
    Pixelate(u32),
    Dither(Dithering),
    /// Its file is a picture, whose top left corner goes here.
    Overlay(i64, i64),
    /// Its file is a picture, whose brightness becomes the opacity.
    Mask,
    /// Its file is a font.
    Text(Lettering),
}

/// Each edit comes with its file, which is empty if it has none.
pub(crate) fn edit(
    file: &[u8],
    edits: &[(&Edit, Vec<u8>)],
    encoding: &Encoding,
) -> Result<Vec<u8>, String> {
    guarded(|| {
        let mut picture = decoding::decode(file, encoding.keeps_animation)?;
        for (edit, file) in edits {
            let size = edit.size_after(picture.frames[0].dimensions())?;
            within_limit(size, picture.frames.len())?;
            let apply = edit.prepared(&picture.frames[0], size, file)?;
            picture.frames = picture.frames.into_iter().map(apply).collect::<Result<_, _>>()?;
            picture.palette.take_if(|_| !edit.keeps_colours());
        }
        encoding.write(picture)
    })
}

/// The commonest first.
pub(crate) fn dominant_colours(file: &[u8]) -> Result<Vec<Colour>, String> {
    guarded(|| {
        Ok(dominant::colours(&dominant::of_jpeg(file).map_or_else(|| decoding::still(file), Ok)?))
    })
}

fn guarded<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err("it is damaged".into()))
}

fn within_limit((width, height): Size, frames: usize) -> Result<(), String> {
    if (u64::from(width) * u64::from(height)).saturating_mul(frames as u64) <= MAX_PIXELS {
        return Ok(());
    }
    let times = if frames > 1 { format!(", {frames} times,") } else { String::new() };
    let limit = MAX_PIXELS / 1_000_000;
    Err(format!("{width} by {height} pixels{times} pass the limit of {limit} million"))
}

type Apply<'a> = Box<dyn Fn(RgbaImage) -> Result<RgbaImage, String> + 'a>;

impl Edit {
    pub(crate) fn size_after(&self, before: Size) -> Result<Size, String> {
        let size = match *self {
            Edit::Orient(5..=8) => (before.1, before.0),
            Edit::Rotate(degrees) => geometry::rotated(before, degrees),
            Edit::Resize(wanted, _) => geometry::resized(before, wanted),
            Edit::Fit(room, _) => geometry::fitted(before, room),
            Edit::Fill(size, ..) => size,
            Edit::Crop(wanted, anchor) => geometry::cropped(before, wanted, anchor),
            Edit::Pad([top, right, bottom, left], _) => (
                before.0.saturating_add_signed(left.saturating_add(right)),
                before.1.saturating_add_signed(top.saturating_add(bottom)),
            ),
            _ => before,
        };
        if size.0 == 0 || size.1 == 0 {
            return Err("nothing would be left of it".into());
        }
        within_limit(size, 1).map(|()| size)
    }

    /// Whether the picture's palette can still serve after it.
    fn keeps_colours(&self) -> bool {
        match self {
            Edit::Rotate(degrees) => degrees % 90 == 0,
            Edit::Orient(_)
            | Edit::Resize(..)
            | Edit::Fit(..)
            | Edit::Fill(..)
            | Edit::Crop(..) => true,
            _ => false,
        }
    }

    /// Does once what all frames share. They become `size`.
    fn prepared<'a>(
        &'a self,
        first: &RgbaImage,
        size: Size,
        file: &[u8],
    ) -> Result<Apply<'a>, String> {
        fn each<'a>(apply: impl Fn(RgbaImage) -> RgbaImage + 'a) -> Apply<'a> {
            Box::new(move |frame| Ok(apply(frame)))
        }
        let other = || decoding::still(file).map_err(|why| format!("of the other picture, {why}"));
        Ok(match *self {
            Edit::Orient(tag) => {
                let orientation = Orientation::from_exif(tag).unwrap_or(Orientation::NoTransforms);
                each(move |frame| shaping::orient(frame, orientation))
            }
            Edit::Rotate(degrees) => each(move |frame| shaping::rotate(frame, degrees, size)),
            Edit::Resize(_, how) | Edit::Fit(_, how) => {
                Box::new(move |frame| shaping::resize(frame, size, how))
            }
            Edit::Fill(_, anchor, how) => {
                let window = geometry::largest_like(first.dimensions(), size);
                let corner = interest::corner(first, window, anchor)?;
                Box::new(move |frame| {
                    shaping::resize(shaping::crop(frame, corner, window), size, how)
                })
            }
            Edit::Crop(_, anchor) => {
                let corner = interest::corner(first, size, anchor)?;
                each(move |frame| shaping::crop(frame, corner, size))
            }
            Edit::Pad([top, _, _, left], colour) => each(move |frame| {
                let canvas = RgbaImage::from_pixel(size.0, size.1, colour.into());
                layers::overlay(canvas, &frame, (left.into(), top.into()))
            }),
            Edit::Tone(tone) => each(move |frame| tone.apply(frame)),
            Edit::Blur { sigma } => each(move |frame| blur::blur(frame, sigma)),
            Edit::Sharpen { sigma, amount, threshold } => {
                each(move |frame| blur::sharpen(frame, sigma, amount, threshold))
            }
            Edit::Pixelate(side) => each(move |frame| blur::pixelate(frame, side)),
            Edit::Dither(ref dithering) => each(|frame| dithering.apply(frame)),
            Edit::Overlay(x, y) => {
                let layer = other()?;
                each(move |frame| layers::overlay(frame, &layer, (x, y)))
            }
            Edit::Mask => {
                let mask = shaping::resize(other()?, size, Resampling::Lanczos)?;
                each(move |frame| layers::mask(frame, &mask))
            }
            Edit::Text(ref lettering) => {
                let layer = lettering.draw(size, file)?;
                each(move |frame| layers::overlay(frame, &layer, (0, 0)))
            }
        })
    }
}
