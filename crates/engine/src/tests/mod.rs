//! Whole-site tests. They live in the crate so that they can sabotage it.

mod addresses;
mod adopted;
mod any_input;
mod assets;
mod bad_input;
mod blog;
#[cfg(unix)]
mod commands;
mod content;
mod dialects;
mod go_kosh;
mod harness;
mod history;
mod hugo_rebuilds;
mod images;
mod languages;
mod limits;
mod links;
mod markdown;
mod navigation;
mod optional;
mod outputs;
mod pages;
mod queries;
mod rebuilds;
mod saved;
mod search;
mod stays_text;
mod templates;

pub(crate) use self::harness::outside_texts;
