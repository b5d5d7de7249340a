//! The plain values that callers hand to kosh and get back.

pub(crate) mod changes;
pub(crate) mod comparison;
pub(crate) mod diagnostic;
pub(crate) mod hosting;
pub(crate) mod options;
pub(crate) mod report;
