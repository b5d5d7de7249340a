//! Says why each step ran, from the same comparisons that made it run.

use crate::Step;
use crate::graph::{Graph, NodeId, Ran};

pub(super) fn steps(
    graph: &Graph,
    ran: &[Ran],
    restored: &[NodeId],
    cold_because: Option<&str>,
) -> Vec<Step> {
    let ran = ran.iter().map(|ran| {
        let through = ran.after.filter(|&id| !graph.is_input(id));
        Step {
            step: graph.describe(ran.id),
            cause: cause_in_words(cold_because, ran.cause.as_deref()),
            through: through.map(|id| graph.describe(id)),
        }
    });
    let mut steps = ran.collect();
    add_restored(&mut steps, graph, restored);
    steps
}

/// Leaves the steps sorted.
pub(super) fn add_restored(steps: &mut Vec<Step>, graph: &Graph, restored: &[NodeId]) {
    steps.sort();
    let is_new = |step: &String| steps.binary_search_by(|known| known.step.cmp(step)).is_err();
    let new: Vec<_> = restored.iter().map(|&id| graph.describe(id)).filter(is_new).collect();
    let cause = "its file was missing or altered";
    steps.extend(new.into_iter().map(|step| Step { step, cause: cause.into(), through: None }));
    steps.sort();
}

pub(crate) fn cause_in_words(cold_because: Option<&str>, change: Option<&str>) -> String {
    cold_because.or(change).unwrap_or("it had no result that could be trusted").to_owned()
}
