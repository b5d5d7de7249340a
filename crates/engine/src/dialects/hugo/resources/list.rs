//! A list of resources, and the ways to pick from it by name or by type.

use std::ops::Range;
use std::sync::Arc;

use super::assets::glob;
use super::made::rooted;
use super::resource::Resource;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, List, Object, Render, Result, Shape, Value};
use crate::formats::urls::path;

/// Its items are resources or pages.
pub(crate) struct Resources(List);

impl Resources {
    pub(crate) fn value(items: Vec<Value>) -> Value {
        Value::object(Resources(items.into_iter().collect()))
    }

    /// Those whose name fits or, if there is none, whose file's name does.
    fn fitting(&self, render: &mut Render, fits: impl Fn(&str) -> bool) -> Result<Vec<Value>> {
        let (mut by_name, mut by_file) = (Vec::new(), Vec::new());
        let fits = |name: &str| fits(&name.trim_start_matches('/').to_lowercase());
        for item in self.0.iter() {
            let (name, file) = names(render, item)?;
            if fits(&name) {
                by_name.push(item.clone());
            } else if fits(&file.replace(' ', "-")) {
                by_file.push(item.clone());
            }
        }
        Ok(if by_name.is_empty() { by_file } else { by_name })
    }

    fn is_global(&self) -> bool {
        self.0
            .iter()
            .filter_map(Value::downcast::<Resource>)
            .any(|it| it.names().0.starts_with('/'))
    }

    fn get(&self, render: &mut Render, name: &str) -> Result<Value> {
        let wanted = name.strip_prefix("./").unwrap_or(name).trim_start_matches('/').to_lowercase();
        Ok(self.fitting(render, |name| name == wanted)?.into_iter().next().into())
    }

    fn matching(&self, render: &mut Render, pattern: &str) -> Result<Vec<Value>> {
        let pattern = glob(pattern).map_err(Error::new)?;
        self.fitting(render, |name| pattern.matches(name))
    }

    fn of_type(&self, render: &mut Render, wanted: &str) -> Result<Value> {
        let mut found = Vec::new();
        for item in self.0.iter() {
            if *text_of(render, item, "ResourceType")? == *wanted {
                found.push(item.clone());
            }
        }
        Ok(Resources::value(found))
    }
}

fn names(render: &mut Render, item: &Value) -> Result<(Arc<str>, Arc<str>)> {
    match item.downcast().map(Resource::names) {
        Some((name, file)) => Ok((name.clone(), file.clone())),
        None => text_of(render, item, "Name").map(|name| (name.clone(), name)),
    }
}

fn text_of(render: &mut Render, item: &Value, field: &str) -> Result<Arc<str>> {
    let Value::Object(item) = item else { return Ok(Arc::default()) };
    let value = item.field(render, field)?.unwrap_or_default();
    cast::text(render, &value)
}

impl Object for Resources {
    fn type_name(&self) -> &str {
        "resource.Resources"
    }

    fn shape(&self) -> Shape {
        Shape::List
    }

    fn items(&self, _: &mut Render) -> Result<List> {
        Ok(self.0.clone())
    }

    fn slice(&self, _: &mut Render, range: Range<usize>) -> Result<Option<Value>> {
        Ok(self.0.get(range).map(|part| Resources::value(part.to_vec())))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let texts = args.iter().map(|it| cast::text(render, it)).collect::<Result<Vec<_>>>()?;
        Ok(Some(match (name, texts.as_slice()) {
            ("ByType", [wanted]) => self.of_type(render, wanted)?,
            ("Get", [name]) => self.get(render, name)?,
            ("GetMatch", [pattern]) => self.matching(render, pattern)?.into_iter().next().into(),
            ("Match", [pattern]) => Resources::value(self.matching(render, pattern)?),
            ("Mount", [from, to]) => {
                let all = Resources(self.0.clone());
                Value::object(Mounted { all, from: from.to_string(), to: rooted(to) })
            }
            ("ByType" | "Get" | "GetMatch" | "Match" | "Mount", _) => {
                return Err(Error::new("has the wrong number of arguments"));
            }
            _ => return Ok(None),
        }))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        let is_page = |item: &Value| item.type_name().starts_with("*hugolib.page");
        let fits = |item: &Value| item.downcast::<Resource>().is_some() || is_page(item);
        items.iter().all(fits).then(|| Resources::value(items.to_vec()))
    }
}

/// Resources whose names start with `to` in place of `from`.
struct Mounted {
    all: Resources,
    from: String,
    to: String,
}

impl Object for Mounted {
    fn type_name(&self) -> &str {
        "resource.resourceGetterFunc"
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Get", [name]) = (name, args) else { return Ok(None) };
        let name = rooted(&cast::text(render, name)?);
        // A name in a bundle starts with no slash, and so is not under a folder that does.
        if self.from.starts_with('/') && !self.all.is_global() {
            return Ok(Some(Value::Nil));
        }
        let rest = path::within(&self.to, &name).unwrap_or(&name);
        self.all.get(render, &rooted(&format!("{}/{rest}", self.from))).map(Some)
    }
}
