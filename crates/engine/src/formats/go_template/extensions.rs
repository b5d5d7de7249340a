//! What a host may add to Go's language: `return`, `try`, and functions that run a `with`'s block.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::compile::Template;
use super::error::{Error, Result, Source};
use super::syntax::tree::{Action, Command, Node, Pipeline, Term};
use super::values::{Object, Render, Value};

/// A file that is parsed with these also has `return` and `try`.
pub(crate) struct Extensions {
    /// At the head of a `with`, these functions get its [`Block`] as their first argument.
    pub(crate) wrappers: &'static [&'static str],
    /// At the head of a `with`, these functions are printed in place of its block. That becomes a
    /// definition, and its file's path and its name are their first two arguments.
    pub(crate) postponers: &'static [&'static str],
}

impl Extensions {
    /// Starts the name of each block that a postponer got.
    pub(crate) const SET_ASIDE: &str = "block at ";
}

/// The inside of a `with`. If it is claimed, the function's value is printed in its place.
pub(crate) struct Block {
    pub(super) template: Template,
    pub(super) source: Arc<Source>,
    pub(super) nodes: Arc<[Node]>,
    pub(super) variables: Vec<Value>,
    pub(super) is_claimed: AtomicBool,
}

impl Block {
    /// To run it is to claim it.
    pub(crate) fn claim(&self) {
        self.is_claimed.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_claimed(&self) -> bool {
        self.is_claimed.load(Ordering::Relaxed)
    }
}

impl Object for Block {
    fn type_name(&self) -> &str {
        "block"
    }
}

/// The value of `try`.
pub(super) struct Attempt(pub(super) Result<Value>);

impl Object for Attempt {
    fn type_name(&self) -> &str {
        "template.TryValue"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match (name, &self.0) {
            ("Value", Ok(value)) => Some(value.clone()),
            ("Err", Err(error)) => Some(Value::object(Caught::from(error))),
            ("Value" | "Err", _) => Some(Value::Nil),
            _ => None,
        })
    }

    fn field_names(&self) -> &[&str] {
        &["Value", "Err"]
    }
}

struct Caught {
    message: Arc<str>,
    cause: Arc<str>,
}

impl From<&Error> for Caught {
    fn from(error: &Error) -> Caught {
        Caught { message: error.with_place().into(), cause: error.cause().into() }
    }
}

impl Object for Caught {
    fn type_name(&self) -> &str {
        "*template.TryError"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let saying = |message: &Arc<str>| {
            Value::object(Caught { message: message.clone(), cause: self.cause.clone() })
        };
        Ok(match name {
            "Error" => Some(self.message.clone().into()),
            "Err" | "Unwrap" => Some(saying(&self.message)),
            "Cause" => Some(saying(&self.cause)),
            _ => None,
        })
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.message.clone()))
    }
}

type Test<'a> = &'a dyn Fn(&Term) -> bool;

impl Template {
    /// Whether its text reads one of these fields of anything, even in a branch that never runs.
    pub(crate) fn mentions_field(&self, names: &[&str]) -> bool {
        self.has(&|term| match term {
            Term::Fields(fields) => fields.names.iter().any(|name| names.contains(&&**name)),
            _ => false,
        })
    }

    pub(crate) fn mentions_function(&self, names: &[&str]) -> bool {
        self.has(&|term| matches!(term, Term::Function(name, _) if names.contains(&&**name)))
    }

    /// Whether one of its string literals passes the test.
    pub(crate) fn mentions_text(&self, test: impl Fn(&str) -> bool) -> bool {
        self.has(&|term| matches!(term, Term::Constant(it) if it.as_str().is_some_and(&test)))
    }

    fn has(&self, test: Test) -> bool {
        self.bodies.iter().any(|body| in_nodes(&body.nodes, test))
    }
}

fn in_nodes(nodes: &[Node], test: Test) -> bool {
    nodes.iter().any(|node| match &node.action {
        Action::Text(_) | Action::Break | Action::Continue => false,
        Action::Print(pipeline, _) | Action::Run(pipeline) => in_pipeline(pipeline, test),
        Action::Call(_, value) | Action::Return(value) => {
            value.as_ref().is_some_and(|pipeline| in_pipeline(pipeline, test))
        }
        Action::Choose(choice) => {
            let mut arms = choice.arms.iter();
            arms.any(|arm| in_pipeline(&arm.condition, test) || in_nodes(&arm.nodes, test))
                || in_nodes(&choice.otherwise, test)
        }
        Action::Range(range) => {
            in_pipeline(&range.over, test)
                || in_nodes(&range.body, test)
                || in_nodes(&range.otherwise, test)
        }
    })
}

fn in_pipeline(pipeline: &Pipeline, test: Test) -> bool {
    pipeline.stages.iter().any(|command| in_command(command, test))
}

fn in_command(Command { term, args, .. }: &Command, test: Test) -> bool {
    let is_within = match term {
        Term::Group(pipeline) => in_pipeline(pipeline, test),
        Term::Fields(fields) => in_command(&fields.receiver, test),
        _ => false,
    };
    is_within || test(term) || args.iter().any(|argument| in_command(argument, test))
}
