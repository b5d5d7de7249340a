//! Scales, cuts and turns pixels.

use fast_image_resize::images::{Image, ImageRef};
use fast_image_resize::{FilterType, PixelType, ResizeAlg, ResizeOptions, Resizer};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};
use serde::{Deserialize, Serialize};

use super::Size;
use super::layers::Mixture;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Resampling {
    Nearest,
    Box,
    Linear,
    Hamming,
    CatmullRom,
    Mitchell,
    Gaussian,
    Lanczos,
}

pub(super) fn resize(image: RgbaImage, size: Size, how: Resampling) -> Result<RgbaImage, String> {
    if image.dimensions() == size { Ok(image) } else { resized(&image, size, how) }
}

pub(super) fn resized(image: &RgbaImage, size: Size, how: Resampling) -> Result<RgbaImage, String> {
    let algorithm = match how {
        Resampling::Nearest => ResizeAlg::Nearest,
        Resampling::Box => ResizeAlg::Convolution(FilterType::Box),
        Resampling::Linear => ResizeAlg::Convolution(FilterType::Bilinear),
        Resampling::Hamming => ResizeAlg::Convolution(FilterType::Hamming),
        Resampling::CatmullRom => ResizeAlg::Convolution(FilterType::CatmullRom),
        Resampling::Mitchell => ResizeAlg::Convolution(FilterType::Mitchell),
        Resampling::Gaussian => ResizeAlg::Convolution(FilterType::Gaussian),
        Resampling::Lanczos => ResizeAlg::Convolution(FilterType::Lanczos3),
    };
    let is_clear_anywhere = image.as_chunks::<4>().0.iter().any(|pixel| pixel[3] < 255);
    let options = ResizeOptions::new().resize_alg(algorithm).use_alpha(is_clear_anywhere);
    let scale = || {
        let source = ImageRef::new(image.width(), image.height(), image, PixelType::U8x4).ok()?;
        let mut target = Image::new(size.0, size.1, PixelType::U8x4);
        Resizer::new().resize(&source, &mut target, &options).ok()?;
        RgbaImage::from_raw(size.0, size.1, target.into_vec())
    };
    scale().ok_or_else(|| format!("it cannot be scaled to {} by {} pixels", size.0, size.1))
}

/// The part must lie within the picture.
pub(super) fn crop(image: RgbaImage, (x, y): Size, (width, height): Size) -> RgbaImage {
    let rows = image.chunks(image.width() as usize * 4).skip(y as usize).take(height as usize);
    let parts: Vec<_> = rows.map(|row| &row[x as usize * 4..][..width as usize * 4]).collect();
    RgbaImage::from_raw(width, height, parts.concat()).unwrap_or(image)
}

pub(super) fn orient(image: RgbaImage, orientation: Orientation) -> RgbaImage {
    let mut image = DynamicImage::from(image);
    image.apply_orientation(orientation);
    image.into_rgba8()
}

/// Against the clock, onto a canvas of `size`.
pub(super) fn rotate(image: RgbaImage, degrees: i32, (width, height): Size) -> RgbaImage {
    let (sine, cosine) = match degrees.rem_euclid(360) {
        0 => return image,
        90 => return orient(image, Orientation::Rotate270),
        180 => return orient(image, Orientation::Rotate180),
        270 => return orient(image, Orientation::Rotate90),
        other => (other as f32).to_radians().sin_cos(),
    };
    let middle = |side: u32| (side - 1) as f32 / 2.0;
    RgbaImage::from_fn(width, height, |x, y| {
        let (x, y) = (x as f32 - middle(width), y as f32 - middle(height));
        let from_x = x * cosine - y * sine + middle(image.width());
        let from_y = x * sine + y * cosine + middle(image.height());
        let mut mixture = Mixture::default();
        for (right, down) in [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)] {
            let (x, y) = (from_x.floor() + right, from_y.floor() + down);
            let pixel =
                image.get_pixel_checked(x as u32, y as u32).filter(|_| x >= 0.0 && y >= 0.0);
            let weight = (1.0 - (x - from_x).abs()) * (1.0 - (y - from_y).abs());
            mixture.add(pixel.map_or([0; 4], |it| it.0), weight);
        }
        mixture.colour().into()
    })
}
