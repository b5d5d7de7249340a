//! Runs one shortcode, and is what its template gets.

use std::sync::Arc;

use super::conversion;
use super::hooks::Position;
use super::source::{self, Markup, SourceText};
use crate::dialects::hugo::library::Scratch;
use crate::dialects::hugo::markup::shortcodes::{Arguments, Call, Part};
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::objects::site::Site;
use crate::dialects::hugo::reader::{Reader, Wanted};
use crate::dialects::hugo::values::{Datum, cast};
use crate::dialects::hugo::{layouts, running};
use crate::formats::go_template::{List, Map, Object, Render, Result, Safe, Value, refuse};

/// Its clones are the same call: an inner shortcode gets its parent before that has its `.Inner`.
#[derive(Clone)]
struct Shortcode {
    name: Arc<str>,
    arguments: Arc<Arguments>,
    inner: Arc<str>,
    indentation: Arc<str>,
    ordinal: usize,
    parent: Option<Arc<Shortcode>>,
    position: Position,
    store: Scratch,
}

/// Runs the part `at`. `ordinal` counts the shortcodes before it at the top of the text.
pub(super) fn render_top(
    render: &mut Render,
    source: &SourceText,
    all: &[Part],
    at: usize,
    ordinal: usize,
) -> Result<String> {
    let Part::Call(call) = &all[at] else { return Ok(String::new()) };
    let line = Some(source.place(call.offset).0);
    let outer_line = std::mem::replace(&mut Reader::of(render).text.line, line);
    let result = Runner { source, all }.run(render, call, ordinal, None);
    Reader::of(render).text.line = outer_line;
    result
}

/// Whether its template asks for version 1, in which `{{% %}}` makes only `.Inner` Markdown.
pub(super) fn is_legacy(render: &mut Render, source: &SourceText, call: &Call) -> Result<bool> {
    if call.is_inline {
        return Ok(false);
    }
    let compiled = source::template(render, &source.page, Wanted::Shortcode(call.name.clone()))?;
    Ok(compiled.is_some_and(|compiled| compiled.is_version_1))
}

struct Runner<'a> {
    source: &'a SourceText,
    /// Among them an inline shortcode finds its template.
    all: &'a [Part],
}

impl Runner<'_> {
    fn run(
        &self,
        render: &mut Render,
        call: &Call,
        ordinal: usize,
        parent: Option<&Shortcode>,
    ) -> Result<String> {
        let page = &self.source.page;
        let mut shortcode = Shortcode {
            name: call.name.as_str().into(),
            arguments: Arc::new(call.arguments.clone()),
            inner: Arc::default(),
            indentation: call.indentation.as_str().into(),
            ordinal,
            parent: parent.cloned().map(Arc::new),
            position: Position { source: self.source.clone(), offset: call.offset },
            store: Scratch::default(),
        };
        if call.is_inline {
            return self.run_inline(render, shortcode);
        }
        let Some(compiled) = source::template(render, page, Wanted::Shortcode(call.name.clone()))?
        else {
            refuse!("there is no shortcode `{}`", call.name);
        };
        if self.source.is_given {
            Reader::of(render).text.called.insert((page.clone(), call.name.clone()));
        }
        shortcode.inner = self.inner(render, call, &shortcode)?.into();
        let result = running::run(render, &compiled, &Value::object(shortcode))?;
        if !call.inner.is_empty() || call.indentation.is_empty() {
            return Ok(result);
        }
        // Its first line stands after the indentation already.
        Ok(Vec::from_iter(result.split_inclusive('\n')).join(&call.indentation))
    }

    fn inner(&self, render: &mut Render, call: &Call, own: &Shortcode) -> Result<String> {
        let (mut inner, mut ordinals) = (String::new(), 0..);
        for part in &call.inner {
            match part {
                Part::Text(range) => inner += &self.source.text[range.clone()],
                Part::Call(nested) => {
                    inner +=
                        &self.run(render, nested, ordinals.next().unwrap_or_default(), Some(own))?
                }
                Part::SummaryDivider => {}
            }
        }
        // At the top, its result is Markdown of the page instead.
        if !(call.is_markdown && (own.parent.is_some() || is_legacy(render, self.source, call)?))
            || Markup::named(&self.source.markup)? == Markup::Html
        {
            return Ok(inner);
        }
        let html = conversion::markdown(render, self.source, &inner)?;
        let short = html.strip_prefix("<p>").and_then(|it| it.strip_suffix("</p>\n"));
        Ok(short.filter(|_| !inner.contains('\n')).map(str::to_owned).unwrap_or(html))
    }

    fn run_inline(&self, render: &mut Render, mut shortcode: Shortcode) -> Result<String> {
        if !Reader::of(render).config.security.allows_inline_shortcodes {
            return Ok(String::new());
        }
        let Some(defined) = definition(self.all, &shortcode.name, shortcode.position.offset) else {
            refuse!("the inline shortcode `{}` is used before it is defined", shortcode.name);
        };
        let text = String::from_iter(defined.inner.iter().filter_map(|part| match part {
            Part::Text(range) => Some(&self.source.text[range.clone()]),
            _ => None,
        }));
        let compiled = layouts::inline(&shortcode.name, &self.source.file, &text, true)?;
        shortcode.inner = text.into();
        running::run(render, &compiled, &Value::object(shortcode))
    }
}

/// The last call up to `offset` that has a template inside it.
fn definition<'a>(parts: &'a [Part], name: &str, offset: usize) -> Option<&'a Call> {
    parts.iter().rev().find_map(|part| match part {
        Part::Call(call) if call.offset > offset => None,
        Part::Call(call) if call.name == name && !call.inner.is_empty() => Some(call),
        Part::Call(call) => definition(&call.inner, name, offset),
        _ => None,
    })
}

impl Shortcode {
    fn get(&self, render: &mut Render, key: &Value) -> Result<Value> {
        Ok(match (&*self.arguments, key.as_int()) {
            (Arguments::Positional(all), Some(at)) => usize::try_from(at)
                .ok()
                .and_then(|at| all.get(at))
                .map_or("".into(), Datum::to_value),
            (Arguments::Named(all), None) => {
                let key = cast::text(render, key)?;
                all.iter()
                    .rfind(|(name, _)| **name == *key)
                    .map_or("".into(), |(_, it)| it.to_value())
            }
            _ => Value::Nil,
        })
    }

    fn page(&self) -> PageRef {
        PageRef(self.position.source.page.clone())
    }
}

impl Object for Shortcode {
    fn type_name(&self) -> &str {
        "*hugolib.ShortcodeWithPage"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match name {
            "Inner" => Value::Safe(Safe::Html, self.inner.clone()),
            "InnerDeindent" => {
                let lines = self.inner.split_inclusive('\n');
                let lines = lines.map(|line| line.strip_prefix(&*self.indentation).unwrap_or(line));
                Value::Safe(Safe::Html, String::from_iter(lines).into())
            }
            "Name" => self.name.clone().into(),
            "Ordinal" => self.ordinal.into(),
            "IsNamedParams" => matches!(*self.arguments, Arguments::Named(_)).into(),
            "Params" => match &*self.arguments {
                Arguments::None if self.parent.is_some() => Value::Nil,
                Arguments::None => List::default().of_type("[]string").into(),
                Arguments::Positional(all) => {
                    Value::List(all.iter().map(Datum::to_value).collect())
                }
                Arguments::Named(all) => {
                    Map::from_iter(all.iter().map(|(name, it)| (&**name, it.to_value()))).into()
                }
            },
            "Page" => Value::object(self.page()),
            "Site" => Site::value(self.position.source.page.site),
            "Parent" => self.parent.as_deref().cloned().map(Value::object).into(),
            "Position" => Value::object(self.position.clone()),
            "Store" | "Scratch" => Value::object(self.store.clone()),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        match (name, args) {
            ("Get", [key]) => self.get(render, key).map(Some),
            ("Ref" | "RelRef", _) => self.page().method(render, name, args),
            _ => Ok(None),
        }
    }

    fn identity(&self) -> Option<String> {
        Some(format!("shortcode {} {}", self.position.source.page.label(), self.position.offset))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Shortcode>().is_some_and(|other| other.identity() == self.identity())
    }
}
