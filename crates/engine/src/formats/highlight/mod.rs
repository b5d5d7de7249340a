//! Code as a flat run of classed spans.
//!
//! The grammars are syntect's, but not the lexer. syntect's searches a line once for each rule,
//! which took a third of a cold build. This one searches for all rules at once.

mod choice;
mod classes;
mod grammar;
mod languages;
mod lexer;
#[cfg(any(test, fuzzing))]
pub(crate) mod reference;
#[cfg(test)]
mod tests;

use self::classes::{Class, PLAIN};
use self::lexer::{IsTelling, Lexer, Palette};
use super::text::escape::push_text;

/// Transcripts, in which only the lines after a prompt are shell code.
const SESSIONS: [&str; 4] = ["console", "shell-session", "shellsession", "sh-session"];

/// What one span may cover.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spanning {
    AnyLines,
    /// Each line's HTML is then whole by itself.
    OneLine,
}

/// On `None`, what was written is to be discarded.
pub(crate) fn push(out: &mut String, language: &str, code: &str, spanning: Spanning) -> Option<()> {
    let language = language.to_ascii_lowercase();
    let mut spans = Spans { out, class: PLAIN, spanning };
    if SESSIONS.contains(&&*language) {
        push_session(&mut spans, code)?;
    } else {
        let mut lexer = Lexer::new(languages::find(&language)?);
        code.split_inclusive('\n').try_for_each(|line| spans.push_line(&mut lexer, line))?;
    }
    spans.switch_to(PLAIN);
    Some(())
}

/// Passes all of `code` to `write`, each stretch with the name of its innermost telling scope.
/// On `None`, what was written is to be discarded.
pub(crate) fn scan(
    language: &str,
    code: &str,
    is_telling: IsTelling,
    mut write: impl FnMut(&'static str, &str),
) -> Option<()> {
    let mut lexer = Lexer::with(languages::find(language)?, Palette::Names(is_telling));
    code.split_inclusive('\n').try_for_each(|line| lexer.read(line, &mut write))
}

fn push_session(spans: &mut Spans, transcript: &str) -> Option<()> {
    let shell = languages::find("sh")?;
    let mut lines = transcript.split_inclusive('\n');
    while let Some(line) = lines.next() {
        let Some(mut command) = line.strip_prefix("$ ") else {
            spans.push(PLAIN, line);
            continue;
        };
        spans.push("hl-operator", "$");
        spans.push(PLAIN, " ");
        let mut lexer = Lexer::new(shell);
        loop {
            spans.push_line(&mut lexer, command)?;
            let Some(next) = command.ends_with("\\\n").then(|| lines.next()).flatten() else {
                break;
            };
            command = next;
        }
    }
    Some(())
}

/// Writes text so that neighbours of one class share a span.
struct Spans<'a> {
    out: &'a mut String,
    class: Class,
    spanning: Spanning,
}

impl Spans<'_> {
    fn push_line(&mut self, lexer: &mut Lexer, line: &str) -> Option<()> {
        lexer.read(line, |class, text| self.push(class, text))
    }

    fn push(&mut self, class: Class, text: &str) {
        if self.spanning == Spanning::OneLine
            && let Some(line) = text.strip_suffix('\n')
        {
            self.push(class, line);
            self.switch_to(PLAIN);
            self.out.push('\n');
        } else if !text.is_empty() {
            self.switch_to(class);
            push_text(self.out, text);
        }
    }

    fn switch_to(&mut self, class: Class) {
        if class == self.class {
            return;
        }
        if self.class != PLAIN {
            self.out.push_str("</span>");
        }
        if class != PLAIN {
            self.out.extend(["<span class=\"", class, "\">"]);
        }
        self.class = class;
    }
}
