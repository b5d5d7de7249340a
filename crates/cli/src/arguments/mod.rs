//! The command line.

mod cache;
mod parsing;
mod project;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use kosh_engine::Options;

pub(crate) use self::cache::{CacheCommand, RemoteFlags, TravelCommand};
pub(crate) use self::parsing::parse;
pub(crate) use self::project::ProjectFlags;

/// An exact, incremental static site generator.
#[derive(Parser)]
#[command(name = "kosh", version)]
pub(crate) struct Cli {
    /// Work on the site in DIR; other relative paths then start there
    #[arg(
        short = 'C',
        alias = "source",
        short_alias = 's',
        value_name = "DIR",
        default_value = ".",
        global = true
    )]
    pub(crate) root: PathBuf,
    /// Print the result as one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Keep the cache in DIR [env: KOSH_CACHE_DIR]
    #[arg(long, value_name = "DIR", global = true)]
    cache_dir: Option<PathBuf>,
    #[arg(skip)]
    pub(crate) project: ProjectFlags,
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Build the site, redoing only what changed
    Build {
        #[command(flatten)]
        flags: BuildFlags,
        /// For `--watch`, which is the same as `kosh watch --no-serve`
        #[arg(long, hide = true)]
        poll: Option<Option<String>>,
    },
    /// Build, serve the site, and build again on every save
    #[command(visible_alias = "serve")]
    Watch(WatchFlags),
    /// The same on port 1313, as `hugo server`
    Server(WatchFlags),
    /// Build a Hugo project with Hugo and with kosh in scratch folders, and compare the sites
    Compare {
        /// Compare with the site that is in this folder, whatever built it
        #[arg(value_name = "DIR")]
        reference: Option<PathBuf>,
        #[command(flatten)]
        flags: BuildFlags,
    },
    /// Remove the files that kosh wrote to the output folder
    Clean {
        /// Remove the cache too
        #[arg(long)]
        cache: bool,
        /// Clean DIR in place of `outputDir`
        #[arg(long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    /// Start a site, or adopt a Hugo, Zola or Jekyll one by writing its kosh.yaml
    Init {
        /// The site's folder, which is created if need be [default: the current one]
        dir: Option<PathBuf>,
    },
    /// Start a draft, dated now
    New {
        /// The post's title, from which its file is named; in a Hugo project, also `content PATH`
        #[arg(required = true)]
        title: Vec<String>,
    },
    /// Keep the manual's latest version as it is, and go on with a copy called NAME
    Version {
        /// The new version's name, such as v3
        name: String,
    },
    /// Print a script that completes kosh's commands in SHELL
    Completions { shell: clap_complete::Shell },
    /// Print the settings in force
    Config {
        /// Print the defaults instead
        #[arg(long)]
        default: bool,
    },
    /// Say what a file is built from, what depends on it, and why it last ran
    Why {
        /// A source or an output, from the site's root
        path: PathBuf,
    },
    /// Print the dependency graph of the last build
    Graph {
        /// Print only the part around this source or output
        path: Option<PathBuf>,
        /// The language to print it in
        #[arg(long, value_enum, default_value_t = GraphFormat::Dot)]
        format: GraphFormat,
    },
    /// Look into the cache, or tidy it
    #[command(subcommand)]
    Cache(CacheCommand),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum GraphFormat {
    Dot,
    Json,
}

#[derive(Args)]
pub(crate) struct BuildFlags {
    /// Publish drafts too
    #[arg(long)]
    drafts: bool,
    /// Publish posts whose date is still to come
    #[arg(long)]
    future: bool,
    /// Use URL in place of `baseURL`
    #[arg(long, value_name = "URL", aliases = ["baseurl", "baseURL"], short_alias = 'b')]
    base_url: Option<String>,
    /// Write the site to DIR in place of `outputDir`
    #[arg(long, value_name = "DIR", alias = "destination", short_alias = 'd')]
    output: Option<PathBuf>,
    /// Use the theme NAME
    #[arg(long, value_name = "NAME", short_alias = 't')]
    theme: Vec<String>,
    /// Neither read nor write a cache
    #[arg(long)]
    no_cache: bool,
    /// Compute everything again, and replace the cached results
    #[arg(long)]
    force: bool,
    /// Also delete output files that kosh did not write, except .git, CNAME and .nojekyll
    #[arg(long)]
    prune: bool,
    /// Fail if there is a warning
    #[arg(long)]
    strict: bool,
    /// Show every warning, and not only the first five of each kind
    #[arg(long)]
    all_warnings: bool,
    /// Also build clean in a scratch folder, and fail if any file differs
    #[arg(long)]
    verify: bool,
    /// Say, for each step that ran, which change caused it
    #[arg(long)]
    explain: bool,
    /// Say where the time went, by kind of step
    #[arg(long)]
    timings: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

const DEFAULT_HOST: &str = "127.0.0.1";
const DEFAULT_PORT: u16 = 2604;
const SERVER_PORT: u16 = 1313;

#[derive(Args)]
pub(crate) struct WatchFlags {
    #[command(flatten)]
    build: BuildFlags,
    /// Serve on this port; 0 picks a free one [default: 2604]
    #[arg(long, short_alias = 'p')]
    port: Option<u16>,
    /// Serve on this address
    #[arg(long, default_value = DEFAULT_HOST, alias = "bind")]
    pub(crate) host: String,
    /// Also answer requests that name NAME, as a forwarded preview's do; `.example.org` allows
    /// every name under that one
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(crate) allow_host: Vec<String>,
    /// Only build
    #[arg(long)]
    pub(crate) no_serve: bool,
    /// Look for changes at intervals, for network and container mounts that report none; kosh
    /// sets the pace itself
    #[arg(long, value_name = "INTERVAL")]
    pub(crate) poll: Option<Option<String>>,
    /// The Go Kosh needs this for live reload, which is always on here
    #[arg(long, hide = true)]
    dev: bool,
    /// Whether the command was `kosh server`.
    #[arg(skip)]
    pub(crate) is_server: bool,
}

impl WatchFlags {
    /// The ports to try, in order.
    pub(crate) fn ports(&self) -> Vec<u16> {
        match self.port {
            Some(port) => vec![port],
            None if self.is_server => vec![SERVER_PORT, 0],
            None => vec![DEFAULT_PORT],
        }
    }

    /// The scheme and host of `--base-url`.
    pub(crate) fn named_host(&self) -> Option<&str> {
        let url = self.build.base_url.as_deref()?;
        let host = url.find("//")? + 2;
        Some(&url[..url[host..].find('/').map_or(url.len(), |end| host + end)])
    }
}

impl Cli {
    pub(crate) fn wants_all_warnings(&self) -> bool {
        match &self.command {
            Command::Build { flags, .. }
            | Command::Cache(CacheCommand::Rebuild(flags))
            | Command::Watch(WatchFlags { build: flags, .. }) => flags.all_warnings,
            _ => false,
        }
    }

    /// What the flags and the environment ask of the engine.
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.cache_dir =
            self.cache_dir.clone().or(variable("KOSH_CACHE_DIR").map(PathBuf::from));
        match &self.command {
            Command::Build { flags, .. }
            | Command::Compare { flags, .. }
            | Command::Cache(CacheCommand::Rebuild(flags)) => flags.apply(&mut options),
            Command::Watch(WatchFlags { build, no_serve, .. }) => {
                build.apply(&mut options);
                let shows_more = ["buildDrafts", "buildFuture"].map(|it| self.project.is_on(it));
                options.preview =
                    build.drafts || build.future || (!no_serve && shows_more.contains(&true));
            }
            Command::Clean { output, .. } => options.output_dir = output.clone(),
            Command::Init { .. } | Command::New { .. } => options.now = source_date_epoch(),
            _ => {}
        }
        self.project.apply(&mut options);
        options
    }
}

impl BuildFlags {
    fn apply(&self, options: &mut Options) {
        options.drafts = self.drafts;
        options.future = self.future;
        options.base_url = self.base_url.clone();
        options.output_dir = self.output.clone();
        options.theme = (!self.theme.is_empty()).then(|| self.theme.join(","));
        options.no_cache = self.no_cache;
        options.force = self.force;
        options.prune = self.prune;
        options.strict = self.strict;
        options.verify = self.verify;
        options.explain = self.explain;
        options.timings = self.timings;
        options.jobs = self.jobs;
        options.now = source_date_epoch();
    }
}

/// An empty variable counts as unset.
fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

fn source_date_epoch() -> Option<SystemTime> {
    let text = variable("SOURCE_DATE_EPOCH")?;
    let seconds = text.to_str().and_then(|text| text.trim().parse().ok());
    seconds.and_then(|seconds| UNIX_EPOCH.checked_add(Duration::from_secs(seconds))).or_else(|| {
        let message = format!("SOURCE_DATE_EPOCH is {text:?}; it must be seconds since 1970");
        Cli::command().error(ErrorKind::InvalidValue, message).exit()
    })
}
