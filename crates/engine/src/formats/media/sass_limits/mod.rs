//! Ends a stylesheet that loops, recurses or grows without end.
//!
//! The compiler has no limits, and calls back only for `@debug`. So each file gets such a rule, a *probe*,
//! wherever work can repeat, and the [`Meter`] that hears them unwinds out of it.

mod mask;
mod probes;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use codemap::SpanLoc;

use self::probes::Probe;
pub(super) use self::probes::{line_as_written, with_probes};
use crate::Diagnostic;

/// A step is a probe, or this much of the values that one shows.
const STEP_BYTES: usize = 256;
const MAX_TURNS: usize = 250_000;
const MAX_VALUE_BYTES: usize = 64 << 20;
/// What an item of a list takes, beyond its text, for each comma or space.
const ITEM_BYTES: usize = 64;
/// Less than the stack allows, since each level may lengthen the selector.
const MAX_MIXIN_LEVELS: usize = 2000;
const MAX_STACK_BYTES: usize = 128 << 20;

/// For the compiler's thread. The rest is for what it does between two probes.
pub(super) const STACK_BYTES: usize = 2 * MAX_STACK_BYTES;

#[derive(Debug)]
pub(super) struct Meter {
    steps: usize,
    most_steps: usize,
    stack_start: usize,
    /// The calls and loops that are running, outermost first. No probe marks the end of one, but
    /// the next that is heard with less of the stack in use does.
    levels: Vec<Level>,
}

#[derive(Debug)]
struct Level {
    stack_bytes: usize,
    turns: usize,
}

impl Meter {
    /// To be called on the compiler's thread.
    pub(super) fn start(most_steps: usize) -> Meter {
        Meter { steps: 0, most_steps, stack_start: stack_position(), levels: Vec::new() }
    }

    /// Hears a probe. Past a limit it does not return, and [`within_limits`] gives the error.
    pub(super) fn hear(&mut self, location: &SpanLoc, shown: &str) {
        if let Some(limit) = self.count(shown) {
            let message = format!("{limit}; look for a loop or a recursion that does not end");
            let error = Diagnostic::at(location.file.name(), line_as_written(location), message);
            // Unlike a panic, this prints nothing.
            resume_unwind(Box::new(error));
        }
    }

    /// Returns the limit that is passed, if any.
    fn count(&mut self, shown: &str) -> Option<String> {
        let items = memchr::memchr2_iter(b',', b' ', shown.as_bytes()).count();
        let (probe, bytes) = (Probe::showing(shown), shown.len() + items * ITEM_BYTES);
        self.steps += 1 + bytes / STEP_BYTES;

        let stack_bytes = stack_position().abs_diff(self.stack_start);
        while self.levels.pop_if(|level| level.stack_bytes > stack_bytes).is_some() {}
        let former = self.levels.pop_if(|level| level.stack_bytes == stack_bytes);
        let turns = former.map_or(0, |level| level.turns) + usize::from(probe == Probe::Turn);
        self.levels.push(Level { stack_bytes, turns });

        Some(if bytes > MAX_VALUE_BYTES {
            format!("a value or a selector passes the limit of {} MB", MAX_VALUE_BYTES >> 20)
        } else if turns > MAX_TURNS {
            format!("this loop passes the limit of {MAX_TURNS} turns")
        } else if probe == Probe::Mixin && self.levels.len() > MAX_MIXIN_LEVELS {
            format!("mixins nest past the limit of {MAX_MIXIN_LEVELS} levels")
        } else if stack_bytes > MAX_STACK_BYTES {
            format!("calls nest past the limit of {} MB of stack", MAX_STACK_BYTES >> 20)
        } else if self.steps > self.most_steps {
            format!(
                "the stylesheet passes the limit of {} million steps",
                self.most_steps / 1_000_000
            )
        } else {
            return None;
        })
    }
}

pub(super) fn within_limits<T>(
    compile: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    catch_unwind(AssertUnwindSafe(compile))
        .unwrap_or_else(|cause| Err(*cause.downcast().unwrap_or_else(|other| resume_unwind(other))))
}

fn stack_position() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}
