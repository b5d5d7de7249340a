//! The warnings and errors that nodes keep, and how they become one report.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Session;
use crate::Diagnostic;

#[derive(Serialize, Deserialize)]
pub(super) struct Finding {
    pub(super) is_error: bool,
    pub(super) diagnostic: Diagnostic,
    /// What was being made. One fault met while making many things is reported once.
    pub(super) during: Option<String>,
}

impl Session {
    /// The warnings and the errors of every node, whether it ran or was reused, sorted.
    /// The graph must have been swept, or nodes that are no longer read would have their say.
    pub(crate) fn diagnostics(&self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        let graph = self.graph.lock();
        let mut merged = BTreeMap::<_, Vec<String>>::new();
        for &id in &graph.with_findings {
            let findings = rmp_serde::from_slice::<Vec<Finding>>(&graph[id].record.diagnostics);
            for Finding { is_error, diagnostic, during } in findings.unwrap_or_default() {
                merged.entry((is_error, diagnostic)).or_default().extend(during);
            }
        }
        let (mut warnings, mut errors) = (Vec::new(), Vec::new());
        for ((is_error, mut diagnostic), mut during) in merged {
            during.sort();
            during.dedup();
            match during.as_slice() {
                [] => {}
                [only] => diagnostic.message += &format!(" (in {only})"),
                [first, rest @ ..] => {
                    diagnostic.message += &format!(" (in {first} and {} more)", rest.len());
                }
            }
            if is_error { &mut errors } else { &mut warnings }.push(diagnostic);
        }
        (warnings, errors)
    }
}
