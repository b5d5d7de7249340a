//! A running rule's only view of anything outside itself.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;
use kosh_store::{Fingerprint, Hash, Read, Stamp};

use super::Edition;
use super::finding::{Finding, Level, OFTEN};
use super::nodes::NodeId;
use super::rule::{Facets, Kind, Rule, Tier, downcast, with_key};
use super::session::Session;
use super::stopwatch::Stopwatch;
use super::world::World;
use crate::Diagnostic;

/// Reading through this is what records a dependency.
#[derive(Clone)]
pub(crate) struct Cx(pub(super) Rc<Frame>, Edition);

pub(super) struct Frame {
    pub(super) session: Arc<Session>,
    pub(super) kind: &'static Kind,
    pub(super) cause: Option<Arc<str>>,
    pub(super) is_replay: bool,
    reads: RefCell<IndexMap<NodeId, Facets, foldhash::fast::RandomState>>,
    pub(super) trace: RefCell<Trace>,
}

/// What a run left behind, besides its value.
#[derive(Default)]
pub(super) struct Trace {
    pub(super) reads: Vec<Read>,
    pub(super) results: Vec<Hash>,
    pub(super) findings: Vec<Finding>,
    pub(super) stamp: Option<Stamp>,
    /// Its value says nothing of what the same reads would give next time.
    pub(super) must_run_again: bool,
}

impl Cx {
    pub(super) fn new(
        session: Arc<Session>,
        kind: &'static Kind,
        cause: Option<Arc<str>>,
        is_replay: bool,
    ) -> Cx {
        // Enough for a page, whose list of reads would otherwise grow four times.
        let room = if kind.tier == Tier::Input { 0 } else { 28 };
        let reads = RefCell::new(IndexMap::with_capacity_and_hasher(room, Default::default()));
        let trace = RefCell::default();
        Cx(Rc::new(Frame { session, kind, cause, is_replay, reads, trace }), Edition::MAIN)
    }

    pub(crate) fn edition(&self) -> &Edition {
        &self.1
    }

    /// For the same node to read from another edition.
    pub(crate) fn in_edition(&self, edition: Edition) -> Cx {
        Cx(self.0.clone(), edition)
    }

    pub(super) fn finish(&self) -> Trace {
        let reads = self.0.reads.borrow().iter().map(|(&id, used)| Read(id, used.0)).collect();
        Trace { reads, ..self.0.trace.take() }
    }

    /// Another node's value.
    pub(crate) fn get<R: Rule>(&self, rule: &R) -> Arc<R::Value> {
        self.get_part(rule, Facets::ALL)
    }

    /// Another node's value, of which the caller looks at nothing but the parts in `used`.
    pub(crate) fn get_part<R: Rule>(&self, rule: &R, used: Facets) -> Arc<R::Value> {
        let Frame { session, kind, cause, reads, .. } = &*self.0;
        debug_assert!(R::TIER <= kind.tier, "{} may not read {}", kind.name, R::NAME);
        #[cfg(test)]
        let used = used.when(session.options.blind_spot != Some((kind.name, R::NAME)));

        let (id, at_hand) = with_key(session.kinds, self.edition(), rule, |key| {
            let mut graph = session.graph.lock();
            let id = graph.intern(key);
            (id, graph.value_at_hand(id))
        });
        reads.borrow_mut().entry(id).and_modify(|all| *all = *all | used).or_insert(used);
        downcast::<R>(at_hand.unwrap_or_else(|| session.any_value(id, cause.clone())))
    }

    /// Depends on a node, and so keeps it in the graph, without looking at its value.
    pub(crate) fn require<R: Rule>(&self, rule: &R) {
        let id = self.0.session.graph.lock().intern_rule(self.edition(), rule);
        self.0.reads.borrow_mut().insert(id, Facets::ALL);
        self.0.session.update(id, self.0.cause.clone());
    }

    /// What the running node, `rule`, last stored, if that is at hand. It may spare the rule work,
    /// but must not affect its value.
    pub(crate) fn former_value<R: Rule>(&self, rule: &R) -> Option<Arc<R::Value>> {
        let session = &self.0.session;
        let id = session.graph.lock().intern_rule(self.edition(), rule);
        let is_trusted = !session.options.force && session.fingerprint(id) != Fingerprint::UNKNOWN;
        Some(downcast::<R>(is_trusted.then(|| session.stored_value(id))??.0))
    }

    /// The one helper that all rules share during a build. It must not affect any value.
    pub(crate) fn shared<T: Send + Sync + 'static>(&self, create: impl FnOnce() -> T) -> &T {
        let shared = self.0.session.shared.get_or_init(|| Box::new(create()));
        shared.downcast_ref().expect("rules share one type of helper")
    }

    /// The configuration of another tool's project. Only an input may look, since no edge is made.
    pub(crate) fn project<T: 'static>(&self) -> Option<&T> {
        debug_assert_eq!(self.0.kind.tier, Tier::Input);
        self.world().project.as_ref()?.downcast_ref()
    }

    /// Code from a later layer, by its type. It is fixed when kosh is compiled, so it needs no edge.
    pub(crate) fn seam<T: 'static>(&self) -> &'static T {
        let found = self.world().seams.iter().find_map(|&seam| (seam as &dyn Any).downcast_ref());
        found.expect("every seam is given to the world")
    }

    /// For giving a part of this node's work a row of its own in the timings, if those are kept.
    pub(crate) fn stopwatch(&self) -> Option<Stopwatch> {
        Some(&self.0.session.options.stopwatch).filter(|it| it.is_on()).cloned()
    }

    pub(crate) fn warn(&self, diagnostic: Diagnostic) {
        self.report(Finding { level: Level::Warning, diagnostic, during: None });
    }

    /// A warning that is given once for all the places that have its message, with their count.
    pub(crate) fn tally(&self, diagnostic: Diagnostic) {
        self.report(Finding { level: Level::Tally, diagnostic, during: None });
    }

    /// A warning that fails `--strict` only with the setting `strictChecks`. Every new kind of
    /// warning is one, so that an upgrade fails nobody's build. `check` names the kind, as
    /// `letter-case` does, in reports and for the terminal's groups.
    pub(crate) fn advise(&self, check: &str, diagnostic: Diagnostic) {
        self.warn(diagnostic.found_by(check));
    }

    /// Advice that is given once for all the places that have its message, with their count.
    pub(crate) fn tally_advice(&self, check: &str, diagnostic: Diagnostic) {
        self.tally(diagnostic.found_by(check));
    }

    /// Something about the site that is worth saying, and that fails no build, however strict.
    pub(crate) fn notice(&self, check: &str, diagnostic: Diagnostic) {
        let diagnostic = diagnostic.found_by(check);
        self.report(Finding { level: Level::Notice, diagnostic, during: None });
    }

    /// A notice that is shown only if the build gives it often for the same `subject`.
    pub(crate) fn notice_if_often(&self, check: &str, subject: &str, diagnostic: Diagnostic) {
        let (diagnostic, during) = (diagnostic.found_by(check), Some(subject.to_owned()));
        let finding = Finding { level: Level::Repeated, diagnostic, during };
        if self.0.trace.borrow().findings.iter().filter(|given| **given == finding).count() < OFTEN
        {
            self.report(finding);
        }
    }

    pub(crate) fn error(&self, diagnostic: Diagnostic) {
        self.report(Finding { level: Level::Error, diagnostic, during: None });
    }

    /// An error that other nodes may meet too, such as one in a template.
    pub(crate) fn error_during(&self, making: &str, diagnostic: Diagnostic) {
        self.report(Finding { level: Level::Error, diagnostic, during: Some(making.to_owned()) });
    }

    fn report(&self, finding: Finding) {
        self.0.trace.borrow_mut().findings.push(finding);
    }

    /// Says that this run met a passing fault, so the next build must not trust it.
    pub(crate) fn run_again(&self) {
        self.0.trace.borrow_mut().must_run_again = true;
    }

    /// Whether `path` is in the output or the cache, which no rule may read.
    pub(crate) fn is_own(&self, path: &str) -> bool {
        self.world().is_own(&self.world().root.join(path))
    }

    pub(super) fn world(&self) -> &World {
        &self.0.session.world
    }

    pub(super) fn set_stamp(&self, stamp: Option<Stamp>) {
        self.0.trace.borrow_mut().stamp = stamp;
    }
}
