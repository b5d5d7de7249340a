//! The inputs that hand out the configuration. An edited param or menu reaches only its readers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::dialects::foreign_project::INPUTS;
use crate::dialects::hugo::configuration::{Config, Configuration, EMPTY, SiteId};
use crate::dialects::hugo::values::Datum;
use crate::graph::{Cx, Keep, Rule, Tier};

pub(crate) fn config(cx: &Cx) -> Arc<Config> {
    (*cx.get(&ProjectConfig)).clone()
}

/// One of the site's params, by a key in any letter case.
pub(crate) fn param(cx: &Cx, site: SiteId, key: &str) -> Datum {
    (*cx.get(&SiteSetting::Param(site, key.to_lowercase()))).clone()
}

pub(crate) fn params(cx: &Cx, site: SiteId) -> Datum {
    (*cx.get(&SiteSetting::Params(site))).clone()
}

/// A list of entries for each menu's name. An entry's keys are in lower case.
pub(crate) fn menus(cx: &Cx, site: SiteId) -> Datum {
    (*cx.get(&SiteSetting::Menus(site))).clone()
}

fn configuration(cx: &Cx) -> &Configuration {
    cx.project().unwrap_or_else(|| &*EMPTY)
}

#[derive(Serialize, Deserialize)]
pub(super) struct ProjectConfig;

impl Rule for ProjectConfig {
    type Value = Arc<Config>;
    const NAME: &'static str = INPUTS[0];
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> Arc<Config> {
        configuration(cx).config.clone()
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum SiteSetting {
    Param(SiteId, String),
    Params(SiteId),
    Menus(SiteId),
}

impl Rule for SiteSetting {
    type Value = Datum;
    const NAME: &'static str = INPUTS[1];
    const KEEP: Keep<Datum> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> Datum {
        let Configuration { params, menus, .. } = configuration(cx);
        let found = match self {
            SiteSetting::Param(site, key) => params.get(usize::from(*site)).map(|it| it.get(key)),
            SiteSetting::Params(site) => params.get(usize::from(*site)),
            SiteSetting::Menus(site) => menus.get(usize::from(*site)),
        };
        found.cloned().unwrap_or_default()
    }

    fn label(&self) -> String {
        match self {
            SiteSetting::Param(_, key) => format!("params.{key}"),
            SiteSetting::Params(_) => "params".to_owned(),
            SiteSetting::Menus(_) => "menus".to_owned(),
        }
    }
}
