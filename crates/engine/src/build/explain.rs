//! Says why each step ran, from the same comparisons that made it run.

use crate::Step;
use crate::graph::{Graph, NodeId, Ran};

pub(super) fn steps(
    graph: &Graph,
    ran: &[Ran],
    restored: Vec<NodeId>,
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
    let restored = restored.into_iter().map(|id| Step {
        step: graph.describe(id),
        cause: "its file was missing or altered".to_owned(),
        through: None,
    });
    let mut steps: Vec<_> = ran.chain(restored).collect();
    steps.sort();
    steps
}

pub(crate) fn cause_in_words(cold_because: Option<&str>, change: Option<&str>) -> String {
    cold_because.or(change).unwrap_or("it had no result that could be trusted").to_owned()
}
