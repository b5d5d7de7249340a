//! Finds which of a state's rules matches first, in one search for all of them.

use std::cell::RefCell;
use std::rc::Rc;

use ferroni::scanner::{
    Scanner, ScannerConfig, ScannerFindOptions, ScannerMatch, ScannerPatternCache,
};
use foldhash::HashMap;

use super::grammar::{ContextId, Rule};

/// What a text captures can make ever more choices, so past this many a thread starts afresh.
const MAX_CHOICES: usize = 2000;

/// A context's rules, with the texts that stand for `\0`, `\1` and so on in them.
pub(super) type Source = (ContextId, Option<Rc<[String]>>);

type RuleId = *const Rule;

/// Rules in the order of their precedence.
pub(super) struct Choice {
    /// Each with the place of its source.
    rules: Vec<(&'static Rule, usize)>,
    /// None if a captured text has spoilt a pattern.
    scanner: Option<RefCell<Scanner>>,
}

#[derive(Default)]
struct Compiled {
    choices: HashMap<(Vec<Source>, Vec<RuleId>), Rc<Choice>>,
    /// The usual choices once more, under a key that costs nothing to make.
    by_context: HashMap<ContextId, Rc<Choice>>,
    patterns: ScannerPatternCache,
}

thread_local! {
    static COMPILED: RefCell<Compiled> = RefCell::default();
}

impl Choice {
    /// For `sources` that follow from the context alone.
    pub(super) fn of(context: ContextId, sources: impl FnOnce() -> Vec<Source>) -> Rc<Choice> {
        let known = COMPILED.with_borrow(|compiled| compiled.by_context.get(&context).cloned());
        known.unwrap_or_else(|| {
            let choice = Choice::among(sources(), &[]);
            COMPILED
                .with_borrow_mut(|compiled| compiled.by_context.insert(context, choice.clone()));
            choice
        })
    }

    pub(super) fn among(sources: Vec<Source>, but: &[&'static Rule]) -> Rc<Choice> {
        let key = (sources, but.iter().map(|&rule| std::ptr::from_ref(rule)).collect());
        COMPILED.with_borrow_mut(|compiled| {
            if compiled.choices.len() > MAX_CHOICES {
                *compiled = Compiled::default();
            }
            let Compiled { choices, patterns, .. } = compiled;
            let compile =
                |(sources, but): &(Vec<_>, Vec<_>)| Choice::compile(sources, but, patterns);
            choices.entry(key).or_insert_with_key(compile).clone()
        })
    }

    fn compile(sources: &[Source], but: &[RuleId], cache: &mut ScannerPatternCache) -> Rc<Choice> {
        let (mut rules, mut patterns) = (Vec::new(), Vec::new());
        for (at, (context, captured)) in sources.iter().enumerate() {
            for rule in context.rules() {
                if !but.contains(&std::ptr::from_ref(rule)) {
                    rules.push((rule, at));
                    patterns.push(match captured {
                        Some(captured) if rule.uses_captures => fill(&rule.pattern, captured),
                        _ => rule.pattern.clone(),
                    });
                }
            }
        }
        let patterns: Vec<_> = patterns.iter().map(String::as_str).collect();
        let scanner = Scanner::with_pattern_cache(&patterns, &ScannerConfig::default(), cache);
        Rc::new(Choice { rules, scanner: scanner.ok().map(RefCell::new) })
    }

    #[cfg(test)]
    pub(super) fn is_usable(&self) -> bool {
        self.scanner.is_some()
    }

    /// The rule that matches first from `start` on, the place of its source, and its groups.
    pub(super) fn first(
        &self,
        line: &str,
        start: usize,
    ) -> Option<(&'static Rule, usize, ScannerMatch)> {
        let mut scanner = self.scanner.as_ref()?.borrow_mut();
        let found = scanner.find_next_match(line, start, ScannerFindOptions::NONE)?;
        let (rule, source) = self.rules[found.index];
        Some((rule, source, found))
    }
}

fn fill(pattern: &str, captured: &[String]) -> String {
    let (mut filled, mut letters) = (String::new(), pattern.chars());
    while let Some(letter) = letters.next() {
        let escaped = (letter == '\\').then(|| letters.next()).flatten();
        match escaped.and_then(|digit| digit.to_digit(10)) {
            Some(group) => {
                filled.extend(captured.get(group as usize).map(|it| regex_lite::escape(it)))
            }
            None => filled.extend([letter].into_iter().chain(escaped)),
        }
    }
    filled
}
