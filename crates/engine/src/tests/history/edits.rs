//! The things that a history can do to a site.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::site::{FAULTS, FIELDS, FILES, IMAGES, LOOPS, PAGES, PARAGRAPHS, SETTINGS};
use super::{hugo, loops};
use crate::GcOptions;
use crate::tests::harness::{NOW, TestSite, at, tree};
use crate::tests::images::png;
use crate::tests::pages::git::commit;

type Name = &'static str;

#[derive(Clone, Debug)]
pub(super) enum Edit {
    /// Creates the page if need be. None removes the field.
    Field {
        page: Name,
        name: Name,
        value: Option<Name>,
    },
    Body {
        page: Name,
        paragraphs: Vec<Name>,
    },
    Rename {
        from: Name,
        to: Name,
    },
    Write {
        path: Name,
        text: Name,
    },
    Compose {
        path: Name,
        pieces: Vec<Name>,
    },
    /// Replaces the template that walks the site.
    Loops(String),
    Paint(Name, u8),
    Delete(Name),
    Setting {
        name: Name,
        value: Option<Name>,
    },
    /// Breaks a file, builds, and puts the file back.
    Stumble {
        path: Name,
        text: Name,
    },
    AlterOutput(Index),
    DeleteOutput(Index),
    SetClock {
        days: u64,
    },
    SetFlags {
        drafts: bool,
        future: bool,
    },
    /// Commits everything to git, on a day in January.
    Commit(usize),
    Reopen,
    Collect {
        max_size: Option<u64>,
    },
    LoseCache,
    /// Replaces the cache by what an archive of it holds.
    Travel,
}

pub(super) fn one_of(
    table: &'static [(Name, &'static [Name])],
) -> impl Strategy<Value = (Name, Name)> {
    select(table).prop_flat_map(|(name, values)| (Just(name), select(values)))
}

pub(super) fn any_edit() -> impl Strategy<Value = Edit> {
    let (page, is_set) = (|| select(PAGES), || prop::bool::weighted(0.8));
    // Without these the build fails from then on, and a failed build's files cannot be compared.
    let is_optional = |path: &Name| {
        !path.starts_with("snippets") && !path.contains("recent") && !path.contains("look")
    };
    // The built-in pictures are too large to draw at every step.
    let is_optional = move |path: &Name| is_optional(path) && !path.ends_with(".svg");
    let deletable = FILES.iter().map(|(path, _)| *path).filter(is_optional);
    prop_oneof![
        12 => (page(), one_of(FIELDS), is_set()).prop_map(|(page, (name, value), is_set)| {
            Edit::Field { page, name, value: is_set.then_some(value) }
        }),
        5 => (page(), prop::collection::vec(select(PARAGRAPHS), 0..4))
            .prop_map(|(page, paragraphs)| Edit::Body { page, paragraphs }),
        2 => (page(), page()).prop_map(|(from, to)| Edit::Rename { from, to }),
        2 => page().prop_map(Edit::Delete),
        8 => one_of(FILES).prop_map(|(path, text)| Edit::Write { path, text }),
        2 => select(deletable.collect::<Vec<_>>()).prop_map(Edit::Delete),
        4 => (one_of(SETTINGS), is_set()).prop_map(|((name, value), is_set)| {
            Edit::Setting { name, value: is_set.then_some(value) }
        }),
        2 => loops::any_template().prop_map(Edit::Loops),
        2 => (select(IMAGES), 0..3u8).prop_map(|(path, shade)| Edit::Paint(path, shade)),
        2 => select(FAULTS).prop_map(|(path, text)| Edit::Stumble { path, text }),
        17 => any_event(),
    ]
}

/// What can happen to any site, beside its sources.
pub(super) fn any_event() -> impl Strategy<Value = Edit> {
    prop_oneof![
        2 => any::<Index>().prop_map(Edit::AlterOutput),
        2 => any::<Index>().prop_map(Edit::DeleteOutput),
        1 => (0..4u64).prop_map(|days| Edit::SetClock { days }),
        1 => any::<(bool, bool)>().prop_map(|(drafts, future)| Edit::SetFlags { drafts, future }),
        8 => Just(Edit::Reopen),
        1 => prop::option::of(0..600u64).prop_map(|max_size| Edit::Collect { max_size }),
        1 => select(&[Edit::LoseCache, Edit::Travel, Edit::Delete("public")][..]),
    ]
}

/// Replaces the line of `name` in a flat YAML text.
fn with_line(yaml: &str, name: &str, value: Option<String>) -> String {
    let others = yaml.lines().filter(|line| line.split(':').next() != Some(name));
    let new = value.map(|value| format!("{name}: {value}"));
    others.chain(new.as_deref()).map(|line| format!("{line}\n")).collect()
}

fn edit_page(site: &TestSite, page: &str, change: impl FnOnce(&mut String, &mut String)) {
    let text = fs::read_to_string(site.path(page)).unwrap_or_else(|_| "---\n---\n".into());
    let (fields, body) = text[4..].split_once("---\n").unwrap();
    let (mut fields, mut body) = (fields.to_owned(), body.to_owned());
    change(&mut fields, &mut body);
    site.write(page, format!("---\n{fields}---\n{body}"));
}

/// Not the manifest: if that and the cache are both lost, nothing says which files are kosh's.
fn pick_output(site: &TestSite, index: &Index, files_only: bool) -> Option<String> {
    let mut outputs = tree(&site.path("public"));
    outputs.retain(|path, file| path != ".kosh-files" && (file.is_some() || !files_only));
    let paths: Vec<_> = outputs.into_keys().collect();
    (!paths.is_empty()).then(|| format!("public/{}", index.get(&paths)))
}

impl Edit {
    pub(super) fn apply(&self, site: &mut TestSite) {
        match *self {
            Edit::Field { page, name, value } => edit_page(site, page, |fields, _| {
                let number = PAGES.iter().chain(hugo::PAGES).position(|other| *other == page);
                let own = format!("p{}", number.unwrap());
                *fields = with_line(fields, name, value.map(|value| value.replace("NAME", &own)));
            }),
            Edit::Body { page, ref paragraphs } => {
                edit_page(site, page, |_, body| *body = paragraphs.join("\n\n"));
            }
            Edit::Rename { from, to } if site.path(from).exists() => site.rename(from, to),
            Edit::Delete(path) if site.path(path).exists() => site.remove(path),
            Edit::Rename { .. } | Edit::Delete(_) => {}
            Edit::Write { path, text } => site.write(path, text),
            Edit::Compose { path, ref pieces } => site.write(path, pieces.join("\n")),
            Edit::Loops(ref text) => site.write(LOOPS, text),
            Edit::Paint(path, shade) => site.write(path, png(8, [shade * 100; 3])),
            Edit::Setting { name, value } => {
                let file = if site.path("hugo.yaml").exists() { "hugo.yaml" } else { "kosh.yaml" };
                site.write(file, with_line(&site.read(file), name, value.map(Into::into)));
            }
            Edit::Stumble { path, text } => {
                let before = fs::read(site.path(path));
                site.write(path, text);
                let report = site.site.build();
                assert_eq!(site.difference_from_clean(&report), None);
                before.map_or_else(|_| site.remove(path), |bytes| site.write(path, bytes));
            }
            Edit::AlterOutput(ref index) => {
                if let Some(path) = pick_output(site, index, true) {
                    site.write(&path, fs::read(site.path(&path)).unwrap().to_ascii_uppercase());
                }
            }
            Edit::DeleteOutput(ref index) => {
                pick_output(site, index, false).inspect(|path| site.remove(path));
            }
            Edit::SetClock { days } => site.site.options.now = at(NOW + days * 24 * 60 * 60),
            Edit::SetFlags { drafts, future } => {
                (site.site.options.drafts, site.site.options.future) = (drafts, future);
            }
            Edit::Commit(day) => commit(site, day),
            Edit::Reopen => site.reopen(),
            Edit::Collect { max_size } => {
                let options = GcOptions { max_size, ..GcOptions::default() };
                site.site.cache().unwrap().gc(&options).unwrap();
            }
            Edit::Travel => {
                let (cache, archive) = (site.site.cache().unwrap(), "../archive".as_ref());
                if cache.export(archive).is_ok() {
                    cache.clear().unwrap();
                    cache.import(archive).unwrap();
                }
            }
            Edit::LoseCache => drop(site.site.cache().unwrap().clear().unwrap()),
        }
    }
}
