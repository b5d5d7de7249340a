//! Another tool's project that is built as it is. Its dialect then plans and makes the outputs.

use std::sync::Arc;

use kosh_store::ValueBucket;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::product::Product;
use crate::graph::inputs::HasProject;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;

pub(crate) trait Generator: Sync {
    /// None after an error that makes it wrong to write anything.
    fn plan(&self, cx: &Cx) -> Option<Vec<(String, Planned)>>;

    fn census(&self, cx: &Cx) -> Census;

    /// A planned output. None after an error, which has been reported.
    fn make_output(&self, cx: &Cx, instruction: &Instruction, output: &str) -> Option<Product>;

    /// What the other tool leaves in the project's own folder.
    fn byproduct(&self, cx: &Cx) -> Option<Byproduct>;

    /// An attachment, made as a planned output is.
    fn make_file(&self, cx: &Cx, instruction: &Instruction) -> Option<Product>;

    /// The sources that a new page consists of, likewise.
    fn start_page(&self, cx: &Cx, page: &NewPage) -> Option<Vec<(String, Beginning)>>;
}

pub(crate) enum Planned {
    Copy(Source),
    /// With the file of the page that it shows, if any.
    Made(Instruction, Option<Source>),
}

/// A file outside the output folder, which is written after a build that succeeds.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Byproduct {
    pub(crate) path: Source,
    pub(crate) text: Arc<str>,
}

/// The generator's, if it has one.
#[derive(Serialize, Deserialize)]
pub(crate) struct Byproducts;

impl Rule for Byproducts {
    type Value = Option<Byproduct>;
    const NAME: &'static str = "byproducts";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        get(cx)?.byproduct(cx)
    }
}

/// How many pages there are.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Census {
    pub(crate) pages: u64,
    pub(crate) drafts: u64,
    pub(crate) scheduled: u64,
}

/// A page that the author asks for. No build reads this.
#[derive(Serialize, Deserialize)]
pub(crate) struct NewPage {
    pub(crate) path: String,
    /// The name of the pattern to follow.
    pub(crate) kind: Option<String>,
    pub(crate) date: String,
}

/// What a new source holds.
#[derive(Serialize)]
pub(crate) enum Beginning {
    Text(String),
    Copy(Source),
}

impl Rule for NewPage {
    type Value = Vec<(String, Beginning)>;
    const NAME: &'static str = "new_page";
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        get(cx).and_then(|generator| generator.start_page(cx, self)).unwrap_or_default()
    }
}

/// The seam to `dialects`, which comes after `rules`.
pub(crate) struct FindGenerator(pub(crate) &'static dyn Generator);

/// None for a site that follows kosh's own rules.
pub(crate) fn get(cx: &Cx) -> Option<&'static dyn Generator> {
    cx.get(&HasProject).then(|| cx.seam::<FindGenerator>().0)
}

/// How to make one output, in terms that only the generator knows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Instruction(#[serde(with = "serde_bytes")] Vec<u8>);

impl Instruction {
    pub(crate) fn new(value: &impl Serialize) -> Instruction {
        Instruction(rmp_serde::to_vec(value).expect("an instruction can be encoded"))
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> T {
        rmp_serde::from_slice(&self.0).expect("an instruction is read by its own generator")
    }
}
