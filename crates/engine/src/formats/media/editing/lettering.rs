//! Writes text on a picture.

use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::{Colour, Size};
use crate::formats::media::svg::{self, Align, Fonts, Frame, Spacing};

/// Lines are broken this far before the picture's right edge.
const MARGIN: f32 = 20.0;

/// Lengths are in pixels.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Lettering {
    pub(crate) text: String,
    pub(crate) colour: Colour,
    pub(crate) size: f32,
    /// Between a baseline and the top of the next line.
    pub(crate) gap: f32,
    pub(crate) x: f32,
    pub(crate) y: f32,
    /// Which part of the text lies at `x` and `y`: 0 is its start, 1 its middle and 2 its end.
    pub(crate) alignment: (u8, u8),
}

impl Lettering {
    /// On a clear picture.
    pub(super) fn draw(&self, (width, height): Size, font: &[u8]) -> Result<RgbaImage, String> {
        let mut fonts = Fonts::default();
        if !fonts.add(font.to_vec()) {
            return Err("the font is none that kosh reads; use a .ttf, .otf or .ttc file".into());
        }
        let (size, to_margin) = (self.size, width as f32 - MARGIN - self.x);
        let (align, room) = match self.alignment.0 {
            0 => (Align::Left, to_margin),
            1 => (Align::Center, to_margin.min(self.x) * 2.0),
            _ => (Align::Right, self.x),
        };
        let room = room.max(1.0);
        let (lines, align) = (usize::MAX, Some(align));
        let frame =
            Frame { width: room, lines, size, min_size: size, weight: 400, family: None, align };
        let ascent = (fonts.ascent().unwrap_or(1.0) * size).ceil();
        let spacing = Spacing { baseline: ascent / size, line_height: (ascent + self.gap) / size };
        let (mut blocks, mut depth) = (String::new(), 0.0);
        for block in
            self.text.lines().filter_map(|it| svg::typeset_spaced(it, &frame, spacing, &fonts))
        {
            blocks += &format!("<g transform=\"translate(0 {depth})\">{}</g>", block.svg);
            depth += block.height.max(ascent + self.gap);
        }
        let x = self.x - room * f32::from(self.alignment.0) / 2.0;
        let y = self.y - (depth - self.gap) * f32::from(self.alignment.1) / 2.0;
        let [red, green, blue, opacity] = self.colour;
        let drawing = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\">\
             <g transform=\"translate({x} {y})\" fill=\"#{red:02x}{green:02x}{blue:02x}{opacity:02x}\">\
             {blocks}</g></svg>"
        );
        let pixels = svg::pixels(&drawing, &fonts)?;
        RgbaImage::from_raw(width, height, pixels).ok_or_else(|| "it is too large for text".into())
    }
}
