//! The fields that say whether and when a page is published.

use jiff::tz::TimeZone;

use super::{Field, Reader};
use crate::formats::compatibility::Compatibility;
use crate::formats::date::{self, Date};
use crate::formats::problem::Problem;

const PUBLISH_DATE: [&str; 2] = ["publishDate", "pubDate"];
/// In the `datesFrom` setting, the date that starts the file's name.
const FILE_NAME: &str = ":filename";

impl Reader<'_> {
    /// The page's date, and whether its file's name gave it.
    pub(super) fn date(&mut self) -> (Option<Date>, bool) {
        let own = self.take("date").and_then(|field| self.parse_date(field));
        let context = self.context;
        let usual: &[&str] = match context.tool {
            Compatibility::Hugo => {
                &["date", "publishDate", "pubDate", "published", "lastmod", "modified"]
            }
            Compatibility::Kosh | Compatibility::GoKosh => &["date", "publishDate", "pubDate"],
            Compatibility::Zola | Compatibility::Jekyll => &["date"],
        };
        let chosen = context.dates_from.iter().map(String::as_str);
        let mut names =
            chosen.chain(usual.iter().copied().filter(|_| context.dates_from.is_empty()));
        let found = names.find_map(|name| match name {
            "date" => Some((own?, false)),
            FILE_NAME => Some((date::parse(context.name.get(..10)?, context.zone).ok()?, true)),
            _ => Some((self.date_if_any(name)?, false)),
        });
        (found.map(|(date, _)| date), found.is_some_and(|(_, by_name)| by_name))
    }

    pub(super) fn publish_date(&mut self) -> Option<Date> {
        let is_hugo = self.context.tool == Compatibility::Hugo;
        self.moment(&PUBLISH_DATE).or_else(|| self.date_if_any("published").filter(|_| is_hugo))
    }

    pub(super) fn expiry_date(&mut self) -> Option<Date> {
        self.moment(&["expiryDate", "unpublishDate"])
    }

    /// A page that may be a draft is never published.
    pub(super) fn is_draft(&mut self) -> bool {
        let is_withheld = self.peek("published").and_then(|f| f.node.as_switch()) == Some(false);
        match self.context.tool {
            Compatibility::Jekyll => is_withheld,
            _ => self.switch("draft").unwrap_or(true) || is_withheld,
        }
    }

    /// Whether it is there only to hold files or to group other pages.
    pub(super) fn is_headless(&self) -> bool {
        let switch = |name| self.peek(name)?.node.as_switch();
        match self.context.tool {
            Compatibility::Hugo => switch("headless") == Some(true) || self.build_forbids("render"),
            Compatibility::Zola => {
                switch("render") == Some(false) && self.peek("redirect_to").is_none()
            }
            _ => false,
        }
    }

    pub(super) fn is_unlisted(&self) -> bool {
        let is_hidden = self.peek("hidden").and_then(|field| field.node.as_switch()) == Some(true);
        self.build_forbids("list") || is_hidden && self.context.tool == Compatibility::GoKosh
    }

    /// Jekyll's may be a list, of which the first counts.
    pub(super) fn redirect(&mut self) -> Option<String> {
        let counts = matches!(self.context.tool, Compatibility::Zola | Compatibility::Jekyll);
        let field = self.peek("redirect_to").filter(|_| counts)?;
        self.items(field).first().map(|address| address.value.to_owned())
    }

    /// Whether one of Hugo's `build` options is turned off.
    fn build_forbids(&self, option: &str) -> bool {
        let options = self.peek("build").or_else(|| self.peek("_build"));
        let value = options.and_then(|field| field.node.as_map()?.get(option)?.as_text());
        self.context.tool == Compatibility::Hugo
            && matches!(value, Some("never" | "link" | "false"))
    }

    /// Zola and Jekyll give these fields no meaning.
    fn moment(&mut self, names: &[&str]) -> Option<Date> {
        let counts = !matches!(self.context.tool, Compatibility::Zola | Compatibility::Jekyll);
        let field = names.iter().find_map(|name| self.peek(name)).filter(|_| counts)?;
        self.parse_date(field)
    }

    fn date_if_any(&self, name: &str) -> Option<Date> {
        date::parse(self.peek(name)?.node.as_text()?, self.context.zone).ok()
    }

    fn parse_date(&mut self, field: Field) -> Option<Date> {
        let text =
            self.require(field, field.node.as_text(), "write a date, such as `2024-03-05`")?;
        let (zone, line) = (self.context.zone, field.node.line);
        let is_jekyll = self.context.tool == Compatibility::Jekyll;
        // Ruby's YAML takes a bare time with seconds as UTC; Jekyll then shows it in the site's zone.
        let is_utc = is_jekyll && text.matches(':').count() == 2 && !self.split.is_quoted(line);
        let date = if is_utc { date::parse(text, &TimeZone::UTC) } else { date::parse(text, zone) };
        let date = date.map_err(|message| self.problems.errors.push(Problem::new(line, message)));
        date.ok().map(|date| if is_jekyll { date.shown_in(zone) } else { date })
    }
}
