//! Filters that change each pixel by itself.

use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::Colour;

/// Amounts are percentages, in which 0 changes nothing, unless they are named otherwise.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Tone {
    Brightness(f32),
    Contrast(f32),
    /// Of red, green and blue.
    Balance([f32; 3]),
    Gamma {
        exponent: f32,
    },
    Sigmoid {
        midpoint: f32,
        factor: f32,
    },
    Invert,
    Opacity {
        share: f32,
    },
    Grey,
    Sepia(f32),
    Saturation(f32),
    Hue {
        degrees: f32,
    },
    Tint {
        degrees: f32,
        saturation: f32,
        amount: f32,
    },
}

/// From 0 to 1.
type Rgb = [f32; 3];

const LUMA: Rgb = [0.299, 0.587, 0.114];
/// The shares of red, green and blue in the light of white.
pub(super) const LUMINANCE: [f64; 3] = [0.2126, 0.7152, 0.0722];
/// As CSS's filter of that name has it.
const SEPIA: [Rgb; 3] = [[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]];

impl Tone {
    pub(super) fn apply(self, mut image: RgbaImage) -> RgbaImage {
        for pixel in image.as_chunks_mut::<4>().0 {
            if let Tone::Opacity { share } = self {
                pixel[3] = (f32::from(pixel[3]) * share.min(1.0)).round() as u8;
            }
            let changed =
                self.change([pixel[0], pixel[1], pixel[2]].map(|it| f32::from(it) / 255.0));
            pixel[..3].copy_from_slice(&changed.map(|it| (it * 255.0 + 0.5) as u8));
        }
        image
    }

    fn change(self, rgb: Rgb) -> Rgb {
        let share = |percent: f32, least: f32, most: f32| percent.clamp(least, most) / 100.0;
        let weighted =
            |weights: Rgb| weights[0] * rgb[0] + weights[1] * rgb[1] + weights[2] * rgb[2];
        let towards = |goal: Rgb, percent: f32| {
            [0, 1, 2].map(|at| rgb[at] + (goal[at] - rgb[at]) * share(percent, 0.0, 100.0))
        };
        match self {
            Tone::Brightness(amount) => rgb.map(|it| it + share(amount, -100.0, 100.0)),
            Tone::Contrast(amount) => {
                let amount = share(amount, -100.0, 99.99);
                let slope = if amount > 0.0 { 1.0 / (1.0 - amount) } else { 1.0 + amount };
                rgb.map(|it| 0.5 + (it - 0.5) * slope)
            }
            Tone::Balance(by) => [0, 1, 2].map(|at| rgb[at] * (1.0 + share(by[at], -100.0, 500.0))),
            Tone::Gamma { exponent } => rgb.map(|it| it.powf(1.0 / exponent.max(1e-5))),
            Tone::Sigmoid { midpoint, factor } => rgb.map(|it| sigmoid(it, midpoint, factor)),
            Tone::Invert => rgb.map(|it| 1.0 - it),
            Tone::Opacity { .. } => rgb,
            Tone::Grey => [weighted(LUMA); 3],
            Tone::Sepia(amount) => towards(SEPIA.map(weighted), amount),
            Tone::Saturation(amount) => {
                let (hue, saturation, lightness) = to_hsl(rgb);
                from_hsl(hue, saturation * (1.0 + share(amount, -100.0, 500.0)), lightness)
            }
            Tone::Hue { degrees } => {
                let (hue, saturation, lightness) = to_hsl(rgb);
                from_hsl(hue + degrees, saturation, lightness)
            }
            Tone::Tint { degrees, saturation, amount } => {
                towards(from_hsl(degrees, share(saturation, 0.0, 100.0), to_hsl(rgb).2), amount)
            }
        }
    }
}

/// How much light a level of sRGB is, out of 1.
pub(super) fn linear_light(level: u8) -> f64 {
    match f64::from(level) / 255.0 {
        level @ ..=0.04045 => level / 12.92,
        level => ((level + 0.055) / 1.055).powf(2.4),
    }
}

/// As WCAG defines it.
pub(crate) fn luminance(colour: Colour) -> f64 {
    LUMINANCE.iter().zip(colour).map(|(share, level)| share * linear_light(level)).sum()
}

/// An S that keeps black and white in place, or for a negative factor its inverse.
fn sigmoid(level: f32, midpoint: f32, factor: f32) -> f32 {
    let (midpoint, steepness) = (midpoint.clamp(0.0, 1.0), factor.abs());
    let curve = |level: f32| 1.0 / (1.0 + (steepness * (midpoint - level)).exp());
    let (low, span) = (curve(0.0), curve(1.0) - curve(0.0));
    match factor {
        _ if steepness < 1e-3 => level,
        0.0.. => (curve(level) - low) / span,
        _ => midpoint - (1.0 / (low + span * level).clamp(1e-5, 1.0 - 1e-5) - 1.0).ln() / steepness,
    }
}

fn to_hsl([red, green, blue]: Rgb) -> (f32, f32, f32) {
    let (least, most) = (red.min(green).min(blue), red.max(green).max(blue));
    let (chroma, lightness) = (most - least, (most + least) / 2.0);
    let sixths = match most {
        _ if chroma == 0.0 => return (0.0, 0.0, lightness),
        _ if most == red => (green - blue) / chroma,
        _ if most == green => 2.0 + (blue - red) / chroma,
        _ => 4.0 + (red - green) / chroma,
    };
    (sixths * 60.0, chroma / (1.0 - (2.0 * lightness - 1.0).abs()), lightness)
}

fn from_hsl(degrees: f32, saturation: f32, lightness: f32) -> Rgb {
    let reach = saturation.min(1.0) * lightness.min(1.0 - lightness);
    [0.0, 8.0, 4.0].map(|offset: f32| {
        let twelfths = (offset + degrees / 30.0).rem_euclid(12.0);
        lightness - reach * (twelfths - 3.0).min(9.0 - twelfths).clamp(-1.0, 1.0)
    })
}
