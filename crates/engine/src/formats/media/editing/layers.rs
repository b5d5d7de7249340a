//! Puts one picture on another.

use image::RgbaImage;

use super::Colour;

/// A weighted mean of colours, in which a clear one has no hue to give.
#[derive(Clone, Copy, Default)]
pub(super) struct Mixture {
    sums: [f32; 4],
    weight: f32,
}

impl Mixture {
    pub(super) fn add(&mut self, [red, green, blue, opacity]: Colour, weight: f32) {
        let share = f32::from(opacity) * weight;
        self.sums[0] += f32::from(red) * share;
        self.sums[1] += f32::from(green) * share;
        self.sums[2] += f32::from(blue) * share;
        self.sums[3] += share;
        self.weight += weight;
    }

    pub(super) fn colour(&self) -> Colour {
        let [red, green, blue, share] = self.sums;
        [red / share, green / share, blue / share, share / self.weight].map(|it| (it + 0.5) as u8)
    }
}

/// From 0 to 255.
pub(super) fn brightness([red, green, blue, _]: Colour) -> f32 {
    0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue)
}

fn over(top: Colour, bottom: Colour) -> Colour {
    match top[3] {
        0 => bottom,
        255 => top,
        opacity => {
            let (mut mixture, share) = (Mixture::default(), f32::from(opacity) / 255.0);
            mixture.add([top[0], top[1], top[2], 255], share);
            mixture.add(bottom, 1.0 - share);
            mixture.colour()
        }
    }
}

pub(super) fn overlay(mut base: RgbaImage, layer: &RgbaImage, (x, y): (i64, i64)) -> RgbaImage {
    let ahead = |offset: i64| usize::try_from(offset).unwrap_or(0);
    let (base_row, layer_row) = (base.width() as usize * 4, layer.width() as usize * 4);
    let rows = base.chunks_mut(base_row).skip(ahead(y));
    for (bottom, top) in rows.zip(layer.chunks(layer_row).skip(ahead(y.saturating_neg()))) {
        let bottom = bottom.as_chunks_mut().0.iter_mut().skip(ahead(x));
        for (bottom, top) in bottom.zip(top.as_chunks().0.iter().skip(ahead(x.saturating_neg()))) {
            *bottom = over(*top, *bottom);
        }
    }
    base
}

pub(super) fn put_behind(image: &mut RgbaImage, colour: Colour) {
    image.as_chunks_mut().0.iter_mut().for_each(|pixel| *pixel = over(*pixel, colour));
}

/// The two have one size.
pub(super) fn mask(mut image: RgbaImage, mask: &RgbaImage) -> RgbaImage {
    for (pixel, mask) in image.pixels_mut().zip(mask.pixels()) {
        let share = brightness(mask.0) * f32::from(mask[3]) / (255.0 * 255.0);
        pixel[3] = (f32::from(pixel[3]) * share).round() as u8;
    }
    image
}
