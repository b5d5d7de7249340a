//! The second pass: reads the text of one block, from left to right.

mod addresses;
mod emphasis;
mod links;
mod literals;
mod typographer;

use std::collections::HashMap;
use std::ops::Range;

use self::emphasis::Run;
use self::links::Bracket;
use super::blocks::References;
use super::options::Options;
use super::syntax::characters::{SPACES, is_space, span};
use super::syntax::seams;
use super::syntax::tree::{Block, DEEPEST, Inline, Kind, height};

/// The first byte of a seam.
const SEAM: u8 = seams::OPEN.encode_utf8(&mut [0; 4]).as_bytes()[0];

/// What the blocks of a document share.
pub(super) struct Context<'a> {
    source: &'a str,
    options: &'a Options,
    references: References,
    /// By label: the number of each footnote that was mentioned.
    pub(super) footnotes: HashMap<String, Option<usize>>,
    /// How often each footnote was mentioned, by its number less one.
    pub(super) mentions: Vec<usize>,
    pub(super) is_too_deep: bool,
    /// Single and double ones. A quotation may run over several blocks.
    open_quotes: [usize; 2],
    /// The bytes that may start something other than text.
    is_special: [bool; 256],
}

impl<'a> Context<'a> {
    pub(super) fn new(
        source: &'a str,
        options: &'a Options,
        references: References,
        footnote_labels: Vec<String>,
    ) -> Context<'a> {
        let mut is_special = [false; 256];
        let marks = options.marks.iter().map(|mark| mark.byte);
        let fences = options.passthrough.iter().filter_map(|fence| fence.open.bytes().next());
        for byte in "\n\\`![]<>*_~( \t:'\".-".bytes().chain(marks).chain(fences) {
            is_special[usize::from(byte)] = byte.is_ascii();
        }
        is_special[usize::from(SEAM)] = true;
        Context {
            source,
            options,
            references,
            footnotes: footnote_labels.into_iter().map(|label| (label, None)).collect(),
            mentions: Vec::new(),
            is_too_deep: false,
            open_quotes: [0; 2],
            is_special,
        }
    }

    /// Fills in the inlines of `block`. One that starts a list's item may start with a checkbox.
    pub(super) fn parse(&mut self, block: &mut Block, starts_item: bool) {
        let (mut text, mut origins) = (String::new(), Vec::new());
        for line in &block.lines {
            let start = line.start + span(&self.source[line.clone()], is_space);
            origins.push((text.len(), start));
            text.push_str(&self.source[start..line.end]);
        }
        let mut parser = Parser {
            options: self.options,
            context: self,
            text: text.trim_end_matches(SPACES),
            origins,
            is_in_table: matches!(block.kind, Kind::Cell { .. }),
            at: 0,
            written: 0,
            inlines: Vec::new(),
            runs: Vec::new(),
            brackets: Vec::new(),
            last_link: None,
            missing: Vec::new(),
        };
        if starts_item && parser.options.tasks {
            parser.task();
        }
        parser.read();
        block.inlines = parser.take_from(0);
    }
}

struct Parser<'a, 'b> {
    context: &'b mut Context<'a>,
    options: &'a Options,
    /// The block's lines, without their indentation.
    text: &'b str,
    /// Where each line starts in `text`, and in the source.
    origins: Vec<(usize, usize)>,
    is_in_table: bool,
    at: usize,
    /// The text from here to `at` is plain, and not yet among `inlines`.
    written: usize,
    inlines: Vec<Inline>,
    runs: Vec<Run>,
    brackets: Vec<Bracket>,
    /// Where the last link starts. No bracket before it can start another.
    last_link: Option<usize>,
    /// Closers that the rest of the text lacks, so that none is sought twice.
    missing: Vec<String>,
}

impl<'b> Parser<'_, 'b> {
    fn read(&mut self) {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            if self.at == self.written && !byte.is_ascii_punctuation() && self.bare_link(self.at) {
                continue;
            }
            if !self.context.is_special[usize::from(byte)] || !self.special(byte) {
                self.at += 1;
            }
        }
        self.flush(self.text.len());
    }

    /// Reads what starts with `byte`, unless that is plain text.
    fn special(&mut self, byte: u8) -> bool {
        let is_read = match byte {
            SEAM => return self.seam(),
            b'\n' => self.line_break(),
            b'`' => self.code(),
            b'[' | b'!' => self.footnote() || self.open_bracket(),
            b']' => self.close_bracket(),
            _ => false,
        };
        is_read
            || self.passthrough()
            || match byte {
                b'\\' => self.escape(),
                b'<' => self.auto_link() || self.html() || self.substitute(),
                b' ' | b'(' => self.bare_link(self.at + 1),
                b':' => self.emoji(),
                b'\'' | b'"' | b'.' | b'-' | b'>' => self.substitute(),
                _ => self.run() || (byte == b'~' && self.bare_link(self.at + 1)),
            }
    }

    fn rest(&self) -> &'b str {
        &self.text[self.at..]
    }

    /// The character before the one being read.
    fn before(&self) -> char {
        self.text[..self.at].chars().next_back().unwrap_or('\n')
    }

    /// Where a place in the text lies in the source.
    fn offset(&self, at: usize) -> usize {
        let (start, origin) = self.origins[self.origins.partition_point(|it| it.0 <= at) - 1];
        origin + at - start
    }

    fn flush(&mut self, end: usize) {
        if self.written < end {
            self.inlines.push(Inline::Text(self.text[self.written..end].to_owned()));
        }
        self.written = end;
    }

    /// Adds what the text spells in `range`, and goes on after it.
    fn put(&mut self, range: Range<usize>, inline: Inline) -> bool {
        self.flush(range.start);
        self.inlines.push(inline);
        (self.at, self.written) = (range.end, range.end);
        true
    }

    fn put_next(&mut self, length: usize, inline: Inline) -> bool {
        self.put(self.at..self.at + length, inline)
    }

    /// Keeps the next bytes as an inline of their own, and gives its index.
    fn put_mark(&mut self, length: usize) -> usize {
        self.put_next(length, Inline::Text(self.rest()[..length].to_owned()));
        self.inlines.len() - 1
    }

    /// Takes the inlines from `first` on, with their emphasis settled.
    fn take_from(&mut self, first: usize) -> Vec<Inline> {
        let runs = self.runs.split_off(self.runs.partition_point(|run| run.index < first));
        let inlines = self.inlines.split_off(first);
        let settled = emphasis::settle(inlines, first, runs).filter(|it| height(it) <= DEEPEST);
        self.context.is_too_deep |= settled.is_none();
        settled.unwrap_or_default()
    }

    fn escape(&mut self) -> bool {
        match self.rest().as_bytes()[1..] {
            [b'\n', ..] => self.put_next(2, Inline::HardBreak),
            [b'\r', b'\n', ..] => self.put_next(3, Inline::HardBreak),
            [next, ..] if next.is_ascii_punctuation() => self.pass(2),
            [b' ', ..] if self.options.escaped_space => self.pass(2),
            _ => false,
        }
    }

    /// Leaves the next bytes as text.
    fn pass(&mut self, length: usize) -> bool {
        self.at += length;
        true
    }

    fn line_break(&mut self) -> bool {
        let line = &self.text[self.written..self.at];
        let line = line.strip_suffix('\r').unwrap_or(line);
        let (line, inline) = match line.strip_suffix("  ") {
            Some(line) => (line, Inline::HardBreak),
            None => (line, Inline::SoftBreak),
        };
        // Where a space may start a link, Goldmark has already kept all but the last.
        let kept = match self.options.linkify {
            Some(_) => line.strip_suffix(SPACES).unwrap_or(line),
            None => line.trim_end_matches(SPACES),
        };
        self.put(self.written + kept.len()..self.at + 1, inline)
    }

    fn seam(&mut self) -> bool {
        seams::length(self.rest()).is_some_and(|length| self.put_next(length, Inline::Seam))
    }

    fn task(&mut self) {
        if let [b'[', state @ (b'x' | b'X' | b' ' | b'\t'), b']', ..] = *self.text.as_bytes() {
            let gap = span(&self.text[3..], is_space);
            self.put_next(3 + gap, Inline::Task { is_done: !is_space(state) });
        }
    }
}
