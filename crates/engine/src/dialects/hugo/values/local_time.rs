//! A date that TOML wrote without a zone. It prints as it was written, and gets a zone when it is cast.

use std::sync::Arc;

use jiff::tz::TimeZone;

use super::dates::parse_time;
use crate::formats::go_template::{Object, Render, Result, Value};

pub(crate) struct LocalTime(pub(crate) Arc<str>);

impl Object for LocalTime {
    fn type_name(&self) -> &str {
        if self.0.contains('T') { "toml.LocalDateTime" } else { "toml.LocalDate" }
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match (name, parse_time(&self.0, &TimeZone::UTC)) {
            ("String", _) => Ok(Some(self.0.clone().into())),
            ("Month", Some(time)) => Ok(Some(i64::from(time.zoned().month()).into())),
            ("Year" | "Day" | "Hour" | "Minute" | "Second", Some(time)) => time.field(render, name),
            _ => Ok(None),
        }
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.0.clone()))
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(self.0.clone().into()))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<LocalTime>().is_some_and(|other| other.0 == self.0)
    }
}
