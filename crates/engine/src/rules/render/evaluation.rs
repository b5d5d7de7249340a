//! Takes the steps of a query. They run minijinja's own filters, so they mean what those do.

use std::collections::HashMap;
use std::sync::Arc;

use minijinja::{Error, Value};

use super::argument::{label_of_equals, labels_of_items};
use super::environment;
use super::objects::keys::{Argument, Call, Formula, Grouping, Jinja, Test};
use super::objects::page::{self, Page};
use super::scope::{Scope, Trail, invalid};
use crate::graph::{Cx, Edition};
use crate::rules::Source;
use crate::rules::lists::orders::{List, Pages};
use crate::rules::queries::{Groups, Label, Language};

type OnPage<'a, T> = Box<dyn Fn(&Source) -> Result<T, Error> + 'a>;

impl Language for Jinja {
    /// With whose list it is, which need not be the reader's.
    type List = (Edition, List);
    type Page = Source;
    type Test = Test;
    type Order = Call;
    type Grouping = Grouping;
    type Error = Error;

    fn list(cx: &Cx, (edition, list): &(Edition, List)) -> Pages {
        list.pages(&cx.in_edition(edition.clone()))
    }

    fn label((_, list): &(Edition, List)) -> String {
        list.label()
    }

    fn on_its_own<T>(cx: &Cx, work: impl FnOnce() -> Result<T, Error>) -> Option<T> {
        let trail = Trail { is_anonymous: true, ..Trail::default() };
        Scope::enter(cx, trail, || {
            work().ok().filter(|_| Scope::current().take_failure().is_none())
        })?
    }

    fn filter(
        cx: &Cx,
        tests: &[Test],
        pages: &[Source],
        limit: usize,
    ) -> Result<Vec<Source>, Error> {
        let checks = tests.iter().map(|test| check(cx, test)).collect::<Result<Vec<_>, _>>()?;
        let (mut passed, mut seen) = (Vec::new(), 0);
        while let Some(page) = pages.get(seen).filter(|_| passed.len() < limit) {
            seen += 1;
            let mut verdicts = checks.iter().map(|check| check(page));
            if verdicts.find(|verdict| !matches!(verdict, Ok(true))).unwrap_or(Ok(true))? {
                passed.push(page.clone());
            }
        }
        if let ([Test::Call(_, Some(spot)), ..], Some(first)) = (tests, pages.first()) {
            spot.note_walk(first, seen);
        }
        Ok(passed)
    }

    fn sort(cx: &Cx, order: &Call, pages: &[Source]) -> Result<Vec<Source>, Error> {
        sources(&apply(cx, order, pages)?)
    }

    fn group(cx: &Cx, grouping: &Grouping, pages: &[Source]) -> Result<Groups, Error> {
        match grouping {
            Grouping::Call(call) => groups_made_by(cx, call, pages),
            Grouping::Value(field) => {
                index(cx, field, pages, |value| Some(vec![label_of_equals(value)?]))
            }
            Grouping::Items(field) => index(cx, field, pages, labels_of_items),
        }
    }
}

fn apply(cx: &Cx, call: &Call, pages: &[Source]) -> Result<Value, Error> {
    let arguments = call.arguments(page::list(Arc::new(pages.to_vec())));
    environment::get(cx).empty_state().apply_filter(&call.filter, &arguments)
}

fn sources(pages: &Value) -> Result<Vec<Source>, Error> {
    let source = |page: Value| page.downcast_object_ref().map(|Page(source)| source.clone());
    Ok(pages.try_iter()?.filter_map(source).collect())
}

fn compile<'a>(cx: &'a Cx, formula: &'a Formula) -> Result<OnPage<'a, Value>, Error> {
    let expression = environment::get(cx).compile_expression_owned(formula.text.clone())?;
    Ok(Box::new(move |source| {
        expression.eval(Value::from_pairs([(&*formula.variable, page::value(source.clone()))]))
    }))
}

fn check<'a>(cx: &'a Cx, test: &'a Test) -> Result<OnPage<'a, bool>, Error> {
    Ok(match test {
        Test::Call(call, _) => {
            Box::new(|page| Ok(apply(cx, call, std::slice::from_ref(page))?.is_true()))
        }
        Test::Condition(formula) => {
            let evaluate = compile(cx, formula)?;
            Box::new(move |page| Ok(evaluate(page).map_or(true, |value| value.is_true())))
        }
    })
}

fn index(
    cx: &Cx,
    field: &Formula,
    pages: &[Source],
    labels_of: impl Fn(&Value) -> Option<Vec<Label>>,
) -> Result<Groups, Error> {
    let (evaluate, mut groups) = (compile(cx, field)?, Groups::default());
    for (position, page) in pages.iter().enumerate() {
        let Some(labels) = evaluate(page).ok().and_then(|value| labels_of(&value)) else {
            groups.everywhere.push(position);
            continue;
        };
        for label in labels {
            groups.labelled.entry(label).or_default().push(position);
        }
    }
    Ok(groups)
}

fn groups_made_by(cx: &Cx, call: &Call, pages: &[Source]) -> Result<Groups, Error> {
    let positions: HashMap<&Source, usize> = pages.iter().zip(0..).collect();
    let mut groups = Groups::default();
    for group in apply(cx, call, pages)?.try_iter()? {
        let grouper = Argument::exact(&group.get_attr("grouper")?);
        let label = grouper.ok_or_else(|| invalid("this group cannot be named"))?.to_label();
        let members = sources(&group.get_attr("list")?)?;
        groups.labelled.insert(label, members.iter().map(|page| positions[page]).collect());
    }
    Ok(groups)
}
