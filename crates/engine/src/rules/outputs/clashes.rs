//! Outputs that cannot both exist, on any machine or on one that ignores letter case.

use std::collections::{HashMap, HashSet};

use super::optional;
use super::output::{Output, Route};
use crate::Diagnostic;
use crate::formats::urls::path;
use crate::graph::Cx;
use crate::rules::Source;
use crate::rules::assets::recipe::Recipe;
use crate::rules::lists::collection::Slice;
use crate::rules::lists::orders::List;
use crate::rules::pages::content::Sources;
use crate::rules::pages::meta;
use crate::rules::previews::card::Subject;
use crate::rules::sources::folders::fold;

/// Reports every clash, and returns whether the outputs can be written.
pub(super) fn check(cx: &Cx, outputs: &[Output]) -> bool {
    let mut is_clear = true;
    let mut report = |first: &Output, second: &Output, clash: String| {
        cx.error(Claimant::of(cx, first).against(Claimant::of(cx, second), &clash));
        is_clear = false;
    };
    let mut owners = HashMap::with_capacity(outputs.len());
    for output in outputs {
        let owner = *owners.entry(output.path.as_str()).or_insert(output);
        if !std::ptr::eq(owner, output) {
            report(owner, output, format!("would both be written to {}", output.path));
        }
    }
    for output in outputs {
        if let Some(file) = path::ancestors(&output.path).find_map(|folder| owners.get(folder)) {
            report(file, output, format!("need {} as a file and as a folder", file.path));
        }
    }
    if is_clear {
        check_letter_case(cx, outputs);
    }
    is_clear
}

/// For outputs whose paths all differ: whether none lies below another.
pub(super) fn check_folders(cx: &Cx, outputs: &[Output]) -> bool {
    let files: HashSet<&str> = outputs.iter().map(|output| output.path.as_str()).collect();
    let mut is_clear = true;
    for Output { path, .. } in outputs {
        if let Some(file) = path::ancestors(path).find(|folder| files.contains(folder)) {
            let message = format!("this output cannot also be the folder of {path}; move either");
            cx.error(Diagnostic::about(file, message));
            is_clear = false;
        }
    }
    is_clear
}

/// Each pair of sources is named once, however many of its outputs collide.
fn check_letter_case(cx: &Cx, outputs: &[Output]) {
    const LOSS: &str = "so one is lost on macOS and Windows";
    let mut named = HashSet::new();
    let mut advise = |first: Claimant, second: Claimant, clash: String| {
        let mut pair = [&first, &second].map(|it| it.source.as_ref().unwrap_or(&it.name).clone());
        pair.sort();
        if named.insert(pair) {
            cx.advise("letter-case", first.against(second, &clash));
        }
    };
    for (first, second) in alike(outputs.iter(), |output| &output.path) {
        let paths = format!("{} and {}", first.path, second.path);
        let clash = format!("are written to {paths}, alike but for letter case, {LOSS}");
        advise(Claimant::of(cx, first), Claimant::of(cx, second), clash);
    }
    let sources = cx.get(&Sources);
    let file = |source: &Source| Claimant {
        name: source.to_string(),
        source: Some(source.to_string()),
        line: None,
    };
    for (first, second) in alike(sources.all_pages().chain(&sources.others), |source| source) {
        advise(file(first), file(second), format!("are alike but for letter case, {LOSS}"));
    }
}

/// The pairs of files that, without letter case, are one file, or a file and the other's folder.
fn alike<'a, T>(
    files: impl Iterator<Item = &'a T>,
    path_of: fn(&T) -> &str,
) -> Vec<(&'a T, &'a T)> {
    let folded: Vec<_> = files.map(|file| (fold(path_of(file)), file)).collect();
    let mut owners = HashMap::with_capacity(folded.len());
    let mut pairs = Vec::new();
    for (path, file) in &folded {
        let owner = *owners.entry(path.as_str()).or_insert(*file);
        pairs.extend((!std::ptr::eq(owner, *file)).then_some((owner, *file)));
    }
    for (path, file) in &folded {
        pairs.extend(path::ancestors(path).find_map(|folder| Some((*owners.get(folder)?, *file))));
    }
    pairs
}

/// Whatever wants an output path, as the author knows it.
struct Claimant {
    name: String,
    source: Option<String>,
    line: Option<u32>,
}

impl Claimant {
    fn of(cx: &Cx, output: &Output) -> Claimant {
        let meta = |source| meta::of(cx, source, meta::LINES | meta::ALIASES);
        let from =
            |name, source: &Source, line| Claimant { name, source: Some(source.to_string()), line };
        let name = match &output.route {
            Route::Page(source)
            | Route::List(_, Some(source))
            | Route::TermIndex(_, Some(source)) => {
                return from(source.to_string(), source, meta(source).and_then(|m| m.lines.output));
            }
            Route::Alias(source) => {
                let line = meta(source).and_then(|meta| {
                    let at = meta.aliases.iter().position(|alias| *alias == output.path)?;
                    meta.lines.aliases.get(at).copied()
                });
                return from(format!("an alias of {source}"), source, line);
            }
            Route::File(
                Recipe::Copy(source) | Recipe::Sass(source) | Recipe::Processed(source, _),
            ) => {
                return from(source.to_string(), source, None);
            }
            Route::List(Slice { list: List::Term(term), .. }, _) => {
                format!("the tag `{}`", term.label())
            }
            Route::Optional(optional::File::Card(Subject::Page(source))) => {
                return from(format!("the card of {source}"), source, None);
            }
            Route::Markdown(source) => return from(format!("the text of {source}"), source, None),
            Route::Front(_) | Route::Tree(_) => format!("the navigation's {}", output.path),
            Route::List(..) => "the home page".into(),
            Route::TermIndex(taxonomy, None) => format!("the list of {taxonomy}"),
            Route::File(Recipe::BuiltIn(file)) => format!("the built-in {file}"),
            Route::NotFound
            | Route::Moved(_)
            | Route::Supplied
            | Route::Feed
            | Route::SitemapIndex(_)
            | Route::Sitemap(_)
            | Route::Search(_)
            | Route::Optional(_)
            | Route::Foreign(..)
            | Route::File(Recipe::Version(..) | Recipe::Foreign(_)) => {
                format!("kosh's {}", output.path)
            }
        };
        Claimant { name, source: None, line: None }
    }

    /// A message that names both, at the file of the second if it has one.
    fn against(self, second: Claimant, clash: &str) -> Diagnostic {
        let message = format!("{} and {} {clash}; move or rename one", self.name, second.name);
        let Claimant { source, line, .. } = if second.source.is_some() { second } else { self };
        Diagnostic { path: source, line, ..Diagnostic::general(message) }
    }
}
