//! A colour, as templates write it and as `.Colors` gives it.

use std::sync::Arc;

use crate::formats::go_template::{Error, Object, Render, Result, Value};
use crate::formats::media::editing;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Colour(pub(super) editing::Colour);

impl Colour {
    /// Reads 3, 4, 6 or 8 hexadecimal digits, with or without a `#`.
    pub(super) fn read(text: &str) -> Result<editing::Colour> {
        let digits =
            text.strip_prefix('#').unwrap_or(text).chars().map(|it| Some(it.to_digit(16)? as u8));
        let digits = digits.collect::<Option<Vec<_>>>().unwrap_or_default();
        let levels: Vec<_> = match digits.len() {
            3 | 4 => digits.iter().map(|it| it * 17).collect(),
            6 | 8 => digits.chunks(2).map(|it| it[0] * 16 + it[1]).collect(),
            _ => {
                return Err(Error::new(format!(
                    "{text:?} is not a colour; write one such as #ff8800"
                )));
            }
        };
        Ok([levels[0], levels[1], levels[2], levels.get(3).copied().unwrap_or(255)])
    }

    /// None if the value is neither text nor a colour.
    pub(super) fn of(value: &Value) -> Option<Result<editing::Colour>> {
        value.downcast().map(|it: &Colour| Ok(it.0)).or_else(|| value.as_str().map(Colour::read))
    }

    fn hex(self) -> String {
        let Colour([red, green, blue, _]) = self;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

impl Object for Colour {
    fn type_name(&self) -> &str {
        "images.Color"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "ColorHex" | "String" => Some(self.hex().into()),
            "Luminance" => Some(editing::luminance(self.0).into()),
            _ => None,
        })
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.hex().into()))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}
