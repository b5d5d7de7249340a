//! A family of functions as a value, as in `$m := math`.

use crate::formats::go_template::{Function, Object, Render, Result, Value};

pub(crate) struct Namespace(pub(crate) &'static str);

pub(super) fn function(name: &str) -> Option<Function> {
    macro_rules! one_of {
        ($($name:literal)*) => {
            match name {
                $($name => Some(|_, _| Ok(Value::object(Namespace($name)))),)*
                _ => None,
            }
        };
    }
    one_of!(
        "cast" "collections" "compare" "crypto" "css" "data" "debug" "diagrams" "encoding" "fmt"
        "hash" "hugo" "images" "inflect" "js" "lang" "math" "openapi3" "os" "partials" "path"
        "reflect" "resources" "safe" "strings" "templates" "transform" "urls"
    )
}

impl Object for Namespace {
    fn type_name(&self) -> &str {
        self.0
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        self.method(render, name, &[])
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let function = crate::dialects::hugo::function(&format!("{}.{name}", self.0));
        function.map(|function| function(render, args)).transpose()
    }
}
