//! `strings.Diff`: a unified diff, anchored on the lines that each text has once.

use std::collections::HashMap;
use std::fmt::Write;

use crate::dialects::hugo::library::arguments::texts;
use crate::formats::go_template::{Render, Result, Value};

const CONTEXT: usize = 3;

pub(super) fn diff(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [old_name, old, new_name, new] = texts(render, args)?;
    if old == new {
        return Ok("".into());
    }
    let lines = marked_lines(
        &Vec::from_iter(old.split_inclusive('\n')),
        &Vec::from_iter(new.split_inclusive('\n')),
    );
    let mut out = format!("diff {old_name} {new_name}\n--- {old_name}\n+++ {new_name}\n");
    let changes = Vec::from_iter((0..lines.len()).filter(|&index| lines[index].0 != ' '));
    for hunk in changes.chunk_by(|one, next| next - one <= 2 * CONTEXT) {
        let start = hunk[0].saturating_sub(CONTEXT);
        let shown = &lines[start..lines.len().min(hunk[hunk.len() - 1] + 1 + CONTEXT)];
        let place = |absent: char| {
            let count = |lines: &[(char, &str)]| lines.iter().filter(|it| it.0 != absent).count();
            format!("{},{}", count(&lines[..start]) + count(shown).min(1), count(shown))
        };
        let _ = writeln!(out, "@@ -{} +{} @@", place('+'), place('-'));
        for (mark, line) in shown {
            let end = if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
            let _ = write!(out, "{mark}{line}{end}");
        }
    }
    Ok(out.into())
}

/// The lines of both, each with `-`, `+` or a space.
fn marked_lines<'a>(old: &[&'a str], new: &[&'a str]) -> Vec<(char, &'a str)> {
    let (mut lines, mut done) = (Vec::new(), (0, 0));
    for anchor in anchors(old, new).into_iter().chain([(old.len(), new.len())]) {
        let (gone, added) = (&old[done.0..anchor.0], &new[done.1..anchor.1]);
        let head = gone.iter().zip(added).take_while(|(a, b)| a == b).count();
        let backwards = gone[head..].iter().rev().zip(added[head..].iter().rev());
        let tail = backwards.take_while(|(a, b)| a == b).count();
        let mut add = |mark, part: &[&'a str]| lines.extend(part.iter().map(|&line| (mark, line)));
        add(' ', &gone[..head]);
        add('-', &gone[head..gone.len() - tail]);
        add('+', &added[head..added.len() - tail]);
        add(' ', &old[anchor.0 - tail..old.len().min(anchor.0 + 1)]);
        done = (anchor.0 + 1, anchor.1 + 1);
    }
    lines
}

/// The places of the most lines that are unique, and in the same order, in both.
fn anchors(old: &[&str], new: &[&str]) -> Vec<(usize, usize)> {
    let mut places = HashMap::<&str, [Vec<usize>; 2]>::new();
    for (side, lines) in [old, new].into_iter().enumerate() {
        lines
            .iter()
            .enumerate()
            .for_each(|(at, line)| places.entry(line).or_default()[side].push(at));
    }
    let pairs = old.iter().filter_map(|line| match places[line].each_ref().map(Vec::as_slice) {
        [&[in_old], &[in_new]] => Some((in_old, in_new)),
        _ => None,
    });
    // Patience sorting: a pair goes on the first pile whose top comes later in the new text.
    let mut piles = Vec::<Vec<(usize, usize)>>::new();
    for pair in pairs {
        let index = piles.partition_point(|pile| pile[pile.len() - 1].1 < pair.1);
        piles.resize_with(piles.len().max(index + 1), Vec::new);
        piles[index].push(pair);
    }
    let mut chain = Vec::<(usize, usize)>::new();
    for pile in piles.iter().rev() {
        let limit = chain.last().map_or(usize::MAX, |next| next.0);
        chain.extend(pile.iter().rfind(|pair| pair.0 < limit));
    }
    chain.reverse();
    chain
}
