//! A document as a flat list of tags and texts.

use std::collections::BTreeMap;

use html_escape::decode_html_entities;
use serde_json::Value;

use super::unhashed;
use crate::formats::urls::path;
use crate::formats::web::html::{HtmlTag, VOID, from_closing_tag, read_tag};

const MINIFIED: &str = "(minified)";
const CODE: &str = "code:";
/// Feeds and JSON hold HTML as text, which may hold more.
const MAX_NESTING: usize = 8;
const SHOWN_BEFORE: usize = 30;
const SHOWN: usize = 90;

#[derive(Default)]
pub(crate) struct Outline {
    items: Vec<String>,
    /// The addresses that it names, each with its `integrity` or nothing.
    pub(crate) references: Vec<(String, String)>,
    is_xml: bool,
    nesting: usize,
    /// Since the last tag that counts.
    text: String,
    open_pres: usize,
}

impl Outline {
    pub(crate) fn of(file: &str, text: &str) -> Outline {
        let extension = path::stem_and_extension(file).1;
        let mut outline = Outline { is_xml: extension == "xml", ..Outline::default() };
        match &*extension {
            "json" | "webmanifest" => outline.read_json(text),
            _ => outline.read_markup(text),
        }
        outline
    }

    /// The first place where `ours` departs from this one, in words.
    pub(crate) fn difference(&self, ours: &Outline) -> Option<String> {
        let [theirs, ours] =
            [self, ours].map(|it| it.items.iter().map(String::as_str).chain(["(end)"]));
        let differs = |&(a, b): &(&str, &str)| a != b && !(a == MINIFIED && b.starts_with(CODE));
        let (wanted, found) = theirs.zip(ours).find(differs)?;
        let common = wanted.chars().zip(found.chars()).take_while(|(a, b)| a == b).count();
        let [wanted, found] = [wanted, found].map(|item| {
            String::from_iter(item.chars().skip(common.saturating_sub(SHOWN_BEFORE)).take(SHOWN))
        });
        Some(format!("`{wanted}` became `{found}`").replace('\n', "\\n"))
    }

    fn read_markup(&mut self, mut rest: &str) {
        while let Some(at) = rest.find('<') {
            self.text += &decode_html_entities(&rest[..at]);
            rest = &rest[at..];
            let until = |end| rest.split_once(end).unwrap_or((rest, ""));
            rest = if rest.starts_with("<!--") {
                until("-->").1
            } else if rest.starts_with("<![CDATA[") {
                let (inside, after) = until("]]>");
                self.text += &inside["<![CDATA[".len()..];
                after
            } else if rest.starts_with("<!") || rest.starts_with("<?") {
                until(">").1
            } else if let Some(tag) = read_tag(rest) {
                self.read_element(&tag, &rest[tag.text.len()..])
            } else {
                self.text.push('<');
                &rest[1..]
            };
        }
        self.text += &decode_html_entities(rest);
        self.end_text();
    }

    /// Returns what is left of `after`.
    fn read_element<'a>(&mut self, tag: &HtmlTag, after: &'a str) -> &'a str {
        let inside = tag.text.trim_start_matches(['<', '/']).trim_end_matches('>');
        let end = inside.find(|it: char| it.is_whitespace() || it == '/').unwrap_or(inside.len());
        let (name, mut attributes) = (inside[..end].to_lowercase(), attributes(&inside[end..]));
        let is_generator =
            name == "meta" && attributes.get("name").is_some_and(|it| it == "generator");
        if is_generator || (name == "span" && self.open_pres > 0) {
            return after;
        }
        if tag.is_closing {
            self.close(&name);
            return after;
        }
        self.end_text();
        let integrity = attributes.remove("integrity").unwrap_or_default();
        let addresses = ["href", "src"].into_iter().filter_map(|name| attributes.get(name));
        self.references.extend(addresses.map(|address| (address.clone(), integrity.clone())));
        if name == "pre" {
            self.open_pres += 1;
            attributes.remove("style");
        }
        let show = |(name, value): (&String, &String)| {
            format!(" {name}=\"{}\"", unhashed(&squeezed(value, " ")))
        };
        self.items.push(format!("<{name}{}>", String::from_iter(attributes.iter().map(show))));
        if ["\"/", "'/", " /"].iter().any(|end| inside.ends_with(end)) || inside[end..] == *"/" {
            self.close(&name);
        } else if matches!(&*name, "script" | "style") {
            let rest = from_closing_tag(after, &name);
            let is_json = attributes.get("type").is_some_and(|it| it.contains("json"));
            let code = &after[..after.len() - rest.len()];
            match is_json {
                true => self.read_json(code),
                false if code.len() > 60 && !code.trim().contains('\n') => {
                    self.items.push(MINIFIED.into())
                }
                false => self.items.push(format!("{CODE}{}", unhashed(&squeezed(code, "")))),
            }
            return rest;
        }
        after
    }

    fn close(&mut self, name: &str) {
        if self.is_xml || !VOID.contains(&name) {
            self.end_text();
            self.open_pres = self.open_pres.saturating_sub(usize::from(name == "pre"));
            self.items.push(format!("</{name}>"));
        }
    }

    fn end_text(&mut self) {
        let text = std::mem::take(&mut self.text);
        if self.is_xml && text.contains('<') {
            self.read_nested(&text);
        } else if self.open_pres > 0 && !text.trim().is_empty() {
            self.items.push(unhashed(text.trim_matches('\n')).into_owned());
        } else if !text.trim().is_empty() {
            self.items.push(unhashed(&squeezed(&text, " ")).into_owned());
        }
    }

    fn read_nested(&mut self, html: &str) {
        let mut inner = Outline { nesting: self.nesting + 1, ..Outline::default() };
        match inner.nesting > MAX_NESTING {
            true => inner.items.push(html.to_owned()),
            false => inner.read_markup(html),
        }
        self.items.append(&mut inner.items);
    }

    fn read_json(&mut self, text: &str) {
        match serde_json::from_str(text) {
            Ok(value) => self.read_value(&value, ""),
            Err(_) => self.items.push(squeezed(text, "")),
        }
    }

    fn read_value(&mut self, value: &Value, place: &str) {
        let inner: Vec<(String, &Value)> = match value {
            Value::Array(items) => {
                items.iter().enumerate().map(|(at, it)| (at.to_string(), it)).collect()
            }
            Value::Object(fields) => {
                BTreeMap::from_iter(fields).into_iter().map(|(key, it)| (key.clone(), it)).collect()
            }
            _ => Vec::new(),
        };
        inner.iter().for_each(|(key, value)| self.read_value(value, &format!("{place}.{key}")));
        if inner.is_empty() {
            self.items.push(format!("{place}="));
            match (value.as_str(), value.as_f64()) {
                (Some(text), _) => self.read_nested(text),
                (_, Some(number)) => self.items.push(number.to_string()),
                _ => self.items.push(value.to_string()),
            }
        }
    }
}

fn squeezed(text: &str, separator: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(separator)
}

/// Those that follow a tag's name, by their names in lower case.
fn attributes(mut rest: &str) -> BTreeMap<String, String> {
    let is_gap = |letter: char| letter.is_whitespace() || letter == '/';
    let mut found = BTreeMap::new();
    loop {
        rest = rest.trim_start_matches(|letter| is_gap(letter) || letter == '=');
        if rest.is_empty() {
            return found;
        }
        let (name, after) =
            rest.split_at(rest.find(|it| is_gap(it) || it == '=').unwrap_or(rest.len()));
        let value;
        (value, rest) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
            Some(given) if given.starts_with(['"', '\'']) => {
                given[1..].split_once(&given[..1]).unwrap_or((&given[1..], ""))
            }
            Some(given) => given.split_once(char::is_whitespace).unwrap_or((given, "")),
            None => ("", after),
        };
        found.insert(name.to_lowercase(), decode_html_entities(value).into_owned());
    }
}
