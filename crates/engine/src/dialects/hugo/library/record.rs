//! A struct that is no more than its fields.

use std::sync::Arc;

use crate::formats::go_template::{Object, Render, Result, Value};

pub(crate) struct Record {
    type_name: &'static str,
    names: Vec<&'static str>,
    values: Vec<Value>,
}

impl Record {
    /// It prints as its field `String`, if it has one.
    pub(crate) fn value(
        type_name: &'static str,
        fields: impl IntoIterator<Item = (&'static str, Value)>,
    ) -> Value {
        let (names, values) = fields.into_iter().unzip();
        Value::object(Record { type_name, names, values })
    }
}

impl Object for Record {
    fn type_name(&self) -> &str {
        self.type_name
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(self.names.iter().position(|it| *it == name).map(|index| self.values[index].clone()))
    }

    fn field_names(&self) -> &[&str] {
        self.names.strip_suffix(&["String"]).unwrap_or(&self.names)
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(self.field(render, "String")?.and_then(|text| text.as_str().map(Arc::from)))
    }
}
