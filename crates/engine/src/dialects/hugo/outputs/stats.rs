//! `hugo_stats.json`: the tags, classes and ids of all pages, for tools that drop unused styles.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use kosh_store::ValueBucket;
use regex::Regex;
use serde::{Deserialize, Serialize};

use super::late::Views;
use super::rendering::{Rendering, label};
use crate::dialects::hugo::configuration::Config;
use crate::dialects::hugo::files;
use crate::dialects::hugo::reader::View;
use crate::formats::web::html;
use crate::graph::{Cx, Keep, Rule};

/// So that an edit to one page joins few lists again.
const GROUPS: u64 = 64;
/// Their contents are passed over.
const OPAQUE: [&str; 4] = ["pre", "script", "style", "textarea"];

/// The file's text. None if the project does not ask for it.
pub(crate) fn stats(cx: &Cx) -> Option<Arc<str>> {
    (*cx.get(&Stats)).clone()
}

/// Looks at a page while its text is in memory.
pub(super) fn note(cx: &Cx, view: &View) {
    if counts(&files::config(cx), view) {
        cx.require(&PageElements(view.clone()));
    }
}

fn is_on(config: &Config, name: &str) -> bool {
    config.settings.at("build.buildstats").get(name).is_true()
}

fn counts(config: &Config, view: &View) -> bool {
    is_on(config, "enable") && config.format(&view.format).is_some_and(|format| format.is_html)
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Elements {
    tags: BTreeSet<String>,
    classes: BTreeSet<String>,
    ids: BTreeSet<String>,
}

impl Elements {
    fn of(page: &str) -> Elements {
        let (mut all, mut rest) = (Elements::default(), page);
        while let Some(at) = rest.find('<') {
            rest = &rest[at..];
            if rest.starts_with("<!--") {
                rest = rest.split_once("-->").unwrap_or_default().1;
                continue;
            }
            let Some(tag) = html::read_tag(rest).filter(|tag| !tag.is_closing) else {
                rest = &rest[1..];
                continue;
            };
            add(&mut all.tags, [&*tag.name.to_ascii_lowercase()]);
            all.add_attributes(&tag.text[1 + tag.name.len()..]);
            rest = &rest[tag.text.len()..];
            if tag.is_one_of(&OPAQUE) {
                rest = html::from_closing_tag(rest, tag.name);
            }
        }
        all
    }

    fn add_attributes(&mut self, mut rest: &str) {
        while let Some((before, after)) = rest.split_once('=') {
            let name =
                before.split_ascii_whitespace().last().unwrap_or_default().to_ascii_lowercase();
            let after = after.trim_ascii_start();
            let (value, next) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => after[1..].split_once(quote),
                _ => after.split_once(|it: char| it.is_ascii_whitespace() || it == '>'),
            }
            .unwrap_or_default();
            rest = next;
            let value = || html_escape::decode_html_entities(value);
            if name == "id" {
                add(&mut self.ids, [&*value()]);
            } else if name == "class" || name.contains("transition") {
                add(&mut self.classes, value().split_ascii_whitespace());
            } else if name.ends_with(":class") {
                add(&mut self.classes, bound_classes(&value()));
            }
        }
    }

    fn union(parts: impl Iterator<Item = Arc<Elements>>) -> Elements {
        parts.fold(Elements::default(), |mut all, part| {
            add(&mut all.tags, part.tags.iter().map(String::as_str));
            add(&mut all.classes, part.classes.iter().map(String::as_str));
            add(&mut all.ids, part.ids.iter().map(String::as_str));
            all
        })
    }
}

fn add<'a>(known: &mut BTreeSet<String>, names: impl IntoIterator<Item = &'a str>) {
    for name in names {
        if !known.contains(name) {
            known.insert(name.to_owned());
        }
    }
}

/// Those that a script of Alpine's or Vue's may set: its strings, and the keys of its map.
fn bound_classes(script: &str) -> impl Iterator<Item = &str> {
    static NAMES: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"'([^']*)'|[{,]\s*([\w-]+)\s*:").expect("it is valid"));
    let names = NAMES.captures_iter(script).filter_map(|found| found.get(1).or(found.get(2)));
    names.flat_map(|names| names.as_str().split_ascii_whitespace())
}

#[derive(Serialize, Deserialize)]
pub(super) struct PageElements(View);

impl Rule for PageElements {
    type Value = Elements;
    const NAME: &'static str = "elements";
    const KEEP: Keep<Elements> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Elements {
        (*cx.get(&Rendering(self.0.clone())))
            .as_ref()
            .map(|it| Elements::of(&it.text))
            .unwrap_or_default()
    }

    fn label(&self) -> String {
        label(&self.0)
    }
}

/// Those of one of the [`GROUPS`] of pages.
#[derive(Serialize, Deserialize)]
pub(super) struct GroupElements(u64);

impl Rule for GroupElements {
    type Value = Elements;
    const NAME: &'static str = "elements_of_group";
    const KEEP: Keep<Elements> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Elements {
        let (config, views) = (files::config(cx), cx.get(&Views));
        let group = |view: &View| xxhash_rust::xxh64::xxh64(view.page.path.as_bytes(), 0) % GROUPS;
        let own = views.iter().filter(|view| group(view) == self.0 && counts(&config, view));
        Elements::union(own.map(|view| cx.get(&PageElements(view.clone()))))
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Stats;

impl Rule for Stats {
    type Value = Option<Arc<str>>;
    const NAME: &'static str = "build_stats";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let config = files::config(cx);
        if !is_on(&config, "enable") {
            return None;
        }
        cx.require(&Views);
        cx.prepare((0..GROUPS).map(GroupElements));
        let all = Elements::union((0..GROUPS).map(|group| cx.get(&GroupElements(group))));
        let lists = [("tags", all.tags), ("classes", all.classes), ("ids", all.ids)].map(
            |(kind, names)| {
                let is_shown = !names.is_empty() && !is_on(&config, &format!("disable{kind}"));
                let list =
                    serde_json::to_string_pretty(&is_shown.then_some(names)).unwrap_or_default();
                format!("    \"{kind}\": {}", list.replace('\n', "\n    "))
            },
        );
        Some(format!("{{\n  \"htmlElements\": {{\n{}\n  }}\n}}\n", lists.join(",\n")).into())
    }
}

#[cfg(test)]
mod tests {
    use super::Elements;

    #[test]
    fn elements_are_collected_as_hugo_collects_them() {
        let Elements { tags, classes, ids } = Elements::of(
            r#"<!DOCTYPE html><BODY hidden ID="Top" class="b  a"><!-- <i class="no"> -->
            <pre class=pre><b class="no"></b></pre><my-el class='[&amp;>p]:m-1' data-class="no"/>
            <p :class="{ 'x y': on, z: off }" x-bind:class="a ? 'yes' : b" x-transition:enter="in">"#,
        );
        let spelled = [tags, classes, ids].map(|names| Vec::from_iter(names).join(" "));
        assert_eq!(spelled, ["body my-el p pre", "[&>p]:m-1 a b in pre x y yes z", "Top"]);
    }
}
