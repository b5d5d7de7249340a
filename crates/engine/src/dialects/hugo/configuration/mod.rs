//! A project's configuration, with its themes and modules. It is read before there is a graph.

mod base_url;
mod config;
mod document;
mod editing;
mod loading;
mod media_types;
mod modules;
mod mount;
mod output_formats;
mod patterns;
mod security;
mod sites_filter;
mod sources;
mod version;

pub(crate) use self::config::{Config, Configuration, Dimension, SiteConfig, SiteId};
pub(crate) use self::loading::{EMPTY, is_project, open};
pub(crate) use self::media_types::MediaType;
pub(crate) use self::mount::{Component, Mount};
pub(crate) use self::output_formats::OutputFormat;
pub(crate) use self::patterns::Glob;
pub(crate) use self::sites_filter::SitesFilter;
