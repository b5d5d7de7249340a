//! What is done to pictures.

use serde::{Deserialize, Serialize};

use super::made::Made;
use super::resource::Resource;
use crate::formats::go_template::{Render, Result, Value};
use crate::graph::Cx;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Operation {}

pub(super) fn apply(_: &Cx, operation: &Operation, _: &Made) -> Result<Made, String> {
    match *operation {}
}

pub(super) fn member(_: &mut Render, _: &Resource, _: &str, _: &[Value]) -> Result<Option<Value>> {
    Ok(None)
}
