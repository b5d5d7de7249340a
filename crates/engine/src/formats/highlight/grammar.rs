//! The Sublime Text grammars that two-face embeds, reduced to what decides a class.

use std::sync::{LazyLock, OnceLock};

use foldhash::HashMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use syntect::parsing::syntax_definition::{self as source, ContextReference, MatchOperation};
use syntect::parsing::{ClearAmount, SyntaxSet};

use super::classes::{self, Class};

pub(super) static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// Each is unpacked when it is first used.
static GRAMMARS: LazyLock<Vec<OnceLock<Grammar>>> =
    LazyLock::new(|| SYNTAXES.syntaxes().iter().map(|_| OnceLock::new()).collect());

struct Grammar {
    start: ContextId,
    contexts: Vec<Context>,
}

/// The numbers of a grammar, and of a context in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
pub(super) struct ContextId(usize, usize);

/// What a grammar calls a stretch of code, such as `string.quoted.double.go`.
pub(super) struct Scope {
    pub(super) name: String,
    pub(super) class: Option<Class>,
}

/// A state of the lexer, with the rules that apply in it.
pub(super) struct Context {
    /// The scopes that cover its text, and the matches that enter and leave it.
    pub(super) scopes: Vec<Scope>,
    /// Those that cover its text alone.
    pub(super) content_scopes: Vec<Scope>,
    /// How many of the scopes around it end, as a string's does at an interpolation.
    pub(super) clears: usize,
    /// Whether its rules refer to what the match that entered it captured.
    pub(super) uses_captures: bool,
    /// Rules that come before its own.
    pub(super) prototype: Option<ContextId>,
    items: Vec<Item>,
}

enum Item {
    Rule(Rule),
    Include(ContextId),
}

pub(super) struct Rule {
    pub(super) pattern: String,
    pub(super) uses_captures: bool,
    pub(super) scopes: Vec<Scope>,
    /// By the group's number.
    pub(super) group_scopes: Vec<(usize, Vec<Scope>)>,
    /// Whether it leaves its context, before it enters any others.
    pub(super) leaves: bool,
    pub(super) enters: Vec<ContextId>,
    /// Rules that come first in what it enters and beyond, such as the end of embedded code.
    pub(super) override_with: Option<ContextId>,
}

impl ContextId {
    /// Where a text in the grammar with this place among [`SYNTAXES`] starts.
    pub(super) fn start_of(grammar: usize) -> ContextId {
        Grammar::get(grammar).start
    }

    pub(super) fn get(self) -> &'static Context {
        &Grammar::get(self.0).contexts[self.1]
    }

    /// Its rules in order, with those that it includes.
    pub(super) fn rules(self) -> Vec<&'static Rule> {
        let (mut rules, mut seen) = (Vec::new(), vec![self]);
        self.add_rules(&mut rules, &mut seen);
        rules
    }

    fn add_rules(self, rules: &mut Vec<&'static Rule>, seen: &mut Vec<ContextId>) {
        for item in &self.get().items {
            match item {
                Item::Rule(rule) => rules.push(rule),
                Item::Include(id) if seen.contains(id) => {}
                Item::Include(id) => {
                    seen.push(*id);
                    id.add_rules(rules, seen);
                }
            }
        }
    }

    /// None if it names a grammar that is not among the embedded ones.
    fn named_by(reference: &ContextReference) -> Option<ContextId> {
        reference.id().ok().map(|id| reread(&id, rmp_serde::to_vec))
    }
}

/// syntect shows a grammar's contexts and their numbers only to a serialiser.
fn reread<T: Serialize, U: DeserializeOwned>(
    value: &T,
    encode: fn(&T) -> Result<Vec<u8>, rmp_serde::encode::Error>,
) -> U {
    let decoded = encode(value).ok().and_then(|bytes| rmp_serde::from_slice(&bytes).ok());
    decoded.expect("a test unpacks every grammar")
}

impl Grammar {
    fn get(number: usize) -> &'static Grammar {
        #[derive(Deserialize)]
        struct Packed {
            serialized_lazy_contexts: Vec<u8>,
        }
        GRAMMARS[number].get_or_init(|| {
            let packed: Packed = reread(&SYNTAXES.syntaxes()[number], rmp_serde::to_vec_named);
            let (by_name, contexts): (HashMap<String, ContextId>, Vec<source::Context>) =
                syntect::dumps::from_binary(&packed.serialized_lazy_contexts);
            Grammar { start: by_name["__start"], contexts: contexts.iter().map(context).collect() }
        })
    }
}

fn scopes(named: &[syntect::parsing::Scope]) -> Vec<Scope> {
    named.iter().map(|it| Scope { name: it.build_string(), class: classes::of(it) }).collect()
}

fn context(context: &source::Context) -> Context {
    let item = |pattern: &source::Pattern| match pattern {
        source::Pattern::Match(pattern) => rule(pattern).map(Item::Rule),
        source::Pattern::Include(reference) => ContextId::named_by(reference).map(Item::Include),
    };
    Context {
        scopes: scopes(&context.meta_scope),
        content_scopes: scopes(&context.meta_content_scope),
        clears: match context.clear_scopes {
            None => 0,
            Some(ClearAmount::TopN(count)) => count,
            Some(ClearAmount::All) => usize::MAX,
        },
        uses_captures: context.uses_backrefs,
        prototype: context.prototype.map(|id| reread(&id, rmp_serde::to_vec)),
        items: context.patterns.iter().filter_map(item).collect(),
    }
}

fn rule(pattern: &source::MatchPattern) -> Option<Rule> {
    let (leaves, enters) = match &pattern.operation {
        MatchOperation::None => (false, &[][..]),
        MatchOperation::Pop => (true, &[][..]),
        MatchOperation::Push(targets) => (false, &targets[..]),
        MatchOperation::Set(targets) => (true, &targets[..]),
    };
    let group = |(at, named): &(usize, Vec<_>)| (*at, scopes(named));
    Some(Rule {
        pattern: guarded(pattern.regex.regex_str()),
        uses_captures: pattern.has_captures,
        scopes: scopes(&pattern.scope),
        group_scopes: pattern.captures.iter().flatten().map(group).collect(),
        leaves,
        enters: enters.iter().map(ContextId::named_by).collect::<Option<_>>()?,
        override_with: pattern.with_prototype.as_ref().and_then(ContextId::named_by),
    })
}

/// Markdown's pattern for a table's row takes exponential time to fail, and a search that reaches
/// its limit finds no rule at all. So it is tried only on a line with a `|`.
fn guarded(pattern: &str) -> String {
    const TABLE_ROW: &str = "(?x:\n    (?:(?x:\n  (?:\n    (?x:\n  (?:\n    \\\\[-`";
    match pattern.split_once(TABLE_ROW) {
        Some((before, after)) => [before, r"(?=.*\|)", TABLE_ROW, after].concat(),
        None => pattern.to_owned(),
    }
}
