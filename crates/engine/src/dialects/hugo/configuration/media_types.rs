//! Media types, and the suffixes of their files.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::editing::{is_set, texts};
use crate::dialects::hugo::library::{Record, first_upper};
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{self, Object, Render, Value};
use crate::formats::text::problem::quote;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct MediaType {
    pub(crate) main: String,
    pub(crate) sub: String,
    /// The `xml` of `application/rss+xml`.
    pub(crate) mime_suffix: String,
    pub(crate) suffixes: Vec<String>,
    pub(crate) delimiter: String,
}

impl MediaType {
    /// One without suffixes. Parameters such as `;charset=utf-8` are dropped.
    pub(crate) fn parse(name: &str) -> Option<MediaType> {
        let name = name.split(';').next()?.trim().to_lowercase();
        let (main, sub) = name.split_once('/').filter(|(_, sub)| !sub.contains('/'))?;
        let (sub, mime_suffix) = sub.split_once('+').unwrap_or((sub, ""));
        let [main, sub, mime_suffix] = [main, sub, mime_suffix].map(str::to_owned);
        Some(MediaType { main, sub, mime_suffix, ..MediaType::default() })
    }

    /// Empty if it has none.
    pub(crate) fn first_suffix(&self) -> &str {
        self.suffixes.first().map_or("", String::as_str)
    }

    /// What its files' names end in, such as `.html`.
    pub(crate) fn full_suffix(&self) -> String {
        format!("{}{}", self.delimiter, self.first_suffix())
    }

    pub(crate) fn has_suffix(&self, suffix: &str) -> bool {
        self.suffixes.iter().any(|own| own.eq_ignore_ascii_case(suffix))
    }

    pub(crate) fn is_text(&self) -> bool {
        const TEXTS: [&str; 7] = ["javascript", "json", "rss", "xml", "svg", "toml", "yaml"];
        self.main == "text" || TEXTS.contains(&&*self.sub)
    }
}

impl fmt::Display for MediaType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&*self.main, &*self.mime_suffix) {
            ("", _) => Ok(()),
            (main, "") => write!(f, "{main}/{}", self.sub),
            (main, suffix) => write!(f, "{main}/{}+{suffix}", self.sub),
        }
    }
}

impl Object for MediaType {
    fn type_name(&self) -> &str {
        "media.Type"
    }

    fn field(&self, _: &mut Render, name: &str) -> go_template::Result<Option<Value>> {
        Ok(Some(match name {
            "Type" | "String" => self.to_string().into(),
            "MainType" => self.main.as_str().into(),
            "SubType" => self.sub.as_str().into(),
            "Delimiter" => self.delimiter.as_str().into(),
            "Suffixes" => Value::List(self.suffixes.iter().map(|it| Value::from(&**it)).collect()),
            "SuffixesCSV" => self.suffixes.join(",").into(),
            "FirstSuffix" => Value::object(Suffix(self.clone())),
            "IsText" => self.is_text().into(),
            "IsHTML" => (self.sub == "html").into(),
            "IsMarkdown" => (self.sub == "markdown").into(),
            "IsZero" => self.sub.is_empty().into(),
            _ => return Ok(None),
        }))
    }

    fn method(
        &self,
        _: &mut Render,
        name: &str,
        args: &[Value],
    ) -> go_template::Result<Option<Value>> {
        let suffix = args.first().and_then(Value::as_str).filter(|_| name == "HasSuffix");
        Ok(suffix.map(|suffix| self.has_suffix(suffix).into()))
    }

    fn is_true(&self, _: &mut Render) -> go_template::Result<bool> {
        Ok(!self.sub.is_empty())
    }

    fn text(&self, _: &mut Render) -> go_template::Result<Option<Arc<str>>> {
        Ok(Some(self.to_string().into()))
    }

    fn json(&self, render: &mut Render) -> go_template::Result<Option<Value>> {
        let keys = ["mainType", "subType", "delimiter", "type", "string", "suffixes"];
        let mut fields = Vec::new();
        for key in keys {
            fields.push((key, self.field(render, &first_upper(key))?.unwrap_or_default()));
        }
        Ok(Some(Record::value("media.Type", fields)))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

/// A media type's `FirstSuffix`.
struct Suffix(MediaType);

impl Object for Suffix {
    fn type_name(&self) -> &str {
        "media.SuffixInfo"
    }

    fn field(&self, _: &mut Render, name: &str) -> go_template::Result<Option<Value>> {
        Ok(match name {
            "Suffix" => Some(self.0.first_suffix().into()),
            "FullSuffix" => Some(self.0.full_suffix().into()),
            _ => None,
        })
    }

    fn field_names(&self) -> &[&str] {
        &["Suffix", "FullSuffix"]
    }
}

/// In the order of their names.
#[derive(Clone, Serialize)]
pub(crate) struct MediaTypes(Vec<MediaType>);

impl MediaTypes {
    pub(super) fn read(table: &Datum) -> Result<MediaTypes, String> {
        let read = |(name, fields): (&Arc<str>, &Datum)| {
            let bare = MediaType::parse(name).ok_or_else(|| {
                format!("{} is not a media type; write one such as `text/plain`", quote(name))
            })?;
            let mut suffixes = texts(fields.get("suffixes"));
            suffixes.retain(|suffix| !suffix.is_empty());
            let given = fields.get("delimiter");
            let usual = if suffixes.is_empty() { "" } else { "." };
            let delimiter = if is_set(given) { given.text().to_string() } else { usual.to_owned() };
            Ok(MediaType { suffixes, delimiter, ..bare })
        };
        table.entries().map(read).collect::<Result<_, _>>().map(MediaTypes)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &MediaType> + Clone {
        self.0.iter()
    }

    /// `application/rss` finds `application/rss+xml` too.
    pub(crate) fn by_type(&self, name: &str) -> Option<&MediaType> {
        let wanted = MediaType::parse(name)?;
        let mut alike = self.iter().filter(|it| it.main == wanted.main && it.sub == wanted.sub);
        let exact = alike.clone().find(|it| it.mime_suffix == wanted.mime_suffix);
        exact.or_else(|| alike.find(|_| wanted.mime_suffix.is_empty()))
    }

    /// The first that has `suffix`, which is without its dot.
    pub(crate) fn by_suffix(&self, suffix: &str) -> Option<&MediaType> {
        self.iter().find(|it| it.has_suffix(suffix))
    }
}
