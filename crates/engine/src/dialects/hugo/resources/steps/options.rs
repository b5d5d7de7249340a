//! The options that a template gives to a step. Their names may be in any letter case.

use crate::dialects::hugo::configuration::MediaType;
use crate::dialects::hugo::library::arguments;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::made::rooted;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Map, Render, Result, Value};

pub(crate) struct Options<'a, 'b> {
    pub(super) render: &'a mut Render<'b>,
    /// That of the resource.
    pub(super) input: MediaType,
    given: arguments::Options,
}

impl<'a, 'b> Options<'a, 'b> {
    /// Text in place of a map is the target path.
    pub(crate) fn new(render: &'a mut Render<'b>, given: &Value, input: MediaType) -> Result<Self> {
        let given = match given.as_str() {
            Some(path) => &Map::from_iter([("targetPath", path)]).into(),
            None => given,
        };
        let given = arguments::Options::new(render, Some(given))?;
        Ok(Options { render, input, given })
    }

    pub(super) fn value(&self, name: &str) -> Value {
        self.given.get(name).clone()
    }

    pub(super) fn text(&mut self, name: &str) -> Result<String> {
        let value = self.value(name);
        Ok(cast::text(self.render, &value)?.to_string())
    }

    /// In lower case. The first of `allowed` if it is not given.
    pub(super) fn one_of(&mut self, name: &str, allowed: &[&'static str]) -> Result<&'static str> {
        let given = self.text(name)?.to_lowercase();
        allowed.iter().copied().find(|it| given.is_empty() || *it == given).ok_or_else(|| {
            Error::new(format!("`{name}` must be one of {}, not `{given}`", allowed.join(", ")))
        })
    }

    pub(super) fn is_on(&self, name: &str) -> Result<bool> {
        let value = self.value(name);
        if value.as_str() == Some("") { Ok(false) } else { cast::boolean(&value) }
    }

    /// One text is a list of one.
    pub(super) fn texts(&mut self, name: &str) -> Result<Vec<String>> {
        let value = self.value(name);
        if let Some(only) = value.as_str() {
            return Ok(Vec::from_iter((!only.is_empty()).then(|| only.to_owned())));
        }
        let items = cast::list(self.render, &value)?;
        items.iter().map(|item| Ok(cast::text(self.render, item)?.to_string())).collect()
    }

    pub(super) fn pairs(&mut self, name: &str) -> Result<Vec<(String, String)>> {
        let value = self.value(name);
        let entries = cast::map(self.render, &value)?;
        entries
            .iter()
            .map(|(key, it)| Ok((key.to_string(), cast::text(self.render, it)?.to_string())))
            .collect()
    }

    pub(super) fn target_path(&mut self) -> Result<Option<String>> {
        Ok(Some(rooted(&self.text("targetPath")?)).filter(|path| !path.is_empty()))
    }

    pub(super) fn is_late(&mut self) -> bool {
        Reader::of(self.render).is_late
    }
}
