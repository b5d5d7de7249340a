//! What is handed through a render, to every object and function.

use std::any::Any;

use super::Value;
use crate::formats::go_template::error::Result;
use crate::formats::go_template::limits::Budget;

pub(in crate::formats::go_template) const GREAT_EFFORT: usize = 100;

/// Whoever runs a template, with whatever its objects and functions need, such as a record of reads.
pub(crate) trait Host: Any {
    /// A count of costly things that it has done, less those that an action has been blamed for.
    fn effort(&self) -> usize {
        0
    }

    /// Told of an action that took [`GREAT_EFFORT`], apart from those within it that did.
    fn blame(&mut self, _effort: usize, _path: &str, _line: u32) {}

    /// Whether any field of nothing is nothing, a string has a `String`, and the zero time is false.
    fn is_lenient(&self) -> bool {
        false
    }
}

/// A piped value is the last argument. A function may render another template with the same
/// `Render`.
pub(crate) type Function = fn(&mut Render, &[Value]) -> Result<Value>;

/// One page's render, however many templates it takes. They share its limits.
pub(crate) struct Render<'a> {
    pub(in crate::formats::go_template) host: &'a mut dyn Host,
    pub(in crate::formats::go_template) budget: Budget,
    pub(in crate::formats::go_template) is_lenient: bool,
}

impl Render<'_> {
    pub(crate) fn new(host: &mut dyn Host) -> Render<'_> {
        Render { is_lenient: host.is_lenient(), host, budget: Budget::default() }
    }

    pub(crate) fn host<H: Host>(&mut self) -> &mut H {
        (self.host as &mut dyn Any).downcast_mut().expect("objects meet only their own host")
    }
}
