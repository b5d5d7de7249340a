//! Runs a site's render hooks, and is what their templates get.

use std::borrow::Cow;
use std::sync::Arc;

use super::expansion::Expanded;
use super::source::{self, SourceText};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::markup::{Cell, Draft, Field, Hook, HookKind, seams};
use crate::dialects::hugo::objects::page::{PageRef, absolute};
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::reader::{Reader, Wanted};
use crate::dialects::hugo::running;
use crate::formats::go_template::{List, Object, Render, Result, Safe, Value};

pub(super) fn run_all(
    render: &mut Render,
    source: &SourceText,
    expanded: &Expanded,
    draft: Draft,
) -> Result<String> {
    let (included, mut found) = (seams::ranges(&expanded.text), Vec::new());
    draft.finish(|Hook { kind, variant, offset, fields }| {
        let wanted = Wanted::Hook(kind.name().to_owned(), variant);
        let at = found.iter().position(|(it, _)| *it == wanted).unwrap_or(found.len());
        if at == found.len() {
            found.push((wanted.clone(), source::template(render, &source.page, wanted)?));
        }
        let Some(compiled) = &found[at].1 else { return Ok(String::new()) };
        let number = included.iter().find(|(range, _)| range.contains(&offset));
        let inner = number.and_then(|(_, at)| Reader::of(render).text.included.get(*at));
        let context = Context {
            kind,
            inner: inner.unwrap_or(&source.page).clone(),
            position: Position { source: source.clone(), offset: expanded.origin(offset) },
            fields: fields.into_iter().map(|(name, field)| (name, value(field))).collect(),
        };
        running::run(render, compiled, &Value::object(context))
    })
}

fn value(field: Field) -> Value {
    let html = |html: String| Value::Safe(Safe::Html, html.into());
    let cell = |cell: Cell| {
        let fields = [("Text", html(cell.html)), ("Alignment", Value::from(&*cell.alignment))];
        Record::value("hooks.TableCell", fields)
    };
    match field {
        Field::Data(datum) => datum.to_value(),
        Field::Html(text) => html(text),
        Field::Rows(rows) => {
            let row = |cells: Vec<Cell>| List::from_iter(cells.into_iter().map(cell));
            List::from_iter(rows.into_iter().map(row)).into()
        }
    }
}

struct Context {
    kind: HookKind,
    fields: Vec<(Cow<'static, str>, Value)>,
    inner: PageId,
    position: Position,
}

impl Object for Context {
    fn type_name(&self) -> &str {
        match self.kind {
            HookKind::Blockquote => "blockquotes.blockquoteContext",
            HookKind::CodeBlock => "codeblocks.codeBlockContext",
            HookKind::Heading => "goldmark.headingContext",
            HookKind::Image => "goldmark.imageLinkContext",
            HookKind::Link => "goldmark.linkContext",
            HookKind::Passthrough => "passthrough.passthroughContext",
            HookKind::Table => "tables.tableContext",
        }
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "Page" => Some(PageRef::value(self.position.source.page.clone())),
            "PageInner" => Some(PageRef::value(self.inner.clone())),
            "Position" => Some(Value::object(self.position.clone())),
            _ => self.fields.iter().find(|(field, _)| field == name).map(|(_, it)| it.clone()),
        })
    }
}

/// A place in a page's file.
#[derive(Clone)]
pub(super) struct Position {
    pub(super) source: SourceText,
    pub(super) offset: usize,
}

impl Position {
    fn file_name(&self, render: &mut Render) -> Result<String> {
        let note = if self.source.is_given { " (rendered from string)" } else { "" };
        Ok(absolute(render, &self.source.file)? + note)
    }
}

impl Object for Position {
    fn type_name(&self) -> &str {
        "text.Position"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (line, column) = self.source.place(self.offset);
        Ok(Some(match name {
            "Filename" => self.file_name(render)?.into(),
            "LineNumber" => line.into(),
            "ColumnNumber" => column.into(),
            "Offset" => (self.source.start + self.offset).into(),
            "IsValid" => true.into(),
            "String" => self.text(render)?.into(),
            _ => return Ok(None),
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        let (line, column) = self.source.place(self.offset);
        Ok(Some(format!("\"{}:{line}:{column}\"", self.file_name(render)?).into()))
    }
}
