//! Go's `fmt`, and its JSON.

mod directives;
mod floats;
mod integers;
mod json;
mod printer;
mod quoting;

pub(crate) use self::directives::sprintf;
pub(super) use self::json::json;
pub(crate) use self::json::to_json;
use self::printer::Printer;
pub(super) use self::quoting::is_printable;
use super::error::{Result, refuse};
use super::values::{Object, Render, Value};

/// What `text/template` prints for nothing.
pub(super) const NO_VALUE: &str = "<no value>";

/// `write!` to a `String`, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt($out, format_args!($($format)*));
    }};
}
pub(super) use append;

/// Go's `print`: there is a space between two values when neither is a string.
pub(crate) fn sprint(render: &mut Render, values: &[Value]) -> Result<String> {
    let mut printer = Printer::new(render);
    let mut wants_space = false;
    for value in values {
        let is_string = value.underlying().as_str().is_some();
        if wants_space && !is_string {
            printer.out.push(' ');
        }
        printer.argument(value, &Format::PLAIN)?;
        wants_space = !is_string;
    }
    Ok(printer.out)
}

pub(super) fn sprintln(render: &mut Render, values: &[Value]) -> Result<String> {
    let mut printer = Printer::new(render);
    for (index, value) in values.iter().enumerate() {
        printer.out.extend((index > 0).then_some(' '));
        printer.argument(value, &Format::PLAIN)?;
    }
    Ok(printer.out + "\n")
}

/// Go would show a struct's private parts too, so one that names no fields cannot be shown at all.
fn shown_fields(object: &dyn Object) -> Result<&[&str]> {
    match object.field_names() {
        [] => refuse!("printing a whole {} in this way is not supported", object.type_name()),
        names => Ok(names),
    }
}

/// One of `printf`'s directives, such as `%-08.3f`.
#[derive(Clone, Copy)]
struct Format {
    verb: char,
    width: usize,
    precision: Option<usize>,
    plus: bool,
    minus: bool,
    sharp: bool,
    space: bool,
    zero: bool,
    /// `%+v`
    names_fields: bool,
    /// `%#v`
    is_go_syntax: bool,
}

impl Format {
    const PLAIN: Format = Format {
        verb: 'v',
        width: 0,
        precision: None,
        plus: false,
        minus: false,
        sharp: false,
        space: false,
        zero: false,
        names_fields: false,
        is_go_syntax: false,
    };

    fn pads_with_zeros(&self) -> bool {
        self.zero && !self.minus
    }

    fn pad(&self, text: &str, out: &mut String) {
        self.pad_with(if self.pads_with_zeros() { '0' } else { ' ' }, text, out);
    }

    fn pad_with(&self, filler: char, text: &str, out: &mut String) {
        if self.width == 0 {
            return out.push_str(text);
        }
        let padding = std::iter::repeat_n(filler, self.width.saturating_sub(text.chars().count()));
        if self.minus {
            out.push_str(text);
            out.extend(padding);
        } else {
            out.extend(padding);
            out.push_str(text);
        }
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        match (is_negative, self.plus, self.space) {
            (true, ..) => "-",
            (_, true, _) => "+",
            (.., true) => " ",
            _ => "",
        }
    }
}
