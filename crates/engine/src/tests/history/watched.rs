//! Builds as a watcher does: told which files changed, and looking at no others.

use super::edits::Edit;
use crate::tests::harness::{TestSite, tree};
use crate::{BuildReport, Changes, Site};

pub(super) fn follow(site: &mut TestSite, step: &[Edit]) -> BuildReport {
    let before = tree(&site.path(""));
    step.iter().for_each(|edit| edit.apply(site));
    let after = tree(&site.path(""));
    let changed = (before.keys().chain(after.keys()))
        .filter(|path| !path.starts_with(".kosh-cache") && before.get(*path) != after.get(*path));
    let is_folder = |path: &String| [&before, &after].iter().any(|t| t.get(path) == Some(&None));
    // A stumble builds on the way, so the two trees do not tell all that has happened.
    let has_built = step.iter().any(|edit| matches!(edit, Edit::Stumble { .. }));
    let changes = match has_built || changed.clone().any(is_folder) {
        true => Changes::Unknown,
        false => Changes::Files(changed.map(Into::into).collect()),
    };
    let Site { root, options, listener, builder } = &mut site.site;
    builder.build(root, options, listener, Some(&changes)).0
}
