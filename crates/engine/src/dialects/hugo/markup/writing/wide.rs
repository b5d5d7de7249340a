//! Which line breaks vanish between East Asian characters.

use icu_properties::CodePointMapData;
use icu_properties::props::{EastAsianWidth, Script};

use crate::dialects::hugo::markup::options::WideBreaks;
use crate::dialects::hugo::markup::syntax::characters::is_punctuation;

pub(super) fn joins(style: WideBreaks, before: char, after: char) -> bool {
    let width = |letter| CodePointMapData::<EastAsianWidth>::new().get(letter);
    let is_wide =
        |letter| matches!(width(letter), EastAsianWidth::Wide | EastAsianWidth::Fullwidth);
    let is_asian = |letter| is_wide(letter) || width(letter) == EastAsianWidth::Halfwidth;
    let is_hangul = |letter| CodePointMapData::<Script>::new().get(letter) == Script::Hangul;
    let pair = [before, after];
    match style {
        WideBreaks::Simple => pair.into_iter().all(is_wide),
        WideBreaks::Css3Draft if pair.contains(&'\u{200b}') => true,
        WideBreaks::Css3Draft if pair.into_iter().all(is_asian) => !pair.into_iter().any(is_hangul),
        WideBreaks::Css3Draft => pair.into_iter().any(|it| is_punctuation(it) || it == '\u{3000}'),
    }
}
