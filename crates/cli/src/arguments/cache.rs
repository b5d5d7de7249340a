//! The command line of `kosh cache`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Subcommand};
use kosh_engine::GcOptions;

use super::BuildFlags;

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
    /// Check every hash and reference, and fail if there is damage
    Verify,
    /// Show what is cached for one file
    Inspect {
        /// A source or an output, from the site's root
        path: PathBuf,
    },
    /// Remove the cache, and leave the output
    Clear,
    /// Remove the cache, then build
    Rebuild(BuildFlags),
    #[command(flatten)]
    Travel(TravelCommand),
}

#[derive(Subcommand)]
pub(crate) enum TravelCommand {
    /// Write the results in use to one archive
    Export {
        /// The archive to write, or an earlier one to replace
        file: PathBuf,
    },
    /// Merge an archive into the cache
    Import {
        /// An archive that `kosh cache export` wrote
        file: PathBuf,
    },
    /// Send the results that a remote lacks
    Push(RemoteFlags),
    /// Fetch the results that the cache lacks
    Pull(RemoteFlags),
    /// Remove old results from a remote
    Prune {
        #[command(flatten)]
        remote: RemoteFlags,
        /// Remove what was pushed longer ago than AGE
        #[arg(long, value_name = "AGE", default_value = "30d", value_parser = GcOptions::parse_age)]
        max_age: Duration,
        /// Report what would be removed, and change nothing
        #[arg(long, short = 'n')]
        dry_run: bool,
    },
}

#[derive(Args)]
pub(crate) struct RemoteFlags {
    /// s3://bucket/prefix, with the usual AWS variables, or file:///folder
    pub(crate) url: String,
    /// Without keys in the environment, use this cloud machine's own role
    #[arg(long)]
    pub(crate) machine_role: bool,
}
