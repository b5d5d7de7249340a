//! Highlighted code as Chroma marks it, from kosh's own lexer.

mod classes;
mod go_actions;
mod guess;
mod html;
mod languages;
mod options;
mod scopes;
mod smarty;
mod styles;
mod stylesheet;
#[cfg(test)]
mod tests;
mod tokens;

use std::ops::Range;

pub(crate) use self::options::Options;
pub(crate) use self::stylesheet::stylesheet;

pub(crate) struct Highlighted {
    pub(crate) html: String,
    /// The part of `html` inside the code's own `<code>`.
    pub(crate) inner: Range<usize>,
}

pub(crate) fn knows(language: &str) -> bool {
    languages::find(language).is_some()
}

/// `attributes` go on the wrapper, and are escaped here. `ordinal` is that of a fenced block in its
/// page, which names the anchors of its lines.
pub(crate) fn highlight(
    code: &str,
    language: &str,
    options: &Options,
    attributes: &[(String, String)],
    ordinal: Option<usize>,
) -> Highlighted {
    let (found, shown) = match languages::find(language) {
        Some(found) => (found, language),
        None if options.guesses => {
            let guessed = guess::language(code);
            (guessed, guessed.name)
        }
        None => return html::unhighlighted(code, language, options),
    };
    let code = code.replace("\r\n", "\n").replace('\r', "\n");
    html::highlighted(&tokens::of(&code, found), shown, options, attributes, ordinal)
}
