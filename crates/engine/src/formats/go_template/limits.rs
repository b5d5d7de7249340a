//! What turns a runaway template into a message. docs/limits.md lists these.

use super::error::{Result, refuse};

/// A step is an action, a turn of a loop, a call, or this many bytes made.
pub(super) const BYTES_PER_STEP: usize = 64;
pub(super) const MAX_STEPS: usize = 30_000_000;
pub(super) const MAX_TEXT_BYTES: usize = 256 << 20;
/// Of blocks and parentheses within one definition.
pub(super) const MAX_NESTING: usize = 150;
pub(super) const MAX_CALLS: usize = 500;
/// The nesting of all the definitions that are running, which is what fills the stack.
pub(super) const MAX_TOTAL_NESTING: usize = 10_000;
pub(super) const MAX_ITEMS: usize = 5_000_000;
pub(super) const MAX_VALUE_DEPTH: usize = 1000;

/// What a render, or the escaping of a template, has used.
#[derive(Default)]
pub(super) struct Budget {
    steps: usize,
    calls: usize,
    nesting: usize,
}

impl Budget {
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        if self.steps > MAX_STEPS {
            refuse!("this passes the limit of {} million steps", MAX_STEPS / 1_000_000);
        }
        Ok(())
    }

    /// Starts a call of a definition that nests so deep. If this succeeds, `leave` must follow.
    pub(super) fn enter(&mut self, nesting: usize) -> Result<()> {
        if self.calls == MAX_CALLS {
            refuse!("templates call each other past the limit of {MAX_CALLS} levels");
        }
        if self.nesting + nesting > MAX_TOTAL_NESTING {
            refuse!("blocks and calls together nest past the limit of {MAX_TOTAL_NESTING} levels");
        }
        self.calls += 1;
        self.nesting += nesting;
        Ok(())
    }

    pub(super) fn leave(&mut self, nesting: usize) {
        self.calls -= 1;
        self.nesting -= nesting;
    }
}

#[inline]
pub(crate) fn check_text(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT_BYTES {
        refuse!("this text passes the limit of {} MB", MAX_TEXT_BYTES >> 20);
    }
    Ok(())
}

pub(super) fn check_depth(levels: usize) -> Result<()> {
    if levels > MAX_VALUE_DEPTH {
        refuse!("this list or map passes the limit of {MAX_VALUE_DEPTH} levels");
    }
    Ok(())
}
