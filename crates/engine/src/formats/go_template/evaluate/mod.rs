//! Runs a compiled template.

mod pipelines;

use std::ops::ControlFlow;
use std::sync::Arc;

use super::compile::{Template, undefined};
use super::error::{Error, Result, Source, refuse};
use super::extensions::Block;
use super::limits;
use super::syntax::tree::{Action, Arm, Callee, Choice, Node, Range, Slot};
use super::values::{GREAT_EFFORT, Render, Shape, Value};

impl Template {
    /// Appends to `out`. After an error, that holds what was written until then.
    pub(crate) fn render(&self, render: &mut Render, dot: &Value, out: &mut String) -> Result<()> {
        self.run(render, dot, out).map(drop)
    }

    /// As `render`, and gives the value of the `return` that ended it, if one did.
    pub(crate) fn run(
        &self,
        render: &mut Render,
        dot: &Value,
        out: &mut String,
    ) -> Result<Option<Value>> {
        let (source, stack) = (&self.bodies[0].source, &mut Stack::of(Vec::with_capacity(16)));
        Frame { template: self, source, base: 0, stack, render, out }.call(0, dot)?;
        Ok(stack.returned.take())
    }
}

impl Block {
    /// As `Template::run`. It sees copies of the variables around it, and `dot` as `$`.
    pub(crate) fn run(
        &self,
        render: &mut Render,
        dot: &Value,
        out: &mut String,
    ) -> Result<Option<Value>> {
        self.claim();
        let Block { template, source, nodes, variables, .. } = self;
        let stack = &mut Stack::of(variables.clone());
        stack.values[0] = dot.clone();
        render.budget.enter(1)?;
        let flow = Frame { template, source, base: 0, stack, render, out }.nodes(nodes, dot);
        render.budget.leave(1);
        flow.map(|_| stack.returned.take())
    }
}

/// What the frames of one run share.
struct Stack {
    values: Vec<Value>,
    /// For the `Term::Block` of the condition that is being worked out.
    offered: Option<Arc<Block>>,
    returned: Option<Value>,
}

impl Stack {
    fn of(values: Vec<Value>) -> Stack {
        Stack { values, offered: None, returned: None }
    }
}

/// One call of a definition.
struct Frame<'a, 'host> {
    template: &'a Template,
    source: &'a Arc<Source>,
    /// Where its variables start in the stack. Above them lie the arguments being gathered.
    base: usize,
    stack: &'a mut Stack,
    render: &'a mut Render<'host>,
    out: &'a mut String,
}

#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

impl Frame<'_, '_> {
    fn call(&mut self, number: usize, dot: &Value) -> Result<Flow> {
        let (body, base) = (&self.template.bodies[number], self.stack.values.len());
        self.render.budget.spend(body.slots / limits::BYTES_PER_STEP)?;
        self.render.budget.enter(body.nesting)?;
        self.stack.values.push(dot.clone());
        self.stack.values.resize(base + body.slots, Value::Nil);
        let Frame { template, stack, render, out, .. } = self;
        let mut frame = Frame { template, source: &body.source, base, stack, render, out };
        let flow = frame.nodes(&body.nodes, dot);
        self.stack.values.truncate(base);
        self.render.budget.leave(body.nesting);
        // A `return` without a value ends only its own definition.
        flow.map(|flow| if self.stack.returned.is_some() { flow } else { Flow::Next })
    }

    fn set(&mut self, slot: Slot, value: Value) {
        self.stack.values[self.base + slot] = value;
    }

    fn nodes(&mut self, nodes: &[Node], dot: &Value) -> Result<Flow> {
        let source = self.source;
        let mut effort = self.render.host.effort();
        for Node { at, action } in nodes {
            let here = |error: Error| error.at(source, *at);
            let mut flow = Flow::Next;
            match action {
                Action::Text(text) => self.out.push_str(text),
                Action::Print(pipeline, escaper) => {
                    let value = self.pipeline(pipeline, dot)?;
                    escaper.write(self.render, &value, self.out).map_err(here)?;
                }
                Action::Run(pipeline) => drop(self.pipeline(pipeline, dot)?),
                Action::Choose(choice) => flow = self.choose(choice, dot, *at)?,
                Action::Range(range) => flow = self.range(range, dot, *at)?,
                Action::Break => flow = Flow::Break,
                Action::Continue => flow = Flow::Continue,
                Action::Call(Callee::Named(name), _) => return Err(here(undefined(name))),
                Action::Call(Callee::Compiled(number), argument) => {
                    let argument = argument.as_ref().map(|pipeline| self.pipeline(pipeline, dot));
                    let argument = argument.transpose()?.unwrap_or_default();
                    flow = self.call(*number, &argument).map_err(here)?;
                }
                Action::Return(value) => {
                    let value = value.as_ref().map(|pipeline| self.pipeline(pipeline, dot));
                    self.stack.returned = value.transpose()?;
                    flow = Flow::Return;
                }
            }
            if !matches!(action, Action::Text(_)) {
                effort = self.account(effort, *at);
            }
            self.render.budget.spend(1).map_err(here)?;
            limits::check_text(self.out.len()).map_err(here)?;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Blames the action `at` if the host's effort has grown greatly, and gives the effort.
    fn account(&mut self, before: usize, at: usize) -> usize {
        let now = self.render.host.effort();
        if now < before + GREAT_EFFORT {
            return now;
        }
        self.render.host.blame(now - before, &self.source.path, self.source.line(at));
        before
    }

    fn choose(&mut self, choice: &Choice, dot: &Value, at: usize) -> Result<Flow> {
        for Arm { condition, nodes, wrapped } in &choice.arms {
            let offer = wrapped.as_ref().map(|escaper| (self.offer(nodes), escaper));
            let value = self.pipeline(condition, dot)?;
            if let Some((_, escaper)) = offer.filter(|(block, _)| block.is_claimed()) {
                let written = escaper.write(self.render, &value, self.out);
                return written.map(|()| Flow::Next).map_err(|error| error.at(self.source, at));
            }
            if value.is_true(self.render).map_err(|error| error.at(self.source, at))? {
                return self.nodes(nodes, if choice.sets_dot { &value } else { dot });
            }
        }
        self.nodes(&choice.otherwise, dot)
    }

    fn offer(&mut self, nodes: &Arc<[Node]>) -> Arc<Block> {
        let block = Arc::new(Block {
            template: self.template.clone(),
            source: self.source.clone(),
            nodes: nodes.clone(),
            variables: self.stack.values[self.base..].to_vec(),
            is_claimed: false.into(),
        });
        self.stack.offered.insert(block).clone()
    }

    fn range(&mut self, range: &Range, dot: &Value, at: usize) -> Result<Flow> {
        let over = self.pipeline(&range.over, dot)?;
        let over = self.spell_out(over, range).map_err(|error| error.at(self.source, at))?;
        let mut turn = |key: &dyn Fn() -> Value, item: &Value| match self.turn(range, key, item, at)
        {
            Ok(Flow::Next | Flow::Continue) => ControlFlow::Continue(()),
            ended => ControlFlow::Break(ended),
        };
        let ended = match &over {
            Value::List(items) if !items.is_empty() => {
                items.iter().enumerate().try_for_each(|(index, item)| turn(&|| index.into(), item))
            }
            Value::Map(entries) if !entries.is_empty() => {
                entries.iter().try_for_each(|(key, item)| turn(&|| key.clone().into(), item))
            }
            &Value::Int(count) if count > 0 => {
                (0..count).try_for_each(|number| turn(&Value::default, &number.into()))
            }
            // In Go, a `break` in the `else` of an inner loop leaves only that one.
            _ => match self.nodes(&range.otherwise, dot)? {
                flow @ (Flow::Continue | Flow::Return) => return Ok(flow),
                _ => ControlFlow::Continue(()),
            },
        };
        let ended = ended.break_value().transpose()?;
        Ok(ended.filter(|&flow| flow == Flow::Return).unwrap_or(Flow::Next))
    }

    /// A list, a map, a count or nothing.
    fn spell_out(&mut self, over: Value, range: &Range) -> Result<Value> {
        match over {
            Value::Int(_) if range.over.targets.len() > 1 => {
                refuse!("`range` over a number sets only one variable")
            }
            Value::Nil | Value::Int(_) | Value::List(_) | Value::Map(_) => Ok(over),
            Value::Object(object) => match object.shape() {
                Shape::List => object.items(self.render).map(Value::List),
                Shape::Map => object.entries(self.render).map(Value::Map),
                Shape::Named(value) => self.spell_out(value, range),
                Shape::Struct => refuse!("`range` cannot go through {}", object.type_name()),
            },
            _ => refuse!("`range` cannot go through {}", over.type_name()),
        }
    }

    fn turn(
        &mut self,
        range: &Range,
        key: &dyn Fn() -> Value,
        item: &Value,
        at: usize,
    ) -> Result<Flow> {
        self.render.budget.spend(1).map_err(|error| error.at(self.source, at))?;
        if let [key_slot, _] = *range.over.targets {
            self.set(key_slot, key());
        }
        if let Some(&item_slot) = range.over.targets.last() {
            self.set(item_slot, item.clone());
        }
        self.nodes(&range.body, item)
    }
}
