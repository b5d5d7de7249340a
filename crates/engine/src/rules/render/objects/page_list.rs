//! A list of pages that grows with the site. It reads only the answer that a template asks for.

use std::sync::Arc;

use minijinja::value::{Enumerator, Object, ObjectRepr, from_args};
use minijinja::{Error, ErrorKind, State, Value};

use super::keys::Query;
use super::page::{self, Page};
use crate::graph::Cx;
use crate::rules::lists::orders::{List, Pages};
use crate::rules::queries::Side;
use crate::rules::render::scope::{Scope, Spot, invalid};

/// Past this, a page is taken from the whole list and not from a list of the first few.
const MAX_NEAR_INDEX: usize = 32;

#[derive(Clone, Debug)]
pub(crate) struct PageList {
    pub(crate) query: Query,
    /// Where the template last used it.
    pub(crate) spot: Option<Spot>,
}

pub(crate) fn value(cx: &Cx, list: List) -> Value {
    Value::from_object(PageList { query: Query::of((cx.edition().clone(), list)), spot: None })
}

impl PageList {
    /// None once it has been through so many steps that its pages should be read.
    pub(crate) fn open(value: &Value) -> Option<&PageList> {
        value.downcast_object_ref::<PageList>().filter(|list| !list.query.is_full())
    }

    pub(crate) fn then(&self, step: impl FnOnce(Query) -> Query) -> Value {
        Value::from_object(PageList { query: step(self.query.clone()), spot: self.spot.clone() })
    }

    /// Most of minijinja's questions leave no room for an error, so the scope keeps it.
    pub(crate) fn ask<T>(
        &self,
        question: impl FnOnce(&Cx) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let scope = Scope::in_earnest()?;
        question(&scope.cx).map_err(|error| scope.fail_at(self.spot.as_ref(), error))
    }

    fn pages(&self) -> Result<Pages, Error> {
        let pages = self.ask(|cx| self.query.pages(cx))?;
        if let (Some(spot), Some(first)) = (&self.spot, pages.first()) {
            spot.note_walk(first, pages.len());
        }
        Ok(pages)
    }
}

impl Object for PageList {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Seq
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let index = key.as_usize()?;
        let pages = match index < MAX_NEAR_INDEX {
            true => self.ask(|cx| self.query.clone().first(index + 1).pages(cx)),
            false => self.pages(),
        };
        pages.ok()?.get(index).cloned().map(page::value)
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        let pages = self.pages().unwrap_or_default();
        Enumerator::RevIter(Box::new(
            (0..pages.len()).map(move |at| page::value(pages[at].clone())),
        ))
    }

    fn enumerator_len(self: &Arc<Self>) -> Option<usize> {
        self.ask(|cx| self.query.length(cx)).ok()
    }

    fn is_true(self: &Arc<Self>) -> bool {
        self.ask(|cx| self.query.clone().first(1).length(cx)).is_ok_and(|length| length > 0)
    }

    fn call_method(
        self: &Arc<Self>,
        _: &mut State,
        name: &str,
        arguments: &[Value],
    ) -> Result<Value, Error> {
        let side = match name {
            "before" => Side::Before,
            "after" => Side::After,
            _ => return Err(ErrorKind::UnknownMethod.into()),
        };
        let (page,): (&Value,) = from_args(arguments)?;
        match page.downcast_object_ref() {
            Some(Page(source)) => {
                Ok(self.ask(|cx| self.query.beside(cx, source, side))?.map(page::value).into())
            }
            None if page.is_none() || page.is_undefined() => Ok(Value::from(())),
            None => Err(invalid(format!("{name}() takes a page, not a {}", page.kind()))),
        }
    }
}
