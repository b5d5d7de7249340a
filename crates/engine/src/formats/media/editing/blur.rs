//! Filters in which a pixel depends on its neighbours.

use image::RgbaImage;

use super::layers::Mixture;

pub(super) fn blur(image: RgbaImage, sigma: f32) -> RgbaImage {
    if sigma.is_nan() || sigma <= 0.0 {
        return image;
    }
    blur_rows_and_flip(&blur_rows_and_flip(&image, sigma), sigma)
}

/// Rows become columns, so that a second pass does the other direction.
fn blur_rows_and_flip(image: &RgbaImage, sigma: f32) -> RgbaImage {
    let width = image.width() as usize;
    let radius = ((sigma * 3.0).ceil() as usize).min(width);
    let weight = |distance: usize| (-0.5 * (distance as f32 / sigma).powi(2)).exp();
    let weights: Vec<_> = (0..=2 * radius).map(|at| weight(at.abs_diff(radius))).collect();
    let mut flipped = RgbaImage::new(image.height(), image.width());
    for (row, y) in image.as_chunks().0.chunks(width).zip(0..) {
        let padded = Vec::from_iter(
            (0..width + 2 * radius).map(|at| row[at.saturating_sub(radius).min(width - 1)]),
        );
        for (neighbours, x) in padded.windows(weights.len()).zip(0..) {
            let mut mixture = Mixture::default();
            neighbours
                .iter()
                .zip(&weights)
                .for_each(|(&pixel, &weight)| mixture.add(pixel, weight));
            flipped.put_pixel(y, x, mixture.colour().into());
        }
    }
    flipped
}

/// Adds `amount` times what a blur would take away, where that passes `threshold`, out of 1.
pub(super) fn sharpen(mut image: RgbaImage, sigma: f32, amount: f32, threshold: f32) -> RgbaImage {
    let blurred = blur(image.clone(), sigma);
    for (level, soft) in image.iter_mut().zip(blurred.iter()) {
        let detail = (f32::from(*level) - f32::from(*soft)) * amount;
        if detail.abs() > threshold.abs() * 255.0 {
            *level = (f32::from(*level) + detail).round() as u8;
        }
    }
    image
}

pub(super) fn pixelate(mut image: RgbaImage, side: u32) -> RgbaImage {
    let (width, side) = (image.width() as usize, side.max(1) as usize);
    for band in image.as_chunks_mut().0.chunks_mut(width.saturating_mul(side)) {
        let mut blocks = vec![Mixture::default(); width.div_ceil(side)];
        band.iter().enumerate().for_each(|(at, &pixel)| blocks[at % width / side].add(pixel, 1.0));
        let colours: Vec<_> = blocks.iter().map(Mixture::colour).collect();
        band.iter_mut().enumerate().for_each(|(at, pixel)| *pixel = colours[at % width / side]);
    }
    image
}
