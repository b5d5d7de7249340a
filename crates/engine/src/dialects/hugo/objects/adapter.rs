//! Runs a content adapter, the template that adds pages and resources to a folder.

use std::sync::Arc;

use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

use super::site::Site;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::library::Scratch;
use crate::dialects::hugo::pages::{Adapted, AdaptedPage, AdaptedResource, ContentFile};
use crate::dialects::hugo::reader::{Reader, Task};
use crate::dialects::hugo::resources::Resource;
use crate::dialects::hugo::values::{Datum, Fields, cast};
use crate::dialects::hugo::{files, layouts, running};
use crate::formats::go_template::{Object, Render, Result, Value, refuse};
use crate::graph::inputs::{Contents, Text};
use crate::graph::{Cx, Keep, Rule};
use crate::rules::assets::generator::Instruction;

/// None after an error, which has been reported.
pub(crate) fn adapt(cx: &Cx, file: &ContentFile, site: SiteId) -> Arc<Option<Adapted>> {
    cx.get(&Adapter(file.clone(), site))
}

#[derive(Serialize, Deserialize)]
pub(super) struct Adapter(ContentFile, SiteId);

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Reach {
    #[default]
    OneSite,
    AllLanguages,
    AllSites,
}

#[derive(Default)]
struct Work {
    adapted: Adapted,
    reach: Reach,
}

impl Rule for Adapter {
    type Value = Option<Adapted>;
    const NAME: &'static str = "content_adapter";
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Option<Adapted> {
        let Adapter(file, first) = self;
        let Contents::Found(text) = &*cx.get(&Text(file.source.clone())) else { return None };
        let (config, work, store) =
            (files::config(cx), Arc::<Mutex<Work>>::default(), Scratch::default());
        let run_for = |site: SiteId| {
            let mut reader = Reader::new(cx, site, file.source.to_string());
            reader.task = Task::Adapter;
            reader.run(&file.source, |render| {
                let compiled = layouts::inline(&file.name.path, &file.source, text, true)?;
                let context = Context { site, work: work.clone(), store: store.clone() };
                running::run(render, &compiled, &Value::object(context))
            })
        };
        run_for(*first)?;
        let reach = work.lock().reach;
        let is_reached = |site: &SiteId| match reach {
            Reach::OneSite => false,
            Reach::AllLanguages => {
                config.site(*site).dimensions()[1..] == config.site(*first).dimensions()[1..]
            }
            Reach::AllSites => true,
        };
        for site in config.site_ids().filter(|site| site != first).filter(is_reached) {
            run_for(site)?;
        }
        Some(std::mem::take(&mut work.lock().adapted))
    }

    fn label(&self) -> String {
        self.0.source.to_string()
    }
}

struct Context {
    site: SiteId,
    work: Arc<Mutex<Work>>,
    store: Scratch,
}

/// What a page or a resource is described by.
struct Given {
    path: Arc<str>,
    fields: Fields,
    content: Value,
}

impl Given {
    fn read(render: &mut Render, map: &Value) -> Result<Given> {
        let (mut fields, mut content) = (Fields::new(), Value::Nil);
        for (key, value) in cast::map(render, map)?.iter() {
            let key = key.to_lowercase();
            if key != "content" {
                fields.insert(key.into(), cast::datum(render, value)?.lowered());
                continue;
            }
            for (key, value) in cast::map(render, value)?.iter() {
                match &*key.to_lowercase() {
                    "value" => content = value.clone(),
                    "mediatype" => drop(
                        fields.insert("mediatype".into(), Datum::Text(cast::text(render, value)?)),
                    ),
                    _ => refuse!("`content` holds only `mediaType` and `value`, not `{key}`"),
                }
            }
        }
        if fields.contains_key("lang") {
            refuse!(
                "`lang` cannot be set; name the adapter's file for the language, or set `sites`"
            );
        }
        let path = fields.remove("path").unwrap_or_default().text();
        Ok(Given { path, fields, content })
    }
}

impl Context {
    fn add_page(&self, render: &mut Render, map: &Value) -> Result<()> {
        let Given { path, mut fields, content } = Given::read(render, map)?;
        let kind = fields.get("kind").map(Datum::text).unwrap_or_default();
        if path.is_empty() && matches!(&*kind, "" | "page") {
            refuse!("a page needs a `path`");
        }
        let dates = fields.remove("dates").unwrap_or_default();
        fields.extend(dates.entries().map(|(name, date)| (name.clone(), date.clone())));
        let markup = fields.remove("mediatype").map(|it| it.text());
        fields.extend(
            markup.map(|it| ("markup".into(), it.rsplit('/').next().unwrap_or_default().into())),
        );
        let text = cast::text(render, &content)?;
        self.work.lock().adapted.pages.push(AdaptedPage {
            site: self.site,
            path,
            fields: fields.into(),
            text,
        });
        Ok(())
    }

    fn add_resource(&self, render: &mut Render, map: &Value) -> Result<()> {
        let Given { path, fields, content } = Given::read(render, map)?;
        if path.is_empty() {
            refuse!("a resource needs a `path`");
        }
        let path = path.to_lowercase().replace(' ', "-").into();
        let resource = content.downcast::<Resource>().map(Instruction::new);
        let bytes =
            if resource.is_some() { Vec::new() } else { cast::bytes(render, &content)?.to_vec() };
        let added = AdaptedResource {
            site: self.site,
            path,
            fields: fields.into(),
            resource,
            bytes: bytes.into(),
        };
        self.work.lock().adapted.resources.push(added);
        Ok(())
    }
}

impl Object for Context {
    fn type_name(&self) -> &str {
        "*pagesfromdata.pagesFromDataTemplateContext"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        let reach = match name {
            "Site" => return Ok(Some(Site::value(self.site))),
            "Store" => return Ok(Some(Value::object(self.store.clone()))),
            "EnableAllLanguages" => Reach::AllLanguages,
            "EnableAllDimensions" => Reach::AllSites,
            _ => return Ok(None),
        };
        let mut work = self.work.lock();
        if reach > work.reach {
            work.reach = reach;
        }
        Ok(Some("".into()))
    }

    fn method(&self, render: &mut Render, name: &str, args: &[Value]) -> Result<Option<Value>> {
        match (name, args) {
            ("AddPage", [page]) => self.add_page(render, page)?,
            ("AddResource", [resource]) => self.add_resource(render, resource)?,
            _ => return Ok(None),
        }
        Ok(Some("".into()))
    }
}
