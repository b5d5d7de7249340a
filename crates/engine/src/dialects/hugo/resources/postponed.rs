//! A resource that is made after all pages, in which its fields stand as placeholders until then.

use super::resource::Resource;
use crate::dialects::hugo::reader;
use crate::formats::go_template::{Map, Object, Render, Result, Value};

pub(super) struct Postponed(Value);

impl Postponed {
    pub(super) fn value(resource: &Resource) -> Value {
        let late = match resource.pipe().steps() {
            [] => resource.clone(),
            _ => resource.through(resource.pipe().late()),
        };
        Value::object(Postponed(Value::object(late)))
    }
}

impl Object for Postponed {
    fn type_name(&self) -> &str {
        "*postpub.PostPublishResource"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        match name {
            "Content" | "Permalink" | "RelPermalink" => {
                reader::postpone(render, &self.0, name).map(Some)
            }
            "Data" => {
                let integrity = reader::postpone(render, &self.0, "Data.Integrity")?;
                Ok(Some(Map::from_iter([("Integrity", integrity)]).into()))
            }
            "MediaType" | "Name" | "Params" | "ResourceType" | "Title" => {
                Resource::of(&self.0)?.field(render, name)
            }
            _ => Ok(None),
        }
    }
}
