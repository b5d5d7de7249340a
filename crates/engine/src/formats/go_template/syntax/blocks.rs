//! Matches each `if`, `with`, `range`, `define` and `block` with its `else` and its `end`.

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;

use super::Definition;
use super::lexer::{Lexer, Piece, Tokens};
use super::pipelines::ActionParser;
use super::scope::Scope;
use super::tree::{Action, Arm, Body, Callee, Choice, Command, Node, Pipeline, Range, Term};
use crate::formats::go_template::error::{Error, Result, Source};
use crate::formats::go_template::escaping::Escaper;
use crate::formats::go_template::extensions::Extensions;
use crate::formats::go_template::values::Function;
use crate::formats::text::problem::quote;

const KEYWORDS: [&str; 10] =
    ["block", "break", "continue", "define", "else", "end", "if", "range", "template", "with"];

const RETURN: &str = "return";

struct Parser<'a> {
    source: &'a Arc<Source>,
    functions: &'a dyn Fn(&str) -> Option<Function>,
    extensions: Option<&'a Extensions>,
    lexer: Lexer<'a>,
    scope: Scope<'a>,
    definitions: BTreeMap<Arc<str>, Definition>,
}

/// An action, apart from the keyword that it starts with, if any.
struct Statement<'a> {
    keyword: &'a str,
    rest: Tokens<'a>,
    at: usize,
}

impl<'a> Statement<'a> {
    fn new(mut rest: Tokens<'a>, at: usize) -> Self {
        let keyword = rest.pop_front_if(|token| KEYWORDS.contains(&token.text));
        Statement { keyword: keyword.map_or("", |token| token.text), rest, at }
    }
}

pub(super) fn parse(
    name: &str,
    source: &Arc<Source>,
    functions: &dyn Fn(&str) -> Option<Function>,
    extensions: Option<&Extensions>,
) -> Result<BTreeMap<Arc<str>, Definition>> {
    let (lexer, scope) = (Lexer::new(source), Scope::new());
    let definitions = BTreeMap::new();
    let mut parser = Parser { source, functions, extensions, lexer, scope, definitions };
    let mut nodes = Vec::new();
    while let Some(statement) = parser.nodes_into(&mut nodes)? {
        if statement.keyword != "define" {
            return Err(parser.misplaced(&statement));
        }
        let at = statement.at;
        let mut action = parser.action(statement);
        let name = action.template_name()?;
        action.finish()?;
        parser.definition(name, at)?;
    }
    parser.define(name.into(), nodes, 0)?;
    Ok(parser.definitions)
}

impl<'a> Parser<'a> {
    fn action(&mut self, statement: Statement<'a>) -> ActionParser<'a, '_> {
        let (source, functions, scope) = (self.source, self.functions, &mut self.scope);
        let (tokens, at, is_extended) = (statement.rest, statement.at, self.extensions.is_some());
        ActionParser { source, functions, is_extended, scope, tokens, at }
    }

    fn misplaced(&self, statement: &Statement) -> Error {
        let cause = match statement.keyword {
            "define" => "`define` cannot stand inside another block".to_owned(),
            "break" | "continue" => format!("this `{}` is in no `range`", statement.keyword),
            keyword => format!("no open block takes this `{keyword}`"),
        };
        Error::new(cause).at(self.source, statement.at)
    }

    /// Reads up to the end of the file, or to an `else`, `end` or `define`, which it returns.
    fn nodes_into(&mut self, nodes: &mut Vec<Node>) -> Result<Option<Statement<'a>>> {
        while let Some((at, piece)) = self.lexer.next_piece()? {
            let action = match piece {
                Piece::Text(text) => Action::Text(text.to_owned()),
                Piece::Action(tokens) => {
                    let statement = Statement::new(tokens, at);
                    if matches!(statement.keyword, "else" | "end" | "define") {
                        return Ok(Some(statement));
                    }
                    self.statement(statement)?
                }
            };
            nodes.push(Node { at, action });
        }
        Ok(None)
    }

    fn statement(&mut self, statement: Statement<'a>) -> Result<Action> {
        let (keyword, at) = (statement.keyword, statement.at);
        Ok(match keyword {
            "if" | "with" => self.choice(statement)?,
            "range" => Action::Range(Box::new(self.range(statement)?)),
            "break" | "continue" if self.scope.loops == 0 => return Err(self.misplaced(&statement)),
            "break" => self.action(statement).finish().map(|()| Action::Break)?,
            "continue" => self.action(statement).finish().map(|()| Action::Continue)?,
            "template" | "block" => {
                let mut action = self.action(statement);
                let name = action.template_name()?;
                let has_argument = keyword == "block" || !action.tokens.is_empty();
                let argument = has_argument.then(|| action.pipeline(1)).transpose()?;
                if keyword == "block" {
                    self.definition(name.clone(), at)?;
                }
                Action::Call(Callee::Named(name), argument)
            }
            _ if self.extensions.is_some() && is_return(&statement.rest) => {
                let mut action = self.action(statement);
                if action.tokens.pop_front_if(|token| token.text == RETURN).is_none() {
                    action.tokens.pop_back();
                    action.tokens.pop_back();
                }
                Action::Return(action.returned()?)
            }
            _ => match self.action(statement).pipeline(1)? {
                pipeline if pipeline.targets.is_empty() => {
                    Action::Print(pipeline, Escaper::default())
                }
                pipeline => Action::Run(pipeline),
            },
        })
    }

    /// One branch of the block that starts `at`, and the statement that ends the branch.
    fn branch(&mut self, at: usize) -> Result<(Vec<Node>, Statement<'a>)> {
        self.scope.descend().map_err(|error| error.at(self.source, at))?;
        let (mark, mut nodes) = (self.scope.mark(), Vec::new());
        let Some(ending) = self.nodes_into(&mut nodes)? else {
            return Err(Error::new("this block has no `{{ end }}`").at(self.source, at));
        };
        self.scope.end_branch(mark);
        self.scope.ascend();
        Ok((nodes, ending))
    }

    fn end(&mut self, ending: Statement<'a>) -> Result<()> {
        if ending.keyword != "end" {
            return Err(self.misplaced(&ending));
        }
        self.action(ending).finish()
    }

    /// The `else` branch, if `ending` starts one.
    fn otherwise(&mut self, ending: Statement<'a>, at: usize) -> Result<Vec<Node>> {
        if ending.keyword != "else" {
            return self.end(ending).map(|()| Vec::new());
        }
        self.action(ending).finish()?;
        let (nodes, ending) = self.branch(at)?;
        self.end(ending).map(|()| nodes)
    }

    fn choice(&mut self, mut head: Statement<'a>) -> Result<Action> {
        let (keyword, at, mark) = (head.keyword, head.at, self.scope.mark());
        let mut arms = Vec::new();
        let otherwise = loop {
            let mut condition = self.action(head).pipeline(1)?;
            let mut wrapped = None;
            if let Some(extensions) = self.extensions.filter(|_| keyword == "with") {
                let name: Arc<str> = format!("{}{at}", Extensions::SET_ASIDE).into();
                let place = [&self.source.path, &name].map(|it| Term::Constant(it.clone().into()));
                if arms.is_empty() && lead_with(&mut condition, extensions.postponers, &place) {
                    self.scope.end_block(mark);
                    self.definition(name, at)?;
                    return Ok(Action::Print(
                        Pipeline::of(condition.stages.to_vec()),
                        Escaper::default(),
                    ));
                }
                wrapped = lead_with(&mut condition, extensions.wrappers, &[Term::Block])
                    .then(Escaper::default);
            }
            let (nodes, mut ending) = self.branch(at)?;
            arms.push(Arm { condition, nodes: nodes.into(), wrapped });
            if ending.keyword != "else"
                || ending.rest.pop_front_if(|next| next.text == keyword).is_none()
            {
                break self.otherwise(ending, at)?;
            }
            head = ending;
        };
        self.scope.end_block(mark);
        Ok(Action::Choose(Choice { sets_dot: keyword == "with", arms, otherwise }))
    }

    fn range(&mut self, head: Statement<'a>) -> Result<Range> {
        let (at, mark) = (head.at, self.scope.mark());
        let over = self.action(head).pipeline(2)?;
        self.set_in_loop(&over, true);
        let (body, ending) = self.branch(at)?;
        self.set_in_loop(&over, false);
        let otherwise = self.otherwise(ending, at)?;
        self.scope.end_block(mark);
        Ok(Range { over, body, otherwise })
    }

    fn set_in_loop(&mut self, over: &Pipeline, is_inside: bool) {
        self.scope.loops = if is_inside { self.scope.loops + 1 } else { self.scope.loops - 1 };
        if let Some(&slot) = over.targets.last() {
            self.scope.set_holds_item(slot, is_inside);
        }
    }

    fn definition(&mut self, name: Arc<str>, at: usize) -> Result<()> {
        let inner = self.scope.inner();
        let outer = mem::replace(&mut self.scope, inner);
        let (nodes, ending) = self.branch(at)?;
        self.end(ending)?;
        self.define(name, nodes, at)?;
        self.scope = outer;
        Ok(())
    }

    fn define(&mut self, name: Arc<str>, nodes: Vec<Node>, at: usize) -> Result<()> {
        let (slots, nesting) = (self.scope.most_slots, self.scope.most_nesting);
        let body = Body { source: self.source.clone(), nodes, slots, nesting };
        if self.definitions.get(&name).is_none_or(|earlier| earlier.0.is_blank()) {
            self.definitions.insert(name, Definition(Arc::new(body)));
        } else if !body.is_blank() {
            let cause = format!("{} is defined twice in this file", quote(&name));
            return Err(Error::new(cause).at(self.source, at));
        }
        Ok(())
    }
}

/// `return value` or `value | return`.
fn is_return(tokens: &Tokens) -> bool {
    let mut from_end = tokens.iter().rev().map(|token| token.text);
    tokens.front().is_some_and(|token| token.text == RETURN)
        || from_end.next() == Some(RETURN) && from_end.next() == Some("|")
}

/// If the pipeline's value is that of one of `functions`, puts `terms` before its arguments.
fn lead_with(pipeline: &mut Pipeline, functions: &[&str], terms: &[Term]) -> bool {
    let Some(Command { at, term, args }) = Arc::make_mut(&mut pipeline.stages).last_mut() else {
        return false;
    };
    match term {
        Term::Group(inner) => lead_with(inner, functions, terms),
        Term::Function(name, _) if functions.contains(&&**name) => {
            args.splice(..0, terms.iter().map(|term| Command::new(*at, term.clone())));
            true
        }
        _ => false,
    }
}
