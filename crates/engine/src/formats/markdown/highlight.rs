//! Writes code blocks, with a flat run of classed spans where the language is known.

use std::cell::RefCell;
use std::sync::LazyLock;

use foldhash::HashMap;
use syntect::parsing::{
    BasicScopeStackOp, ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet,
};

use super::html::push_text;
use crate::formats::escape;

// Past these, a grammar's time is no longer linear.
const MAX_LINE_BYTES: usize = 4096;
const MAX_SCOPE_DEPTH: usize = 200;

const PLAIN: &str = "";

/// The first prefix of a scope decides its class. A scope with none keeps the class around it.
const CLASSES: &[(&str, &str)] = &[
    ("comment", "hl-comment"),
    ("string.unquoted.plain", PLAIN),
    ("string", "hl-string"),
    ("constant.numeric", "hl-number"),
    ("constant", "hl-constant"),
    ("keyword.operator.word", "hl-keyword"),
    ("keyword.operator", "hl-operator"),
    ("keyword", "hl-keyword"),
    ("storage", "hl-keyword"),
    ("entity.name.function", "hl-function"),
    ("entity.name.macro", "hl-function"),
    ("entity.name.constant", "hl-constant"),
    ("entity.name.tag", "hl-tag"),
    ("entity.name.section", "hl-heading"),
    ("entity.name", "hl-type"),
    ("entity.other.attribute-name", "hl-attribute"),
    ("entity.other.inherited-class", "hl-type"),
    ("support.function", "hl-function"),
    ("support.macro", "hl-function"),
    ("support.constant", "hl-constant"),
    ("support.type.property-name", "hl-attribute"),
    ("support.type", "hl-type"),
    ("support.class", "hl-type"),
    ("variable.function", "hl-function"),
    ("variable.language", "hl-keyword"),
    ("variable.annotation", "hl-attribute"),
    ("variable", "hl-variable"),
    ("markup.heading", "hl-heading"),
    ("markup.inserted", "hl-inserted"),
    ("markup.deleted", "hl-deleted"),
    ("meta.diff.header", "hl-heading"),
    ("meta.diff.range", "hl-heading"),
    ("meta.annotation", "hl-attribute"),
    ("meta.interpolation", PLAIN),
    ("meta.template.expression", PLAIN),
];

/// Names that people write and the grammars do not list.
const ALIASES: &[(&str, &str)] = &[
    ("shell", "sh"),
    ("shellscript", "sh"),
    ("csharp", "cs"),
    ("fsharp", "fs"),
    ("golang", "go"),
    ("docker", "dockerfile"),
    ("jsonc", "json"),
    ("json5", "json"),
    ("node", "js"),
    ("objc", "objective-c"),
    ("python3", "py"),
    ("assembly", "asm"),
    ("batch", "bat"),
];

/// Transcripts, in which only the lines after a prompt are shell code.
const SESSIONS: [&str; 4] = ["console", "shell-session", "shellsession", "sh-session"];

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

thread_local! {
    /// Spelling out a scope takes a lock that all threads share.
    static KNOWN_SCOPES: RefCell<HashMap<Scope, Option<&'static str>>> = RefCell::default();
}

/// By the lower-case names that a code block may give: a grammar's extensions, and else its name.
static BY_TOKEN: LazyLock<HashMap<String, &SyntaxReference>> = LazyLock::new(|| {
    let all = SYNTAXES.syntaxes();
    let names = all.iter().map(|syntax| (&syntax.name, syntax));
    let extensions = all.iter().flat_map(|it| it.file_extensions.iter().map(move |end| (end, it)));
    // Later entries win, as in syntect's own search, which takes longer than a short block does.
    names.chain(extensions).map(|(token, syntax)| (token.to_ascii_lowercase(), syntax)).collect()
});

pub(super) fn push_block(out: &mut String, info: &str, code: &str, highlight: bool) {
    let language = if highlight { language(info) } else { first_word(info) };
    let start = out.len();
    if highlight && !language.is_empty() {
        out.push_str("<pre class=\"highlight\">");
        push_code_tag(out, language);
        if push_highlighted(out, &language.to_ascii_lowercase(), code).is_some() {
            return out.push_str("</code></pre>\n");
        }
        out.truncate(start);
    }
    out.push_str("<pre>");
    push_code_tag(out, language);
    push_text(out, code);
    out.push_str("</code></pre>\n");
}

fn first_word(info: &str) -> &str {
    info.split_ascii_whitespace().next().unwrap_or_default()
}

/// `rust` from `rust,ignore`, `rust{linenos=true}`, `rust:main.rs` or `{.rust}`.
pub(super) fn language(info: &str) -> &str {
    let word = first_word(info.trim_start_matches(['{', '.', ' ']));
    word.split([',', '{', '}', ':']).next().filter(|name| !name.contains('=')).unwrap_or_default()
}

fn push_code_tag(out: &mut String, language: &str) {
    if language.is_empty() {
        return out.push_str("<code>");
    }
    out.push_str("<code class=\"language-");
    escape::push_html(out, language);
    out.push_str("\">");
}

fn find_syntax(language: &str) -> Option<&'static SyntaxReference> {
    if matches!(language, "text" | "txt" | "plain" | "plaintext") {
        return None;
    }
    let alias = ALIASES.iter().find(|(alias, _)| *alias == language);
    BY_TOKEN.get(alias.map_or(language, |(_, name)| name)).copied()
}

/// On `None`, what was written is to be discarded.
fn push_highlighted(out: &mut String, language: &str, code: &str) -> Option<()> {
    let mut spans = Spans { out, class: PLAIN };
    if SESSIONS.contains(&language) {
        push_session(&mut spans, code)?;
    } else {
        let mut lexer = Lexer::new(find_syntax(language)?);
        code.split_inclusive('\n').try_for_each(|line| lexer.push_line(&mut spans, line))?;
    }
    spans.switch_to(PLAIN);
    Some(())
}

fn push_session(spans: &mut Spans, transcript: &str) -> Option<()> {
    let shell = find_syntax("sh")?;
    let mut lines = transcript.split_inclusive('\n');
    while let Some(line) = lines.next() {
        let Some(mut command) = line.strip_prefix("$ ") else {
            spans.push(PLAIN, line);
            continue;
        };
        spans.push("hl-operator", "$");
        spans.push(PLAIN, " ");
        let mut lexer = Lexer::new(shell);
        loop {
            lexer.push_line(spans, command)?;
            let Some(next) = command.ends_with("\\\n").then(|| lines.next()).flatten() else {
                break;
            };
            command = next;
        }
    }
    Some(())
}

struct Lexer {
    state: ParseState,
    scopes: ScopeStack,
    /// The class in effect at each level of `scopes`.
    classes: Vec<&'static str>,
}

impl Lexer {
    fn new(syntax: &SyntaxReference) -> Self {
        Lexer { state: ParseState::new(syntax), scopes: ScopeStack::new(), classes: Vec::new() }
    }

    fn push_line(&mut self, spans: &mut Spans, line: &str) -> Option<()> {
        if line.len() > MAX_LINE_BYTES || self.classes.len() > MAX_SCOPE_DEPTH {
            return None;
        }
        let classes = &mut self.classes;
        let current = |classes: &[&'static str]| classes.last().copied().unwrap_or(PLAIN);
        let mut written = 0;
        for (at, operation) in self.state.parse_line(line, &SYNTAXES).ok()? {
            if at > written {
                spans.push(current(classes), line.get(written..at)?);
                written = at;
            }
            let follow = |change, _: &[Scope]| match change {
                BasicScopeStackOp::Push(scope) => {
                    classes.push(class_of(scope).unwrap_or(current(classes)));
                }
                BasicScopeStackOp::Pop => drop(classes.pop()),
            };
            self.scopes.apply_with_hook(&operation, follow).ok()?;
        }
        if written < line.len() {
            spans.push(current(classes), &line[written..]);
        }
        Some(())
    }
}

fn class_of(scope: Scope) -> Option<&'static str> {
    KNOWN_SCOPES.with_borrow_mut(|known| {
        *known.entry(scope).or_insert_with(|| {
            let name = scope.build_string();
            let applies = |prefix: &str| {
                name.strip_prefix(prefix)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            CLASSES.iter().find(|(prefix, _)| applies(prefix)).map(|(_, class)| *class)
        })
    })
}

/// Writes text so that neighbours of one class share a span.
struct Spans<'a> {
    out: &'a mut String,
    class: &'static str,
}

impl Spans<'_> {
    fn push(&mut self, class: &'static str, text: &str) {
        self.switch_to(class);
        push_text(self.out, text);
    }

    fn switch_to(&mut self, class: &'static str) {
        if class == self.class {
            return;
        }
        if self.class != PLAIN {
            self.out.push_str("</span>");
        }
        if class != PLAIN {
            self.out.extend(["<span class=\"", class, "\">"]);
        }
        self.class = class;
    }
}
