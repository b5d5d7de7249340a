//! `page.updated` from git.

use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::tests::harness::{TestSite, found_by, lines, ran};

const FILES: &[(&str, &str)] = &[
    ("kosh.yaml", "updatedFromGit: true\nfeatures: {generators: {search: false}}"),
    (".gitignore", "public\n.kosh-cache"),
    ("templates/page.html", "{{ page.updated and page.updated | date('%-d') }}"),
    ("content/a.md", "A"),
    ("content/b.md", "B"),
];

/// Runs git in `folder`, on a day in January 2024. None if it fails.
fn try_git(site: &TestSite, folder: &str, day: usize, arguments: &str) -> Option<String> {
    let mut git = Command::new("git");
    git.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    git.env("GIT_AUTHOR_DATE", format!("2024-01-{day:02}T12:00:00Z"));
    git.args(["-c", "user.name=A", "-c", "user.email=a@example.org"]).args(arguments.split(' '));
    let output = git.current_dir(site.path(folder)).output().expect("git is installed");
    output.status.success().then(|| String::from_utf8(output.stdout).unwrap())
}

#[track_caller]
pub(in crate::tests) fn git(site: &TestSite, folder: &str, arguments: &str) {
    assert!(try_git(site, folder, 1, arguments).is_some(), "{arguments}");
}

pub(in crate::tests) fn commit(site: &TestSite, day: usize) {
    git(site, "", "add -A");
    try_git(site, "", day, "commit --allow-empty -m edit").unwrap();
}

/// `a.md` is from the first day and `b.md` from the second. The repository's top is at `top`.
fn repository(top: &str) -> TestSite {
    let site = TestSite::plain(FILES);
    git(&site, top, "init -b main");
    commit(&site, 1);
    site.write("content/b.md", "B, edited");
    commit(&site, 2);
    site
}

fn days(site: &TestSite) -> [String; 2] {
    ["a.html", "b.html"].map(|page| site.output(page))
}

#[test]
fn without_a_repository_the_site_builds_with_advice() {
    let mut site = TestSite::plain(FILES);
    site.write(".git", "gitdir: nowhere");
    let found = found_by(&site.build(), "git");
    assert!(found.len() == 1 && found[0].contains("no dates from git"), "{found:?}");
    assert_eq!(days(&site), ["", ""]);
}

#[test]
#[ignore = "needs git"]
fn a_commit_renders_only_the_pages_that_it_changed() {
    for top in ["", ".."] {
        let mut site = repository(top);
        site.write("content/c.md", "---\nupdated: 2024-01-20\n---");
        assert_eq!(lines(&site.build().warnings), [""; 0]);
        assert_eq!(days(&site), ["1", "2"]);
        assert!(site.output("sitemap.xml").contains("<lastmod>2024-01-02T12:00:00Z"));
        assert_eq!(site.build().commands, 0);

        site.write("content/a.md", "A, edited");
        let report = site.build();
        assert_eq!((report.commands, ran(&report, "last_commit")), (0, vec![]));
        commit(&site, 3);
        let report = site.build();
        assert_eq!(ran(&report, "output"), ["a.html", "sitemap.xml"]);
        assert_eq!(
            (days(&site), site.output("c.html")),
            (["3", "2"].map(String::from), "20".into())
        );
    }
}

#[test]
#[ignore = "needs git"]
fn the_history_is_brought_forward_without_reading_it_again() {
    let mut site = repository("");
    site.build();
    let first = try_git(&site, "", 1, "rev-parse HEAD~1^{tree}").unwrap();
    site.write("content/b.md", "B, again");
    commit(&site, 3);
    // Whatever reads the whole history now fails.
    site.remove(&format!(".git/objects/{}/{}", &first[..2], first[2..].trim()));
    assert_eq!(lines(&site.try_build().warnings), [""; 0]);
    assert_eq!(days(&site), ["1", "3"]);
    site.site.options.force = true;
    assert_eq!(found_by(&site.try_build(), "git").len(), 1);
}

#[test]
#[ignore = "needs git"]
fn a_move_is_no_update_unless_the_text_changes_too() {
    let mut site = repository("");
    site.build();
    site.rename("content/a.md", "content/new/é \"a\".md");
    site.remove("content/b.md");
    site.write("content/new/b.md", "B, edited and moved");
    commit(&site, 3);
    site.build();
    assert_eq!([site.output("new/é \"a\".html"), site.output("new/b.html")], ["1", "3"]);
}

#[test]
#[ignore = "needs git"]
fn a_shallow_clone_gives_no_wrong_date_and_a_worktree_has_its_own() {
    let mut site = repository("");
    commit(&site, 3);
    site.rename("", "../origin");
    std::fs::create_dir(site.path("")).unwrap();
    git(&site, "", "clone --no-local --depth 1 ../origin .");
    let found = found_by(&site.build(), "git");
    assert!(found.len() == 1 && found[0].contains("2 times in 2 files"), "{found:?}");
    assert_eq!(days(&site), ["", ""]);
    git(&site, "", "fetch --unshallow");
    assert_eq!(lines(&site.build().warnings), [""; 0]);
    assert_eq!(days(&site), ["1", "2"]);

    site.remove("");
    std::fs::create_dir(site.path("")).unwrap();
    git(&site, "../origin", "worktree add ../site HEAD~2");
    site.build();
    assert_eq!(days(&site), ["1", "1"]);
}

#[test]
#[ignore = "needs git"]
fn a_repository_without_a_commit_is_no_fault() {
    let mut site = TestSite::plain(FILES);
    git(&site, "", "init");
    assert_eq!(lines(&site.build().warnings), [""; 0]);
}

/// Those that cannot be done where they fall are passed over.
#[rustfmt::skip]
const ACTIONS: &[&str] = &[
    "a", "a", "b", "b", "c", "c",
    "commit --amend -m again",
    "reset --hard HEAD~1",
    "checkout main",
    "checkout side",
    "merge -X theirs -m merge side",
    "merge -X ours --no-ff -m merge main",
    "rebase -X theirs main",
    "gc --prune=now",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8,
        max_shrink_iters: 30,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    #[ignore = "needs git"]
    fn any_history_gives_the_dates_of_git_log(
        steps in prop::collection::vec((select(ACTIONS), any::<bool>()), 15..28),
    ) {
        let mut site = repository("");
        site.write("content/c.md", "C");
        commit(&site, 3);
        git(&site, "", "checkout -b side");
        for (at, (action, is_built)) in steps.into_iter().enumerate() {
            // Dates run backwards, so that nothing can go by them.
            let day = 31 - at;
            if action.len() == 1 {
                site.write(&format!("content/{action}.md"), format!("{action}{day}"));
                commit(&site, day);
            } else {
                try_git(&site, "", day, action);
            }
            if is_built {
                site.build();
                for name in ["a", "b", "c"].iter().filter(|it| site.has_output(&format!("{it}.html"))) {
                    let log = format!("log -1 --format=%ad --date=format:%d -- content/{name}.md");
                    let day = try_git(&site, "", 1, &log).unwrap();
                    let shown = site.output(&format!("{name}.html"));
                    prop_assert_eq!(shown, day.trim().trim_start_matches('0'));
                }
            }
        }
    }
}
