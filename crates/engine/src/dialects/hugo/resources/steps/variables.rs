//! The values that a stylesheet gets by importing `hugo:vars`.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use regex_lite::Regex;
use serde::{Deserialize, Serialize};

use super::options::Options;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Object, Render, Result, Shape, Value};

pub(super) const IMPORT: &str = "hugo:vars";
const MAX_LEVELS: usize = 10;

/// Text that is known to be a string in CSS, or known not to be one.
pub(crate) struct Spelled {
    text: Arc<str>,
    is_quoted: bool,
}

impl Spelled {
    pub(crate) fn value(text: Arc<str>, is_quoted: bool) -> Value {
        Value::object(Spelled { text, is_quoted })
    }
}

impl Object for Spelled {
    fn type_name(&self) -> &str {
        if self.is_quoted { "css.QuotedString" } else { "css.UnquotedString" }
    }

    fn shape(&self) -> Shape {
        Shape::Named(self.text.clone().into())
    }
}

/// Declarations, by what follows [`IMPORT`].
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Variables(BTreeMap<String, String>);

type Declare = fn(name: &str, text: &str, value: &Value) -> String;

impl Variables {
    pub(super) fn for_sass(options: &mut Options) -> Result<Variables> {
        Variables::read(options, |name, text, value| {
            let spelled = match value.downcast::<Spelled>() {
                Some(Spelled { is_quoted: true, .. }) => quoted(text),
                None if is_typed(text) => text.to_owned(),
                _ => format!("#{{{}}}", quoted(text)),
            };
            format!("${}: {spelled};\n", name.trim_start_matches('$'))
        })
    }

    pub(super) fn for_css(options: &mut Options) -> Result<Variables> {
        Variables::read(options, |name, text, value| {
            let is_quoted = value.downcast().is_some_and(|it: &Spelled| it.is_quoted);
            let spelled = if is_quoted { quoted(text) } else { text.to_owned() };
            format!("--{}: {spelled};\n", name.trim_start_matches("--"))
        })
    }

    fn read(options: &mut Options, declare: Declare) -> Result<Variables> {
        let (mut all, given) = (Variables::default(), options.value("vars"));
        all.add(options.render, "", &given, declare)?;
        Ok(all)
    }

    fn add(
        &mut self,
        render: &mut Render,
        place: &str,
        map: &Value,
        declare: Declare,
    ) -> Result<()> {
        for (name, value) in cast::map(render, map)?.iter() {
            if cast::is_map(value) && place.matches('/').count() < MAX_LEVELS {
                self.add(render, &format!("{place}/{}", name.to_lowercase()), value, declare)?;
            } else {
                let declaration = declare(name, &cast::text(render, value)?, value);
                self.0.entry(place.to_owned()).or_default().push_str(&declaration);
            }
        }
        Ok(())
    }

    /// None if `import` is of something else.
    pub(super) fn imported_as(&self, import: &str) -> Option<&str> {
        let place = import.strip_prefix(IMPORT)?.to_lowercase();
        Some(self.0.get(&place).map_or("", String::as_str))
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\a "))
}

/// Whether Sass can compute with it: a colour, a number or a call.
fn is_typed(text: &str) -> bool {
    static TYPED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(#[0-9a-fA-F]{3,8}$|-?\d+(\.\d+)?[a-zA-Z%]*$|[a-zA-Z-]+\()")
            .expect("it is valid")
    });
    TYPED.is_match(text)
}

#[cfg(test)]
mod tests {
    use super::is_typed;

    #[test]
    fn colours_numbers_and_calls_keep_their_types() {
        assert_eq!(["#fA0", "1.5rem", "50%", "calc(1px + 2em)"].map(is_typed), [true; 4]);
        assert_eq!(["blue", "1px solid", "Times, serif", ""].map(is_typed), [false; 4]);
    }
}
