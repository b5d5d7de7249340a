//! How kosh's build of a site stands beside another generator's.

use serde::Serialize;

/// Files are named from the output folder, and lists of them are sorted.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The program that built the reference, or the folder that was given.
    pub reference: String,
    /// The pages, feeds and other texts of the reference that were compared.
    pub compared: u64,
    /// How many of them are the same to a reader.
    pub same: u64,
    /// The commonest first.
    pub differences: Vec<Difference>,
    /// The files that only the reference has.
    pub missing: Vec<String>,
    /// The files that only kosh's build has.
    pub extra: Vec<String>,
    /// The files on which the other generator disagrees with itself. They count for nothing.
    pub unsteady: Vec<String>,
    /// How long kosh took.
    pub kosh_times: Times,
    /// How long the other generator took, if it was run.
    pub reference_times: Option<Times>,
}

impl Comparison {
    /// Whether the sites are the same.
    pub fn is_same(&self) -> bool {
        self.differences.is_empty() && self.missing.is_empty() && self.extra.is_empty()
    }
}

/// One way in which files differ.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// The first thing that differs in each of them.
    pub what: String,
    /// Never empty.
    pub files: Vec<String>,
}

/// How long a generator takes.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Times {
    /// With nothing kept from an earlier build.
    pub cold_ms: u64,
    /// After one page's text has changed, if that was measured.
    pub edit_ms: Option<u64>,
}
