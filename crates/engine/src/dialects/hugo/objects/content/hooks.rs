//! Runs a site's render hooks for the Markdown writer.

use std::ops::Range;
use std::sync::Arc;

use super::source::{self, SourceText};
use crate::dialects::hugo::layouts::Compiled;
use crate::dialects::hugo::markup::{Hook, HookKind, Hooks};
use crate::dialects::hugo::objects::page::{PageRef, absolute};
use crate::dialects::hugo::pages::PageId;
use crate::dialects::hugo::reader::Wanted;
use crate::dialects::hugo::running;
use crate::formats::go_template::{Error, Object, Render, Result, Value};

pub(super) struct SiteHooks<'a, 'host> {
    pub(super) render: &'a mut Render<'host>,
    pub(super) source: &'a SourceText,
    /// Where the texts of other pages lie in what was parsed. Inner ones come first.
    pub(super) included: &'a [(Range<usize>, PageId)],
    pub(super) found: Vec<(HookKind, String, Option<Arc<Compiled>>)>,
    /// The writer's question whether there is a hook cannot fail, so a fault waits here.
    pub(super) fault: Option<Error>,
}

impl SiteHooks<'_, '_> {
    fn find(&mut self, kind: HookKind, variant: &str) -> Option<Arc<Compiled>> {
        if let Some((.., known)) = self.found.iter().find(|it| it.0 == kind && it.1 == variant) {
            return known.clone();
        }
        let wanted = Wanted::Hook(kind.name().to_owned(), variant.to_owned());
        let found = source::template(self.render, &self.source.page, wanted);
        let found = found.map_err(|fault| self.fault = Some(fault)).ok().flatten();
        self.found.push((kind, variant.to_owned(), found.clone()));
        found
    }
}

impl Hooks for SiteHooks<'_, '_> {
    fn has(&mut self, kind: HookKind, variant: &str) -> bool {
        self.find(kind, variant).is_some()
    }

    fn run(&mut self, hook: Hook) -> Result<String> {
        let Some(compiled) = self.find(hook.kind, &hook.variant) else { return Ok(String::new()) };
        let inner = self.included.iter().find(|(range, _)| range.contains(&hook.offset));
        let context = Context {
            inner: inner.map_or(&self.source.page, |(_, page)| page).clone(),
            position: Position { source: self.source.clone(), offset: hook.offset },
            fields: hook.fields,
        };
        running::run(self.render, &compiled, &Value::object(context))
    }
}

struct Context {
    fields: Vec<(&'static str, Value)>,
    inner: PageId,
    position: Position,
}

impl Object for Context {
    fn type_name(&self) -> &str {
        "hooks.Context"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "Page" => Some(PageRef::value(self.position.source.page.clone())),
            "PageInner" => Some(PageRef::value(self.inner.clone())),
            "Position" => Some(Value::object(self.position.clone())),
            _ => self.fields.iter().find(|(field, _)| *field == name).map(|(_, it)| it.clone()),
        })
    }
}

/// A place in a page's file.
#[derive(Clone)]
pub(super) struct Position {
    pub(super) source: SourceText,
    pub(super) offset: usize,
}

impl Object for Position {
    fn type_name(&self) -> &str {
        "text.Position"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (line, column) = self.source.place(self.offset);
        Ok(Some(match name {
            "Filename" => absolute(render, &self.source.file)?.into(),
            "LineNumber" => line.into(),
            "ColumnNumber" => column.into(),
            "Offset" => self.offset.into(),
            "IsValid" => true.into(),
            "String" => self.text(render)?.into(),
            _ => return Ok(None),
        }))
    }

    fn text(&self, render: &mut Render) -> Result<Option<Arc<str>>> {
        let (line, column) = self.source.place(self.offset);
        Ok(Some(format!("\"{}:{line}:{column}\"", absolute(render, &self.source.file)?).into()))
    }
}
