//! Settings, environment variables and the clock. They have no stamp, so every build reads them.

use std::borrow::Cow;
use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::formats::values::data::Data;
use crate::formats::values::date::{self, Date};
use crate::graph::{Cx, Keep, Rule, Tier};

/// One setting, by its dotted name.
#[derive(Serialize, Deserialize)]
pub(crate) struct Setting(pub(crate) Cow<'static, str>);

impl Rule for Setting {
    type Value = Data;
    const NAME: &'static str = "setting";
    const IS_COMMON: bool = false;
    const KEEP: Keep<Data> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> Data {
        let own = cx.edition().name().and_then(|name| cx.world().editions.get(name));
        // An edition that is gone keeps its nodes until the end of the build.
        own.unwrap_or(&cx.world().settings).at(&self.0).clone()
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

/// Whether the site is another tool's project, built as it is.
#[derive(Serialize, Deserialize)]
pub(crate) struct HasProject;

impl Rule for HasProject {
    type Value = bool;
    const NAME: &'static str = "project";
    const KEEP: Keep<bool> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> bool {
        cx.world().project.is_some()
    }
}

/// One environment variable. Only its fingerprint is saved.
#[derive(Serialize, Deserialize)]
pub(crate) struct Variable(pub(crate) String);

impl Rule for Variable {
    type Value = Option<String>;
    const NAME: &'static str = "variable";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, _: &Cx) -> Self::Value {
        std::env::var_os(&self.0).map(|value| value.to_string_lossy().into_owned())
    }

    fn label(&self) -> String {
        self.0.clone()
    }
}

/// The names of all environment variables, sorted.
#[derive(Serialize, Deserialize)]
pub(crate) struct VariableNames;

impl Rule for VariableNames {
    type Value = BTreeSet<String>;
    const NAME: &'static str = "variable_names";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, _: &Cx) -> Self::Value {
        std::env::vars_os().filter_map(|(name, _)| name.into_string().ok()).collect()
    }
}

/// How many times so many seconds have passed since 1970.
#[derive(Serialize, Deserialize)]
pub(crate) struct Period(pub(crate) i64);

impl Rule for Period {
    type Value = i64;
    const NAME: &'static str = "period";
    const KEEP: Keep<i64> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> i64 {
        cx.world().now / self.0.max(1)
    }

    fn label(&self) -> String {
        format!("of {} s", self.0)
    }
}

/// Whether a moment, in seconds since 1970, has come. The time itself would change every build.
#[derive(Serialize, Deserialize)]
pub(crate) struct HasPassed(pub(crate) i64);

impl Rule for HasPassed {
    type Value = bool;
    const NAME: &'static str = "clock";
    const KEEP: Keep<bool> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> bool {
        self.0 <= cx.world().now
    }

    fn label(&self) -> String {
        format!("at {}", Date { seconds: self.0, offset: 0 })
    }
}

/// The time, in seconds since 1970. It is held while a site is watched, or each edit would
/// change all that shows it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Instant;

impl Rule for Instant {
    type Value = i64;
    const NAME: &'static str = "instant";
    const KEEP: Keep<i64> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> i64 {
        cx.world().held_time
    }
}

/// Where the site is. Its readers differ from one checkout to the next.
#[derive(Serialize, Deserialize)]
pub(crate) struct RootPath;

impl Rule for RootPath {
    type Value = String;
    const NAME: &'static str = "root_path";
    const KEEP: Keep<String> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> String {
        cx.world().root.to_string_lossy().into_owned()
    }
}

/// The start of the current day in the named time zone.
#[derive(Serialize, Deserialize)]
pub(crate) struct Today(pub(crate) String);

impl Rule for Today {
    type Value = Option<Date>;
    const NAME: &'static str = "today";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;

    fn run(&self, cx: &Cx) -> Self::Value {
        Date::day_of(cx.world().now, &date::zone(&self.0).ok()?)
    }
}
