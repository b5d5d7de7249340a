//! A resource as templates hold it: a pipe, its names, and the site whose links it has.

use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::made::rooted;
use super::pipe::{Origin, Pipe};
use super::views::{Content, Described, Description, Loaded, Published};
use super::{Step, media};
use crate::dialects::hugo::configuration::{Config, MediaType, SiteId};
use crate::dialects::hugo::files;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Bytes, Datum, Params};
use crate::formats::go_template::{Error, Map, Object, Render, Result, Value};
use crate::graph::Cx;
use crate::rules::{Product, Source};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Resource {
    pipe: Pipe,
    site: SiteId,
    /// See [`Published::folder`].
    folder: Option<Arc<str>>,
    /// None if the extension that it began with says.
    media_type: Option<Arc<str>>,
    name: Arc<str>,
    /// What else finds it in a list, whatever it is named.
    alias: Option<Arc<str>>,
    title: Arc<str>,
    params: Datum,
    is_planned: bool,
}

impl Resource {
    /// One of no page, which every host publishes.
    pub(super) fn global(pipe: Pipe, site: SiteId) -> Resource {
        let name = Arc::<str>::from(format!("/{}", pipe.path));
        let (title, params) = (name.clone(), Datum::Nil);
        let (folder, media_type, alias) = (None, None, None);
        Resource { pipe, site, folder, media_type, name, alias, title, params, is_planned: false }
    }

    /// `target` starts at the output folder, and `link`, which is not escaped, at the base URL's path.
    pub(crate) fn of_file(source: Source, target: &str, link: &str, site: SiteId) -> Resource {
        Resource::global(Pipe::new(&rooted(link), Origin::File(source)), site).under(target)
    }

    pub(crate) fn of_text(
        text: &[u8],
        media_type: &str,
        target: &str,
        link: &str,
        site: SiteId,
    ) -> Resource {
        let resource = Resource::of_bytes(text, link, site).under(target);
        if media_type.is_empty() { resource } else { resource.typed(media_type) }
    }

    pub(crate) fn of_bytes(bytes: impl Into<Vec<u8>>, link: &str, site: SiteId) -> Resource {
        let path = rooted(link);
        let origin = Origin::Bytes(Arc::new(ByteBuf::from(bytes.into())), path.as_str().into());
        Resource::global(Pipe::new(&path, origin), site)
    }

    fn under(self, target: &str) -> Resource {
        let folder = target.strip_suffix(&*self.pipe.path).map(|it| it.trim_matches('/').into());
        Resource { folder, ..self }
    }

    /// The keys of `params` must be in lower case.
    pub(crate) fn named(self, name: &str, title: &str, params: Datum) -> Resource {
        Resource { name: name.into(), title: title.into(), params, ..self }
    }

    /// With its path in its bundle, by which it is found even under another name.
    pub(crate) fn filed_as(self, path: &str) -> Resource {
        Resource { alias: Some(path.into()), ..self }
    }

    /// The plan publishes it, so reading its link need not.
    pub(crate) fn planned(self) -> Resource {
        Resource { is_planned: true, ..self }
    }

    pub(crate) fn typed(self, media_type: &str) -> Resource {
        Resource { media_type: Some(media_type.into()), ..self }
    }

    pub(crate) fn of(value: &Value) -> Result<&Resource> {
        let refusal = || match value {
            Value::Nil => "needs a resource, but got nothing; is its file missing?".to_owned(),
            other => format!("needs a resource, but got a {}", other.type_name()),
        };
        value.downcast().ok_or_else(|| Error::new(refusal()))
    }

    pub(crate) fn pipe(&self) -> &Pipe {
        &self.pipe
    }

    pub(super) fn names(&self) -> (&Arc<str>, &Arc<str>) {
        (&self.name, self.alias.as_ref().unwrap_or(&self.name))
    }

    pub(super) fn through(&self, pipe: Pipe) -> Resource {
        Resource { pipe, is_planned: false, ..self.clone() }
    }

    pub(super) fn on(self, site: SiteId) -> Resource {
        Resource { site, ..self }
    }

    pub(crate) fn then(&self, step: Step) -> Result<Resource> {
        Ok(self.through(self.pipe.with_step_at(self.pipe.steps().len(), step).map_err(Error::new)?))
    }

    pub(crate) fn media_type(&self, config: &Config) -> MediaType {
        match &self.media_type {
            Some(name) => media::named(config, name),
            None => media::of_path(config, self.pipe.home()),
        }
    }

    fn description(&self, cx: &Cx) -> Result<Description> {
        (*cx.get(&Described(self.pipe.clone()))).clone().map_err(Error::new)
    }

    fn publish(&self, cx: &Cx) -> Result<Arc<str>> {
        if self.is_planned {
            return Ok(self.pipe.path.clone());
        }
        let published = Published { pipe: self.pipe.clone(), folder: self.folder.clone() };
        (*cx.get(&published)).clone().map_err(Error::new)
    }

    fn link(&self, Reader { cx, config, .. }: &Reader, is_whole: bool) -> Result<String> {
        let (path, site) = (escaped(&self.publish(cx)?), config.site(self.site));
        Ok(match is_whole {
            true => format!("{}{}{path}", site.base_url.origin, site.base_url.path),
            false if site.settings.get("canonifyurls").is_true() => format!("/{path}"),
            false => format!("{}{path}", site.base_url.path),
        })
    }

    fn content(&self, cx: &Cx) -> Result<Value> {
        match &*cx.get(&Loaded(self.pipe.clone())) {
            Ok(Content::Text(text)) => Ok(text.clone().into()),
            Ok(Content::Binary(bytes)) => Ok(Bytes::value(bytes.to_vec())),
            Err(why) => Err(Error::new(why)),
        }
    }

    fn data(&self, cx: &Cx) -> Result<Value> {
        let mut data = match self.pipe.origin() {
            Origin::Remote(request) => {
                request.with_answer(cx, |it| it.data(request)).map_err(Error::new)?
            }
            _ => Vec::new(),
        };
        let steps = self.pipe.steps();
        if steps.iter().any(|step| matches!(step, Step::Fingerprint(_))) {
            data.push(("Integrity", self.description(cx)?.integrity.into()));
        }
        if steps.iter().any(|step| matches!(step, Step::Bundle(_))) {
            let artifact = |(at, path): (usize, &String)| {
                let pipe = self.then(Step::Companion(at))?.pipe;
                let config = files::config(cx);
                let resource = self.through(pipe).named(path, path, Datum::Nil);
                Ok(Value::object(resource.typed(&media::of_path(&config, path).to_string())))
            };
            let companions = self.description(cx)?.companions;
            let artifacts = companions.iter().enumerate().map(artifact).collect::<Result<_>>()?;
            data.push(("Artifacts", Value::List(artifacts)));
        }
        Ok(Map::from_iter(data).into())
    }

    fn key(&self, cx: &Cx) -> Result<String> {
        let path = match self.pipe.steps() {
            [] => escaped(&self.pipe.path),
            _ => escaped(&self.description(cx)?.path),
        };
        Ok(format!("/{path}"))
    }
}

/// The bytes of a resource that is in the plan. None after an error, which has been reported.
pub(crate) fn make(cx: &Cx, resource: &Resource) -> Option<Product> {
    let report = |why| cx.error(crate::Diagnostic::about(&resource.pipe.path, why));
    resource.pipe.made(cx).map(|made| made.product()).map_err(report).ok()
}

impl Object for Resource {
    fn type_name(&self) -> &str {
        "*resources.resourceAdapter"
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let reader = Reader::of(render);
        Ok(Some(match name {
            "Content" => self.content(&reader.cx)?,
            "Data" => self.data(&reader.cx)?,
            "Err" => Value::Nil,
            "Key" => self.key(&reader.cx)?.into(),
            "MediaType" => Value::object(self.media_type(&reader.config)),
            "Name" => self.name.clone().into(),
            "Params" if self.params.is_nil() => Params::value(Map::default()),
            "Params" => self.params.to_params(),
            "Permalink" => self.link(reader, true)?.into(),
            "Publish" => self.publish(&reader.cx).map(|_| "")?.into(),
            "RelPermalink" => self.link(reader, false)?.into(),
            "ResourceType" => self.media_type(&reader.config).main.to_string().into(),
            "String" => self.name.clone().into(),
            "Title" => self.title.clone().into(),
            _ => return super::image_member(render, self, name, &[]),
        }))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        super::image_member(render, self, name, args)
    }

    fn text(&self, _: &mut Render) -> Result<Option<Arc<str>>> {
        Ok(Some(self.name.clone()))
    }

    fn json(&self, _: &mut Render) -> Result<Option<Value>> {
        Ok(Some(Map::from_iter([("Staler", Map::default())]).into()))
    }

    fn gather(&self, items: &[Value]) -> Option<Value> {
        super::gathered(items)
    }

    fn identity(&self) -> Option<String> {
        Some(Fingerprint::of(&rmp_serde::to_vec(&(&self.pipe, &self.name)).ok()?).to_string())
    }

    fn equals(&self, other: &Value) -> bool {
        let is_same =
            |other: &Resource| self.name == other.name && self.identity() == other.identity();
        other.downcast().is_some_and(is_same)
    }
}

/// As part of an address. Brackets and the like stay as they are unless something else is escaped.
fn escaped(path: &str) -> String {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~/$&+,:;=@".contains(&byte);
    if path.bytes().all(|byte| is_safe(byte) || b"!'()*[]".contains(&byte)) {
        return path.to_owned();
    }
    let spell = |byte| if is_safe(byte) { char::from(byte).into() } else { format!("%{byte:02X}") };
    path.bytes().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::escaped;

    #[test]
    fn a_link_is_escaped_as_hugo_escapes_it() {
        assert_eq!(escaped("A b/é +&(,).txt"), "A%20b/%C3%A9%20+&%28,%29.txt");
        assert_eq!(escaped("a(1).txt"), "a(1).txt");
    }
}
