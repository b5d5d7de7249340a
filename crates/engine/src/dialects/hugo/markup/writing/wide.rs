//! Which line breaks vanish between East Asian characters.

use icu_properties::CodePointMapData;
use icu_properties::props::{EastAsianWidth, Script};

use crate::dialects::hugo::markup::options::WideBreaks;
use crate::dialects::hugo::markup::syntax::characters::is_punctuation;

pub(super) fn joins(style: WideBreaks, before: char, after: char) -> bool {
    let pair = [before, after];
    let has_hangul = pair.into_iter().any(|it| script(it) == Script::Hangul);
    let wide = pair.into_iter().filter(|&it| is_asian(it) || has_asian_width(it)).count();
    match style {
        WideBreaks::Simple => pair.into_iter().all(is_asian),
        WideBreaks::Css3Draft if wide == 2 => !has_hangul,
        WideBreaks::Css3Draft => {
            pair.into_iter().any(|it| it == '\u{200b}' || is_punctuation(it))
                || (wide == 1 && !has_hangul)
        }
    }
}

fn script(letter: char) -> Script {
    CodePointMapData::<Script>::new().get(letter)
}

fn is_asian(letter: char) -> bool {
    let scripts =
        [Script::Han, Script::Hiragana, Script::Katakana, Script::Hangul, Script::Bopomofo];
    scripts.contains(&script(letter)) || ('\u{3000}'..='\u{303f}').contains(&letter)
}

fn has_asian_width(letter: char) -> bool {
    let width = CodePointMapData::<EastAsianWidth>::new().get(letter);
    matches!(width, EastAsianWidth::Fullwidth | EastAsianWidth::Halfwidth)
}
