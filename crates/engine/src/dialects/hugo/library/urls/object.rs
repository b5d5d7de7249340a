//! What `urls.Parse` gives a template.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::escaping::{self, FRAGMENT, PATH};
use super::{Url, all_texts};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::library::strings::strings;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Map, Object, Render, Result, Shape, Value};

impl Object for Url {
    fn type_name(&self) -> &str {
        "*url.URL"
    }

    #[rustfmt::skip]
    fn field_names(&self) -> &[&str] {
        &[
            "Scheme", "Opaque", "User", "Host", "Path", "Fragment", "RawQuery", "RawPath",
            "RawFragment", "ForceQuery", "OmitHost",
        ]
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let query = self.query.as_deref().unwrap_or_default();
        // Empty if it is the usual spelling.
        let raw = |written: &str, kept| {
            let usual = escaping::escape(&escaping::unescape(written)?, kept);
            Ok(Value::from(if usual == written { "" } else { written }))
        };
        Ok(Some(match name {
            "Scheme" => self.scheme.as_str().into(),
            "Opaque" => self.opaque.as_str().into(),
            "User" => self.user.as_deref().map(user).into(),
            "Host" => self.host.as_deref().unwrap_or_default().into(),
            "Hostname" => self.name_and_port().0.into(),
            "Port" => self.name_and_port().1.into(),
            "Path" => escaping::unescape(&self.path)?.into(),
            "RawPath" => return raw(&self.path, PATH).map(Some),
            "EscapedPath" => escaping::normalised(&self.path, PATH).into(),
            "Fragment" => escaping::unescape(&self.fragment)?.into(),
            "RawFragment" => return raw(&self.fragment, FRAGMENT).map(Some),
            "EscapedFragment" => escaping::normalised(&self.fragment, FRAGMENT).into(),
            "RawQuery" => query.into(),
            "Query" => Value::object(Query::parse(query)),
            "ForceQuery" => (self.query.as_deref() == Some("")).into(),
            "OmitHost" => {
                (!self.scheme.is_empty() && self.host.is_none() && !self.path.is_empty()).into()
            }
            "IsAbs" => (!self.scheme.is_empty()).into(),
            "RequestURI" => {
                let path = [&self.opaque, &self.path]
                    .into_iter()
                    .find(|it| !it.is_empty())
                    .map_or("/", |it| it)
                    .into();
                Url { path, query: self.query.clone(), ..Url::default() }.to_string().into()
            }
            "String" => self.to_string().into(),
            _ => return Ok(None),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        Ok(Some(Value::object(match (name, args) {
            ("JoinPath", _) => self.join_path(&all_texts(render, args)?),
            ("Parse" | "ResolveReference", [link]) => {
                self.resolve(&Url::parse(&cast::text(render, link)?)?)
            }
            _ => return Ok(None),
        })))
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.to_string().into()))
    }

    fn equals(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }
}

fn user(written: &str) -> Value {
    let name = written.split(':').next().unwrap_or_default();
    Record::value("*url.Userinfo", [("Username", name.into()), ("String", written.into())])
}

struct Query(BTreeMap<String, Vec<String>>);

impl Query {
    fn parse(query: &str) -> Query {
        let mut values = BTreeMap::<_, Vec<_>>::new();
        for pair in
            query.replace('+', " ").split('&').filter(|it| !it.is_empty() && !it.contains(';'))
        {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            if let (Ok(key), Ok(value)) = (escaping::unescape(key), escaping::unescape(value)) {
                values.entry(key).or_default().push(value);
            }
        }
        Query(values)
    }
}

impl Object for Query {
    fn type_name(&self) -> &str {
        "url.Values"
    }

    fn shape(&self) -> Shape {
        Shape::Map
    }

    fn entries(&self, _: &mut Render) -> Result<Map> {
        Ok(self
            .0
            .iter()
            .map(|(key, all)| (key.as_str(), strings(all.iter().map(String::as_str))))
            .collect())
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let pairs =
            self.0.iter().flat_map(|(key, all)| all.iter().map(|it| (key.as_str(), it.as_str())));
        Ok((name == "Encode").then(|| escaping::query(pairs.collect()).into()))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        let ("Get" | "Has", [key]) = (name, args) else { return Ok(None) };
        let found = self.0.get(&*cast::text(render, key)?);
        Ok(Some(if name == "Has" {
            found.is_some().into()
        } else {
            found.map_or("", |all| &all[0]).into()
        }))
    }
}
