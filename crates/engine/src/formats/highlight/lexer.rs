//! Follows a grammar through lines of code, and tells the class of each stretch.

use std::rc::Rc;

use ferroni::scanner::{CaptureIndex, ScannerMatch};

use super::choice::{Choice, Source};
use super::classes::{Class, PLAIN};
use super::grammar::{ContextId, Rule, Scope};

// Past these, a grammar's time is no longer linear.
const MAX_LINE_BYTES: usize = 4096;
const MAX_DEPTH: usize = 200;
/// More changes of state than this in one place are a loop.
const MAX_STEPS_IN_PLACE: usize = 2 * MAX_DEPTH;

/// Whether the second name, a scope's, tells more than the first, which is in effect around it.
pub(crate) type IsTelling = fn(&'static str, &'static str) -> bool;

/// Decides what stands for a scope. One that has nothing keeps the class around it.
#[derive(Clone, Copy)]
pub(super) enum Palette {
    Classes,
    Names(IsTelling),
}

impl Palette {
    /// The class that the innermost of `scopes` to have one gives, inside `outer`.
    fn innermost(self, scopes: &'static [Scope], outer: Class) -> Option<Class> {
        match self {
            Palette::Classes => scopes.iter().rev().find_map(|scope| scope.class),
            Palette::Names(is_telling) => scopes.iter().fold(None, |found, Scope { name, .. }| {
                if is_telling(found.unwrap_or(outer), name) { Some(name) } else { found }
            }),
        }
    }
}

pub(super) struct Lexer {
    palette: Palette,
    levels: Vec<Level>,
    /// The class in effect within each open scope.
    classes: Vec<Class>,
}

/// A context that has been entered and not yet left.
struct Level {
    source: Source,
    /// Rules that come before those of the context.
    overrides: Vec<Source>,
    choice: Option<Rc<Choice>>,
    /// How many scopes were open before it.
    outer_scopes: usize,
    /// Of the match that leaves it.
    edge_class: Class,
}

/// A rule that matched.
struct Step {
    rule: &'static Rule,
    is_override: bool,
    found: ScannerMatch,
}

impl Lexer {
    pub(super) fn new(grammar: usize) -> Lexer {
        Lexer::with(grammar, Palette::Classes)
    }

    pub(super) fn with(grammar: usize, palette: Palette) -> Lexer {
        let mut lexer = Lexer { palette, levels: Vec::new(), classes: Vec::new() };
        lexer.enter((ContextId::start_of(grammar), None), Vec::new());
        lexer
    }

    /// Passes all of `line` to `write`, or gives up with None.
    pub(super) fn read(&mut self, line: &str, mut write: impl FnMut(Class, &str)) -> Option<()> {
        let (mut at, mut written, mut steps_in_place) = (0, 0, 0);
        // Where, and to which depth, a context was last entered with no text taken.
        let mut entered_idly = None;
        loop {
            let depth = self.levels.len();
            if line.len() > MAX_LINE_BYTES
                || depth > MAX_DEPTH
                || steps_in_place > MAX_STEPS_IN_PLACE
            {
                return None;
            }
            let level = self.levels.last_mut()?;
            let mut next = level.next_step(line, at, Vec::new());
            // To leave again on the spot would go round in circles.
            if entered_idly == Some((at, depth)) && next.as_ref().is_some_and(|it| it.leaves_at(at))
            {
                next = level.step_that_stays(line, at, next);
                if let (None, Some((length, _))) = (&next, line[at..].char_indices().nth(1)) {
                    at += length;
                    continue;
                }
            }
            let Some(step) = next else {
                write(self.class(), &line[written..]);
                return Some(());
            };
            let (start, end) = (step.span().start, step.span().end);
            write(self.class(), line.get(written..start)?);
            if end == at && !step.rule.leaves {
                entered_idly = Some((at, depth + 1));
            }
            steps_in_place = if end == at { steps_in_place + 1 } else { 0 };
            let class = self.follow(&step, line)?;
            let class = self.palette.innermost(&step.rule.scopes, class).unwrap_or(class);
            step.write(line, class, self.palette, &mut write)?;
            (at, written) = (end, end);
        }
    }

    fn class(&self) -> Class {
        self.classes.last().copied().unwrap_or(PLAIN)
    }

    /// Leaves and enters contexts. Returns the class around the match.
    fn follow(&mut self, step: &Step, line: &str) -> Option<Class> {
        let (rule, mut class) = (step.rule, self.class());
        if rule.enters.is_empty() {
            return if rule.leaves { Some(self.leave()?.edge_class) } else { Some(class) };
        }
        let overrides = match (rule.leaves, step.is_override) {
            (true, _) => self.leave()?.overrides,
            (false, true) => Vec::new(),
            (false, false) => self.levels.last()?.overrides.clone(),
        };
        for &id in &rule.enters {
            let context = id.get();
            if context.clears > 0 && !rule.leaves {
                class = self.class_without(context.clears);
            }
            class = self.palette.innermost(&context.scopes, class).unwrap_or(class);
            self.enter(step.source(id, line), overrides.clone());
        }
        self.levels
            .last_mut()?
            .overrides
            .extend(rule.override_with.map(|id| step.source(id, line)));
        Some(class)
    }

    /// The class that would be in effect without the innermost `scopes`.
    fn class_without(&self, scopes: usize) -> Class {
        self.classes.iter().rev().nth(scopes).copied().unwrap_or(PLAIN)
    }

    fn enter(&mut self, source: Source, overrides: Vec<Source>) {
        let (context, outer_scopes) = (source.0.get(), self.classes.len());
        if context.clears > 0 {
            self.classes.push(self.class_without(context.clears));
        }
        self.open(&context.scopes);
        let edge_class = self.class();
        self.open(&context.content_scopes);
        self.levels.push(Level { source, overrides, choice: None, outer_scopes, edge_class });
    }

    fn open(&mut self, scopes: &'static [Scope]) {
        for scope in scopes.chunks(1) {
            self.classes.push(self.palette.innermost(scope, self.class()).unwrap_or(self.class()));
        }
    }

    fn leave(&mut self) -> Option<Level> {
        self.levels.pop().inspect(|level| self.classes.truncate(level.outer_scopes))
    }
}

impl Level {
    fn sources(&self) -> Vec<Source> {
        let prototype = self.source.0.get().prototype.map(|context| (context, None));
        self.overrides.iter().cloned().chain(prototype).chain([self.source.clone()]).collect()
    }

    fn whole_choice(&self) -> Rc<Choice> {
        match self.source {
            (context, None) if self.overrides.is_empty() => Choice::of(context, || self.sources()),
            _ => Choice::among(self.sources(), &[]),
        }
    }

    /// The first match from `at` on that does anything, among the rules that are not `barred`.
    fn next_step(&mut self, line: &str, at: usize, mut barred: Vec<&'static Rule>) -> Option<Step> {
        loop {
            let (rule, source, found) = match &self.choice {
                _ if !barred.is_empty() => Choice::among(self.sources(), &barred).first(line, at),
                Some(choice) => choice.first(line, at),
                None => self.choice.insert(self.whole_choice()).first(line, at),
            }?;
            let step = Step { rule, is_override: source < self.overrides.len(), found };
            if rule.leaves || !rule.enters.is_empty() || step.span().length > 0 {
                return Some(step);
            }
            barred.push(rule);
        }
    }

    /// The first match right at `at`, from `next` on, that does not just leave.
    fn step_that_stays(&mut self, line: &str, at: usize, mut next: Option<Step>) -> Option<Step> {
        let mut barred = Vec::new();
        while let Some(step) = next.take_if(|step| step.leaves_at(at)) {
            barred.push(step.rule);
            next = self.next_step(line, at, barred.clone()).filter(|it| it.span().start == at);
        }
        next
    }
}

impl Step {
    fn span(&self) -> &CaptureIndex {
        &self.found.captures()[0]
    }

    fn leaves_at(&self, at: usize) -> bool {
        self.rule.leaves && self.rule.enters.is_empty() && self.span().end == at
    }

    fn source(&self, context: ContextId, line: &str) -> Source {
        let text =
            |group: &CaptureIndex| line.get(group.start..group.end).unwrap_or_default().into();
        let texts = || self.found.captures().iter().map(text).collect();
        (context, context.get().uses_captures.then(texts))
    }

    /// Writes the matched text, in which the innermost group gives the class.
    fn write(
        &self,
        line: &str,
        class: Class,
        palette: Palette,
        write: &mut impl FnMut(Class, &str),
    ) -> Option<()> {
        let groups = self.rule.group_scopes.iter().filter_map(|(number, scopes)| {
            Some((self.found.captures().get(*number)?, palette.innermost(scopes, class)?))
        });
        let mut at = self.span().start;
        while at < self.span().end {
            let covering = groups.clone().filter(|(it, _)| (it.start..it.end).contains(&at));
            let innermost = covering.rev().min_by_key(|(group, _)| group.length);
            let edges = groups.clone().flat_map(|(group, _)| [group.start, group.end]);
            let end = edges.filter(|&edge| edge > at).fold(self.span().end, usize::min);
            write(innermost.map_or(class, |(_, class)| class), line.get(at..end)?);
            at = end;
        }
        Some(())
    }
}
