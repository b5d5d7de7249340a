//! A parsed definition. Functions are pointers and variables are slots, so running looks up no name
//! but a field's. Each `at` is an offset in the file.

use std::sync::Arc;

use crate::formats::go_template::error::Source;
use crate::formats::go_template::escaping::Escaper;
use crate::formats::go_template::values::{Function, Value};

/// A variable's place in its definition's frame. `$` is the first.
pub(crate) type Slot = usize;

pub(crate) struct Body {
    pub(crate) source: Arc<Source>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) slots: usize,
    /// Of its deepest block or parenthesis.
    pub(crate) nesting: usize,
}

impl Body {
    pub(super) fn is_blank(&self) -> bool {
        let is_space =
            |node: &Node| matches!(&node.action, Action::Text(text) if text.trim().is_empty());
        self.nodes.iter().all(is_space)
    }
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) at: usize,
    pub(crate) action: Action,
}

#[derive(Clone)]
pub(crate) enum Action {
    Text(String),
    /// Compiling chooses the escaper.
    Print(Pipeline, Escaper),
    /// A declaration or an assignment, which prints nothing.
    Run(Pipeline),
    Choose(Choice),
    Range(Box<Range>),
    Break,
    Continue,
    Call(Callee, Option<Pipeline>),
    /// Ends its definition, and with a value all those that called it.
    Return(Option<Pipeline>),
}

#[derive(Clone)]
pub(crate) enum Callee {
    Named(Arc<str>),
    /// A body's number in its template, which compiling puts in place of the name.
    Compiled(usize),
}

/// An `if` or a `with`. Its `else if` arms stand side by side, so a long chain does not nest.
#[derive(Clone)]
pub(crate) struct Choice {
    pub(crate) sets_dot: bool,
    pub(crate) arms: Vec<Arm>,
    pub(crate) otherwise: Vec<Node>,
}

#[derive(Clone)]
pub(crate) struct Arm {
    pub(crate) condition: Pipeline,
    pub(crate) nodes: Arc<[Node]>,
    /// Present if the condition offers the nodes to a function: prints what that makes of them.
    pub(crate) wrapped: Option<Escaper>,
}

#[derive(Clone)]
pub(crate) struct Range {
    /// Its variables are the item's, or the key's and the item's.
    pub(crate) over: Pipeline,
    pub(crate) body: Vec<Node>,
    pub(crate) otherwise: Vec<Node>,
}

#[derive(Clone)]
pub(crate) struct Pipeline {
    /// The variables that get its value.
    pub(crate) targets: Box<[Slot]>,
    /// Never empty. Each one's value is the last argument of the next.
    pub(crate) stages: Arc<[Command]>,
}

#[derive(Clone)]
pub(crate) struct Command {
    pub(crate) at: usize,
    pub(crate) term: Term,
    /// Only what can be called has any.
    pub(crate) args: Vec<Command>,
}

#[derive(Clone)]
pub(crate) enum Term {
    Constant(Value),
    Dot,
    Variable(Slot),
    Group(Pipeline),
    Fields(Box<Fields>),
    Function(Box<str>, Function),
    /// `and` and `or` evaluate no more arguments once one has this truth.
    StopAt(bool),
    /// `try`, whose value is the outcome of its argument.
    Try,
    /// The arm whose condition this stands in, for a function to run.
    Block,
    /// A mistake that Go reports only if it is reached, so themes have them.
    Fault(String),
}

/// `receiver.First.Second`, of which only the last takes arguments.
#[derive(Clone)]
pub(crate) struct Fields {
    pub(crate) receiver: Command,
    pub(crate) names: Vec<Box<str>>,
    /// A field of nothing is nothing, but a field of a `nil` that a list or map holds is an error.
    pub(crate) receiver_is_item: bool,
}

impl Command {
    pub(crate) fn new(at: usize, term: Term) -> Command {
        Command { at, term, args: Vec::new() }
    }
}

impl Pipeline {
    pub(crate) fn of(stages: Vec<Command>) -> Pipeline {
        Pipeline { targets: Box::default(), stages: stages.into() }
    }
}
