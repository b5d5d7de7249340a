//! Random histories of edits. After every step, the build must equal a clean one.
//!
//! `KOSH_HISTORIES` sets how many to try, and `KOSH_SEED` picks others.

mod edits;
mod go_themes;
mod hugo;
pub(super) mod loops;
mod site;
mod watched;

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use self::edits::Edit;
use crate::graph::Kind;
use crate::tests::harness::{TestSite, lines, steps};
use crate::{dialects, rules};

/// The edits made before one build.
type Step = Vec<Edit>;

/// A kind of node, and a kind whose changes it is made to miss.
type BlindSpot = (&'static str, &'static str);

type StartingSite = fn(Option<BlindSpot>) -> TestSite;

fn from_environment<T: std::str::FromStr>(name: &str, default: T) -> T {
    std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(default)
}

/// What turns the starting site into another kind of site.
fn any_start() -> impl Strategy<Value = Step> {
    // Half of the histories start by moving to another generator's conventions.
    let tool = prop::option::of(prop::sample::select(&["hugo", "zola", "jekyll"][..]));
    let theme = prop::option::weighted(0.3, Just("docs"));
    // Such a template renders many pages again, which would hide other faults.
    let loops = prop::option::of(loops::any_template());
    let languages = prop::option::weighted(0.35, prop::sample::select(site::LANGUAGES));
    let features = prop::option::weighted(0.2, Just("true"));
    (tool, theme, loops, languages, features).prop_map(
        |(tool, theme, loops, languages, features)| {
            let chosen = [("languages", languages), ("compatibility", tool), ("theme", theme)];
            let all = chosen.into_iter().chain(site::FEATURES.map(|name| (name, features)));
            all.map(|(name, value)| Edit::Setting { name, value })
                .chain(loops.map(Edit::Loops))
                .collect()
        },
    )
}

fn native_site(blind_spot: Option<BlindSpot>) -> TestSite {
    let mut site = site::starting_site();
    if let Some(("output", _)) = blind_spot {
        // These render a page at most edits to others, which would hide the lost dependency.
        site.write("templates/footer.html", "");
        site.write("templates/partials/related.html", "");
    }
    if blind_spot.is_some_and(|(kind, _)| !kind.starts_with("search")) {
        // Most of a step's time goes into the index.
        Edit::Setting { name: "features", value: Some("{generators: {search: false}}") }
            .apply(&mut site);
    }
    site
}

/// Returns the kinds of node that the histories made use of.
fn check_histories(
    config: Config,
    starting_site: StartingSite,
    start: impl Strategy<Value = Step>,
    edit: impl Strategy<Value = Edit>,
    blind_spot: Option<BlindSpot>,
) -> Result<BTreeSet<String>, TestError<(Vec<Step>, bool)>> {
    let rng_seed = RngSeed::Fixed(from_environment("KOSH_SEED", 1));
    let mut runner = TestRunner::new(Config { rng_seed, failure_persistence: None, ..config });
    let step = prop::collection::vec(edit, 1..4);
    let history = (prop::collection::vec(step, 10..20), start).prop_map(|(mut steps, start)| {
        steps[0].extend(start);
        steps
    });
    let kinds = RefCell::new(BTreeSet::new());
    let note_cached_kinds = |site: &TestSite| {
        if let Ok(stats) = site.site.cache().and_then(|cache| cache.stats()) {
            kinds.borrow_mut().extend(stats.kinds.into_keys());
        }
    };
    runner.run(&(history, any::<bool>()), |(history, is_watched)| {
        let mut site = starting_site(blind_spot);
        site.site.builder.blind_spot = blind_spot;
        prop_assert_eq!(lines(&site.site.build().errors), [""; 0]);
        note_cached_kinds(&site);
        for step in history {
            let report = if is_watched {
                watched::follow(&mut site, &step)
            } else {
                step.iter().for_each(|edit| edit.apply(&mut site));
                site.site.build()
            };
            let difference = site.difference_from_clean(&report);
            prop_assert!(difference.is_none(), "{}", difference.unwrap_or_default());
            // A later edit may drop these again.
            let ran = steps(&report).into_iter().filter_map(|step| step.split(' ').next());
            kinds.borrow_mut().extend(ran.map(String::from));
        }
        note_cached_kinds(&site);
        Ok(())
    })?;
    Ok(kinds.into_inner())
}

fn assert_exact(
    cases: u32,
    site: StartingSite,
    start: impl Strategy<Value = Step>,
    edit: impl Strategy<Value = Edit>,
    kinds: &[Kind],
) {
    let cases = from_environment("KOSH_HISTORIES", cases);
    let config = Config { cases, max_shrink_iters: 200, ..Config::default() };
    let used = check_histories(config, site, start, edit, None)
        .unwrap_or_else(|failure| panic!("{failure}"));
    let unused: Vec<_> =
        kinds.iter().map(|k| k.name).filter(|name| !used.contains(*name)).collect();
    assert_eq!(unused, [""; 0], "a new kind of node must join these histories");
}

#[test]
fn every_history_equals_a_clean_build() {
    assert_exact(32, native_site, any_start(), edits::any_edit(), rules::KINDS);
}

#[test]
fn every_history_under_a_go_theme_equals_a_clean_build() {
    let end = dialects::KINDS.len() - dialects::hugo::kinds().len();
    let own_kinds = &dialects::KINDS[rules::KINDS.len()..end];
    assert_exact(6, native_site, go_themes::any_start(), go_themes::any_edit(), own_kinds);
}

#[test]
fn every_history_of_a_hugo_project_equals_a_clean_build() {
    let mut kinds = dialects::hugo::kinds();
    kinds.retain(|kind| !hugo::OUT_OF_REACH.contains(&kind.name));
    assert_exact(12, hugo::starting_site, hugo::any_start(), hugo::any_edit(), &kinds);
}

fn assert_caught(start: impl Strategy<Value = Step>, blind_spots: &[BlindSpot]) {
    assert_caught_in(native_site, start, edits::any_edit(), blind_spots);
}

fn assert_caught_in(
    site: StartingSite,
    start: impl Strategy<Value = Step>,
    edit: impl Strategy<Value = Edit>,
    blind_spots: &[BlindSpot],
) {
    for &blind_spot in blind_spots {
        let config = Config { cases: 256, max_shrink_iters: 0, ..Config::default() };
        let outcome = check_histories(config, site, &start, &edit, Some(blind_spot));
        assert!(
            matches!(&outcome, Err(TestError::Fail(why, _)) if why.message().contains("a clean build")),
            "{blind_spot:?} went unnoticed: {outcome:?}"
        );
    }
}

fn with_setting(name: &'static str, value: &'static str) -> impl Strategy<Value = Step> {
    Just(vec![Edit::Setting { name, value: Some(value) }])
}

#[test]
fn the_histories_catch_a_dropped_dependency() {
    assert_caught(
        Just(Step::new()),
        &[
            ("body", "include"),
            ("output", "neighbours"),
            ("template", "file"),
            ("slice", "tag"),
            ("search_column", "search_stripe"),
            ("served", "site_map"),
            ("related", "kinship"),
        ],
    );
}

#[test]
fn the_histories_catch_one_in_a_manual() {
    assert_caught(with_setting("theme", "docs"), &[("place", "tree")]);
}

#[test]
fn the_histories_catch_one_in_a_loop() {
    let start = loops::any_template().prop_map(|template| vec![Edit::Loops(template)]);
    assert_caught(start, &[("fragment", "meta"), ("query", "query_index")]);
}

#[test]
fn the_histories_catch_one_between_languages() {
    let start = with_setting("languages", site::LANGUAGES[0]);
    assert_caught(start, &[("translations", "translation_table"), ("word", "dictionary")]);
}

#[test]
fn the_histories_catch_one_under_a_go_theme() {
    assert_caught(go_themes::any_start(), &[("output", "go_tree")]);
}

#[test]
fn the_histories_catch_one_in_a_hugo_project() {
    let blind_spots =
        [("layout", "partial_lookup"), ("layout", "first_caller"), ("layout", "content")];
    assert_caught_in(hugo::starting_site, hugo::any_start(), hugo::any_edit(), &blind_spots);
}
