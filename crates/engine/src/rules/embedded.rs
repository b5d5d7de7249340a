//! What formulas, command blocks and images become in a page.

use indexmap::IndexMap;

use super::Source;
use super::command::Command;
use super::formula::Formula;
use super::picture::Picture;
use super::tool::Trouble;
use crate::formats::markdown::{self, Document};
use crate::formats::math;
use crate::graph::{Cx, Rule};

/// A page's images that may get versions, by their destinations.
pub(super) struct Pictures(IndexMap<String, Picture>);

impl Pictures {
    pub(super) fn attributes(&self, cx: &Cx, destination: &str) -> Option<String> {
        let versions = cx.get(self.0.get(destination)?);
        Some(versions.as_ref().as_ref()?.attributes(cx))
    }
}

/// Starts a page's costly steps side by side, before it asks for them one by one.
pub(super) fn prepare(cx: &Cx, page: &Source, document: &Document) -> Pictures {
    cx.prepare(document.blocks().map(|(language, code)| command(language, code)));
    let locate = |at: &str| Some((at.to_owned(), Picture::in_page(cx, page, at)?));
    let pictures: IndexMap<_, _> = document.images().filter_map(locate).collect();
    cx.prepare(pictures.values().cloned());
    Pictures(pictures)
}

/// With a warning, if the formula shows as its source.
pub(super) fn formula(cx: &Cx, found: &markdown::Formula) -> (String, Option<String>) {
    let formula = Formula { tex: found.tex.clone(), is_display: found.is_display };
    match &*cx.get(&formula) {
        Ok(math) => (math.clone(), None),
        Err(why) => {
            let warning = format!("the formula {} is shown as its source: {why}", formula.label());
            (math::as_source(&found.tex), Some(warning))
        }
    }
}

fn command(language: &str, code: &str) -> Command {
    Command::Block { language: language.to_owned(), code: code.to_owned() }
}

pub(super) fn block(cx: &Cx, language: &str, code: &str) -> Result<String, Trouble> {
    let output = (*cx.get(&command(language, code))).clone()?;
    let output = String::from_utf8_lossy(&output);
    Ok(match svg_of(&output) {
        Some(svg) => format!("<div class=\"diagram\">{}</div>", svg.trim_end()),
        None => output.into_owned(),
    })
}

/// An SVG file without the declarations and comments that start it, which HTML has no place for.
fn svg_of(file: &str) -> Option<&str> {
    let mut rest = file.trim_start_matches('\u{feff}').trim_start();
    while rest.starts_with("<?") || rest.starts_with("<!") {
        rest = rest.split_once(if rest.starts_with("<!--") { "-->" } else { ">" })?.1.trim_start();
    }
    Some(rest).filter(|rest| rest.starts_with("<svg"))
}
