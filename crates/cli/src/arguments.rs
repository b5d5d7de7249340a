//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};
use kosh_engine::{GcOptions, Options};

/// An exact, incremental static site generator.
#[derive(Parser)]
#[command(name = "kosh", version)]
pub(crate) struct Cli {
    /// Work on the site in DIR; other relative paths then start there
    #[arg(short = 'C', value_name = "DIR", default_value = ".", global = true)]
    pub(crate) root: PathBuf,
    /// Print the result as one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Keep the cache in DIR [env: KOSH_CACHE_DIR]
    #[arg(long, value_name = "DIR", global = true)]
    cache_dir: Option<PathBuf>,
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Build the site, redoing only what changed
    Build(BuildFlags),
    /// Remove the files that kosh wrote to the output folder
    Clean {
        /// Remove the cache too
        #[arg(long)]
        cache: bool,
        /// Clean DIR in place of `outputDir`
        #[arg(long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    /// Print the settings in force
    Config {
        /// Print the defaults instead
        #[arg(long)]
        default: bool,
    },
    /// Look into the cache, or tidy it
    #[command(subcommand)]
    Cache(CacheCommand),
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
    #[arg(long, value_name = "URL", alias = "baseurl")]
    base_url: Option<String>,
    /// Write the site to DIR in place of `outputDir`
    #[arg(long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Use the theme NAME
    #[arg(long, value_name = "NAME")]
    theme: Option<String>,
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
    /// Also build clean in a scratch folder, and fail if any file differs
    #[arg(long)]
    verify: bool,
    /// Say, for each step that ran, which change caused it
    #[arg(long)]
    explain: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub(crate) enum CacheCommand {
    /// Show what the cache holds and what it has saved
    Stats,
    /// Remove the results that no build uses any more
    Gc {
        /// Report what would be removed, and change nothing
        #[arg(long, short = 'n')]
        dry_run: bool,
        /// Also remove results in use, least recently used first, to fit in SIZE (such as 500MB)
        #[arg(long, value_name = "SIZE", value_parser = GcOptions::parse_size)]
        max_size: Option<u64>,
        /// Spare unused results that are younger than AGE (such as 7d)
        #[arg(long, value_name = "AGE", value_parser = GcOptions::parse_age)]
        max_age: Option<Duration>,
    },
}

/// Exits with status 2 on wrong usage.
pub(crate) fn parse() -> Cli {
    Cli::parse_from(std::env::args_os().map(respell_go_flag))
}

/// The Go Kosh spells its long flags with one dash.
fn respell_go_flag(argument: OsString) -> OsString {
    const GO_FLAGS: [&str; 3] = ["-baseurl", "-drafts", "-theme"];
    match argument.to_str() {
        Some(text) if GO_FLAGS.contains(&text.split('=').next().unwrap_or(text)) => {
            format!("-{text}").into()
        }
        _ => argument,
    }
}

impl Cli {
    /// What the flags and the environment ask of the engine.
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.cache_dir =
            self.cache_dir.clone().or(variable("KOSH_CACHE_DIR").map(PathBuf::from));
        match &self.command {
            Command::Build(flags) => flags.apply(&mut options),
            Command::Clean { output, .. } => options.output_dir = output.clone(),
            Command::Config { .. } | Command::Cache(_) => {}
        }
        options
    }
}

impl BuildFlags {
    fn apply(&self, options: &mut Options) {
        options.drafts = self.drafts;
        options.future = self.future;
        options.base_url = self.base_url.clone();
        options.output_dir = self.output.clone();
        options.theme = self.theme.clone();
        options.no_cache = self.no_cache;
        options.force = self.force;
        options.prune = self.prune;
        options.strict = self.strict;
        options.verify = self.verify;
        options.explain = self.explain;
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
