//! Runs of `*`, `_`, `~` and their kin, and the elements that pairs of them make.

use super::Parser;
use crate::dialects::hugo::markup::syntax::characters::{is_punctuation_or_symbol, span};
use crate::dialects::hugo::markup::syntax::tree::{DEEPEST, Inline};

pub(super) struct Run {
    /// Of the text that spells it, among the inlines.
    pub(super) index: usize,
    byte: u8,
    length: usize,
    unused: usize,
    sides: Sides,
    /// None for emphasis, whose element depends on how many characters pair up.
    element: Option<&'static str>,
    /// How deep the elements nest that were made since it opened.
    height: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sides {
    pub(super) opens: bool,
    pub(super) closes: bool,
}

impl Sides {
    /// What the run of one character that `text` starts with can do, by its neighbours.
    pub(super) fn of(before: char, text: &str) -> Sides {
        let byte = text.as_bytes()[0];
        let after = text[span(text, |it| it == byte)..].chars().next().unwrap_or(' ');
        let is_edge = |it: char| it.is_whitespace() || is_punctuation_or_symbol(it);
        let leans = |on: char, other: char| !is_edge(on) || (!on.is_whitespace() && is_edge(other));
        let (left, right) = (leans(after, before), leans(before, after));
        match byte {
            b'_' => Sides {
                opens: left && (!right || is_punctuation_or_symbol(before)),
                closes: right && (!left || is_punctuation_or_symbol(after)),
            },
            _ => Sides { opens: left, closes: right },
        }
    }
}

impl Parser<'_, '_> {
    pub(super) fn run(&mut self) -> bool {
        let (rest, before) = (self.rest(), self.before());
        let byte = rest.as_bytes()[0];
        let is_emphasis = matches!(byte, b'*' | b'_');
        if !is_emphasis && before == char::from(byte) {
            return false;
        }
        let length = span(rest, |it| it == byte);
        let mut marks = self.options.marks.iter();
        let mark = marks.find(|it| it.byte == byte && (it.shortest..=2).contains(&length));
        if !is_emphasis && mark.is_none() {
            return false;
        }
        let element = mark.map(|mark| mark.element);
        // In `x^-1^` and `f^'^`, the sign counts as a letter.
        let is_signed = byte == b'^' && rest[length..].starts_with(['+', '-', '\'']);
        let sides = Sides::of(before, if is_signed { "^a" } else { rest });
        let index = self.put_mark(length);
        self.runs.push(Run { index, byte, length, unused: length, sides, element, height: 0 });
        true
    }
}

impl Run {
    fn pairs_with(&self, closer: &Run) -> bool {
        let is_ambiguous = (self.sides.closes || closer.sides.opens)
            && (self.length + closer.length).is_multiple_of(3)
            && !closer.length.is_multiple_of(3);
        self.byte == closer.byte && !is_ambiguous
    }

    /// Closers that agree in this pair with the same openers.
    fn class(&self) -> (u8, usize, bool) {
        (self.byte, self.length % 3, self.sides.opens)
    }
}

/// Pairs up `runs`, which count `inlines` from `first`. None if the elements nest too deep.
pub(super) fn settle(inlines: Vec<Inline>, first: usize, runs: Vec<Run>) -> Option<Vec<Inline>> {
    let mut pairing = Pairing::default();
    let mut runs = runs.into_iter().peekable();
    for (index, inline) in (first..).zip(inlines) {
        match runs.next_if(|run| run.index == index) {
            Some(run) => pairing.add(run)?,
            None => pairing.out.push(inline),
        }
    }
    Some(joined(pairing.out))
}

#[derive(Default)]
struct Pairing {
    out: Vec<Inline>,
    /// Their indices are into `out`.
    openers: Vec<Run>,
    /// For a class of closers, how many of `openers` are known not to pair with it.
    floors: Vec<((u8, usize, bool), usize)>,
}

impl Pairing {
    fn add(&mut self, mut run: Run) -> Option<()> {
        while run.sides.closes
            && run.unused > 0
            && let Some(at) = self.opener_for(&run)
        {
            self.pair(at, &mut run)?;
        }
        if run.unused > 0 {
            run.index = self.out.len();
            self.out.push(Inline::Text(char::from(run.byte).to_string().repeat(run.unused)));
            if run.sides.opens {
                self.openers.push(run);
            }
        }
        Some(())
    }

    fn opener_for(&mut self, closer: &Run) -> Option<usize> {
        let known = self.floors.iter().position(|(class, _)| *class == closer.class());
        let floor = known.map_or(0, |at| self.floors.swap_remove(at).1);
        let found = (floor..self.openers.len()).rfind(|&at| self.openers[at].pairs_with(closer));
        self.floors
            .push((closer.class(), if found.is_some() { floor } else { self.openers.len() }));
        found
    }

    fn pair(&mut self, at: usize, closer: &mut Run) -> Option<()> {
        let height = 1 + self.openers[at..].iter().map(|run| run.height).max()?;
        self.openers.truncate(at + 1);
        let opener = &mut self.openers[at];
        let used = opener.unused.min(closer.unused).min(2);
        opener.unused -= used;
        closer.unused -= used;
        let element = opener.element.unwrap_or(if used == 2 { "strong" } else { "em" });
        let children = joined(self.out.split_off(opener.index + 1));
        if opener.unused == 0 {
            self.out.pop();
            self.openers.pop();
        } else if let Some(Inline::Text(text)) = self.out.last_mut() {
            text.truncate(opener.unused);
        }
        self.out.push(Inline::Span { element, children });
        if let Some(outer) = self.openers.last_mut() {
            outer.height = outer.height.max(height);
        }
        self.floors.iter_mut().for_each(|(_, floor)| *floor = self.openers.len().min(*floor));
        (height <= DEEPEST).then_some(())
    }
}

/// With neighbouring texts made one.
fn joined(mut inlines: Vec<Inline>) -> Vec<Inline> {
    inlines.dedup_by(|next, first| match (first, next) {
        (Inline::Text(first), Inline::Text(next)) => {
            first.push_str(next);
            true
        }
        _ => false,
    });
    inlines
}
