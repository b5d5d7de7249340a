//! A map whose keys may be asked for in any letter case.

use crate::formats::go_template::{Map, Object, Render, Result, Shape, Value};

pub(crate) struct Params(pub(crate) Map);

impl Params {
    /// Lazy maps that act as this one does have this type name too.
    pub(crate) const TYPE_NAME: &str = "hmaps.Params";

    /// The keys must be in lower case.
    pub(crate) fn value(entries: Map) -> Value {
        Value::object(Params(entries))
    }
}

impl Object for Params {
    fn type_name(&self) -> &str {
        Params::TYPE_NAME
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, _: &mut Render) -> Result<Map> {
        Ok(self.0.clone())
    }

    fn entry(&self, _: &mut Render, key: &str) -> Result<Option<Value>> {
        Ok(self.0.get(key).or_else(|| self.0.get(key.to_lowercase().as_str())).cloned())
    }
}
