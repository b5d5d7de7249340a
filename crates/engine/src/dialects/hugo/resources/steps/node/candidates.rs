//! The words in which Tailwind looks for class names.
//!
//! Left to itself it would search the project, output and all. Kosh reads those files in its place,
//! and hands it their words, so that an edit which leaves them the same does not run it again.

use std::collections::{BTreeSet, HashSet};
use std::sync::LazyLock;

use kosh_store::ValueBucket;
use regex::{Captures, Regex};
use serde::{Deserialize, Serialize};

use crate::dialects::hugo::files::STATS;
use crate::dialects::hugo::resources::made;
use crate::dialects::hugo::resources::steps::reads::{self, NODE_MODULES, Reads};
use crate::formats::urls::globs::Pattern;
use crate::formats::urls::path;
use crate::graph::inputs::{Binary, Contents, Folder};
use crate::graph::{Cx, Keep, Rule, Tier};
use crate::rules::Source;

/// What Tailwind passes over, and Hugo's own output.
const UNSEARCHED: [&str; 6] =
    [NODE_MODULES, "resources", "public", "package-lock.json", "pnpm-lock.yaml", STATS];
const UNSEARCHED_EXTENSIONS: &str = "css less lock sass scss styl log avif bmp gif ico jpeg jpg png tif tiff webp \
    mov mp3 mp4 ogg wav webm eot otf ttf woff woff2 gz pdf wasm zip";
/// The utilities that are one plain word. Any other has a dash, a colon or a bracket.
const PLAIN_UTILITIES: &str = "absolute antialiased block blur border capitalize collapse container contents \
    filter fixed flex grayscale grid grow hidden inline invert invisible isolate italic lowercase ordinal \
    outline overline prose relative resize ring rounded sepia shadow shrink static sticky table transform \
    transition truncate underline uppercase visible";

/// What Tailwind's own utilities with a dash start with.
const ROOTS: &str = "accent align animate aspect backdrop basis bg blur border bottom box break brightness caret \
    clear col columns container content contrast cursor decoration delay divide drop duration ease end field fill flex float \
    font from gap grid grow h hue hyphens indent inline inset items justify leading left line list m mask max mb me min mix ml mr ms mt mx my \
    no not object opacity order origin outline overflow overscroll p pb pe pl place pointer pr prose ps pt px py right ring rotate \
    rounded row saturate scale scroll select self shadow shrink size skew snap space sr start stroke table text to top touch tracking \
    transition translate underline via w whitespace will wrap z";

/// Those of one file.
#[derive(Serialize, Deserialize)]
pub(crate) struct Words(Source, Sieve);

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Sieve {
    /// Keeps every word, as of code.
    Open,
    /// Keeps what could be a class, as of prose that may hold HTML.
    Coarse,
    /// Keeps what looks like one of Tailwind's own, as of prose whose classes are known anyway.
    Fine,
}

impl Rule for Words {
    type Value = BTreeSet<String>;
    const NAME: &'static str = "class_candidates";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);
    const TIER: Tier = Tier::Early;

    fn run(&self, cx: &Cx) -> Self::Value {
        let Contents::Found(hash) = *cx.get(&Binary(self.0.clone())) else {
            return BTreeSet::new();
        };
        let bytes = made::read(cx, &self.0, hash).unwrap_or_default();
        words(str::from_utf8(&bytes).unwrap_or_default(), self.1)
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

fn words(text: &str, sieve: Sieve) -> BTreeSet<String> {
    let [plain, roots] =
        [PLAIN_UTILITIES, ROOTS].map(|list| HashSet::<_>::from_iter(list.split(' ')));
    let is_utility = |name: &str| {
        plain.contains(name)
            || name
                .trim_start_matches('-')
                .split_once('-')
                .is_some_and(|(root, _)| roots.contains(root))
    };
    let has_utility =
        |piece: &str| piece.split(|it: char| !it.is_alphanumeric() && it != '-').any(is_utility);
    let is_kept = |piece: &&str| match sieve {
        Sieve::Open => true,
        Sieve::Coarse
            if piece.trim_matches(|it: char| !it.is_alphanumeric()).contains(['-', ':', '[']) =>
        {
            true
        }
        Sieve::Coarse | Sieve::Fine => has_utility(piece),
    };
    text.split_whitespace().filter(is_kept).map(str::to_owned).collect()
}

/// A stylesheet that searches nothing itself, and the words of what it would have searched.
pub(super) fn gather(cx: &Cx, css: &str, stats: Option<&str>) -> Result<(String, String), String> {
    static SEARCHING: LazyLock<Regex> = LazyLock::new(|| {
        let source = r#"@source\s+(?<not>not\s+)?["'](?<named>[^"']*)["']\s*;"#;
        let start = r#"(?<start>@import\s+["']tailwindcss(?:/utilities(?:\.css)?)?["']|@tailwind\s+utilities)"#;
        let rest =
            r#"(?<before>[^;]*?)(?:source\(\s*["']?(?<top>[^"')]*)["']?\s*\)(?<after>[^;]*))?;"#;
        Regex::new(&format!(r"(?s:/\*.*?\*/)|{source}|{start}{rest}")).expect("it is valid")
    });
    let (mut tops, mut named, mut excluded) = (Vec::new(), Vec::new(), Vec::new());
    let css = SEARCHING.replace_all(css, |found: &Captures| {
        let part = |name| found.name(name).map(|it| it.as_str());
        if let Some(written) = part("named") {
            if part("not").is_some() { &mut excluded } else { &mut named }
                .push(reads::from_root(cx, written));
            return String::new();
        }
        let Some(start) = part("start") else { return found[0].to_owned() };
        tops.extend(Some(part("top").unwrap_or("")).filter(|top| *top != "none").map(path::tidy));
        format!("{start} source(none){}{};", &found["before"], part("after").unwrap_or(""))
    });

    let mut files = BTreeSet::new();
    let ignored = Reads::new(cx).file(".gitignore")?.unwrap_or_default();
    let ignored = Vec::from_iter(String::from_utf8_lossy(&ignored).lines().flat_map(ignored_by));
    let has_stats = named.iter().any(|it| it == STATS) || tops.iter().any(String::is_empty);
    for top in &tops {
        search(cx, top, &ignored, &mut files);
    }
    for written in &named {
        let wild_from = written.find(['*', '?', '{']);
        let mut found = BTreeSet::new();
        search(cx, wild_from.map_or(written, |at| path::parent(&written[..at])), &[], &mut found);
        let patterns = wild_from.map(|_| patterns(written));
        files.extend(
            found.into_iter().filter(|file| patterns.as_ref().is_none_or(|it| fits(it, file))),
        );
    }
    if has_stats {
        files.remove(STATS);
        files.extend(stats.is_none().then(|| STATS.to_owned()));
    }
    let excluded = Vec::from_iter(
        excluded.iter().flat_map(|it| [patterns(it), patterns(&format!("{it}/*"))]).flatten(),
    );
    let stats = stats.filter(|_| has_stats);
    let for_prose = if stats.is_some() { Sieve::Fine } else { Sieve::Coarse };
    let mut all = words(stats.unwrap_or_default(), Sieve::Open);
    for file in files.iter().filter(|file| !fits(&excluded, file)) {
        let sieve = if path::is_markdown(file) { for_prose } else { Sieve::Open };
        all.extend(cx.get(&Words(file.as_str().into(), sieve)).iter().cloned());
    }
    Ok((css.into_owned(), Vec::from_iter(all).join("\n")))
}

/// Adds the file at `top`, or those in that folder.
fn search(cx: &Cx, top: &str, ignored: &[Pattern], files: &mut BTreeSet<String>) {
    if !reads::is_readable(cx, top) {
        return;
    }
    let Contents::Found(entries) = &*cx.get(&Folder(top.into())) else {
        files.extend(Reads::new(cx).has_file(top).then(|| top.to_owned()));
        return;
    };
    let is_inside = reads::is_inside(cx, top);
    for entry in entries.iter().filter(|_| is_inside) {
        let (found, extension) =
            (path::join(top, &entry.name), path::stem_and_extension(&entry.name).1);
        let is_unsearched = entry.is_link
            || entry.name.starts_with('.')
            || entry.name == NODE_MODULES
            || UNSEARCHED.contains(&found.as_str())
            || !entry.is_folder && UNSEARCHED_EXTENSIONS.split(' ').any(|it| it == extension);
        if is_unsearched || fits(ignored, &found) || cx.is_own(&found) {
            continue;
        } else if entry.is_folder {
            search(cx, &found, ignored, files);
        } else {
            files.insert(found);
        }
    }
}

/// What a line of `.gitignore` leaves out.
fn ignored_by(line: &str) -> Vec<Pattern> {
    let name = line.trim().trim_end_matches('/');
    match name.contains('/') {
        _ if name.is_empty() || name.starts_with(['#', '!']) => Vec::new(),
        true => patterns(name),
        false => patterns(&format!("**/{name}")),
    }
}

fn patterns(glob: &str) -> Vec<Pattern> {
    Pattern::new(glob).into_iter().collect()
}

fn fits(patterns: &[Pattern], file: &str) -> bool {
    patterns.iter().any(|pattern| pattern.matches(file))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_prose_only_what_may_be_a_class_is_kept() {
        let kept = |sieve| {
            Vec::from_iter(words("A *table* of well-known `md:p-2` teas, that is: all.", sieve))
        };
        assert_eq!(kept(Sieve::Coarse), ["*table*", "`md:p-2`", "well-known"]);
        assert_eq!(kept(Sieve::Fine), ["*table*", "`md:p-2`"]);
    }
}
