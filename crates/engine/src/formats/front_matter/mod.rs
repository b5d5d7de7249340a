//! The fields at the top of a page.

mod split;

#[cfg(test)]
mod tests;

use indexmap::IndexSet;
use jiff::tz::TimeZone;

pub(crate) use self::split::{Split, split};
use crate::formats::data::Map;
use crate::formats::date::{self, Date};
use crate::formats::problem::{Problem, Problems};
use crate::formats::tree::{Fields, Node};

/// A value that is checked later, with the line to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Located<T> {
    pub(crate) value: T,
    pub(crate) line: u32,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct FrontMatter {
    pub(crate) title: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) date: Option<Date>,
    pub(crate) tags: Vec<String>,
    pub(crate) draft: bool,
    pub(crate) pinned: bool,
    pub(crate) weight: Option<i64>,
    pub(crate) image: Option<String>,
    pub(crate) slug: Option<Located<String>>,
    /// From `path`, `url` or `permalink`.
    pub(crate) path: Option<Located<String>>,
    pub(crate) aliases: Vec<Located<String>>,
    /// From `template` or `layout`.
    pub(crate) template: Option<Located<String>>,
    /// All other fields, with their names as written.
    pub(crate) params: Map,
}

/// Reads every field that it can. Lines are those of the file.
pub(crate) fn read(split: &Split, zone: &TimeZone) -> (FrontMatter, Problems) {
    let fail =
        |error| (FrontMatter::default(), Problems { errors: vec![error], warnings: Vec::new() });
    let root = match split.parse_fields() {
        Ok(root) => root,
        Err(error) => return fail(error),
    };
    match root.as_map() {
        Some(fields) => Reader::new(fields).read(zone),
        None if root.is_null() => Default::default(),
        None => fail(Problem::new(
            root.line,
            "this front matter has no fields; write `name: value`, with a space after the colon, \
             or start the page with `***` if a rule is meant",
        )),
    }
}

#[derive(Clone, Copy)]
struct Field<'a> {
    name: &'a str,
    node: &'a Node,
}

struct Reader<'a> {
    /// What is left here at the end is the page's `params`.
    unread: Vec<Field<'a>>,
    problems: Problems,
}

impl<'a> Reader<'a> {
    fn new(fields: &'a Fields) -> Self {
        let unread = fields.iter().map(|(name, node)| Field { name, node }).collect();
        Reader { unread, problems: Problems::default() }
    }

    fn read(mut self, zone: &TimeZone) -> (FrontMatter, Problems) {
        let front_matter = FrontMatter {
            title: self.text(&["title"]).map(|title| title.value),
            description: self.text(&["description"]).map(|description| description.value),
            date: self.date(zone),
            tags: self.tags(),
            // A page that may be a draft is never published.
            draft: self.switch("draft").unwrap_or(true),
            pinned: self.switch("pinned").unwrap_or(false),
            weight: self.weight(),
            image: self.image(),
            slug: self.text(&["slug"]),
            path: self.text(&["path", "url", "permalink"]),
            aliases: self.aliases(),
            template: self.text(&["template", "layout"]),
            params: self
                .unread
                .iter()
                .map(|field| (field.name.into(), field.node.to_data()))
                .collect(),
        };
        self.problems.errors.sort_by_key(|problem| problem.line);
        self.problems.warnings.sort_by_key(|problem| problem.line);
        (front_matter, self.problems)
    }

    /// Removes the field of this name, in any letter case. An empty one is absent.
    fn take(&mut self, name: &str) -> Option<Field<'a>> {
        let mut matches = self
            .unread
            .extract_if(.., |field| field.name.eq_ignore_ascii_case(name))
            .filter(|field| !field.node.is_empty());
        let first = matches.next()?;
        self.problems.errors.extend(matches.map(|again| {
            let (name, line) = (again.name, first.node.line);
            let message = format!("`{name}` is already set on line {line}; remove one of them");
            Problem::new(again.node.line, message)
        }));
        Some(first)
    }

    /// Passes `value` on; when there is none, reports the form that the field takes.
    fn require<T>(&mut self, field: Field, value: Option<T>, form: &str) -> Option<T> {
        if value.is_none() {
            let message = format!("`{}` cannot be {}; {form}", field.name, field.node.describe());
            self.problems.errors.push(Problem::new(field.node.line, message));
        }
        value
    }

    fn located_text(&mut self, field: Field) -> Option<Located<String>> {
        let text = self.require(field, field.node.as_text(), "write it as text, in quotes")?;
        Some(Located { value: text.into(), line: field.node.line })
    }

    /// Of several names for one field, the first that is set counts.
    fn text(&mut self, names: &[&str]) -> Option<Located<String>> {
        let mut names = names.iter();
        let field = names.find_map(|name| self.take(name))?;
        for name in names {
            let Some(other) = self.take(name) else { continue };
            if other.node.as_text() != field.node.as_text() {
                let (ignored, used) = (other.name, field.name);
                let message = format!("`{ignored}` is ignored, as `{used}` is set; remove one");
                self.problems.warnings.push(Problem::new(other.node.line, message));
            }
        }
        self.located_text(field)
    }

    /// `None` when the field is there but cannot be read.
    fn switch(&mut self, name: &str) -> Option<bool> {
        let errors_before = self.problems.errors.len();
        let Some(field) = self.take(name) else { return Some(false) };
        let switch = self.require(field, field.node.as_switch(), "write `true` or `false`");
        switch.filter(|_| self.problems.errors.len() == errors_before)
    }

    fn weight(&mut self) -> Option<i64> {
        let field = self.take("weight")?;
        self.require(field, field.node.as_int(), "write a whole number, such as `10`")
    }

    fn date(&mut self, zone: &TimeZone) -> Option<Date> {
        let field = self.take("date")?;
        let text =
            self.require(field, field.node.as_text(), "write a date, such as `2024-03-05`")?;
        date::parse(text, zone)
            .map_err(|message| self.problems.errors.push(Problem::new(field.node.line, message)))
            .ok()
    }

    /// Other generators' themes also write `image: {path: …, alt: …}`; that stays in `params` too.
    fn image(&mut self) -> Option<String> {
        let field = self.take("image")?;
        let Some(details) = field.node.as_map() else {
            return self.located_text(field).map(|image| image.value);
        };
        self.unread.push(field);
        let mut addresses = ["path", "src", "url"].into_iter().filter_map(|name| details.get(name));
        addresses.find(|node| !node.is_empty())?.as_text().map(String::from)
    }

    fn tags(&mut self) -> Vec<String> {
        let Some(field) = self.take("tags") else { return Vec::new() };
        let tags: IndexSet<&str> = match field.node.as_text() {
            Some(text) => text.split(',').map(str::trim).filter(|tag| !tag.is_empty()).collect(),
            None => self.items(field).into_iter().map(|tag| tag.value).collect(),
        };
        tags.into_iter().map(String::from).collect()
    }

    fn aliases(&mut self) -> Vec<Located<String>> {
        let Some(field) = self.take("aliases") else { return Vec::new() };
        let items = self.items(field).into_iter();
        items.map(|Located { value, line }| Located { value: value.into(), line }).collect()
    }

    /// A list of texts, where one value counts as a list of one. `null` in a list is a word.
    fn items(&mut self, field: Field<'a>) -> Vec<Located<&'a str>> {
        let nodes = field.node.as_list().unwrap_or(std::slice::from_ref(field.node));
        let mut items = Vec::with_capacity(nodes.len());
        for node in nodes {
            match node.as_text() {
                Some("" | "~") => {}
                Some(value) => items.push(Located { value, line: node.line }),
                None => {
                    let (name, found) = (field.name, node.describe());
                    let message =
                        format!("`{name}` cannot hold {found}; write it as `[\"one\", \"two\"]`");
                    self.problems.errors.push(Problem::new(node.line, message));
                }
            }
        }
        items
    }
}
