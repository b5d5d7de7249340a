//! Turns a value into text that keeps to its place. Text that needs no change is never copied.

mod css;
mod html;
mod js;
mod url;

use std::borrow::Cow;

pub(crate) use self::html::html_function;
pub(crate) use self::js::js_function;
pub(crate) use self::url::urlquery_function;
use crate::formats::go_template::error::Result;
use crate::formats::go_template::limits::BYTES_PER_STEP;
use crate::formats::go_template::printing::{self, NO_VALUE};
use crate::formats::go_template::values::{Render, Safe, Value};

/// What Go puts in place of a value that cannot be made safe. It is easy to search for.
const REFUSED: &str = "ZgotmplZ";

/// Stages from the innermost language out. With none, it prints as `text/template` does.
#[derive(Clone, Default)]
pub(crate) struct Escaper(Box<[Stage]>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Html,
    Rcdata,
    Attribute,
    Unquoted,
    Name,
    Comment,
    UrlScheme,
    UrlPath,
    UrlQuery,
    Srcset,
    CssValue,
    CssString,
    JsValue,
    JsString,
    JsTemplate,
    JsRegexp,
    HtmlFunction,
    UrlqueryFunction,
}

impl Escaper {
    pub(super) fn new(stages: Vec<Stage>) -> Escaper {
        Escaper(stages.into())
    }

    pub(crate) fn write(&self, render: &mut Render, value: &Value, out: &mut String) -> Result<()> {
        let mut safe = None;
        let text = match (self.0.first(), value) {
            (Some(Stage::JsValue), _) => js::value(render, value)?,
            (Some(Stage::Comment), _) => "".into(),
            (None | Some(Stage::HtmlFunction | Stage::UrlqueryFunction), Value::Nil) => {
                NO_VALUE.into()
            }
            (_, Value::Nil) => "".into(),
            (_, Value::String(text)) => Cow::Borrowed(&**text),
            (_, Value::Safe(kind, text)) => {
                safe = Some(*kind);
                Cow::Borrowed(&**text)
            }
            _ => {
                if let Value::Safe(kind, _) = *value.underlying() {
                    safe = Some(kind);
                }
                printing::sprint(render, std::slice::from_ref(value))?.into()
            }
        };
        render.budget.spend(text.len() / BYTES_PER_STEP)?;
        write_through(&self.0, &text, safe, out);
        Ok(())
    }
}

/// Only the first stage heeds what the text is safe for.
fn write_through(stages: &[Stage], text: &str, safe: Option<Safe>, out: &mut String) {
    match stages {
        [] => out.push_str(text),
        [first, rest @ ..] => write_through(rest, &first.apply(text, safe), None, out),
    }
}

impl Stage {
    fn apply(self, text: &str, safe: Option<Safe>) -> Cow<'_, str> {
        match (self, safe) {
            (Stage::JsValue | Stage::Comment, _)
            | (Stage::Html, Some(Safe::Html))
            | (Stage::Name, Some(Safe::HtmlAttr))
            | (Stage::UrlScheme, Some(Safe::Url))
            | (Stage::Srcset, Some(Safe::Srcset))
            | (Stage::CssValue, Some(Safe::Css)) => text.into(),
            (Stage::Rcdata, Some(Safe::Html)) => html::keeping_entities(text),
            (Stage::Attribute, Some(Safe::Html)) => html::text_of_markup(text).into(),
            (Stage::Html | Stage::Rcdata | Stage::Attribute, _) => html::text(text),
            (Stage::Unquoted, _) => html::unquoted(text, safe == Some(Safe::Html)),
            (Stage::Name, _) => html::attribute_name(text),
            (Stage::UrlScheme, _) => url::with_safe_scheme(text).into(),
            (Stage::UrlPath, _) | (Stage::UrlQuery, Some(Safe::Url)) => url::normalized(text),
            (Stage::UrlQuery, _) => url::component(text),
            (Stage::Srcset, Some(Safe::Url)) => url::normalized(text).replace(',', "%2c").into(),
            (Stage::Srcset, _) => url::srcset(text).into(),
            (Stage::CssValue, _) => css::value(text),
            (Stage::CssString, _) => css::string(text),
            (Stage::JsString, _) => js::string(text, safe == Some(Safe::JsStr)),
            (Stage::JsTemplate, _) => js::template(text),
            (Stage::JsRegexp, _) => js::regexp(text),
            (Stage::HtmlFunction, _) => html_function(text),
            (Stage::UrlqueryFunction, _) => urlquery_function(text),
        }
    }
}

/// Hands `write` each character whose first byte is suspect, with the text after it.
#[inline]
fn replace(
    text: &str,
    is_suspect: impl Fn(u8) -> bool,
    write: impl Fn(char, &str, &mut String),
) -> Cow<'_, str> {
    let (mut replaced, mut rest) = (String::new(), text);
    while let Some(at) = rest.bytes().position(&is_suspect) {
        replaced.reserve(rest.len() + 16);
        replaced.push_str(&rest[..at]);
        let mut letters = rest[at..].chars();
        let Some(letter) = letters.next() else { break };
        rest = letters.as_str();
        write(letter, rest, &mut replaced);
    }
    if rest.len() == text.len() { Cow::Borrowed(text) } else { Cow::Owned(replaced + rest) }
}
