//! Joins definitions into a template, and follows its text to learn how to escape each value.

use std::sync::Arc;

use indexmap::IndexMap;

use super::error::{Error, Result, Source, refuse};
use super::escaping::{self, Context, OwnEscaper};
use super::limits::{BYTES_PER_STEP, Budget};
use super::printing::sprint;
use super::syntax::Definition;
use super::syntax::tree::{
    Action, Arm, Body, Callee, Choice, Command, Node, Pipeline, Range, Term,
};
use super::values::Value;
use crate::formats::text::problem::quote;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Escaping {
    /// As `text/template`.
    None,
    /// As `html/template`.
    Html,
}

#[derive(Clone)]
pub(crate) struct Template {
    /// The entry point, then each definition that it reaches, once for each context of a call.
    pub(super) bodies: Arc<[Body]>,
}

impl Template {
    /// `find` is asked for `entry` and for each name that it can reach: for all that the result
    /// depends on, and nothing else.
    pub(crate) fn compile(
        entry: &str,
        escaping: Escaping,
        find: &mut dyn FnMut(&str) -> Option<Definition>,
    ) -> Result<Template> {
        let (instances, exits, budget) = Default::default();
        let is_html = escaping != Escaping::None;
        let mut compiler = Compiler { is_html, find, instances, exits, budget };
        let (_, end) = compiler
            .instance(&entry.into(), Context::default())?
            .ok_or_else(|| undefined(entry))?;
        let bodies = Vec::from_iter(compiler.instances.into_values().filter_map(|it| it.body));
        if end != Context::default() {
            let Body { source, nodes, .. } = &bodies[0];
            let at = nodes.last().map_or(0, |node| node.at);
            return Err(Error::new(format!("the template ends {end}")).at(source, at));
        }
        Ok(Template { bodies: bodies.into() })
    }

    /// Whether it is sure to write something, whatever it is given.
    pub(crate) fn always_writes(&self) -> bool {
        let is_text = |node: &Node| matches!(&node.action, Action::Text(text) if !text.is_empty());
        self.bodies[0].nodes.iter().any(is_text)
    }
}

pub(super) fn undefined(name: &str) -> Error {
    Error::new(format!("no template is named {}", quote(name)))
}

/// A definition, as called in one context.
struct Instance {
    /// None while it is being compiled.
    body: Option<Body>,
    /// Where it began. Go takes every call but the first to end there too, and so must we.
    start: Context,
    is_called_again: bool,
}

struct Compiler<'a> {
    is_html: bool,
    find: &'a mut dyn FnMut(&str) -> Option<Definition>,
    instances: IndexMap<(Arc<str>, Context), Instance>,
    /// The contexts at each `break` and `continue` of the loops that are open.
    exits: Vec<Context>,
    budget: Budget,
}

/// The context after some nodes, or none if they always `break` or `continue`.
type End = Option<Context>;

impl Compiler<'_> {
    /// The number of the body to call, and the context after it. None if nothing has that name.
    fn instance(
        &mut self,
        name: &Arc<str>,
        mut start: Context,
    ) -> Result<Option<(usize, Context)>> {
        let key = (name.clone(), start.clone());
        if let Some((number, _, known)) = self.instances.get_full_mut(&key) {
            known.is_called_again = true;
            return Ok(Some((number, known.start.clone())));
        }
        let Some(Definition(parsed)) = (self.find)(name) else { return Ok(None) };
        let number = self.instances.len();
        // One that calls itself must end where it starts, if not at once then from where it ended.
        for _ in 0..2 {
            let instance = Instance { body: None, start: start.clone(), is_called_again: false };
            self.instances.insert(key.clone(), instance);
            self.budget.enter(parsed.nesting)?;
            let (nodes, end) = self.nodes(&parsed.source, &parsed.nodes, start.clone())?;
            self.budget.leave(parsed.nesting);
            let end = end.unwrap_or_default();
            if end == start || !self.instances[number].is_called_again {
                let body = Body { source: parsed.source.clone(), nodes, ..*parsed };
                self.instances[number].body = Some(body);
                return Ok(Some((number, end)));
            }
            self.instances.truncate(number);
            start = end;
        }
        let cause = format!("{} calls itself, and ends elsewhere than it starts", quote(name));
        Err(Error::new(cause).at(&parsed.source, parsed.nodes.first().map_or(0, |node| node.at)))
    }

    fn nodes(
        &mut self,
        source: &Source,
        nodes: &[Node],
        start: Context,
    ) -> Result<(Vec<Node>, End)> {
        let mut compiled: Vec<Node> = Vec::with_capacity(nodes.len());
        let mut end = Some(start);
        for node in nodes {
            let Some(context) = end else { break };
            let action;
            (action, end) = self.node(source, node, context)?;
            match (compiled.last_mut().map(|last| &mut last.action), action) {
                (Some(Action::Text(before)), Action::Text(text)) => before.push_str(&text),
                (_, action) => compiled.push(Node { at: node.at, action }),
            }
        }
        Ok((compiled, end))
    }

    fn node(
        &mut self,
        source: &Source,
        node: &Node,
        mut context: Context,
    ) -> Result<(Action, End)> {
        let here = |error: Error| error.at(source, node.at);
        self.budget.spend(1).map_err(here)?;
        let action = match &node.action {
            Action::Text(text) if self.is_html => {
                self.budget.spend(text.len() / BYTES_PER_STEP).map_err(here)?;
                let followed = escaping::follow_text(&mut context, text);
                Action::Text(followed.map_err(|(error, at)| error.at(source, node.at + at))?)
            }
            Action::Print(pipeline, _) if self.is_html => {
                escaped_print(&mut context, pipeline).map_err(here)?
            }
            Action::Choose(choice) => return self.choice(source, node.at, choice, &context),
            Action::Range(range) => return self.range(source, node.at, range, context),
            Action::Break | Action::Continue => {
                self.exits.push(context);
                return Ok((node.action.clone(), None));
            }
            Action::Call(Callee::Named(name), argument) => {
                match self.instance(name, context.clone()).map_err(here)? {
                    Some((number, end)) => {
                        context = end;
                        Action::Call(Callee::Compiled(number), argument.clone())
                    }
                    None if self.is_html => return Err(here(undefined(name))),
                    // With nothing to escape, the name matters only if the call is reached.
                    None => node.action.clone(),
                }
            }
            action => action.clone(),
        };
        Ok((action, Some(context)))
    }

    fn choice(
        &mut self,
        source: &Source,
        at: usize,
        choice: &Choice,
        start: &Context,
    ) -> Result<(Action, End)> {
        let (mut arms, mut ends) = (Vec::new(), Vec::new());
        for Arm { condition, nodes, wrapped } in &choice.arms {
            let (nodes, end) = self.nodes(source, nodes, start.clone())?;
            // Where no value may be printed, the condition may still be an ordinary one.
            let planned = || escaping::plan(&mut start.clone(), None).ok().map(|plan| plan.0);
            let wrapped = if self.is_html {
                wrapped.as_ref().and_then(|_| planned())
            } else {
                wrapped.clone()
            };
            arms.push(Arm { condition: condition.clone(), nodes: nodes.into(), wrapped });
            ends.push(end);
        }
        let (otherwise, last) = self.nodes(source, &choice.otherwise, start.clone())?;
        let end = ends.into_iter().try_rfold(last, |later, end| join(end, later));
        let end = end.map_err(|error| error.at(source, at))?;
        Ok((Action::Choose(Choice { arms, otherwise, ..*choice }), end))
    }

    fn range(
        &mut self,
        source: &Source,
        at: usize,
        range: &Range,
        start: Context,
    ) -> Result<(Action, End)> {
        let here = |error: Error| error.at(source, at);
        let known = self.instances.len();
        let (body, mut end) = self.turn(source, at, &range.body, start.clone())?;
        // A second turn starts where the first ended, and must end there too.
        if let Some(again) = end.clone().filter(|end| *end != start || self.instances.len() > known)
        {
            let kept = self.instances.len();
            let (_, second) = self.turn(source, at, &range.body, again)?;
            self.instances.truncate(kept);
            end = join(end, second).map_err(here)?;
        }
        let (otherwise, skipped) = self.nodes(source, &range.otherwise, start)?;
        let range = Range { over: range.over.clone(), body, otherwise };
        Ok((Action::Range(Box::new(range)), join(end, skipped).map_err(here)?))
    }

    fn turn(
        &mut self,
        source: &Source,
        at: usize,
        body: &[Node],
        start: Context,
    ) -> Result<(Vec<Node>, End)> {
        let outer_exits = self.exits.len();
        let (body, end) = self.nodes(source, body, start)?;
        let end = self.exits.drain(outer_exits..).map(Some).try_fold(end, join);
        Ok((body, end.map_err(|error| error.at(source, at))?))
    }
}

fn join(one: End, other: End) -> Result<End> {
    match (one, other) {
        (Some(one), Some(other)) => one.join(other).map(Some),
        (one, other) => Ok(one.or(other)),
    }
}

/// Moves `context` past an action that prints `pipeline`, and gives what to run in its place.
fn escaped_print(context: &mut Context, pipeline: &Pipeline) -> Result<Action> {
    let (earlier, last) = pipeline.stages.split_at(pipeline.stages.len() - 1);
    if earlier.iter().any(|command| own_escaper(command).is_some()) {
        refuse!("`html` and `urlquery` may only end a pipeline; values are escaped without them");
    }
    let (escaper, has_own) = escaping::plan(context, own_escaper(&last[0]))?;
    let Command { at, term, args } = &last[0];
    let pipeline = match earlier {
        // Go runs `html a b` as `print a b | html`.
        [] if own_escaper(&last[0]).is_some() && !args.is_empty() => {
            let print = Term::Function("print".into(), |render, args| {
                sprint(render, args).map(Value::from)
            });
            let mut stages = vec![Command { at: *at, term: print, args: args.clone() }];
            stages.extend((!has_own).then(|| Command::new(*at, term.clone())));
            Pipeline::of(stages)
        }
        [_, ..] if has_own => Pipeline::of(earlier.to_vec()),
        _ => pipeline.clone(),
    };
    Ok(Action::Print(pipeline, escaper))
}

fn own_escaper(command: &Command) -> Option<OwnEscaper> {
    match &command.term {
        Term::Function(name, _) if &**name == "html" => Some(OwnEscaper::Html),
        Term::Function(name, _) if &**name == "urlquery" => Some(OwnEscaper::Urlquery),
        _ => None,
    }
}
