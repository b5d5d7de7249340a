//! Cuts code into stretches that each have one of Chroma's classes.

use super::classes::{Class, PLAIN};
use super::languages::Language;
use super::scopes::{self, Meaning, Scope};
use crate::formats::highlight;

/// It ends at the latest with its line.
pub(super) type Token<'a> = (Class, &'a str);

/// The class of each byte of some code.
type Paint = Vec<Class>;

pub(super) fn of<'a>(code: &'a str, language: &Language) -> Vec<Token<'a>> {
    let paint = paint(code, language.grammar);
    let (mut tokens, mut start) = (Vec::new(), 0);
    for (at, letter) in code.char_indices() {
        let end = at + letter.len_utf8();
        if letter == '\n' || paint.get(end) != Some(&paint[start]) {
            tokens.push((paint[start], &code[start..end]));
            start = end;
        }
    }
    tokens
}

fn paint(code: &str, grammar: &str) -> Paint {
    let mut paint = Paint::with_capacity(code.len());
    let push = |name, text: &str| push_stretch(&mut paint, Scope::named(name), text);
    if highlight::scan(grammar, code, scopes::is_telling, push).is_none() {
        paint.clear();
    }
    paint.resize(code.len(), PLAIN);
    paint
}

fn push_stretch(paint: &mut Paint, scope: Scope, text: &str) {
    let mut push = |class, text: &str| paint.extend(text.bytes().map(|_| class));
    match scope.meaning {
        Meaning::Silent => push(PLAIN, text),
        Meaning::Class(class) if class.starts_with(['s', 'c', 'g', 'l']) => push(class, text),
        Meaning::Class(class) => push(scope.class_of(text).unwrap_or(class), text),
        Meaning::Code => {
            for word in words(text) {
                let kind = match word.chars().next() {
                    Some(first) if first.is_whitespace() => "<space>",
                    Some(first) if first.is_ascii_digit() => "<number>",
                    Some(first) if is_in_name(first) => "<name>",
                    _ => "<mark>",
                };
                let class = scope.class_of(word).or_else(|| scope.class_of(kind));
                let usual = || scope.usual_class_of(word).or_else(|| scope.usual_class_of(kind));
                push(class.or_else(usual).unwrap_or(PLAIN), word);
            }
        }
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Names, and each other character by itself.
fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let name = rest.find(|letter| !is_in_name(letter)).unwrap_or(rest.len());
        let word;
        (word, rest) = rest.split_at(name.max(rest.chars().next()?.len_utf8()));
        Some(word)
    })
}
