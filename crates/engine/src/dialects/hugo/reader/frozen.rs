//! A template's value in a form that can pass from one node to another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::memory::Owner;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::values::Datum;
use crate::rules::assets::generator::Instruction;

type Entries = Vec<(Arc<str>, Frozen)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Frozen {
    Scalar(Datum),
    /// With the number of its kind of safety.
    Safe(u8, Arc<str>),
    List(Vec<Frozen>),
    Map(Entries),
    Params(Entries),
    Scratch(Entries),
    Store(Owner),
    Site(SiteId),
    SiteParams(SiteId),
    Page(PageId),
    NoPage,
    MenuEntry(Instruction),
    /// A value of the objects' own, which they encode.
    Pages(Instruction),
    Group(Box<(Frozen, Frozen)>),
    Pager(Instruction),
    Resource(Instruction),
    Resources(Vec<Frozen>),
    /// One that has no such form, by the name of its type. To use it is an error.
    Lost(String),
}

impl Frozen {
    pub(crate) fn is_whole(&self) -> bool {
        match self {
            Frozen::Lost(_) => false,
            Frozen::List(items) | Frozen::Resources(items) => items.iter().all(Frozen::is_whole),
            Frozen::Map(entries) | Frozen::Params(entries) | Frozen::Scratch(entries) => {
                entries.iter().all(|(_, value)| value.is_whole())
            }
            _ => true,
        }
    }
}
