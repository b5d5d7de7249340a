//! Unicode's mathematical alphabets, which MathML Core uses in place of `mathvariant`.

/// A variant's name, and where its Latin letters, digits and Greek letters start. 0 is none.
const ALPHABETS: &[(&str, u32, u32, u32)] = &[
    ("bold", 0x1d400, 0x1d7ce, 0x1d6a8),
    ("italic", 0x1d434, 0, 0x1d6e2),
    ("bold-italic", 0x1d468, 0x1d7ce, 0x1d71c),
    ("script", 0x1d49c, 0, 0),
    ("fraktur", 0x1d504, 0, 0),
    ("double-struck", 0x1d538, 0x1d7d8, 0),
    ("sans-serif", 0x1d5a0, 0x1d7e2, 0),
    ("bold-sans-serif", 0x1d5d4, 0x1d7ec, 0x1d756),
    ("sans-serif-italic", 0x1d608, 0x1d7e2, 0),
    ("monospace", 0x1d670, 0x1d7f6, 0),
];

/// The letters that Unicode had before those alphabets, and left out of them.
const EARLIER: &[(&str, &str, &str)] = &[
    ("italic", "h", "ℎ"),
    ("script", "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    ("fraktur", "CHIRZ", "ℭℌℑℜℨ"),
    ("double-struck", "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
];

/// `letter` itself if the variant has no form of it.
pub(super) fn styled(letter: char, variant: &str) -> char {
    let earlier = EARLIER.iter().filter(|(name, ..)| *name == variant);
    let mut earlier = earlier.flat_map(|(_, plain, styled)| plain.chars().zip(styled.chars()));
    if let Some((_, styled)) = earlier.find(|(plain, _)| *plain == letter) {
        return styled;
    }
    let Some(&(_, latin, digits, greek)) = ALPHABETS.iter().find(|(name, ..)| *name == variant)
    else {
        return letter;
    };
    let (start, skipped, first) = match letter {
        'A'..='Z' => (latin, 0, 'A'),
        'a'..='z' => (latin, 26, 'a'),
        '0'..='9' => (digits, 0, '0'),
        'Α'..='Ω' => (greek, 0, 'Α'),
        'α'..='ω' => (greek, 26, 'α'),
        _ => return letter,
    };
    let code = start + skipped + (letter as u32 - first as u32);
    char::from_u32(code).filter(|_| start != 0).unwrap_or(letter)
}
