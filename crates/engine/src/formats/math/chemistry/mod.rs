//! Chemistry in formulas: turns the notation of `\ce` and `\pu` into plain TeX.

mod equation;
mod quantity;
mod species;

const MAX_LEVELS: usize = 30;

/// `tex`, with what each `\ce{…}` and `\pu{…}` stands for.
pub(super) fn expand(tex: &str) -> Result<String, String> {
    expand_within(tex, MAX_LEVELS)
}

fn expand_within(tex: &str, levels: usize) -> Result<String, String> {
    let levels = levels.checked_sub(1).ok_or("its chemistry nests too deeply")?;
    let (mut plain, mut rest) = (String::new(), tex);
    while let Some(at) = rest.find('\\') {
        let (name, after) = command(&rest[at..]);
        plain += &rest[..at];
        rest = after;
        if !matches!(name, r"\ce" | r"\pu") {
            plain += name;
            continue;
        }
        let (argument, after) = enclosed(after.trim_start(), '{', '}')
            .ok_or_else(|| format!("`{name}` needs its argument in braces"))?;
        let written = match name {
            r"\ce" => equation::to_tex(argument, levels)?,
            _ => quantity::to_tex(argument),
        };
        plain += &format!("{{{}}}", expand_within(&written, levels)?);
        rest = after;
    }
    Ok(plain + rest)
}

/// The command that `text` starts with, and what follows.
fn command(text: &str) -> (&str, &str) {
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    text.split_at(text.ceil_char_boundary(1 + letters.max(1)))
}

/// What is between the bracket that `text` starts with and its partner, and what follows.
fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inner = text.strip_prefix(open)?;
    let (mut depth, mut letters) = (0, inner.char_indices());
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => drop(letters.next()),
            _ if letter == close && depth == 0 => return Some((&inner[..at], &inner[at + 1..])),
            _ if letter == open || letter == '{' => depth += 1,
            _ if letter == close || letter == '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What `text` starts with that is wanted, and what follows.
fn leading(text: &str, is_wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|letter| !is_wanted(letter)).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::expand;

    #[test]
    fn chemistry_becomes_the_tex_that_mhchem_writes() {
        let sulphate = r"x {2\,\mathrm{SO}{\vphantom{X}}_{\smash[t]{4}}{\vphantom{X}}^{2-}} \cee";
        assert_eq!(expand(r"x \ce{2 SO4^2-} \cee").unwrap(), sulphate);
        assert_eq!(expand(r"\pu{1.5 m/s}").unwrap(), r"{1.5~\mathrm{m}/\mathrm{s}}");
    }

    #[test]
    fn any_start_of_an_equation_is_read_or_refused() {
        let whole = r"\ce{^{227}_90Th+ <=>[é $x$][{a}] 1/2 (Fe^{II}·H2O)2(aq) v -\bond{~}} \pu{1e3 °C//K-1}";
        for (end, _) in whole.char_indices() {
            _ = expand(&format!("{}}}", &whole[..end]));
        }
        assert!(expand(whole).is_ok());
        assert!(expand(&(r"\ce{".repeat(99) + &"}".repeat(99))).is_err());
    }
}
