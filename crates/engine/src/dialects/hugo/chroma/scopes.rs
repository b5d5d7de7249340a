//! Which of Chroma's classes a grammar's scope gets, by the table in `facts/scopes.txt`.

use std::cell::RefCell;
use std::sync::LazyLock;

use foldhash::HashMap;

use super::classes::{Class, PLAIN};

/// The section for all languages.
const ANY: &str = "*";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// It is part of whatever is around it.
    Silent,
    Class(Class),
    /// With all that is inside it.
    Covering(Class),
    /// Names and marks that the grammar does not tell apart, or does otherwise than Chroma.
    Code,
}

#[derive(Default)]
pub(super) struct Section {
    scopes: HashMap<&'static str, Meaning>,
    words: HashMap<&'static str, Class>,
}

static SECTIONS: LazyLock<HashMap<&str, Section>> = LazyLock::new(|| {
    let (mut sections, mut name) = (HashMap::<_, Section>::default(), ANY);
    for line in include_str!("facts/scopes.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(heading) = line.strip_prefix('[') {
            name = heading.trim_end_matches(']');
        }
        let (Some((class, rest)), false) = (line.split_once(' '), line.starts_with('[')) else {
            continue;
        };
        let section = sections.entry(name).or_default();
        let class = if class == "plain" { PLAIN } else { class };
        let meaning = match class {
            "silent" => Meaning::Silent,
            "code" => Meaning::Code,
            _ => class.strip_suffix('!').map_or(Meaning::Class(class), Meaning::Covering),
        };
        match rest.strip_prefix("= ") {
            Some(words) => section.words.extend(words.split(' ').map(|it| (it, class))),
            None => section.scopes.extend(rest.split(' ').map(|it| (it, meaning))),
        }
    }
    sections
});

/// What is known of one scope.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) meaning: Meaning,
    section: Option<&'static Section>,
}

thread_local! {
    /// By the addresses of the grammar's name and the scope's, which live for ever.
    static KNOWN: RefCell<HashMap<[*const str; 2], Scope>> = RefCell::default();
}

impl Scope {
    pub(super) fn named(name: &'static str, grammar: &'static str) -> Scope {
        let look_up = || Scope::look_up(name, grammar);
        KNOWN.with_borrow_mut(|known| *known.entry([grammar, name]).or_insert_with(look_up))
    }

    /// The longest prefix decides, and for each the language's own section comes first.
    fn look_up(name: &str, grammar: &str) -> Scope {
        let section = name.rsplit('.').find_map(|language| {
            SECTIONS.get(&*format!("{grammar}/{language}")).or_else(|| SECTIONS.get(language))
        });
        let section = section.or_else(|| SECTIONS.get(grammar));
        let ends = name.match_indices('.').map(|(at, _)| at).chain([name.len()]).rev();
        let in_section =
            |it: &Section| ends.clone().find_map(|end| Some((end, *it.scopes.get(&name[..end])?)));
        let found = [SECTIONS.get(ANY), section].into_iter().flatten().filter_map(in_section);
        let meaning = found.max_by_key(|(end, _)| *end).map_or(Meaning::Silent, |it| it.1);
        Scope { meaning, section }
    }

    /// The class that the scope's language gives this word or mark, wherever it stands in code.
    pub(super) fn class_of(&self, word: &str) -> Option<Class> {
        self.section?.words.get(word).copied()
    }

    /// For a word or a mark that no scope tells anything about.
    pub(super) fn class_in_code(&self, word: &str) -> Class {
        let kind = match word.chars().next() {
            Some(first) if first.is_whitespace() => return PLAIN,
            Some(first) if first.is_ascii_digit() => "<number>",
            Some(first) if is_in_name(first) => "<name>",
            _ => "<mark>",
        };
        let class = |it: &Section| it.words.get(word).or_else(|| it.words.get(kind)).copied();
        self.section.and_then(class).or_else(|| class(SECTIONS.get(ANY)?)).unwrap_or(PLAIN)
    }
}

pub(super) fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

pub(super) fn is_telling(outer: &'static str, name: &'static str) -> bool {
    Scope::named(name, ANY).meaning != Meaning::Silent
        && !matches!(Scope::named(outer, ANY).meaning, Meaning::Covering(_))
}
