//! Finds the table that ends a paragraph.

use std::ops::Range;

use super::marks::trimmed;
use crate::dialects::hugo::markup::syntax::characters::{SPACES, is_blank};
use crate::dialects::hugo::markup::syntax::tree::{Block, Kind};

/// Short rows are filled up, so a small text could otherwise make a huge table.
const MOST_COLUMNS: usize = 1000;

/// Takes the table's lines away from `lines`.
pub(super) fn take(source: &str, lines: &mut Vec<Range<usize>>) -> Option<Block> {
    let (at, alignments) =
        (1..lines.len()).find_map(|at| Some((at, alignments(&source[lines[at].clone()])?)))?;
    if cells(source, lines[at - 1].clone()).len() > alignments.len() {
        return None;
    }
    let mut rows = lines.split_off(at - 1);
    rows.remove(1);
    let mut table = Block::new(Kind::Table, rows[0].start);
    table.children = rows.into_iter().map(|line| row(source, line, &alignments)).collect();
    Some(table)
}

/// Reads the line under the head.
fn alignments(line: &str) -> Option<Vec<&'static str>> {
    if !line.bytes().all(|byte| b"-|: \t\r\n".contains(&byte))
        || line.starts_with("    ")
        || line.bytes().all(|byte| byte == b'-')
    {
        return None;
    }
    let mut columns: Vec<&str> = line.split('|').collect();
    if is_blank(columns[0]) {
        columns.remove(0);
    }
    columns.pop_if(|last| is_blank(last));
    if !(1..=MOST_COLUMNS).contains(&columns.len()) {
        return None;
    }
    columns.into_iter().map(alignment).collect()
}

fn alignment(column: &str) -> Option<&'static str> {
    let column = column.trim_matches(SPACES);
    let left = column.strip_prefix(':');
    let right = left.unwrap_or(column).strip_suffix(':');
    let dashes = right.or(left).unwrap_or(column);
    (!dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')).then_some(match (left, right) {
        (Some(_), Some(_)) => "center",
        (Some(_), None) => "left",
        (None, Some(_)) => "right",
        (None, None) => "",
    })
}

fn row(source: &str, line: Range<usize>, alignments: &[&'static str]) -> Block {
    let mut row = Block::new(Kind::Row, line.start);
    let mut cells = cells(source, line).into_iter();
    for &alignment in alignments {
        row.children.push(match cells.next() {
            Some(cell) => Block::of_line(Kind::Cell { alignment }, cell),
            None => Block::new(Kind::Cell { alignment: "" }, row.offset),
        });
    }
    row
}

fn cells(source: &str, line: Range<usize>) -> Vec<Range<usize>> {
    let Range { mut start, mut end } = trimmed(source, line);
    let text = &source[start..end];
    start += usize::from(text.starts_with('|'));
    end -= usize::from(text.ends_with('|'));
    let mut cells = Vec::new();
    while start < end {
        let bytes = source.as_bytes();
        let is_bar = |&at: &usize| bytes[at] == b'|' && (at == 0 || bytes[at - 1] != b'\\');
        let bar = (start..end).find(is_bar).unwrap_or(end);
        cells.push(trimmed(source, start..bar));
        start = bar + 1;
    }
    cells
}
