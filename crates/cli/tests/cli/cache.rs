//! `kosh cache`.

use crate::project::*;

/// A post too large to be kept inline.
fn large_post(version: &str) -> String {
    format!("Version {version}.\n\n{}", "Many words make a long post. ".repeat(2000))
}

#[test]
fn with_no_cache_stats_and_gc_say_so_and_create_nothing() {
    let site = Project::new(&[("content/a.md", "")]);
    let before = tree(&site.path(""));
    assert!(site.run("cache stats").stdout.starts_with("There is no cache"));
    assert_eq!(figures(&site.json("cache stats"), ["posts", "builds", "db_bytes"]), [0; 3]);
    assert_eq!(site.json("cache gc")["bytes_reclaimed"], 0);
    assert_eq!(tree(&site.path("")), before);
}

#[test]
fn stats_describe_what_is_on_disk() {
    let site =
        Project::new(&[("content/_index.md", "Home"), ("content/big.md", &large_post("one"))]);
    site.json("build");
    let cold = site.json("cache stats");
    assert_eq!(figures(&cold, ["posts", "builds", "hits", "store_files", "ssr"]), [2, 1, 0, 1, 0]);
    let length = |prefix: &str| -> u64 {
        let files = tree(&site.path(".kosh-cache")).into_iter();
        files
            .filter(|(path, _)| path.starts_with(prefix))
            .flat_map(|(_, file)| file)
            .map(|f| f.len() as u64)
            .sum()
    };
    assert_eq!(
        figures(&cold, ["db_bytes", "store_bytes"]),
        [length("cache.redb"), length("store/")]
    );

    site.json("build");
    let warm = site.json("cache stats");
    assert_eq!((&warm["hits"], &warm["misses"]), (&cold["misses"], &cold["misses"]));
    assert_eq!((warm["last_hit_rate"].as_f64(), warm["hit_rate"].as_f64()), (Some(1.0), Some(0.5)));
    assert_eq!(warm["kinds"]["body"]["nodes"], 2);
}

#[test]
fn a_dry_run_changes_nothing_and_reports_what_the_real_run_removes() {
    let site = Project::new(&[]);
    for version in ["one", "two", "three"] {
        site.write("content/big.md", large_post(version));
        site.json("build");
    }
    let keys = ["orphaned_files", "orphaned_entries", "bytes_reclaimed"];
    let before = tree(&site.path(".kosh-cache"));
    let dry = site.json("cache gc --dry-run");
    assert!(tree(&site.path(".kosh-cache")) == before && dry["dry_run"] == true);
    assert_eq!(figures(&dry, keys)[..2], [2, 2]);
    assert_eq!(site.json("cache stats")["reclaimable_bytes"], dry["bytes_reclaimed"]);
    assert_eq!(figures(&site.json("cache gc -n --max-age 1h"), keys), [0; 3]);

    assert_eq!(figures(&site.json("cache gc"), keys), figures(&dry, keys));
    assert_eq!(figures(&site.json("cache gc -n"), keys), [0; 3]);
    site.write("templates/footer.html", "new");
    assert_eq!(site.json("build")["parsed"], 0);
    assert_eq!(site.difference_from_clean(), None);
}
