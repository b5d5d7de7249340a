//! Cuts code into stretches that each have one of Chroma's classes.

use super::classes::{Class, PLAIN};
use super::languages::Language;
use super::scopes::{self, Meaning, Scope, is_in_name};
use super::{go_actions, smarty};
use crate::formats::highlight;

/// It ends at the latest with its line.
pub(super) type Token<'a> = (Class, &'a str);

/// The class of each byte of some code.
type Paint = Vec<Class>;

pub(super) fn of<'a>(code: &'a str, language: &Language) -> Vec<Token<'a>> {
    let paint = match language.name {
        "bash session" => paint_session(code),
        "smarty" => smarty::paint(code),
        "go html template" | "go template" | "go text template" => {
            paint_template(code, language.grammar)
        }
        _ => paint(code, language.grammar),
    };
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

fn paint(code: &str, grammar: &'static str) -> Paint {
    let mut paint = Paint::with_capacity(code.len());
    let push = |name, text: &str| push_stretch(&mut paint, Scope::named(name, grammar), text);
    if highlight::scan(grammar, code, scopes::is_telling, push).is_none() {
        paint.clear();
    }
    paint.resize(code.len(), PLAIN);
    paint
}

/// Commands after a prompt, and what they print.
fn paint_session(transcript: &str) -> Paint {
    let paint_line = |line: &str| {
        let host = line.find(']').filter(|&end| line.starts_with('[') && line[..end].contains('@'));
        let rest = host.map_or(line, |end| line[end + 1..].trim_start_matches(' '));
        match rest.strip_prefix(['$', '#', '%', '>']) {
            Some(command) => {
                [vec!["gp"; line.len() - command.len()], paint(command, "sh")].concat()
            }
            None => vec!["go"; line.len()],
        }
    };
    transcript.split_inclusive('\n').flat_map(paint_line).collect()
}

/// The text around Go's actions is read as if they were not there.
fn paint_template(template: &str, grammar: &'static str) -> Paint {
    let actions = go_actions::paint(template);
    let around = template.char_indices().filter(|&(at, _)| actions[at].is_none());
    let mut around = paint(&String::from_iter(around.map(|it| it.1)), grammar).into_iter();
    actions.into_iter().map(|class| class.or_else(|| around.next()).unwrap_or(PLAIN)).collect()
}

fn push_stretch(paint: &mut Paint, scope: Scope, text: &str) {
    let mut push = |class, text: &str| paint.extend(text.bytes().map(|_| class));
    match scope.meaning {
        Meaning::Silent => push(PLAIN, text),
        Meaning::Covering(class) => push(class, text),
        // In strings, comments and prose, a keyword is a word like any other.
        Meaning::Class(class) if class == PLAIN || class.starts_with(['s', 'c', 'g', 'l']) => {
            push(class, text)
        }
        Meaning::Class(class) => push(scope.class_of(text.trim()).unwrap_or(class), text),
        Meaning::Code => words(text).for_each(|word| push(scope.class_in_code(word), word)),
    }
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
