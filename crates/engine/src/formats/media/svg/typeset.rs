//! Breaks a text into lines, which SVG cannot do.
//!
//! Each run of one face and direction is placed as a `<text>` of its own: resvg knows no
//! right-to-left paragraph, and loses letters where one line needs two fonts.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::fonts::{FACE_PREFIX, Fonts, Wish};
use super::paragraph::{Paragraph, runs_right_to_left, text_of, width_of};
use crate::formats::text::escape;

/// More than any picture has room for.
const MAX_LETTERS: usize = 2000;
const USUAL_SPACING: Spacing = Spacing { baseline: 1.0, line_height: 1.3 };
const ELLIPSIS_WIDTH: f32 = 1.0;
/// How many sizes below the wanted one are tried.
const STEPS: u8 = 8;

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

/// The room for a text. Lengths are in the picture's units.
pub(crate) struct Frame<'a> {
    pub(crate) width: f32,
    pub(crate) lines: usize,
    pub(crate) size: f32,
    /// A text that does not fit shrinks as far as this, and is then cut short.
    pub(crate) min_size: f32,
    pub(crate) weight: u16,
    pub(crate) family: Option<&'a str>,
    /// By default, the side on which the text starts.
    pub(crate) align: Option<Align>,
}

/// In ems, from a line's top.
#[derive(Clone, Copy)]
pub(crate) struct Spacing {
    pub(crate) baseline: f32,
    pub(crate) line_height: f32,
}

pub(crate) struct Block {
    /// A group whose top left corner is the origin. Its `<desc>` holds the text, with any letters
    /// that are left out for want of a glyph.
    pub(crate) svg: String,
    pub(crate) height: f32,
    pub(crate) is_rtl: bool,
}

/// None if `frame` names a family that `fonts` lack.
pub(crate) fn typeset(text: &str, frame: &Frame, fonts: &Fonts) -> Option<Block> {
    typeset_spaced(text, frame, USUAL_SPACING, fonts)
}

pub(crate) fn typeset_spaced(
    text: &str,
    frame: &Frame,
    spacing: Spacing,
    fonts: &Fonts,
) -> Option<Block> {
    let family = frame.family.map_or(Some(None), |name| fonts.family(name).map(Some))?;
    let wish = Wish::upright(family, frame.weight);
    let text: String = text.nfc().take(MAX_LETTERS).collect();
    let is_rtl = runs_right_to_left(&text);
    let shape = |text: &str| Paragraph::new(text, is_rtl, fonts, wish);
    let mut paragraph = shape(&drawable(&text, fonts));

    let step = (frame.size - frame.min_size).max(0.0) / f32::from(STEPS);
    let mut sizes = (0..STEPS).map(|steps| frame.size - step * f32::from(steps));
    let size = sizes.find(|size| paragraph.lines(frame.width / size).len() <= frame.lines);
    let size = size.unwrap_or(frame.min_size.min(frame.size));
    let mut lines = paragraph.lines(frame.width / size);
    let is_cut = lines.len() > frame.lines;
    lines.truncate(frame.lines);
    if let Some(last) = lines.last_mut().filter(|_| is_cut) {
        let end = paragraph.end_of_line(last.start, frame.width / size - ELLIPSIS_WIDTH);
        paragraph = shape(&format!("{}…", text_of(&paragraph.letters[..end]).trim_end()));
        last.end = paragraph.letters.len();
        last.start = last.start.min(last.end);
    }

    let height = lines.len() as f32 * spacing.line_height * size;
    let baseline = |number| size * (spacing.baseline + spacing.line_height * number as f32);
    let set = |(number, line)| set_line(&paragraph, line, baseline(number), size, frame);
    let svg = format!(
        "<g font-size=\"{size}\" font-weight=\"{}\" style=\"font-optical-sizing:none\">\
         <desc>{}</desc>{}</g>",
        frame.weight,
        escape::html(&text),
        lines.into_iter().enumerate().map(set).collect::<String>()
    );
    Some(Block { svg, height, is_rtl })
}

/// On one line, with single spaces, and without the letters that would show as boxes.
fn drawable(text: &str, fonts: &Fonts) -> String {
    let kept: String = text.chars().filter(|&letter| fonts.can_draw(letter)).collect();
    let is_gap = |c: char| c.is_control() || matches!(c, ' ' | '\u{2028}' | '\u{2029}');
    kept.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn set_line(text: &Paragraph, line: Range<usize>, y: f32, size: f32, frame: &Frame) -> String {
    let runs = text.runs(line);
    let spare = frame.width - size * runs.iter().map(|run| width_of(run)).sum::<f32>();
    let mut x = match frame.align.unwrap_or(if text.is_rtl { Align::Right } else { Align::Left }) {
        Align::Left => 0.0,
        Align::Center => spare / 2.0,
        Align::Right => spare,
    };
    let mut svg = String::new();
    for run in runs {
        let (style, letters) = (run[0].style, escape::html(&text_of(run)));
        // Keeps the punctuation at either end of the run in its direction.
        let mark = if style.level.is_rtl() { "\u{200f}" } else { "" };
        svg += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-family=\"{FACE_PREFIX}{}\" \
             xml:space=\"preserve\">{mark}{letters}{mark}</text>",
            style.face
        );
        x += size * width_of(run);
    }
    svg
}
