//! Makes outputs on every core, and streams each to its file unless that holds it already.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use parking_lot::Mutex;
use rayon::prelude::*;

use super::Job;
use crate::graph::{Edition, NodeId, Rule, Session};
use crate::output::OutputFolder;
use crate::rules::search::{Block, Lengths};
use crate::rules::{LinkEnds, MenuLinks, Output, PageLinks, Product, Source};
use crate::{BuildReport, Diagnostic, Event};

/// More failures to write than this have one cause, such as a full disk.
const MAX_WRITE_ERRORS: usize = 10;

pub(super) struct Publisher<'a> {
    pub(super) session: &'a Arc<Session>,
    pub(super) job: &'a Job<'a>,
    pub(super) plan: NodeId,
    pub(super) target: Option<&'a OutputFolder>,
    /// The checks of pages' links that may be out of date.
    pub(super) checks: HashMap<Source, NodeId>,
    /// Where attachments are, to which planned outputs give way.
    pub(super) attached: HashSet<String>,
    pub(super) tally: Tally,
}

#[derive(Default)]
pub(super) struct Tally {
    done: AtomicU64,
    made: AtomicU64,
    rendered: AtomicU64,
    written: AtomicU64,
    /// Outputs made again only because their files were missing or altered.
    pub(super) restored: Mutex<Vec<NodeId>>,
    errors: Mutex<Vec<Diagnostic>>,
}

impl Publisher<'_> {
    pub(super) fn publish_all<R: Rule<Value = Product>>(&self, outputs: &[(NodeId, Output)]) {
        let total = self.tally.done.load(Relaxed) + outputs.len() as u64;
        // One at a time, since one page may hold a hundred images and the next none.
        outputs.par_iter().with_max_len(1).for_each(|(id, output)| {
            self.put::<R>(*id, &output.path, self.session.refresh::<R>(*id, self.plan));
            // Now, while the body is in memory.
            if let Some(page) = output.text().filter(|page| self.checks.contains_key(*page)) {
                self.session.prefetch(&Edition::MAIN, &LinkEnds(page.clone()), self.plan);
            }
            let done = self.tally.done.fetch_add(1, Relaxed) + 1;
            (self.job.listener)(Event::Progress { done, total });
        });
    }

    /// Takes note of where attachments now are, and writes the planned outputs that they uncovered.
    pub(super) fn move_attachments(&mut self, attached: HashSet<String>) {
        let former = std::mem::replace(&mut self.attached, attached);
        if !former.is_subset(&self.attached) {
            let mut uncovered = self.session.roots::<Output>(None);
            uncovered.retain(|(_, output)| former.contains(&output.path));
            uncovered.iter().for_each(|(id, output)| self.put::<Output>(*id, &output.path, None));
        }
    }

    /// After the pages, since a check would otherwise make the bodies that it links to out of turn.
    pub(super) fn check_links(&self) {
        let check = |(_, &id)| drop(self.session.refresh::<PageLinks>(id, self.plan));
        self.checks.par_iter().for_each(check);
        self.session.root(&MenuLinks);
    }

    /// Shares out the blocks, which the first of the index's files would otherwise read in turn.
    pub(super) fn prefetch_index(&self, index: &[(NodeId, Output)]) {
        let layouts = index.iter().filter_map(|(_, it)| Some((&it.edition, it.search_layout()?)));
        let blocks = BTreeMap::from_iter(layouts)
            .into_iter()
            .flat_map(|(edition, layout)| Block::all(layout).map(move |block| (edition, block)));
        Vec::from_iter(blocks).into_par_iter().with_max_len(1).for_each(|(edition, block)| {
            self.session.prefetch(edition, &Lengths(block), self.plan);
            block.stripes().for_each(|stripe| self.session.prefetch(edition, &stripe, self.plan));
        });
    }

    /// Lets the preview serve the edited page while the index is worked out. Only for a folder
    /// whose files are known to be as the last build left them.
    pub(super) fn publish_index_behind_pages(
        &self,
        folder: &OutputFolder,
        index: &[(NodeId, Output)],
    ) {
        let made: Vec<_> = folder.unlocked(|| {
            (self.job.listener)(Event::PagesWritten);
            self.prefetch_index(index);
            let make = |id| self.session.refresh::<Output>(id, self.plan);
            index.par_iter().filter_map(|(id, it)| Some((*id, &it.path, make(*id)?))).collect()
        });
        made.into_par_iter().for_each(|(id, path, it)| self.put::<Output>(id, path, Some(it)));
    }

    /// Writes an output that is up to date in the graph. It comes with its product if it just ran.
    fn put<R: Rule<Value = Product>>(
        &self,
        id: NodeId,
        path: &str,
        mut product: Option<Arc<Product>>,
    ) {
        let Publisher { session, tally, .. } = self;
        let content = session.fingerprint(id);
        let stopwatch = &self.job.stopwatch;
        let holds = |folder: &OutputFolder| {
            stopwatch.time("(checking outputs)", || folder.holds(path, content))
        };
        let is_wanted =
            content != Product::failure() && (R::IS_LISTED || !self.attached.contains(path));
        let outdated = self.target.filter(|folder| is_wanted && !holds(folder));
        if outdated.is_some() && product.is_none() {
            product = Some(session.value::<R>(id));
            tally.restored.lock().push(id);
        }
        let Some(product) = product else { return };
        tally.made.fetch_add((!R::IS_LISTED).into(), Relaxed);
        tally.rendered.fetch_add(matches!(*product, Product::Rendered(_)).into(), Relaxed);

        let Some(folder) = outdated else { return };
        // Read again, since a source saved during the build can have changed it.
        let content = session.fingerprint(id);
        let write = || match &*product {
            Product::Rendered(text) => Some(folder.write(path, text.as_bytes(), content)),
            Product::Bytes(bytes) => Some(folder.write(path, bytes, content)),
            Product::Copy(source, _) => {
                Some(folder.copy(path, &self.job.folders.root.join(&**source)))
            }
            Product::Failed => None,
        };
        let Some(written) = stopwatch.time("(writing outputs)", write) else { return };
        match written {
            Ok(()) => drop(tally.written.fetch_add(1, Relaxed)),
            Err(error) => tally.errors.lock().push(error),
        }
    }
}

impl Tally {
    pub(super) fn has_written(&self) -> bool {
        self.written.load(Relaxed) > 0
    }

    pub(super) fn add_to(self, report: &mut BuildReport) {
        report.reused -= self.made.into_inner().min(report.reused);
        report.rendered = self.rendered.into_inner();
        report.written = self.written.into_inner();
        let mut errors = self.errors.into_inner();
        errors.sort();
        if errors.len() > MAX_WRITE_ERRORS {
            let more = errors.drain(MAX_WRITE_ERRORS..).count();
            errors.push(Diagnostic::general(format!("and {more} more files could not be written")));
        }
        report.errors.append(&mut errors);
    }
}
