//! A site's language, version and role.

use std::sync::Arc;

use super::params::SiteParams;
use crate::dialects::hugo::configuration::{Dimension, SiteId};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::reader::Reader;
use crate::formats::go_template::{Object, Render, Result, Value};

/// With the name, so that two can be compared without reading anything.
pub(super) struct Language(SiteId, Arc<str>);

impl Language {
    pub(super) fn value(render: &mut Render, site: SiteId) -> Value {
        Value::object(Language(
            site,
            Reader::of(render).config.site(site).language.name.as_str().into(),
        ))
    }
}

impl Object for Language {
    fn type_name(&self) -> &str {
        "*langs.Language"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let site = Reader::of(render).config.site(self.0);
        Ok(Some(match name {
            "Lang" | "Name" | "String" => self.1.clone().into(),
            "Locale" | "LanguageCode" => site.locale.as_str().into(),
            "Label" | "LanguageName" => site.settings.get("label").text().into(),
            "Direction" | "LanguageDirection" => site.settings.get("direction").text().into(),
            "Title" => site.settings.get("title").text().into(),
            "Weight" => site.language.weight.into(),
            "IsDefault" => site.language.is_default.into(),
            "Disabled" => false.into(),
            "Params" => Value::object(SiteParams(self.0)),
            _ => return Ok(None),
        }))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.1.clone()))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("language {}", self.1))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast::<Language>().is_some_and(|other| other.1 == self.1)
    }
}

pub(super) fn dimension(type_name: &'static str, dimension: &Dimension) -> Value {
    let name = dimension.name.as_str();
    Record::value(type_name, [("Name", name.into()), ("IsDefault", dimension.is_default.into())])
}
