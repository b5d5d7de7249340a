//! Nodes, edges, change detection and scheduling. Knows no page or template.
//!
//! A [`Rule`] computes a value by reading other nodes through a [`Cx`], and those reads are its
//! edges. A [`Session`] brings a [`Graph`] up to date with the [`World`]: it finds the inputs that
//! changed, marks what they reach, and runs a marked node only if something that it read differs.

mod changes;
mod cx;
mod edges;
mod encoding;
mod finding;
mod heavy;
mod nodes;
mod persist;
mod process;
mod remember;
mod rule;
mod session;
mod stopwatch;
mod survey;
mod values;
mod watching;
mod world;

pub(crate) mod inputs;

pub(crate) use cx::Cx;
pub(crate) use heavy::STACK_BYTES;
pub(crate) use nodes::{Graph, NodeId};
pub(crate) use process::Invocation;
pub use process::end_commands;
pub(crate) use remember::Maker;
pub(crate) use rule::{Facets, Keep, Kind, Rule, Tier};
pub(crate) use session::{Ran, Session, SessionOptions};
pub(crate) use stopwatch::Stopwatch;
pub(crate) use survey::Direction;
pub(crate) use world::World;
