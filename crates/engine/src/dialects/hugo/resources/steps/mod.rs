//! What can be done to a resource that is no picture.

mod esbuild;
mod fingerprint;
mod node;
mod options;
mod programs;
mod reads;
mod sass;
mod variables;

pub(crate) use self::esbuild::Bundle;
pub(crate) use self::fingerprint::Algorithm;
pub(crate) use self::node::NodeTool;
pub(super) use self::node::Words;
pub(super) use self::options::Options;
pub(crate) use self::sass::Sass;
pub(super) use self::variables::Spelled;
