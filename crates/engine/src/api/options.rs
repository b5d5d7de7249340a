//! How a site is to be built, and what a caller can hear while that happens.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use crate::{BuildReport, Diagnostic};

/// Choices that take precedence over `kosh.yaml`. Relative paths start at the site's root.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Publish drafts too.
    pub drafts: bool,
    /// Publish posts whose date is still to come.
    pub future: bool,
    /// In place of `baseURL`.
    pub base_url: Option<String>,
    /// In place of `theme`.
    pub theme: Option<String>,
    /// In place of `outputDir`.
    pub output_dir: Option<PathBuf>,
    /// In place of `cacheDir`.
    pub cache_dir: Option<PathBuf>,
    /// For another tool's project: the files of its configuration, in place of the usual one.
    pub config_files: Vec<PathBuf>,
    /// For another tool's project: the folder of its configuration, in place of `config`.
    pub config_dir: Option<PathBuf>,
    /// For another tool's project: the environment to build for, such as `staging`.
    pub environment: Option<String>,
    /// For another tool's project: settings by their dotted names. Commas part a list's items.
    pub overrides: Vec<(String, String)>,
    /// See [`Site::serve_at`](crate::Site::serve_at).
    pub(crate) served_at: Option<String>,
    /// For another tool's project: a page's source, and the file to read in its place.
    pub(crate) stand_in: Option<(String, PathBuf)>,
    /// Unless `output_dir` is set, write to a folder inside the cache, from where a draft cannot be
    /// deployed by accident.
    pub preview: bool,
    /// Neither read nor write a cache.
    pub no_cache: bool,
    /// Compute everything again, and replace the cached results.
    pub force: bool,
    /// Also delete output files that kosh did not write, except `.git`, `CNAME` and `.nojekyll`.
    pub prune: bool,
    /// Let a warning fail the build; one that names a check, only with the setting `strictChecks`.
    pub strict: bool,
    /// Also build clean in a scratch folder, and fail if the results differ.
    pub verify: bool,
    /// List the steps that ran, with their causes, in the report.
    pub explain: bool,
    /// Say where the time went, in the report.
    pub timings: bool,
    /// The number of threads; by default, one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// In place of the clock, for scheduled posts and `site.today`.
    pub now: Option<SystemTime>,
}

/// Something that happens while kosh works.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A notice that should not wait for the report, which will hold it too.
    Notice(&'a Diagnostic),
    /// Another output file is up to date.
    #[non_exhaustive]
    Progress {
        /// How many are.
        done: u64,
        /// How many are to be checked.
        total: u64,
    },
    /// The pages can be shown. The search index is still being brought up to date.
    PagesWritten,
    /// More of a push or a pull has gone through.
    #[non_exhaustive]
    Transfer {
        /// How many bytes have.
        done: u64,
        /// How many are to.
        total: u64,
    },
    /// The output folder is ready to be shown. Saving the cache is still to come.
    Published(&'a BuildReport),
}

pub(crate) type Listener = Arc<dyn Fn(Event) + Send + Sync>;
