//! `guessSyntax`: the few languages that Chroma tells by their looks. The guess shows in the markup.

use std::sync::LazyLock;

use regex::Regex;

use super::languages::{self, FALLBACK, Language};

/// How a language's clues make its score, in hundredths.
#[derive(Clone, Copy)]
enum Scoring {
    First,
    Sum,
}

/// A clue counts if all its patterns are found.
type Clue = (&'static [&'static str], u32);

/// Of equal scores, the first wins.
#[rustfmt::skip]
const CLUES: &[(&str, Scoring, &[Clue])] = &[
    ("bash", Scoring::First, &[(&["(?m)^#!.*/bin/(env )?(ba|z|k)?sh"], 100)]),
    ("c++", Scoring::First, &[(&["#include <[a-z_]+>"], 20), (&["using namespace "], 40)]),
    ("c", Scoring::First, &[(&[r"(?m)^\s*#(include <|ifdef |ifndef )"], 10)]),
    ("dns", Scoring::First, &[(&[r"(?m)^@\s+IN\s+SOA\s"], 100)]),
    ("gdscript", Scoring::First, &[(&["^export"], 10)]),
    ("gdscript3", Scoring::Sum, &[
        (&["func _(ready|init|input|process|unhandled_input)"], 80),
        (&["extends |class_name |onready |load|setget|func [^_]"], 40),
        (&["const|enum|export|signal|tool|var"], 20),
    ]),
    ("mysql", Scoring::First, &[(&["`[a-zA-Z_][0-9A-Za-z_]*`"], 50)]),
    ("nu", Scoring::First, &[(&[r"(?m)^#!.*/bin/(env( -\S+)* )?nu"], 100)]),
    ("rpgle", Scoring::Sum, &[
        (&[r"\*\*free"], 90), (&["ctl-opt"], 90), (&["dcl-(s|f|ds|pi|pr)"], 90),
        (&[r"\*in[0-9]{2}"], 50),
    ]),
    ("templ", Scoring::Sum, &[
        (&[r"(?m)^\s*templ\s+[A-Za-z_]\w*\s*\("], 70),
        (&[r"(?ms)^\s*package\s+\w.*^\s*templ\s"], 50),
    ]),
    ("zed", Scoring::First, &[
        (&["definition ", "relation ", "permission "], 90), (&["definition |relation "], 50),
        (&["permission "], 25),
    ]),
    ("go", Scoring::First, &[(&["package ", r"fmt\."], 50), (&["package "], 10)]),
];

static PATTERNS: LazyLock<foldhash::HashMap<&str, Regex>> = LazyLock::new(|| {
    let patterns = CLUES.iter().flat_map(|it| it.2).flat_map(|clue| clue.0);
    patterns.map(|&it| (it, Regex::new(it).expect("a test makes a guess"))).collect()
});

pub(super) fn language(code: &str) -> &'static Language {
    let score = |scoring, clues: &[Clue]| {
        let is_found = |clue: &&Clue| clue.0.iter().all(|it| PATTERNS[it].is_match(code));
        let mut scores = clues.iter().filter(is_found).map(|clue| clue.1);
        match scoring {
            Scoring::First => scores.next().unwrap_or(0),
            Scoring::Sum => scores.sum::<u32>().min(100),
        }
    };
    let scores = CLUES.iter().rev().map(|&(name, scoring, clues)| (name, score(scoring, clues)));
    let best = scores.filter(|it| it.1 > 0).max_by_key(|it| it.1);
    best.and_then(|(name, _)| languages::find(name)).unwrap_or(FALLBACK)
}
