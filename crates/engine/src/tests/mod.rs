//! Whole-site tests. They live in the crate so that they can sabotage it.

mod bad_input;
mod content;
mod dialects;
mod harness;
mod history;
mod outputs;
mod rebuilds;
mod templates;
