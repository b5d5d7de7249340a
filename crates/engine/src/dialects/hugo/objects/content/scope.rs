//! `.Markup`: a page's text under a name that its hooks and shortcodes can ask for.

use std::sync::Arc;

use super::access;
use super::body::{Digested, SUMMARY, SummaryOrigin};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::objects::page::PageRef;
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{Object, Render, Result, Safe, Shape, Value};

type Member = Result<Option<Value>>;

/// The members of a page that a scope has too.
pub(super) struct Members {
    pub(super) field: fn(&PageRef, &mut Render, &str) -> Member,
    pub(super) method: fn(&PageRef, &mut Render, &str, &[Value]) -> Member,
}

#[derive(Clone)]
struct Scoped {
    page: PageRef,
    /// None keeps the caller's.
    name: Option<Arc<str>>,
    members: &'static Members,
}

pub(super) fn value(page: &PageRef, name: Option<Arc<str>>, members: &'static Members) -> Value {
    Value::object(Scoped { page: page.clone(), name, members })
}

/// `hugo.Context`.
pub(crate) fn context(render: &mut Render, _: &[Value]) -> Result<Value> {
    let scope = Reader::of(render).text.scope.clone();
    Ok(Record::value("hugo.Context", [("MarkupScope", scope.into())]))
}

impl Scoped {
    fn within<T>(&self, render: &mut Render, work: impl FnOnce(&mut Render) -> T) -> T {
        let Some(name) = self.name.clone() else { return work(render) };
        let outer = std::mem::replace(&mut Reader::of(render).text.scope, name);
        let result = work(render);
        Reader::of(render).text.scope = outer;
        result
    }
}

impl Object for Scoped {
    fn type_name(&self) -> &str {
        "*hugolib.cachedContentScope"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        self.within(render, |render| match name {
            "Render" => Ok(Some(Value::object(self.clone()))),
            "Summary" => {
                Ok(Some(Value::object(Summary(access::digest(render, &self.page.0, SUMMARY)?))))
            }
            _ => (self.members.field)(&self.page, render, name),
        })
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        self.within(render, |render| (self.members.method)(&self.page, render, name, args))
    }
}

struct Summary(Arc<Digested>);

impl Summary {
    fn html(&self) -> Value {
        Value::Safe(Safe::Html, self.0.summary.clone())
    }
}

impl Object for Summary {
    fn type_name(&self) -> &str {
        "page.Summary"
    }

    fn shape(&self) -> Shape {
        Shape::Named(self.html())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(Some(match (name, self.0.origin) {
            ("Text", _) => self.html(),
            ("Truncated", _) => self.0.is_truncated.into(),
            ("Type", SummaryOrigin::Automatic) => "auto".into(),
            ("Type", SummaryOrigin::Divider) => "manual".into(),
            ("Type", SummaryOrigin::FrontMatter) => "frontmatter".into(),
            _ => return Ok(None),
        }))
    }
}
