//! Cuts JavaScript into tokens, and follows it just far enough to tell what each can be.

/// Words after which an operand is due.
#[rustfmt::skip]
const OPENING_WORDS: [&str; 28] = [
    "case", "catch", "class", "const", "delete", "do", "else", "export", "extends", "finally", "for",
    "function", "if", "import", "in", "instanceof", "new", "return", "switch", "throw", "try",
    "typeof", "var", "void", "while", "with", "await", "yield",
];
/// Words whose parentheses are followed by a statement.
const HEADERS: [&str; 6] = ["if", "for", "while", "with", "switch", "catch"];
const BEFORE_BLOCKS: [&str; 6] = ["else", "do", "try", "catch", "finally", ";"];
const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A name or a keyword.
    Word,
    /// A number, a string, a regular expression, a template's end, or a name after a dot.
    Literal,
    Mark,
    /// A licence, or the line that names the interpreter.
    Notice,
}

/// What may follow a token.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Next {
    Operand,
    Operator,
    Statement,
    /// After the brace that ends a function or a class, which may or may not be an expression.
    Either,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) kind: Kind,
    pub(super) next: Next,
    pub(super) starts_line: bool,
    /// Whether the bracket around it is one that holds no statements.
    pub(super) is_in_expression: bool,
}

#[derive(Clone, Copy)]
struct Bracket {
    closer: char,
    is_in_template: bool,
    next: Next,
}

/// None if a literal or a bracket is not closed.
pub(super) fn tokens(source: &str) -> Option<Vec<Token<'_>>> {
    let start = Token {
        text: ";",
        kind: Kind::Mark,
        next: Next::Statement,
        starts_line: true,
        is_in_expression: false,
    };
    let (mut tokens, mut open, mut last) = (Vec::new(), Vec::<Bracket>::new(), start);
    let (mut rest, mut starts_line) = (source, false);
    while let Some(first) = rest.chars().next() {
        // Whether these start a comment depends on how the script is loaded.
        if rest.starts_with("<!--") || starts_line && rest.starts_with("-->") {
            return None;
        }
        let is_in_expression = open.last().is_some_and(|it| it.closer != '}' || it.is_in_template);
        let is_first = rest.len() == source.len();
        let gap = match rest.as_bytes() {
            [b'/', b'*', ..] => rest[2..].find("*/")? + 4,
            [b'/', b'/', ..] => rest.find(LINE_ENDS).unwrap_or(rest.len()),
            [b'#', b'!', ..] if is_first => rest.find('\n')? + 1,
            _ if first.is_whitespace() || first == '\u{feff}' => first.len_utf8(),
            _ => 0,
        };
        let text;
        if gap > 0 {
            (text, rest) = rest.split_at(gap);
            starts_line |= text.contains(LINE_ENDS);
            if text.starts_with("/*!") || text.starts_with("#!") {
                tokens.push(Token { text, kind: Kind::Notice, ..start });
            }
            continue;
        }
        let (length, kind, next) = read(rest, first, &last, &mut open)?;
        (text, rest) = rest.split_at(length);
        let next = match text {
            "++" | "--" if starts_line => Next::Operand,
            // In `for await (`, the header is still to come.
            "await" if last.text == "for" => {
                tokens.push(Token { text, kind, next, starts_line, is_in_expression });
                continue;
            }
            "of" if is_in_expression && last.next == Next::Operator => Next::Operand,
            _ => next,
        };
        last = Token { text, kind, next, starts_line, is_in_expression };
        tokens.push(last);
        starts_line = false;
    }
    open.is_empty().then_some(tokens)
}

/// The token with which `code` starts.
fn read(
    code: &str,
    first: char,
    last: &Token,
    open: &mut Vec<Bracket>,
) -> Option<(usize, Kind, Next)> {
    let literal = |length| Some((length, Kind::Literal, Next::Operator));
    let mark = |length, next| Some((length, Kind::Mark, next));
    let follows = |words: &[&str]| last.kind != Kind::Literal && words.contains(&last.text);
    let mut enter = |closer, next| open.push(Bracket { closer, is_in_template: false, next });
    match first {
        '"' | '\'' => literal(quoted_length(code, first)?),
        '`' => read_template(code, open),
        '/' if last.next != Next::Operator => literal(pattern_length(code)?),
        '(' => {
            enter(')', if follows(&HEADERS) { Next::Statement } else { Next::Operator });
            mark(1, Next::Operand)
        }
        '[' => {
            enter(']', Next::Operator);
            mark(1, Next::Operand)
        }
        '{' => {
            let is_block =
                follows(&BEFORE_BLOCKS) || last.text == ")" && last.next == Next::Statement;
            let is_object = follows(&["=", "(", "[", ",", "?"]);
            let other = if is_object { Next::Operator } else { Next::Either };
            enter('}', if is_block { Next::Statement } else { other });
            mark(1, Next::Operand)
        }
        ')' | ']' | '}' => match open.pop().filter(|it| it.closer == first)? {
            Bracket { is_in_template: true, .. } => read_template(code, open),
            Bracket { next, .. } => mark(1, next),
        },
        _ if code.starts_with("...") => mark(3, Next::Operand),
        _ if code.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit()) => {
            literal(code.find(|c| !is_in_word(c) && c != '.').unwrap_or(code.len()))
        }
        _ if is_in_word(first) => {
            let word = &code[..code.find(|c| !is_in_word(c)).unwrap_or(code.len())];
            match OPENING_WORDS.contains(&word) {
                // A name may spell a letter as `\u{61}`.
                _ if word.ends_with("\\u") => None,
                _ if follows(&["."]) => literal(word.len()),
                true => Some((word.len(), Kind::Word, Next::Operand)),
                false => Some((word.len(), Kind::Word, Next::Operator)),
            }
        }
        _ if code.starts_with("++") || code.starts_with("--") => {
            mark(2, if last.next == Next::Operator { Next::Operator } else { Next::Operand })
        }
        _ => mark(first.len_utf8(), Next::Operand),
    }
}

pub(super) fn is_in_word(letter: char) -> bool {
    let is_foreign = !letter.is_ascii() && !letter.is_whitespace() && letter != '\u{feff}';
    letter.is_ascii_alphanumeric() || "_$#\\".contains(letter) || is_foreign
}

/// The characters after the first that no backslash escapes.
fn unescaped(code: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    code.char_indices().skip(1).filter(move |&(at, letter)| {
        let was_escaped = is_escaped;
        is_escaped = if was_escaped { code[at..].starts_with("\r\n") } else { letter == '\\' };
        !was_escaped
    })
}

fn quoted_length(code: &str, quote: char) -> Option<usize> {
    let (at, end) = unescaped(code).find(|&(_, letter)| letter == quote || letter == '\n')?;
    (end == quote).then_some(at + 1)
}

fn pattern_length(code: &str) -> Option<usize> {
    let mut is_in_class = false;
    let (at, end) = unescaped(code).find(|&(_, letter)| {
        is_in_class = letter == '[' || is_in_class && letter != ']';
        letter == '\n' || letter == '/' && !is_in_class
    })?;
    let flags = code[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    (end == '/').then_some(at + 1 + flags)
}

/// Reads up to the template's end or its next `${`.
fn read_template(code: &str, open: &mut Vec<Bracket>) -> Option<(usize, Kind, Next)> {
    let (at, end) = unescaped(code).find(|&(at, it)| it == '`' || code[at..].starts_with("${"))?;
    if end == '`' {
        return Some((at + 1, Kind::Literal, Next::Operator));
    }
    open.push(Bracket { closer: '}', is_in_template: true, next: Next::Operator });
    Some((at + 2, Kind::Mark, Next::Operand))
}
