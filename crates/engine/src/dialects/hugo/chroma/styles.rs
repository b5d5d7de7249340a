//! The named styles, and the CSS that each gives a class.

use std::sync::{LazyLock, OnceLock};

use foldhash::HashMap;

use super::classes::{self, Class};

/// What stands in for a style that does not exist.
const FALLBACK: &str = "swapoff";

static STYLES: LazyLock<Vec<Style>> = LazyLock::new(|| {
    let lines = include_str!("facts/styles.txt").lines().filter(|line| !line.starts_with('#'));
    let style = |(name, facts)| Style { name, facts, inline: OnceLock::new() };
    lines.filter_map(|line| line.split_once(' ')).map(style).collect()
});

pub(super) struct Style {
    pub(super) name: &'static str,
    facts: &'static str,
    inline: OnceLock<HashMap<Class, String>>,
}

/// Colours are hexadecimal digits, or empty.
#[derive(Clone, Copy, Default)]
pub(super) struct Look<'a> {
    pub(super) colour: &'a str,
    pub(super) background: &'a str,
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) is_underlined: bool,
}

impl Style {
    pub(super) fn find(name: &str) -> Option<&'static Style> {
        STYLES.iter().find(|style| style.name.eq_ignore_ascii_case(name))
    }

    pub(super) fn or_fallback(name: &str) -> &'static Style {
        Style::find(name).or_else(|| Style::find(FALLBACK)).expect("the fallback is listed")
    }

    /// The same style for the other of light and dark.
    pub(super) fn counterpart(&self) -> Option<&'static Style> {
        Style::find(self.facts.split(' ').next()?)
    }

    pub(super) fn is_dark(&self) -> bool {
        let digits: Vec<_> =
            self.look("bg").background.chars().flat_map(|c| c.to_digit(16)).collect();
        let mean = match digits[..] {
            [r, g, b] => (r + g + b) * 17 / 3,
            [r, r2, g, g2, b, b2] => ((r + g + b) * 16 + r2 + g2 + b2) / 3,
            _ => 255,
        };
        mean < 128
    }

    pub(super) fn look(&self, class: Class) -> Look<'static> {
        let mut groups = self.facts.split(' ').filter_map(|group| group.split_once('='));
        let found = groups.find(|(classes, _)| classes.split(',').any(|it| it == class));
        let mut parts = found.map_or("", |(_, look)| look).split('/');
        let [colour, background, letters] = [(); 3].map(|()| parts.next().unwrap_or_default());
        let [is_bold, is_italic, is_underlined] = ['b', 'i', 'u'].map(|it| letters.contains(it));
        Look { colour, background, is_bold, is_italic, is_underlined }
    }

    /// For a `style` attribute. It leaves out a colour that the frame has already.
    pub(super) fn inline(&self, class: Class) -> &str {
        let css = |class| {
            let mut look = self.look(class);
            if class != "bg" && look.colour == self.look("bg").colour {
                look.colour = "";
            }
            classes::layout(class).to_owned() + &look.css()
        };
        let all = || classes::ALL.iter().map(|&(class, _)| (class, css(class))).collect();
        self.inline.get_or_init(all).get(class).map_or("", String::as_str)
    }
}

impl Look<'_> {
    pub(super) fn css(&self) -> String {
        let colour = |name, digits: &str| (!digits.is_empty()).then(|| format!("{name}:#{digits}"));
        let declarations = [
            colour("color", self.colour),
            colour("background-color", self.background),
            self.is_bold.then(|| "font-weight:bold".into()),
            self.is_italic.then(|| "font-style:italic".into()),
            self.is_underlined.then(|| "text-decoration:underline".into()),
        ];
        declarations.into_iter().flatten().collect::<Vec<_>>().join(";")
    }
}
