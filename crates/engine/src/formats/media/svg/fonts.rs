//! The fonts that a picture may use, and which of them draws a letter. None comes from the machine.

use std::sync::Arc;

use harfrust::font::attribute::Style;
use icu_properties::CodePointSetData;
use icu_properties::props::DefaultIgnorableCodePoint;
use resvg::usvg::{self, FontData, FontFamily, FontKey, FontResolver, FontStyle};

/// Entries of a font's table of names.
const FAMILY_NAMES: [u16; 2] = [16, 1];
/// With a number, a `font-family` that means exactly one face.
pub(super) const FACE_PREFIX: &str = "kosh-face-";

#[derive(Default)]
pub(crate) struct Fonts {
    faces: Vec<Face>,
    /// In order of preference.
    families: Vec<String>,
}

struct Face {
    data: FontData,
    font: harfrust::Font,
    /// A place in [`Fonts::families`].
    family: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Wish {
    family: Option<usize>,
    pub(super) weight: u16,
    is_slanted: bool,
}

/// Whether `letter` leaves no ink, and so needs no glyph.
pub(super) fn is_invisible(letter: char) -> bool {
    letter.is_whitespace()
        || letter.is_control()
        || CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(letter)
}

impl Fonts {
    /// Adds the faces in a TrueType or OpenType file or collection. False if it holds none.
    pub(crate) fn add(&mut self, file: impl AsRef<[u8]> + Send + Sync + 'static) -> bool {
        let is_collection = file.as_ref().starts_with(b"ttcf");
        let data: Arc<dyn AsRef<[u8]> + Send + Sync> = Arc::new(file);
        let before = self.faces.len();
        for index in (0..).take_while(|&index| index == 0 || is_collection) {
            let Some(font) = harfrust::Font::new(data.clone(), index) else { break };
            let name = |id: u16| font.names().get(id.into())?.english_or_first();
            let Some(name) = FAMILY_NAMES.into_iter().find_map(name) else { break };
            let name = name.name().to_string();
            let family = self.family(&name).unwrap_or_else(|| {
                self.families.push(name);
                self.families.len() - 1
            });
            self.faces.push(Face { data: FontData { data: data.clone(), index }, font, family });
        }
        self.faces.len() > before
    }

    pub(crate) fn can_draw(&self, letter: char) -> bool {
        is_invisible(letter) || (0..self.faces.len()).any(|face| self.has(face, letter))
    }

    /// How far the first face reaches above its baseline, in ems.
    pub(crate) fn ascent(&self) -> Option<f32> {
        let font = &self.faces.first()?.font;
        Some(font.metrics().hhea_line?.ascender.to_f32() / f32::from(font.units_per_em()))
    }

    pub(crate) fn families(&self) -> &[String] {
        &self.families
    }

    pub(super) fn family(&self, name: &str) -> Option<usize> {
        self.families.iter().position(|known| known.eq_ignore_ascii_case(name))
    }

    pub(super) fn has(&self, face: usize, letter: char) -> bool {
        let glyph = self.faces[face].font.charmap().map_unicode(letter);
        glyph.is_some_and(|glyph| glyph.to_u32() != 0)
    }

    /// A face as it is at `weight`, which only a variable font follows.
    pub(super) fn at_weight(&self, face: usize, weight: u16) -> harfrust::Font {
        self.faces[face].font.instance_builder().variations([("wght", f32::from(weight))]).build()
    }

    /// Of the faces that `is_able`, the nearest to `wish`: by family, then slant, then weight.
    pub(super) fn nearest(&self, wish: Wish, is_able: impl Fn(usize) -> bool) -> Option<usize> {
        (0..self.faces.len()).filter(|&face| is_able(face)).min_by_key(|&face| {
            let Face { font, family, .. } = &self.faces[face];
            let attributes = font.default_attributes();
            (
                wish.family != Some(*family),
                *family,
                wish.is_slanted == matches!(attributes.style, Style::Normal),
                wish.weight.abs_diff(attributes.weight.value() as u16),
            )
        })
    }

    fn wish_of(&self, font: &usvg::Font) -> Wish {
        Wish {
            family: names(font).find_map(|name| self.family(name)),
            weight: font.weight(),
            is_slanted: font.style() != FontStyle::Normal,
        }
    }
}

impl Wish {
    pub(super) fn upright(family: Option<usize>, weight: u16) -> Wish {
        Wish { family, weight, is_slanted: false }
    }
}

fn names(font: &usvg::Font) -> impl Iterator<Item = &str> {
    font.families().iter().filter_map(|family| match family {
        FontFamily::Named(name) => Some(name.as_str()),
        _ => None,
    })
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        let numbered = names(font).find_map(|name| name.strip_prefix(FACE_PREFIX)?.parse().ok());
        let face = numbered.or_else(|| self.nearest(self.wish_of(font), |_| true))?;
        Some(FontKey(face as u64))
    }

    fn select_fallback(&self, c: char, font: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        let is_able = |face| self.has(face, c) && !used.contains(&FontKey(face as u64));
        Some(FontKey(self.nearest(self.wish_of(font), is_able)? as u64))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(self.faces.get(key.0 as usize)?.data.clone())
    }
}
