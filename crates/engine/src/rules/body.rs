//! A page's text as HTML.
//!
//! Parsing depends on the text alone and is remembered. What depends on the rest of the site, links
//! and shortcodes, is filled in afterwards, so moving a page or editing a template parses nothing.

use kosh_store::Category;
use serde::{Deserialize, Serialize};

use super::include::Expanded;
use super::link::{self, Resolved};
use super::templating::{self, Trail};
use super::{Source, meta, settings};
use crate::formats::front_matter;
use crate::formats::markdown::{self, Filler, Heading, Shortcode};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};

#[derive(Serialize, Deserialize)]
pub(super) struct Body {
    pub(super) source: Source,
    /// The pages whose shortcodes are waiting for this text.
    pub(super) readers: Vec<Source>,
}

#[derive(Default, Serialize)]
pub(super) struct Rendered {
    pub(super) html: String,
    pub(super) summary: String,
    pub(super) toc: Vec<Heading>,
    pub(super) word_count: u32,
    /// False after an error, which has been reported. The rest is then the best that could be done.
    pub(super) is_whole: bool,
}

impl Rule for Body {
    type Value = Rendered;
    const NAME: &'static str = "body";
    const KEEP: Keep<Rendered> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Rendered {
        self.render(cx).unwrap_or_default()
    }

    fn label(&self) -> String {
        self.source.to_string()
    }
}

impl Body {
    fn render(&self, cx: &Cx) -> Option<Rendered> {
        let meta = meta::of(cx, &self.source, meta::TEXT_SOURCE)?;
        let text_source = meta.text_source.as_ref().unwrap_or(&self.source);
        let file = cx.get(&Text(text_source.clone()));
        let Contents::Found(text) = &*file else { return None };
        let split = front_matter::split(text).ok()?;
        let options = settings::markdown(cx);
        let expanded = Expanded::of(cx, text_source, split.body, split.body_line, options);
        let text = if expanded.is_whole { &expanded.text } else { split.body };
        let document =
            cx.remember(Category::Html, &(options, text), || markdown::parse(text, options));

        let mut filler = SiteFiller { cx, body: self, expanded: &expanded, is_whole: true };
        let filled = document.fill(&mut filler);
        for warning in document.warnings {
            filler.warn(warning.line, warning.message);
        }
        Some(Rendered {
            html: filled.html,
            summary: filled.summary,
            toc: document.toc,
            word_count: document.word_count,
            is_whole: expanded.is_whole && filler.is_whole,
        })
    }
}

struct SiteFiller<'a> {
    cx: &'a Cx,
    body: &'a Body,
    expanded: &'a Expanded<'a>,
    is_whole: bool,
}

impl SiteFiller<'_> {
    /// Without its includes the text has other lines, and the page has an error already.
    fn warn(&self, line: u32, message: String) {
        if self.expanded.is_whole {
            self.cx.warn(self.expanded.locate(line, message));
        }
    }

    fn warn_of_link(&self, line: u32, destination: &str) {
        self.warn(line, link::leads_nowhere(destination));
    }

    fn reference(&self, call: &Shortcode) -> String {
        let named = call.named.iter().find(|(name, _)| name == "path").map(|(_, value)| value);
        let destination = call.positional.first().or(named).map_or("", String::as_str);
        let address = link::reference(self.cx, &self.body.source, destination);
        crate::formats::escape::html(&address.unwrap_or_else(|| {
            self.warn_of_link(call.line, destination);
            destination.to_owned()
        }))
    }
}

impl Filler for SiteFiller<'_> {
    fn link(&mut self, destination: &str, line: u32) -> Option<String> {
        match link::resolve(self.cx, &self.body.source, destination) {
            Resolved::To(address) => return Some(address),
            Resolved::Nowhere => self.warn_of_link(line, destination),
            Resolved::AsWritten => {}
        }
        None
    }

    fn shortcode(&mut self, call: &Shortcode, body_html: Option<&str>) -> Option<String> {
        if call.name == "include" && !self.expanded.is_whole {
            return Some(String::new());
        }
        let template = format!("shortcodes/{}.html", call.name);
        if templating::exists(self.cx, &template) {
            let trail = Trail::inside(&self.body.source, &self.body.readers);
            let place = self.expanded.locate(call.line, "");
            let making = format!("{}:{}", place.path?, place.line?);
            let html = templating::shortcode(self.cx, &template, call, body_html, trail, &making);
            self.is_whole &= html.is_some();
            return Some(html.unwrap_or_default());
        }
        if call.name == "ref" {
            return Some(self.reference(call));
        }
        let hint = format!("{}/{template}", settings::text(self.cx, "templateDir"));
        let message = format!("unknown shortcode `{}` is left as text; add {hint}", call.name);
        self.warn(call.line, message);
        None
    }
}
