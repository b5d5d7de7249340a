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
    /// Names and marks that the grammar does not tell apart, or does otherwise than Chroma.
    Code,
}

#[derive(Default)]
pub(super) struct Section {
    scopes: HashMap<&'static str, Meaning>,
    words: HashMap<&'static str, Class>,
}

static SECTIONS: LazyLock<HashMap<&str, Section>> = LazyLock::new(|| {
    let (mut sections, mut names) = (HashMap::<_, Section>::default(), ANY);
    for line in include_str!("facts/scopes.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(heading) = line.strip_prefix('[') {
            names = heading.trim_end_matches(']');
        }
        let (Some((class, rest)), false) = (line.split_once(' '), line.starts_with('[')) else {
            continue;
        };
        let class = if class == "plain" { PLAIN } else { class };
        for name in names.split(' ') {
            let section = sections.entry(name).or_default();
            match (rest.strip_prefix("= "), class) {
                (Some(words), _) => section.words.extend(words.split(' ').map(|it| (it, class))),
                (_, "silent") => {
                    section.scopes.extend(rest.split(' ').map(|it| (it, Meaning::Silent)))
                }
                (_, "code") => section.scopes.extend(rest.split(' ').map(|it| (it, Meaning::Code))),
                _ => section.scopes.extend(rest.split(' ').map(|it| (it, Meaning::Class(class)))),
            }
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
    /// By the address of the name, which lives for ever.
    static KNOWN: RefCell<HashMap<*const str, Scope>> = RefCell::default();
}

impl Scope {
    pub(super) fn named(name: &'static str) -> Scope {
        KNOWN.with_borrow_mut(|known| *known.entry(name).or_insert_with(|| Scope::look_up(name)))
    }

    /// The longest prefix decides, and for each the language's own section comes first.
    fn look_up(name: &str) -> Scope {
        let section = name.rsplit('.').find_map(|part| SECTIONS.get(part));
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

    /// As `class_of`, or else what all languages give it.
    pub(super) fn usual_class_of(&self, word: &str) -> Option<Class> {
        self.class_of(word).or_else(|| SECTIONS.get(ANY)?.words.get(word).copied())
    }
}

pub(super) fn is_telling(name: &'static str) -> bool {
    Scope::named(name).meaning != Meaning::Silent
}
