//! Pure functions: text in, value out. Nothing here reads a file, the clock or the environment.

pub(crate) mod address;
mod code_page;
pub(crate) mod compatibility;
pub(crate) mod conventions;
pub(crate) mod data;
pub(crate) mod data_file;
pub(crate) mod date;
pub(crate) mod escape;
pub(crate) mod feed;
pub(crate) mod front_matter;
pub(crate) mod globs;
pub(crate) mod go_template;
pub(crate) mod liquid;
pub(crate) mod markdown;
mod pasted;
pub(crate) mod path;
pub(crate) mod permalink;
pub(crate) mod problem;
pub(crate) mod redirect;
pub(crate) mod settings;
pub(crate) mod sitemap;
pub(crate) mod tag;
pub(crate) mod text;
mod tree;
