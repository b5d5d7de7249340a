//! Leaves out drafts, and pages whose time has not come or has gone.

use super::assembled::Tree;
use super::draft::Context;
use super::fields;
use crate::dialects::hugo::pages::page::PageKind;
use crate::graph::inputs::HasPassed;
use crate::rules::assets::generator::Census;

pub(super) fn withhold(context: &Context, tree: &mut Tree, census: &mut Census) {
    let wants = |what: &str| context.setting(what).is_true();
    let dates = tree.pages.values().flat_map(|page| [&page.dates.publish, &page.dates.expiry]);
    let mut moments = Vec::from_iter(dates.filter(|it| !it.is_zero()).map(|it| it.seconds));
    moments.sort_unstable();
    // Halving asks the clock few questions, and their answers settle all the others.
    let passed = moments.partition_point(|&seconds| *context.cx.get(&HasPassed(seconds)));
    let first_to_come = moments.get(passed).copied().unwrap_or(i64::MAX);

    tree.pages.retain(|path, page| {
        let is_draft = page.fields.get("draft").is_true() && !wants("builddrafts");
        let is_early = page.dates.publish.seconds >= first_to_come && !wants("buildfuture");
        let expiry = &page.dates.expiry;
        let is_late = !expiry.is_zero() && expiry.seconds < first_to_come && !wants("buildexpired");
        census.drafts += u64::from(is_draft);
        census.scheduled += u64::from(is_early && !is_draft);
        let is_withheld = is_draft || is_early || is_late;
        if is_withheld || (page.kind == PageKind::Term && !context.is_enabled(page.kind)) {
            tree.withheld.insert(path.clone());
            fields::disable(page);
            return matches!(page.kind, PageKind::Home | PageKind::Section | PageKind::Taxonomy);
        }
        page.kind != PageKind::Page || page.is_bundled() || context.is_enabled(page.kind)
    });
}
