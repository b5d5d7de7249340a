//! The flags of `hugo` and `hugo server`. Those that kosh has too are aliases of its own.

use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use clap::builder::BoolishValueParser;
use clap::{Arg, ArgAction, ArgMatches, Command};
use kosh_engine::Options;

use self::Effect::{Idle, Lacking, Own, Refused, Setting};
use self::Takes::{Switch, Value};

#[derive(Clone, Copy, PartialEq)]
enum Takes {
    /// It may be followed by `=false`.
    Switch,
    Value,
}

#[derive(Clone, Copy)]
enum Effect {
    /// It sets this in the project's configuration.
    Setting(&'static str),
    /// It is read by name where it matters.
    Own,
    /// Kosh does as it asks in any case, or has no use for it.
    Idle,
    /// The site is the same without it. The notice goes on with this.
    Lacking(&'static str),
    /// The error goes on with this.
    Refused(&'static str),
}

type Flag = (&'static str, Option<char>, Takes, Effect);

const NO_TLS: &str = "kosh serves plain HTTP; put a proxy in front of it";

/// These say which project is meant, so every command takes them.
const COMMON: &[Flag] = &[
    ("cacheDir", None, Value, Setting("cacheDir")),
    ("clock", None, Value, Own),
    ("config", None, Value, Own),
    ("configDir", None, Value, Own),
    ("contentDir", Some('c'), Value, Setting("contentDir")),
    ("environment", Some('e'), Value, Own),
    ("ignoreVendorPaths", None, Value, Setting("ignoreVendorPaths")),
    ("logLevel", None, Value, Idle),
    ("noBuildLock", None, Switch, Idle),
    ("quiet", None, Switch, Own),
    ("themesDir", None, Value, Setting("themesDir")),
];

const BUILDING: &[Flag] = &[
    ("buildDrafts", Some('D'), Switch, Own),
    ("buildExpired", Some('E'), Switch, Setting("buildExpired")),
    ("buildFuture", Some('F'), Switch, Own),
    ("cleanDestinationDir", None, Switch, Setting("build.cleanDestinationDir.enable")),
    ("disableKinds", None, Value, Setting("disableKinds")),
    ("enableGitInfo", None, Switch, Setting("enableGitInfo")),
    ("forceSyncStatic", None, Switch, Idle),
    ("gc", None, Switch, Idle),
    ("ignoreCache", None, Switch, Setting("ignoreCache")),
    ("layoutDir", Some('l'), Value, Setting("layoutDir")),
    ("minify", None, Switch, Setting("minify.minifyOutput")),
    ("noChmod", None, Switch, Idle),
    ("noTimes", None, Switch, Idle),
    ("panicOnWarning", None, Switch, Setting("panicOnWarning")),
    ("printI18nWarnings", None, Switch, Setting("printI18nWarnings")),
    ("printMemoryUsage", None, Switch, Lacking("kosh does not measure its memory")),
    ("printPathWarnings", None, Switch, Setting("printPathWarnings")),
    ("printUnusedTemplates", None, Switch, Lacking("`kosh why` says what uses a template")),
    ("renderSegments", None, Value, Setting("renderSegments")),
    ("renderToMemory", Some('M'), Switch, Own),
    ("templateMetrics", None, Switch, Own),
    ("templateMetricsHints", None, Switch, Idle),
    ("trace", None, Value, Refused("--timings says where the time went")),
    ("watch", Some('w'), Switch, Own),
];

const SERVING: &[Flag] = &[
    ("appendPort", None, Switch, Own),
    ("disableBrowserError", None, Switch, Own),
    ("disableFastRender", None, Switch, Idle),
    ("disableLiveReload", None, Switch, Own),
    ("liveReloadPort", None, Value, Idle),
    ("navigateToChanged", Some('N'), Switch, Lacking("a tab stays on its page, and reloads it")),
    ("noHTTPCache", None, Switch, Idle),
    ("openBrowser", Some('O'), Switch, Own),
    ("pprof", None, Switch, Refused("--timings says where the time went")),
    ("renderStaticToDisk", None, Switch, Idle),
    ("tlsAuto", None, Switch, Refused(NO_TLS)),
    ("tlsCertFile", None, Value, Refused(NO_TLS)),
    ("tlsKeyFile", None, Value, Refused(NO_TLS)),
];

const AUTHORING: &[Flag] = &[
    ("baseURL", Some('b'), Value, Setting("baseURL")),
    ("editor", None, Value, Own),
    ("force", Some('f'), Switch, Own),
    ("kind", Some('k'), Value, Own),
    ("theme", Some('t'), Value, Setting("theme")),
];

/// They are left out of the help, which would otherwise be mostly theirs.
pub(super) fn add_to(command: Command) -> Command {
    let for_building = |command: Command| {
        command
            .args(BUILDING.iter().map(argument))
            .after_help("In a Hugo project, Hugo's own flags work too.")
    };
    let for_serving = |command| for_building(command).args(SERVING.iter().map(argument));
    (command.args(COMMON.iter().map(|flag| argument(flag).global(true))))
        .mut_subcommand("build", for_building)
        .mut_subcommand("compare", for_building)
        .mut_subcommand("new", |new| new.args(AUTHORING.iter().map(argument)))
        .mut_subcommand("watch", for_serving)
        .mut_subcommand("server", for_serving)
        .mut_subcommand("cache", |cache| cache.mut_subcommand("rebuild", for_building))
}

fn argument(&(name, short, takes, _): &Flag) -> Arg {
    let argument = Arg::new(name).long(name).short(short).hide(true).action(ArgAction::Append);
    match takes {
        Switch => (argument.num_args(0..=1).require_equals(true).default_missing_value("true"))
            .value_parser(BoolishValueParser::new()),
        Value => argument.allow_negative_numbers(true),
    }
}

/// Those that were given, with their values as text.
#[derive(Clone, Default)]
pub(crate) struct ProjectFlags(Vec<(&'static Flag, String)>);

impl ProjectFlags {
    pub(super) fn read(mut matches: &ArgMatches) -> Result<ProjectFlags, String> {
        // The others have flags of kosh's own by the same names.
        let authoring = if matches.subcommand_name() == Some("new") { AUTHORING } else { &[] };
        while let Some((_, inner)) = matches.subcommand() {
            matches = inner;
        }
        let mut given = Vec::new();
        for flag @ &(name, _, takes, effect) in
            COMMON.iter().chain(BUILDING).chain(SERVING).chain(authoring)
        {
            let value = match takes {
                Switch => values::<bool>(matches, name).last().map(bool::to_string),
                Value => {
                    values::<String>(matches, name).cloned().reduce(|all, next| all + "," + &next)
                }
            };
            match (value, effect) {
                (Some(_), Refused(advice)) => {
                    return Err(format!("--{name} is not supported; {advice}"));
                }
                (value, _) => given.extend(value.map(|value| (flag, value))),
            }
        }
        let flags = ProjectFlags(given);
        flags.clock().map(|_| flags.clone())
    }

    pub(crate) fn value(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(flag, _)| flag.0 == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn is_on(&self, name: &str) -> bool {
        self.value(name) == Some("true")
    }

    /// For a switch that is on unless it is turned off.
    pub(crate) fn is_off(&self, name: &str) -> bool {
        self.value(name) == Some("false")
    }

    pub(crate) fn notices(&self) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(|((name, _, _, effect), _)| match effect {
            Lacking(advice) => Some(format!("--{name} does nothing here; {advice}")),
            _ => None,
        })
    }

    fn clock(&self) -> Result<Option<SystemTime>, String> {
        let read = |text: &str| {
            let seconds = text.parse().ok().map(jiff::Timestamp::as_second);
            let since =
                seconds.and_then(|seconds| seconds.try_into().ok()).map(Duration::from_secs);
            since.map(|since| UNIX_EPOCH + since).ok_or_else(|| {
                format!(
                    "--clock is {text:?}; write a time since 1970, such as 2024-03-05T12:00:00Z"
                )
            })
        };
        self.value("clock").map(read).transpose()
    }

    pub(super) fn apply(&self, options: &mut Options) {
        for ((_, _, _, effect), value) in &self.0 {
            if let Setting(setting) = effect {
                options.overrides.push((setting.to_string(), value.clone()));
            }
        }
        for (name, option) in
            [("buildDrafts", &mut options.drafts), ("buildFuture", &mut options.future)]
        {
            *option |= self.is_on(name);
            options
                .overrides
                .extend(self.is_off(name).then(|| (name.to_owned(), "false".to_owned())));
        }
        let files = self.value("config").into_iter().flat_map(|list| list.split(','));
        options.config_files = files.map(PathBuf::from).collect();
        options.config_dir = self.value("configDir").map(PathBuf::from);
        options.environment = self.value("environment").map(str::to_owned);
        options.now = self.clock().ok().flatten().or(options.now);
        options.force |= self.is_on("force");
        options.preview |= self.is_on("renderToMemory");
        options.timings |= self.is_on("templateMetrics");
    }
}

fn values<'a, T: Clone + Send + Sync + 'static>(
    matches: &'a ArgMatches,
    name: &str,
) -> impl Iterator<Item = &'a T> {
    matches.try_get_many(name).ok().flatten().into_iter().flatten()
}
