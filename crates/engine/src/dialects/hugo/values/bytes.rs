//! Go's strings may hold any bytes, such as a picture's on their way to `base64Encode`.

use std::sync::Arc;

use crate::formats::go_template::{Object, Shape, Value};

pub(crate) struct Bytes(pub(super) Arc<[u8]>);

impl Bytes {
    /// A plain string, if they are UTF-8.
    pub(crate) fn value(bytes: Vec<u8>) -> Value {
        String::from_utf8(bytes)
            .map_or_else(|error| Value::object(Bytes(error.into_bytes().into())), Value::from)
    }

    /// Those of any string.
    pub(crate) fn of(value: &Value) -> Option<&[u8]> {
        value.as_str().map(str::as_bytes).or_else(|| Some(&value.downcast::<Bytes>()?.0))
    }
}

impl Object for Bytes {
    fn type_name(&self) -> &str {
        "string"
    }

    fn shape(&self) -> Shape {
        Shape::Named((*String::from_utf8_lossy(&self.0)).into())
    }
}
