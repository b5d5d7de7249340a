//! Minifies scripts. Names stay, and so does a line break whose meaning only a parser could tell.

use super::javascript_tokens::{Kind, Next, Token, is_in_word, tokens};

/// Words that are keywords only in some places, so that a statement may or may not end at them.
#[rustfmt::skip]
const AMBIGUOUS: [&str; 15] = [
    "accessor", "as", "assert", "async", "await", "default", "extends", "from", "get", "let", "of",
    "set", "static", "using", "yield",
];
/// Words that may carry on a statement.
#[rustfmt::skip]
const CONTINUING: [&str; 10] = [
    "as", "assert", "catch", "extends", "finally", "from", "in", "instanceof", "of", "with",
];
/// Words whose statement ends with their line.
const RESTRICTED: [&str; 4] = ["return", "break", "continue", "debugger"];
/// Pairs of characters that must not meet, since they would start another token.
const FUSING: [&str; 9] = ["++", "--", "//", "/*", "<!", "</", "->", "?.", ".."];

/// A script that cannot be read stays as it is.
pub(crate) fn javascript(source: &str) -> String {
    let Some(tokens) = tokens(source) else { return source.to_owned() };
    // A decorator is an expression that a line break does not end.
    let has_decorators = tokens.iter().any(|token| token.text == "@");
    let mut out = String::with_capacity(source.len());
    let (mut last, mut notices) = (None::<&Token>, String::new());
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == Kind::Notice {
            notices += token.text;
            continue;
        }
        let ends_block = tokens.get(at + 1).is_none_or(|next| next.text == "}");
        if token.text == ";" && ends_block && last.is_some_and(|it| it.next == Next::Operator) {
            continue;
        }
        match last.filter(|_| token.starts_line).map_or("", |last| line_break(last, token)) {
            ";" if has_decorators => out.push('\n'),
            "" if last.is_some_and(|last| would_fuse(last, token)) => out.push(' '),
            gap => out.push_str(gap),
        }
        push_notices(&mut out, &mut notices);
        push_token(&mut out, token.text);
        last = Some(token);
    }
    push_notices(&mut out, &mut notices);
    out
}

/// What must stand for a line break between two tokens.
fn line_break(last: &Token, token: &Token) -> &'static str {
    let is_word =
        |token: &Token, words: &[&str]| token.kind == Kind::Word && words.contains(&token.text);
    if token.is_in_expression || matches!(token.text, "}" | ";" | "," | ":") {
        return "";
    }
    if is_word(last, &AMBIGUOUS) {
        return "\n";
    }
    let starts_statement = token.kind == Kind::Word && !is_word(token, &CONTINUING);
    match last.next {
        _ if is_word(last, &RESTRICTED) && starts_statement => ";",
        _ if is_word(last, &RESTRICTED) => "\n",
        // Such a word may also name a field of a class.
        Next::Operand if last.kind == Kind::Word && !matches!(last.text, "else" | "do") => "\n",
        Next::Operand | Next::Statement => "",
        _ if matches!(token.text, "." | "?" | "=" | "&" | "|" | "<" | ">" | "%" | "^") => "",
        Next::Either if is_word(token, &["else", "while"]) => "\n",
        _ if starts_statement => ";",
        _ => "\n",
    }
}

fn would_fuse(last: &Token, token: &Token) -> bool {
    let (Some(end), Some(start)) = (last.text.chars().last(), token.text.chars().next()) else {
        return false;
    };
    let is_number = last.text.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit());
    let is_pattern = last.kind == Kind::Literal && last.text.starts_with('/');
    if is_in_word(start) {
        return is_in_word(end) || is_number || is_pattern;
    }
    let is_chain = last.text == "?" && token.text == ".";
    let is_fusing = FUSING.iter().any(|pair| pair.starts_with(end) && pair.ends_with(start));
    is_number && start == '.' || is_fusing && !is_chain
}

fn push_notices(out: &mut String, notices: &mut String) {
    if !notices.is_empty() && out.ends_with('/') {
        out.push(' ');
    }
    out.push_str(&std::mem::take(notices));
}

fn push_token(out: &mut String, text: &str) {
    match text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(inner) if !inner.contains(['"', '\\']) => out.extend(["\"", inner, "\""]),
        _ => out.push_str(text),
    }
}
