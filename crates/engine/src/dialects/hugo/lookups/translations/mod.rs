//! `i18n`: a node for each language's table, and one for each word, so an edit reaches only its readers.

mod message;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::message::{Message, Wording};
use super::data::decoded;
use crate::Diagnostic;
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::files::{self, Component};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Function, Render, Result, Value, refuse};
use crate::formats::urls::path;
use crate::graph::inputs::Contents;
use crate::graph::{Cx, Keep, Rule};

pub(super) fn function(name: &str) -> Option<Function> {
    matches!(name, "lang.Translate" | "i18n" | "T").then_some(translate)
}

fn translate(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (id, context) = match args {
        [id] => (cast::text(render, id)?, &Value::Nil),
        [id, context] => (cast::text(render, id)?, context),
        _ => refuse!("takes a key, and perhaps a count or a map"),
    };
    let reader = Reader::of(render);
    let found = reader.cx.get(&Translation { site: reader.site, id: id.clone() });
    let wants_placeholder =
        reader.config.settings.get("enablemissingtranslationplaceholders").is_true();
    Ok(match &*found {
        Contents::Unreadable => return Err(reader.give_up()),
        Contents::Found(it) if !(it.is_fallback && wants_placeholder) => {
            it.wording.say(render, context).unwrap_or_else(|error| {
                let message = format!("the translation `{id}` is left out: {error}");
                Reader::of(render).cx.advise("missing-word", Diagnostic::general(message));
                "".into()
            })
        }
        _ if wants_placeholder => format!("[i18n] {id}").into(),
        _ => "".into(),
    })
}

/// As files and settings may spell it: `pt_BR` is `pt-br`.
fn normal_tag(tag: &str) -> String {
    let tag = tag.to_ascii_lowercase().replace('_', "-");
    tag.strip_prefix("art-x-").unwrap_or(&tag).to_owned()
}

/// The messages of one language, from the project's files and its themes'.
#[derive(Serialize, Deserialize)]
pub(super) struct Table(String);

impl Rule for Table {
    type Value = Contents<BTreeMap<String, Message>>;
    const NAME: &'static str = "i18n_table";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let all = files::all(cx, Component::I18n);
        let mut own = Vec::from_iter(all.iter().filter(|file| {
            let (name, format) = path::stem_and_extension(&file.path);
            normal_tag(name) == self.0 && matches!(&*format, "json" | "toml" | "yaml" | "yml")
        }));
        if own.is_empty() {
            return Contents::Missing;
        }
        own.sort_by_key(|file| std::cmp::Reverse(file.mount));
        let mut messages = BTreeMap::new();
        for file in own {
            let Some(data) = decoded(cx, file) else { return Contents::Unreadable };
            message::gather(&data, "", &mut messages);
        }
        Contents::Found(messages)
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// One word, as a site says it.
#[derive(Serialize, Deserialize)]
pub(super) struct Translation {
    site: SiteId,
    id: Arc<str>,
}

#[derive(Serialize)]
pub(super) struct Translated {
    wording: Wording,
    /// Whether it is the default language's, for want of the site's own.
    is_fallback: bool,
}

impl Translation {
    fn find(&self, cx: &Cx) -> Contents<Translated> {
        let config = files::config(cx);
        let (site, default) = (config.site(self.site), config.site(config.default_site));
        let tags = [&site.locale, &site.language.name, &default.locale, &default.language.name];
        let mut is_fallback = false;
        for (index, tag) in tags.map(|tag| normal_tag(tag)).into_iter().enumerate() {
            // Once the site's own table is found, only the default language's may add to it.
            if is_fallback && index < 2 {
                continue;
            }
            match &*cx.get(&Table(tag.clone())) {
                Contents::Found(table)
                    if let Some(wording) = table.get(&*self.id).and_then(|it| it.wording(&tag)) =>
                {
                    return Contents::Found(Translated { wording, is_fallback });
                }
                Contents::Found(_) => is_fallback = true,
                Contents::Missing => {}
                Contents::Unreadable => return Contents::Unreadable,
            }
        }
        Contents::Missing
    }
}

impl Rule for Translation {
    type Value = Contents<Translated>;
    const NAME: &'static str = "i18n_word";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Self::Value {
        let (found, config) = (self.find(cx), files::config(cx));
        let site = config.site(self.site);
        let is_lacking = matches!(
            found,
            Contents::Missing | Contents::Found(Translated { is_fallback: true, .. })
        );
        if is_lacking && site.settings.get("printi18nwarnings").is_true() {
            let message = format!("`{}` has no translation in `{}`", self.id, site.language.name);
            cx.advise("missing-word", Diagnostic::general(message));
        }
        found
    }

    fn label(&self) -> String {
        self.id.to_string()
    }
}
