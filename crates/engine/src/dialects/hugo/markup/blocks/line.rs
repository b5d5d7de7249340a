//! One line of the source, from which the blocks that hold it take their marks.

use std::ops::Range;

use super::marks::{self, Bullet};
use crate::dialects::hugo::markup::syntax::characters::{is_blank, span};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// What is left, with the line break.
    rest: &'a str,
    /// Where the line ends in the source.
    end: usize,
    column: usize,
    /// The columns that are left of a tab that was partly taken.
    padding: usize,
}

impl<'a> Line<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Line<'a> {
        Line { rest: text, end: offset + text.len(), column: 0, padding: 0 }
    }

    pub(super) fn range(&self) -> Range<usize> {
        self.end - self.rest.len()..self.end
    }

    pub(super) fn is_blank(&self) -> bool {
        is_blank(self.rest)
    }

    /// What follows the indentation.
    pub(super) fn text(&self) -> &'a str {
        &self.rest[span(self.rest, |byte| byte == b' ' || byte == b'\t')..]
    }

    /// Where [`Line::text`] starts in the source.
    pub(super) fn offset(&self) -> usize {
        self.end - self.text().len()
    }

    /// The bullet that follows the indentation. Goldmark sees none after a whole tab.
    pub(super) fn bullet(&self) -> Option<Bullet> {
        marks::bullet(self.rest.trim_start_matches(' '))
    }

    /// In columns.
    pub(super) fn indent(&self) -> usize {
        let mut column = self.column + self.padding;
        for byte in self.rest.bytes() {
            match byte {
                b' ' => column += 1,
                b'\t' => column += 4 - column % 4,
                _ => break,
            }
        }
        column - self.column
    }

    /// Takes up to `columns` of indentation.
    pub(super) fn unindent(&mut self, columns: usize) {
        for _ in 0..columns {
            match self.rest.bytes().next() {
                _ if self.padding > 0 => self.padding -= 1,
                Some(b' ') => self.rest = &self.rest[1..],
                Some(b'\t') => (self.rest, self.padding) = (&self.rest[1..], 3 - self.column % 4),
                _ => return,
            }
            self.column += 1;
        }
    }

    /// Takes the indentation, and a mark of `length` bytes.
    pub(super) fn take_mark(&mut self, length: usize) {
        self.column += self.indent() + length;
        (self.rest, self.padding) = (&self.text()[length..], 0);
    }

    /// Takes all but the line break.
    pub(super) fn empty(&mut self) {
        let kept = usize::from(self.rest.ends_with('\n'));
        (self.rest, self.padding) = (&self.rest[self.rest.len() - kept..], 0);
    }

    pub(super) fn push_to(&self, out: &mut String) {
        out.extend(std::iter::repeat_n(' ', self.padding));
        out.push_str(self.rest);
    }

    /// As [`Line::push_to`], but the last line of the source gets a break too.
    pub(super) fn push_code_to(&self, out: &mut String) {
        self.push_to(out);
        if !out.ends_with('\n') {
            out.push('\n');
        }
    }
}
