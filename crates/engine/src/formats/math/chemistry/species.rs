//! One species of an equation: its amount, atoms, counts, charges, bonds and state.

use super::{command, enclosed, leading};

/// Scripts hang on this, so that they stand alike after any letter.
const POST: &str = r"{\vphantom{X}}";
const BONDS: [(&str, &str); 10] = [
    ("-", "{-}"),
    ("1", "{-}"),
    ("=", "{=}"),
    ("2", "{=}"),
    ("#", r"{\equiv}"),
    ("3", r"{\equiv}"),
    ("...", r"{{\cdot}{\cdot}{\cdot}}"),
    ("->", r"{\rightarrow}"),
    ("<-", r"{\leftarrow}"),
    ("~", r"{\sim}"),
];

pub(super) fn can_start(letter: char) -> bool {
    letter.is_alphabetic() || "([^_\\$".contains(letter)
}

/// The number that `text` starts with, and what follows.
fn amount(text: &str) -> Option<(String, &str)> {
    let digits = |text| leading(text, |it| it.is_ascii_digit());
    if let Some((name, rest)) = enclosed(text, '$', '$').filter(|(name, _)| is_variable(name)) {
        return Some((name.to_owned(), rest));
    }
    let (whole, rest) = Some(digits(text)).filter(|(whole, _)| !whole.is_empty())?;
    let mark = rest.chars().next().filter(|mark| "./,".contains(*mark));
    let second = mark.map(|mark| (mark, digits(&rest[1..]))).filter(|(_, (it, _))| !it.is_empty());
    Some(match second {
        Some(('/', (below, rest))) => {
            let fraction = format!(r"\frac{{{whole}}}{{{below}}}");
            (
                format!(
                    r"\mathchoice{{\textstyle{fraction}}}{{{fraction}}}{{{fraction}}}{{{fraction}}}"
                ),
                rest,
            )
        }
        Some((',', (part, rest))) => (format!("{whole}{{,}}{part}"), rest),
        Some((_, (part, rest))) => (format!("{whole}.{part}"), rest),
        None => (whole.to_owned(), rest),
    })
}

/// A number or a variable, if that is all of `word`.
pub(super) fn lone_amount(word: &str) -> Option<String> {
    let number = amount(word).filter(|(_, after)| after.is_empty());
    number.map(|(number, _)| number).or_else(|| is_variable(word).then(|| word.to_owned()))
}

fn is_variable(word: &str) -> bool {
    word.len() == 1 && word.starts_with(|it: char| it.is_ascii_lowercase())
}

/// Such as `(aq)`, if that is all of `text`.
pub(super) fn lone_state(text: &str) -> Option<String> {
    let (state, _) = enclosed(text, '(', ')').filter(|(_, after)| after.is_empty())?;
    let is_state =
        (1..=3).contains(&state.len()) && state.bytes().all(|it| it.is_ascii_lowercase());
    is_state.then(|| format!(r"\mskip2mu (\mathrm{{{state}}})"))
}

pub(super) fn to_tex(word: &str) -> Result<String, String> {
    if is_variable(word) {
        return Ok(word.to_owned());
    }
    let (mut tex, mut rest, mut is_at_start) = (String::new(), word, true);
    while let Some(next) = rest.chars().next() {
        let was_at_start = std::mem::take(&mut is_at_start);
        let after = &rest[next.len_utf8()..];
        let is_last =
            after.is_empty() || after.starts_with([')', ']', ',']) || lone_state(after).is_some();
        let (written, after) = match next {
            _ if was_at_start && let Some((amount, after)) = amount(rest) => {
                is_at_start = true;
                (if after.starts_with(can_start) { amount + r"\," } else { amount }, after)
            }
            '^' | '_' if was_at_start => isotope(rest),
            '^' | '_' | '0'..='9' => scripts(rest),
            '+' | '-' if is_last && !was_at_start => (format!("{POST}^{{{next}}}"), after),
            '+' => (" {}+{} ".into(), after),
            '.' if let Some(after) = rest.strip_prefix("...") => (bond("...")?, after),
            '-' | '=' | '#' => (bond(&rest[..1])?, after),
            '*' | '.' | '·' => {
                is_at_start = true;
                (r"\,{\cdot}\,".into(), after)
            }
            '(' if !was_at_start && let Some(state) = lone_state(rest) => (state, ""),
            '$' if let Some((math, after)) = enclosed(rest, '$', '$') => {
                (format!("{math} "), after)
            }
            '{' if let Some((text, after)) = enclosed(rest, '{', '}') => {
                (format!(r"{{\text{{{text}}}}}"), after)
            }
            '\\' => with_arguments(rest)?,
            _ if next.is_alphabetic() => {
                let (letters, after) = leading(rest, char::is_alphabetic);
                (format!(r"\mathrm{{{letters}}}"), after)
            }
            _ => (next.into(), after),
        };
        tex += &written;
        rest = after;
    }
    Ok(tex)
}

fn bond(written: &str) -> Result<String, String> {
    let found = BONDS.iter().find(|(known, _)| *known == written);
    found
        .map(|(_, tex)| (*tex).into())
        .ok_or_else(|| format!("the bond `{written}` is not supported"))
}

/// A command, whose arguments stay as they are.
fn with_arguments(text: &str) -> Result<(String, &str), String> {
    let (name, mut rest) = command(text);
    if name == r"\bond"
        && let Some((written, after)) = enclosed(rest, '{', '}')
    {
        return Ok((bond(written)?, after));
    }
    while let Some((_, after)) = enclosed(rest, '{', '}') {
        rest = after;
    }
    let written = &text[..text.len() - rest.len()];
    let is_letter = written == name && name.ends_with(char::is_alphabetic);
    Ok((if is_letter { format!(r"\mathrm{{{name}}}") } else { written.to_owned() }, rest))
}

/// What follows `^` or `_`. Without braces, only a superscript takes a sign.
fn script(text: &str, is_above: bool) -> (String, &str) {
    let bare = || {
        let (count, rest) = match text.starts_with(char::is_alphabetic) {
            true => leading(text, char::is_alphabetic),
            false => leading(text, |it| it.is_ascii_digit()),
        };
        text.split_at(count.len() + leading(rest, |it| is_above && "+-.".contains(it)).0.len())
    };
    let (inner, rest) =
        enclosed(text, '{', '}').or_else(|| enclosed(text, '$', '$')).unwrap_or_else(bare);
    let (mut tex, mut left) = (String::new(), inner);
    while let Some(next) = left.chars().next() {
        let (letters, after) = leading(left, char::is_alphabetic);
        let (written, after) = match next {
            '\\' => Some(command(left))
                .map(|(name, after)| (format!("{name} "), after))
                .unwrap_or_default(),
            '$' => (String::new(), &left[1..]),
            '.' if is_above => (r"\mkern1mu \bullet\mkern1mu ".into(), &left[1..]),
            _ if !letters.is_empty() && !is_variable(letters) => {
                (format!(r"\mathrm{{{letters}}}"), after)
            }
            _ => (next.into(), &left[next.len_utf8()..]),
        };
        tex += &written;
        left = after;
    }
    (tex, rest)
}

/// A count or a charge.
fn scripts(text: &str) -> (String, &str) {
    let is_above = text.starts_with('^');
    let (script, rest) = script(text.strip_prefix(['^', '_']).unwrap_or(text), is_above);
    (
        if is_above {
            format!("{POST}^{{{script}}}")
        } else {
            format!(r"{POST}_{{\smash[t]{{{script}}}}}")
        },
        rest,
    )
}

/// The mass and the atomic number, which stand before an atom and end where it starts.
fn isotope(text: &str) -> (String, &str) {
    let (mass, rest) = text.strip_prefix('^').map_or((String::new(), text), |it| script(it, true));
    let (number, rest) =
        rest.strip_prefix('_').map_or((String::new(), rest), |it| script(it, false));
    let room = format!(r"{POST}^{{\hphantom{{{mass}}}}}_{{\hphantom{{{number}}}}}");
    let above = format!(r"\smash[t]{{\vphantom{{2}}}}\mathllap{{{mass}}}");
    let below = format!(r"\vphantom{{2}}\mathllap{{\smash[t]{{{number}}}}}");
    (format!("{room}{POST}^{{{above}}}_{{{below}}}"), rest)
}
