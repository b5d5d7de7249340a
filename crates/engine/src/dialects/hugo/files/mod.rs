//! The configuration and the mounted folders, read through the graph.

mod configured;
mod mounted;

pub(crate) use self::configured::{config, menus, param, params};
pub(crate) use self::mounted::{Mounted, all, find, under};
pub(crate) use super::configuration::Component;
use crate::graph::Kind;
use crate::graph::inputs::Bystanders;

/// Lists the elements of the built pages, in the project's folder.
pub(crate) const STATS: &str = "hugo_stats.json";

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<Bystanders>(),
    Kind::of::<configured::ProjectConfig>(),
    Kind::of::<configured::SiteSetting>(),
    Kind::of::<mounted::MountedFiles>(),
    Kind::of::<mounted::MountedFile>(),
];
