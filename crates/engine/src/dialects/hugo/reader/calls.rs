//! What a render keeps about the templates that call each other.

use std::collections::HashMap;
use std::sync::Arc;

use crate::dialects::hugo::layouts::{Compiled, Origin};
use crate::formats::go_template::Value;

#[derive(Default)]
pub(crate) struct Calls {
    /// Those that this render has looked up, and so already depends on.
    pub(crate) partials: HashMap<Arc<str>, Arc<Compiled>, foldhash::fast::RandomState>,
    /// From the outside in.
    pub(crate) running: Vec<Arc<Origin>>,
    /// What `inner` can run, from the outside in.
    pub(crate) blocks: Vec<Value>,
    /// How many calls of `partialCached` are running.
    pub(crate) cached_depth: usize,
    /// How often `shuffle` and `math.Rand` have been called.
    pub(crate) draws: u64,
    /// How often `math.Counter` has.
    pub(crate) counted: i64,
}
