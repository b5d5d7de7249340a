//! The argument of `\pu`: a number and its units.

use super::{command, enclosed, leading};

pub(super) fn to_tex(text: &str) -> String {
    let (number, rest) = number(text.trim());
    let units = match rest.split_once("//") {
        Some((above, below)) => {
            let fraction = format!(r"\frac{{{}}}{{{}}}", units(above), units(below));
            format!(
                r"\mathchoice{{\textstyle{fraction}}}{{{fraction}}}{{{fraction}}}{{{fraction}}}"
            )
        }
        None => units(rest),
    };
    let space = if number.is_empty() || units.is_empty() { "" } else { "~" };
    format!("{number}{space}{units}")
}

fn signed(text: &str) -> (&str, &str) {
    let sign = usize::from(text.starts_with(['+', '-']));
    let digits = leading(&text[sign..], |it| it.is_ascii_digit() || it == '.' || it == ',').0;
    text.split_at(if digits.is_empty() { 0 } else { sign + digits.len() })
}

fn number(text: &str) -> (String, &str) {
    let (digits, rest) = signed(text);
    let tex = digits.replace(',', "{,}");
    let exponent = rest.strip_prefix(['e', 'E']).map(signed).filter(|(it, _)| !it.is_empty());
    match exponent.filter(|_| !digits.is_empty()) {
        Some((exponent, after)) => {
            let times = if rest.starts_with('e') { r"\cdot" } else { r"\times" };
            (format!("{tex}{times} 10^{{{exponent}}}"), after)
        }
        None => (tex, rest),
    }
}

fn units(text: &str) -> String {
    let (mut tex, mut rest) = (String::new(), text.trim());
    while let Some(next) = rest.chars().next() {
        let (between, after) = leading(rest, |it| it.is_whitespace() || "./*".contains(it));
        let (written, after) = match next {
            _ if between.contains('/') => ("/".into(), after),
            _ if between.contains(['.', '*']) => (r"\mkern1mu{\cdot}\mkern1mu ".into(), after),
            _ if !between.is_empty() => (r"\mkern3mu ".into(), after),
            '\\' => (format!(r"\mathrm{{{}}}", command(rest).0), command(rest).1),
            _ if next.is_alphabetic() || next == '°' => {
                let (name, after) = leading(rest, |it| it.is_alphabetic() || it == '°');
                let after = after.strip_prefix('^').unwrap_or(after);
                let (power, after) = match enclosed(after, '{', '}') {
                    Some(braced) => braced,
                    None => leading(after, |it| it.is_ascii_digit() || it == '-'),
                };
                let name = name.replace('°', r"{}^{\circ}");
                let raised = if power.is_empty() { String::new() } else { format!("^{{{power}}}") };
                (format!(r"\mathrm{{{name}{raised}}}"), after)
            }
            _ => (next.into(), &rest[next.len_utf8()..]),
        };
        tex += &written;
        rest = after;
    }
    tex
}
