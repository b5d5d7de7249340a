//! A picture's main colours: the mean of each eighth of the colour cube that it uses.

use image::RgbaImage;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::{Colour, within_limit};

/// About this many pixels of a side are looked at.
const SAMPLES: u32 = 224;
const LEAST_SHARE: f64 = 0.01;

/// A JPEG's pixels as Go converts them, which is a little brighter than is usual.
pub(super) fn of_jpeg(file: &[u8]) -> Option<RgbaImage> {
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::YCbCr);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    decoder.decode_headers().ok()?;
    let (width, height) = decoder.dimensions()?;
    let fits = within_limit((width as u32, height as u32), 1).is_ok();
    decoder.input_colorspace().filter(|it| fits && *it == ColorSpace::YCbCr)?;
    let convert = |pixel: &[u8; 3]| {
        let [luma, blue, red] = pixel.map(f64::from);
        let (luma, blue, red) = (luma * 257.0 / 256.0, blue - 128.0, red - 128.0);
        let green = luma - 0.344_136 * blue - 0.714_136 * red;
        [luma + 1.402 * red, green, luma + 1.772 * blue, 255.0].map(|level| level as u8)
    };
    let pixels = decoder.decode().ok()?.as_chunks().0.iter().flat_map(convert).collect();
    RgbaImage::from_raw(width as u32, height as u32, pixels)
}

pub(super) fn colours(image: &RgbaImage) -> Vec<Colour> {
    let places = |side: u32| (0..side).step_by((side / SAMPLES).max(1) as usize);
    // Sums of red, green and blue, and the weight.
    let mut eighths = [[0.0; 4]; 8];
    for x in places(image.width()) {
        for y in places(image.height()) {
            let [red, green, blue, opacity] = image[(x, y)].0.map(f64::from);
            let seen = [red, green, blue].map(|it| (it * opacity / 255.0).floor());
            let eighth = seen.iter().fold(0, |bits, &it| bits * 2 + usize::from(it >= 128.0));
            let amounts = seen.into_iter().chain([opacity / 255.0]);
            eighths[eighth].iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += amount);
        }
    }
    eighths.sort_by(|one, other| other[3].total_cmp(&one[3]));
    let total: f64 = eighths.iter().map(|it| it[3]).sum();
    let mean = |&[red, green, blue, weight]: &[f64; 4]| {
        [red / weight, green / weight, blue / weight, 255.0].map(|it| it.round() as u8)
    };
    eighths.iter().filter(|it| it[3] > total * LEAST_SHARE).map(mean).collect()
}
