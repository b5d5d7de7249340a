//! A version of Hugo. It is a string, but `lt` and its kin compare it by its numbers.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::formats::go_template::{Object, Render, Result, Shape, Value};

pub(crate) struct Version(pub(crate) Arc<str>);

impl Version {
    /// `0.99` comes before `0.100.0-DEV`, and that before `0.100.0`.
    pub(crate) fn compare(left: &str, right: &str) -> Ordering {
        let rank = |text: &str| {
            let (release, suffix) = text.split_once('-').unwrap_or((text, ""));
            let mut numbers = release.trim_start_matches('v').split('.').map(str::parse::<u32>);
            ([(); 3].map(|()| numbers.next().and_then(Result::ok).unwrap_or(0)), suffix.is_empty())
        };
        rank(left).cmp(&rank(right))
    }
}

impl Object for Version {
    fn type_name(&self) -> &str {
        "version.VersionString"
    }

    fn shape(&self) -> Shape {
        Shape::Named(self.0.clone().into())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok((name == "String").then(|| self.0.clone().into()))
    }
}
