//! Checks the links in pages and in the menu against what the site outputs.
//! No output reads a check, so a link that breaks renders nothing.

mod anchors;
mod ends;
mod served;

use serde::{Deserialize, Serialize};

pub(crate) use self::anchors::Anchors;
pub(crate) use self::ends::LinkEnds;
use self::served::Answer;
pub(crate) use self::served::{Served, SiteMap};
use crate::Diagnostic;
use crate::formats::page::settings::FILE_NAME;
use crate::formats::urls::{address, nearest};
use crate::formats::values::data::Data;
use crate::formats::values::node::{self, Node};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;
use crate::rules::assets::generator;
use crate::rules::bodies::link::{self, BROKEN_LINK};
use crate::rules::outputs::output::Output;
use crate::rules::pages::meta;
use crate::rules::sources::{languages, settings};

#[derive(Serialize, Deserialize)]
pub(crate) struct PageLinks(pub(crate) Source);

impl Rule for PageLinks {
    type Value = ();
    const NAME: &'static str = "links";
    const KEEP: Keep<()> = Keep::Nothing;

    fn run(&self, cx: &Cx) {
        let ends = cx.get(&LinkEnds(self.0.clone()));
        if ends.links.is_empty() {
            return;
        }
        let Some(meta) = meta::of(cx, &self.0, meta::OUTPUT) else { return };
        let here = settings::url(cx, &meta.output);
        for link in &ends.links {
            if let Some(fault) = fault(cx, &address::join(&here, &link.address)) {
                let message = format!("the link to {} {fault}", link.written);
                cx.advise(BROKEN_LINK, Diagnostic::at(&link.file, link.line, message));
            }
        }
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct MenuLinks;

impl Rule for MenuLinks {
    type Value = ();
    const NAME: &'static str = "menu_links";
    const KEEP: Keep<()> = Keep::Nothing;

    fn run(&self, cx: &Cx) {
        if generator::get(cx).is_none() && settings::flag(cx, "links.check") {
            for cx in &languages::each(cx) {
                for menu in ["menu", "footerMenu"] {
                    check_entries(cx, menu, &settings::value(cx, menu));
                }
            }
        }
    }
}

/// A theme may give an entry a list of further entries.
fn check_entries(cx: &Cx, menu: &str, entries: &Data) {
    for entry in entries.items() {
        let written = entry.get("url").as_str().filter(|url| !url.is_empty());
        if let Some(written) = written
            && let Some(fault) = fault(cx, &link::rooted(cx, written))
        {
            let message = format!("the menu's link to {written} {fault}");
            cx.advise(
                BROKEN_LINK,
                Diagnostic::at(FILE_NAME, line_in_menu(cx, menu, written), message),
            );
        }
        if let Data::Map(fields) = entry {
            fields.values().for_each(|field| check_entries(cx, menu, field));
        }
    }
}

/// Settings carry no lines, so that moving one about changes nothing.
fn line_in_menu(cx: &Cx, menu: &str, url: &str) -> Option<u32> {
    fn find(entries: &Node, url: &str) -> Option<u32> {
        let mut fields = entries.as_list()?.iter().filter_map(Node::as_map).flatten();
        fields.find_map(|(name, value)| match name == "url" && value.as_text() == Some(url) {
            true => Some(value.line),
            false => find(value, url),
        })
    }
    let Contents::Found(text) = &*cx.get(&Text(FILE_NAME.into())) else { return None };
    let (root, code) = (node::from_yaml(text, 1).ok()?, &languages::current(cx).code);
    let under = |names: &[&str]| {
        find(names.iter().try_fold(&root, |node, name| node.as_map()?.get(*name))?, url)
    };
    under(&["languages", code, menu]).or_else(|| under(&[menu]))
}

/// What is wrong with an absolute or root-relative address, to complete "the link".
fn fault(cx: &Cx, address: &str) -> Option<String> {
    let path = settings::with_base(cx, |base| base.locate(address))?;
    let (fault, nearest) = match &*cx.get(&Served(path)) {
        Answer::Unquestioned => return None,
        Answer::Nothing { nearest } => (
            "leads to nothing that the site publishes".to_owned(),
            nearest.as_ref().map(|output| settings::url(cx, output)),
        ),
        Answer::Html(output) => {
            let nearest = missing_anchor(cx, output, address::fragment(address)?)?;
            let page = settings::url(cx, &output.path);
            (format!("names no heading or id of {page}"), nearest.map(|id| format!("#{id}")))
        }
    };
    Some(fault + &link::suggestion(nearest))
}

/// If `output` lacks what `fragment` names, the nearest that it has.
fn missing_anchor(cx: &Cx, output: &Output, fragment: &str) -> Option<Option<String>> {
    let wanted = address::decode(fragment);
    // Most links name a heading, which is known without rendering the page once more.
    let in_text = output.text().map(|page| Anchors::OfText(page.clone()));
    let mut ids = None;
    for anchors in in_text.into_iter().chain([Anchors::OfOutput(output.clone())]) {
        let known = (*ids.insert(cx.get(&anchors))).as_ref().as_ref()?;
        if known.contains(&*wanted) || known.contains(fragment) {
            return None;
        }
    }
    let ids = ids?;
    Some(nearest::among(&wanted, ids.iter().flatten().map(String::as_str)).map(str::to_owned))
}
