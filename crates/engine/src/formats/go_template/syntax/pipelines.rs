//! Parses the inside of one action.

use std::sync::Arc;

use super::lexer::{Kind, Token, Tokens};
use super::scope::{Scope, undeclared};
use super::tree::{Command, Fields, Pipeline, Slot, Term};
use crate::formats::go_template::builtins;
use crate::formats::go_template::error::{Error, Result, Source};
use crate::formats::go_template::values::{Function, Value};
use crate::formats::text::problem::quote;

pub(super) struct ActionParser<'a, 'p> {
    pub(super) source: &'a Source,
    pub(super) functions: &'a dyn Fn(&str) -> Option<Function>,
    pub(super) is_extended: bool,
    pub(super) scope: &'p mut Scope<'a>,
    pub(super) tokens: Tokens<'a>,
    /// Where the action starts.
    pub(super) at: usize,
}

/// A host that has a function of this name gets it called in place of a `len` that is only compared,
/// with a further argument: the number at which it may stop counting.
pub(crate) const LENGTH_UP_TO: &str = "len up to";

/// The variables before a `:=` or an `=`.
struct Targets<'a> {
    names: Vec<&'a str>,
    are_new: bool,
}

impl<'a> ActionParser<'a, '_> {
    /// All that is left of the action.
    pub(super) fn pipeline(mut self, most_variables: usize) -> Result<Pipeline> {
        let pipeline = self.inner_pipeline(most_variables)?;
        self.finish().map(|()| pipeline)
    }

    /// What follows a `return`, where `nil` is a value like any other.
    pub(super) fn returned(mut self) -> Result<Option<Pipeline>> {
        match self.tokens.len() {
            0 => Ok(None),
            1 => Ok(Some(Pipeline::of(vec![self.operand()?]))),
            _ => self.pipeline(1).map(Some),
        }
    }

    pub(super) fn finish(&self) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected("`}}`")) }
    }

    pub(super) fn template_name(&mut self) -> Result<Arc<str>> {
        let Some(Token { kind: Kind::Constant(Value::String(name)), .. }) = self.tokens.front()
        else {
            return Err(self.expected("a template's name in quotes"));
        };
        let name = name.clone();
        self.tokens.pop_front();
        Ok(name)
    }

    fn sees(&self, text: &str) -> bool {
        self.tokens.front().is_some_and(|token| token.text == text)
    }

    fn skip(&mut self, text: &str) -> bool {
        self.tokens.pop_front_if(|token| token.text == text).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let (found, at) = self.tokens.front().map_or(("}}", self.at), |next| (next.text, next.at));
        Error::new(format!("expected {what}, not {}", quote(found))).at(self.source, at)
    }

    fn is_at_end(&self) -> bool {
        self.tokens.is_empty() || self.sees(")")
    }

    fn inner_pipeline(&mut self, most_variables: usize) -> Result<Pipeline> {
        let targets = self.targets(most_variables);
        let mut stages = vec![self.command(false)?];
        while self.skip("|") && !self.is_at_end() {
            stages.push(self.command(true)?);
        }
        let mut slot_of = |name| match targets.are_new {
            true => self.scope.declare(name),
            false => self.assigned(name, &mut stages),
        };
        let targets = targets.names.iter().map(|&name| slot_of(name)).collect();
        Ok(Pipeline { targets, stages: stages.into() })
    }

    fn targets(&mut self, most: usize) -> Targets<'a> {
        let text = |index: usize| self.tokens.get(index).map_or("", |token| token.text);
        let is_variable = |index| text(index).starts_with('$');
        let assigns = |index| matches!(text(index), ":=" | "=");
        let count = match is_variable(0) {
            // Go takes `range $a, $b` for `range $a := $b`.
            true if most > 1 && text(1) == "," && is_variable(2) => 1 + usize::from(assigns(3)),
            true if assigns(1) => 1,
            _ => return Targets { names: Vec::new(), are_new: false },
        };
        let names = Vec::from_iter((0..count).map(|index| text(2 * index)));
        let operator = text(2 * count - 1);
        self.tokens.drain(..2 * count);
        for name in &names {
            self.scope.mention(name);
        }
        Targets { names, are_new: operator != "=" }
    }

    fn assigned(&mut self, name: &'a str, stages: &mut Vec<Command>) -> Slot {
        let Some(variable) = self.scope.mention(name).last_mut() else {
            stages.push(Command::new(self.at, Term::Fault(undeclared(name))));
            return 0;
        };
        variable.is_item = false;
        variable.slot
    }

    fn command(&mut self, is_piped: bool) -> Result<Command> {
        let mut command = self.operand()?;
        while !self.is_at_end() && !self.sees("|") {
            if !self.tokens[0].follows_space {
                return Err(self.expected("a space"));
            }
            command.args.push(self.operand()?);
        }
        if !is_piped {
            self.bound_length(&mut command);
        }
        let not_callable = "only a function or a method takes arguments";
        let fault = match command.term {
            Term::Constant(_) | Term::Dot if is_piped => {
                return Err(Error::new(not_callable).at(self.source, command.at));
            }
            Term::Constant(Value::Nil) => "`nil` can only be an argument",
            Term::Constant(_) | Term::Dot | Term::Variable(_) | Term::Group(_)
                if is_piped || !command.args.is_empty() =>
            {
                not_callable
            }
            _ => return Ok(command),
        };
        Ok(Command::new(command.at, Term::Fault(fault.to_owned())))
    }

    /// In `gt (len $list) 1` it is enough to count to 2.
    fn bound_length(&self, comparison: &mut Command) {
        let is_call = |command: &Command, names: &[&str]| matches!(&command.term, Term::Function(name, _) if names.contains(&&**name));
        if is_call(comparison, &["eq", "ne", "lt", "le", "gt", "ge"])
            && let [Command { term: Term::Group(group), .. }, bound] = &mut comparison.args[..]
            && let Term::Constant(Value::Int(bound @ 0..100)) = bound.term
            && let ([length], []) = (&*group.stages, &*group.targets)
            && let (true, [list]) = (is_call(length, &["len"]), &length.args[..])
            && let Some(function) = (self.functions)(LENGTH_UP_TO)
        {
            let args =
                vec![list.clone(), Command::new(length.at, Term::Constant((bound + 1).into()))];
            let term = Term::Function("len".into(), function);
            *group = Pipeline::of(vec![Command { at: length.at, term, args }]);
        }
    }

    /// A term, and the fields that are read of it.
    fn operand(&mut self) -> Result<Command> {
        let starts_term = |token: &mut Token| {
            !matches!(token.kind, Kind::Mark) || matches!(token.text, "." | "(")
        };
        let Some(Token { kind, text, at, .. }) = self.tokens.pop_front_if(starts_term) else {
            return Err(self.expected("a value"));
        };
        let source = self.source;
        let here = |error: Error| error.at(source, at);
        let mut names = Vec::new();
        let mut receiver_is_item = false;
        let term = match kind {
            Kind::Constant(value) => return Ok(Command::new(at, Term::Constant(value))),
            Kind::Mark if text == "." => return Ok(Command::new(at, Term::Dot)),
            Kind::Mark => {
                self.scope.descend().map_err(here)?;
                Term::Group(self.rest_of_group()?)
            }
            Kind::Word => self.function(text).map_err(here)?,
            Kind::Field => {
                names.push(text[1..].into());
                receiver_is_item = self.scope.loops > 0;
                Term::Dot
            }
            Kind::Variable => match self.scope.find(text).map_err(here)? {
                Some(variable) => {
                    receiver_is_item = variable.is_item;
                    Term::Variable(variable.slot)
                }
                None => Term::Fault(undeclared(text)),
            },
        };
        while let Some(field) = self.tokens.pop_front_if(|token| is_attached_field(token)) {
            names.push(field.text[1..].into());
        }
        let receiver = Command::new(at, term);
        if names.is_empty() {
            return Ok(receiver);
        }
        Ok(Command::new(at, Term::Fields(Box::new(Fields { receiver, names, receiver_is_item }))))
    }

    fn rest_of_group(&mut self) -> Result<Pipeline> {
        let pipeline = self.inner_pipeline(1)?;
        self.scope.ascend();
        if self.skip(")") { Ok(pipeline) } else { Err(self.expected("`)`")) }
    }

    fn function(&mut self, name: &str) -> Result<Term> {
        if let Some(member) = self.tokens.front().filter(|token| is_attached_field(token)) {
            let whole = [name, member.text].concat();
            if let Some(function) = (self.functions)(&whole) {
                self.tokens.pop_front();
                return Ok(Term::Function(whole.into(), function));
            }
        }
        match (self.functions)(name).or_else(|| builtins::find(name)) {
            Some(function) => Ok(Term::Function(name.into(), function)),
            None if matches!(name, "and" | "or") => Ok(Term::StopAt(name == "or")),
            None if self.is_extended && name == "try" => Ok(Term::Try),
            None => Err(Error::new(format!("there is no function {}", quote(name)))),
        }
    }
}

fn is_attached_field(token: &Token) -> bool {
    matches!(token.kind, Kind::Field) && !token.follows_space
}
