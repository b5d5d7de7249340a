//! Draws a picture in a few colours, whose mixture gives the rest.

use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::Colour;
use super::tones::{LUMINANCE, linear_light};

/// Its rows start two columns left of the pixel, and the first is the pixel's own.
type Kernel = [[u8; 5]; 3];

#[rustfmt::skip]
const KERNELS: &[(&[&str], u8, Kernel)] = &[
    (&["atkinson"], 8, [[0, 0, 0, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]]),
    (&["burkes"], 32, [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [0; 5]]),
    (&["falsefloydsteinberg"], 8, [[0, 0, 0, 3, 0], [0, 0, 3, 2, 0], [0; 5]]),
    (&["floydsteinberg"], 16, [[0, 0, 0, 7, 0], [0, 3, 5, 1, 0], [0; 5]]),
    (&["jarvisjudiceninke"], 48, [[0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]]),
    (&["sierra", "sierra3"], 32, [[0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [0, 2, 3, 2, 0]]),
    (&["sierra2", "tworowsierra"], 16, [[0, 0, 0, 4, 3], [1, 2, 3, 2, 1], [0; 5]]),
    (&["sierra2_4a", "sierralite"], 4, [[0, 0, 0, 2, 0], [0, 1, 1, 0, 0], [0; 5]]),
    (&["simple2d"], 2, [[0, 0, 0, 1, 0], [0, 0, 1, 0, 0], [0; 5]]),
    (&["stevenpigeon"], 14, [[0, 0, 0, 2, 1], [0, 2, 2, 2, 0], [1, 0, 1, 0, 1]]),
    (&["stucki"], 42, [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]]),
];

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Pattern {
    /// Hands each pixel's error on to its neighbours, in these shares of the number.
    Diffused(u8, Kernel),
    /// A printer's screen, which repeats after this many pixels.
    Dots(u8),
    DiagonalDots(u8),
    Rows(u8),
    Columns(u8),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Dithering {
    pub(crate) palette: Vec<Colour>,
    pub(crate) pattern: Pattern,
    /// Whether every other row is done backwards.
    pub(crate) is_serpentine: bool,
    pub(crate) strength: f32,
}

impl Pattern {
    /// By its inventor's name, in lower case.
    pub(crate) fn diffused(name: &str) -> Option<Pattern> {
        let &(_, whole, shares) = KERNELS.iter().find(|it| it.0.contains(&name))?;
        Some(Pattern::Diffused(whole, shares))
    }

    /// What a screen adds to the light here, from -0.5 to 0.5.
    fn screen(self, x: usize, y: usize) -> f32 {
        // From 0 in the middle of a period to 1 at its ends, and never twice the same.
        let wave = |at: usize, period: u8| {
            (((at % usize::from(period)) as f32 + 0.25) / f32::from(period) * 2.0 - 1.0).abs()
        };
        let dot = |one: f32, other: f32| match one + other {
            sum @ ..1.0 => sum * sum / 2.0,
            sum => 1.0 - (2.0 - sum).powi(2) / 2.0,
        };
        let level = match self {
            Pattern::Diffused(..) => 0.5,
            Pattern::Dots(period) => dot(wave(x, period), wave(y, period)),
            Pattern::DiagonalDots(period) => {
                dot(wave(x + y, period), wave(x + y * usize::from(period - 1), period))
            }
            Pattern::Rows(period) => wave(y, period) * 0.85 + wave(x, period) * 0.15,
            Pattern::Columns(period) => wave(x, period) * 0.85 + wave(y, period) * 0.15,
        };
        level - 0.5
    }
}

impl Dithering {
    pub(super) fn apply(&self, mut image: RgbaImage) -> RgbaImage {
        let levels: Vec<_> = (0..=255).map(|it| linear_light(it) as f32).collect();
        let light = |colour: Colour| [0, 1, 2].map(|at| levels[usize::from(colour[at])]);
        let palette: Vec<_> = self.palette.iter().map(|&it| (it, light(it))).collect();
        let width = image.width() as usize;
        let mut errors = [(); 3].map(|()| vec![[0.0_f32; 3]; width + 4]);
        for (y, row) in image.as_chunks_mut().0.chunks_mut(width).enumerate() {
            let is_backwards = self.is_serpentine && y % 2 == 1;
            for x in (0..width).map(|x| if is_backwards { width - 1 - x } else { x }) {
                let (own, screen) = (light(row[x]), self.pattern.screen(x, y) * self.strength);
                let wanted =
                    [0, 1, 2].map(|at| (own[at] + errors[0][x + 2][at] + screen).clamp(0.0, 1.0));
                let by_distance = |one: &&(_, _), other: &&(_, _)| {
                    distance(one.1, wanted).total_cmp(&distance(other.1, wanted))
                };
                let Some(&(colour, given)) = palette.iter().min_by(by_distance) else { continue };
                row[x] = [colour[0], colour[1], colour[2], colour[3].min(row[x][3])];
                let Pattern::Diffused(whole, shares) = self.pattern else { continue };
                let error =
                    [0, 1, 2].map(|at| (wanted[at] - given[at]) * self.strength / f32::from(whole));
                for (errors, shares) in errors.iter_mut().zip(shares) {
                    for (column, share) in shares.into_iter().enumerate().filter(|it| it.1 > 0) {
                        let sum = &mut errors[x + if is_backwards { 4 - column } else { column }];
                        *sum = [0, 1, 2].map(|at| sum[at] + error[at] * f32::from(share));
                    }
                }
            }
            errors[0].fill([0.0; 3]);
            errors.rotate_left(1);
        }
        image
    }
}

fn distance(one: [f32; 3], other: [f32; 3]) -> f32 {
    (0..3).map(|at| LUMINANCE[at] as f32 * (one[at] - other[at]).powi(2)).sum()
}
