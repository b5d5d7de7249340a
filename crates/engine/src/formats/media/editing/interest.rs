//! Chooses the part of a picture that a crop keeps.

use image::RgbaImage;

use super::layers::brightness;
use super::shaping::{self, Resampling};
use super::{Anchor, Colour, Size, geometry};

/// The picture is judged at no more than this size.
const SKETCH: Size = (96, 96);

/// The top left corner of a window that fits in the picture.
pub(super) fn corner(image: &RgbaImage, window: Size, anchor: Anchor) -> Result<Size, String> {
    let spare = (image.width() - window.0, image.height() - window.1);
    if let Anchor::At(across, down) = anchor {
        return Ok((spare.0 * u32::from(across) / 2, spare.1 * u32::from(down) / 2));
    }
    let size = geometry::fitted(image.dimensions(), SKETCH);
    let sketch = shaping::resized(image, size, Resampling::Box)?;
    let (mut columns, mut rows) = (vec![0.0; size.0 as usize], vec![0.0; size.1 as usize]);
    for (x, y, pixel) in sketch.enumerate_pixels() {
        let beside = |x: u32, y: u32| brightness(sketch[(x.min(size.0 - 1), y.min(size.1 - 1))].0);
        let around = beside(x.saturating_sub(1), y) + beside(x + 1, y);
        let around = around + beside(x, y.saturating_sub(1)) + beside(x, y + 1);
        let score = interest(pixel.0, (4.0 * brightness(pixel.0) - around).abs() / 255.0);
        columns[x as usize] += score;
        rows[y as usize] += score;
    }
    Ok((best_offset(&columns, window.0, spare.0), best_offset(&rows, window.1, spare.1)))
}

/// Detail counts, and more so where it is vivid or has the colour of skin.
fn interest([red, green, blue, opacity]: Colour, detail: f32) -> f32 {
    let chroma = f32::from(red.max(green).max(blue) - red.min(green).min(blue)) / 255.0;
    let is_skin = red > 80 && red > green && green > blue && red - green > 12 && chroma < 0.4;
    (detail + 0.01) * (1.0 + chroma + if is_skin { 2.0 } else { 0.0 }) * f32::from(opacity)
}

/// Along one side. What is in the window's middle counts most, and a tie goes to the centre.
fn best_offset(scores: &[f32], window: u32, spare: u32) -> u32 {
    const STEPS: u32 = 32;
    let cell = (window + spare) as f32 / scores.len() as f32;
    let worth = |offset: u32| {
        let weighted = scores.iter().enumerate().map(|(at, score)| {
            let from_middle =
                ((at as f32 + 0.5) * cell - offset as f32) / window as f32 * 2.0 - 1.0;
            score * (1.0 - from_middle.powi(4)).max(0.0)
        });
        let bias = 1.0 - 0.05 * offset.abs_diff(spare / 2) as f32 / spare.max(1) as f32;
        (weighted.sum::<f32>() + 1e-3) * bias
    };
    let offsets =
        (0..=STEPS).map(|step| (u64::from(spare) * u64::from(step) / u64::from(STEPS)) as u32);
    offsets.max_by(|&one, &other| worth(one).total_cmp(&worth(other))).unwrap_or(0)
}
