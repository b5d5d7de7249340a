//! Whole-site tests. They live in the crate so that they can sabotage it.

mod addresses;
mod adopted;
mod any_input;
mod bad_input;
mod content;
mod dialects;
mod go_kosh;
mod harness;
mod history;
mod limits;
mod outputs;
mod rebuilds;
mod saved;
mod stays_text;
mod templates;
