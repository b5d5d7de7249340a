//! Works out values. An error gets its place where it arises, and passes unchanged from there.

use super::Frame;
use crate::formats::go_template::error::{Error, Result, refuse};
use crate::formats::go_template::extensions::Attempt;
use crate::formats::go_template::syntax::tree::{Command, Fields, Pipeline, Term};
use crate::formats::go_template::values::{Render, Shape, Value};

impl Frame<'_, '_> {
    pub(super) fn pipeline(&mut self, pipeline: &Pipeline, dot: &Value) -> Result<Value> {
        let mut value = self.command(&pipeline.stages[0], dot, None)?;
        for stage in &pipeline.stages[1..] {
            value = self.command(stage, dot, Some(value))?;
        }
        for &slot in &pipeline.targets {
            self.set(slot, value.clone());
        }
        Ok(value)
    }

    fn command(&mut self, command: &Command, dot: &Value, piped: Option<Value>) -> Result<Value> {
        match &command.term {
            Term::Constant(value) => Ok(value.clone()),
            Term::Dot => Ok(dot.clone()),
            Term::Variable(slot) => Ok(self.stack.values[self.base + slot].clone()),
            Term::Group(pipeline) => self.pipeline(pipeline, dot),
            Term::Fields(fields) => self.fields(command, fields, dot, piped),
            Term::Function(name, function) => self.apply(command, dot, piped, |render, args| {
                function(render, args).map_err(|error| error.inside(name))
            }),
            Term::StopAt(truth) => self.first_that_is(*truth, command, dot, piped),
            Term::Try => self.attempt(command, dot, piped),
            Term::Block => {
                Ok(self.stack.offered.take().map_or(Value::Nil, |block| Value::Object(block)))
            }
            Term::Fault(cause) => Err(Error::new(cause).at(self.source, command.at)),
        }
    }

    /// Gathers a command's arguments on the stack, and lends them to `callee`.
    fn apply(
        &mut self,
        command: &Command,
        dot: &Value,
        piped: Option<Value>,
        callee: impl FnOnce(&mut Render, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let start = self.stack.values.len();
        for argument in &command.args {
            let value = self.command(argument, dot, None)?;
            self.stack.values.push(value);
        }
        self.stack.values.extend(piped);
        let value = callee(self.render, &self.stack.values[start..]).and_then(|value| {
            self.render.budget.spend(command.args.len() + value.cost()?).map(|()| value)
        });
        self.stack.values.truncate(start);
        value.map_err(|error| error.at(self.source, command.at))
    }

    fn attempt(&mut self, command: &Command, dot: &Value, piped: Option<Value>) -> Result<Value> {
        let height = self.stack.values.len();
        let outcome = match (&command.args[..], piped) {
            ([argument], None) => self.command(argument, dot, None),
            ([], Some(value)) => Ok(value),
            _ => return Err(Error::new("`try` takes 1 argument").at(self.source, command.at)),
        };
        self.stack.values.truncate(height);
        Ok(Value::object(Attempt(outcome)))
    }

    /// The first argument that has this truth, or else the last.
    fn first_that_is(
        &mut self,
        truth: bool,
        command: &Command,
        dot: &Value,
        piped: Option<Value>,
    ) -> Result<Value> {
        let source = self.source;
        let here = |error: Error| error.at(source, command.at);
        for (index, argument) in command.args.iter().enumerate() {
            let value = self.command(argument, dot, None)?;
            // The last one is the answer either way, and to test it might be to read it.
            let is_last = piped.is_none() && index + 1 == command.args.len();
            if is_last || value.is_true(self.render).map_err(here)? == truth {
                return Ok(value);
            }
        }
        piped.ok_or_else(|| here(Error::new("`and` and `or` need an argument")))
    }

    fn fields(
        &mut self,
        command: &Command,
        fields: &Fields,
        dot: &Value,
        piped: Option<Value>,
    ) -> Result<Value> {
        let source = self.source;
        let here = |error: Error| error.at(source, command.at);
        let mut held = match fields.receiver.term {
            Term::Dot => None,
            _ => Some(self.command(&fields.receiver, dot, None)?),
        };
        let has_arguments = piped.is_some() || !command.args.is_empty();
        for (index, name) in fields.names.iter().enumerate() {
            let receiver = held.as_ref().unwrap_or(dot);
            let found = match receiver {
                Value::Nil if index == 0 && !fields.receiver_is_item => None,
                Value::Nil if self.render.is_lenient => None,
                Value::Nil => return Err(here(Error::new(format!("cannot read `{name}` of nil")))),
                _ if has_arguments && index + 1 == fields.names.len() => {
                    let call =
                        |render: &mut Render, args: &[Value]| method(render, receiver, name, args);
                    return self.apply(command, dot, piped, call);
                }
                _ => field(self.render, receiver, name).map_err(here)?,
            };
            if found.is_none() {
                return Ok(Value::Nil);
            }
            held = found;
        }
        Ok(held.unwrap_or_default())
    }
}

/// None for a key that a map lacks.
fn field(render: &mut Render, receiver: &Value, name: &str) -> Result<Option<Value>> {
    match receiver {
        Value::Map(entries) => return Ok(entries.get(name).cloned()),
        Value::Object(object) => {
            match object.field(render, name).map_err(|error| error.inside(name))? {
                None if matches!(object.shape(), Shape::Map) => return object.entry(render, name),
                None => {}
                found => return Ok(found),
            }
        }
        Value::String(text) | Value::Safe(_, text) if render.is_lenient && name == "String" => {
            return Ok(Some(text.clone().into()));
        }
        _ => {}
    }
    refuse!("{} has no field `{name}`", receiver.type_name())
}

fn method(render: &mut Render, receiver: &Value, name: &str, args: &[Value]) -> Result<Value> {
    if let Value::Object(object) = receiver
        && let Some(value) =
            object.method(render, name, args).map_err(|error| error.inside(name))?
    {
        return Ok(value);
    }
    refuse!("{} has no method `{name}` that takes these arguments", receiver.type_name())
}
