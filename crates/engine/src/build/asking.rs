//! Asks a site's rules one question outside a build, with no cache and no output.

use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::time::Instant;

use kosh_store::Fingerprint;

use super::{Job, start_pool};
use crate::api::options::Listener;
use crate::graph::{Graph, Kind, Rule, Session, SessionOptions};
use crate::rules::assets::generator::NewPage;
use crate::{Error, Options, dialects};

/// Those of a build, and the questions.
static KINDS: LazyLock<Vec<Kind>> =
    LazyLock::new(|| [&dialects::KINDS[..], &[Kind::of::<NewPage>()]].concat());

pub(crate) fn ask<R: Rule + Sync>(
    root: &Path,
    options: &Options,
    question: &R,
) -> Result<Arc<R::Value>, Error> {
    let silence: Listener = Arc::new(|_| {});
    let job = Job::new(root, options, &silence, None, Instant::now())?;
    start_pool(options.jobs)?.install(|| {
        let options = SessionOptions {
            rules: Fingerprint::UNKNOWN,
            build_number: 0,
            force: false,
            stopwatch: job.stopwatch.clone(),
            #[cfg(test)]
            blind_spot: None,
        };
        let session = Session::begin(Graph::new(&KINDS), job.world.clone(), None, options);
        let answer = session.value::<R>(session.root(question));
        let diagnostics = session.diagnostics().errors;
        if diagnostics.is_empty() { Ok(answer) } else { Err(Error { diagnostics }) }
    })
}
