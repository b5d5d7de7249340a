//! `kosh compare`.

use serde_json::{Value, json};

use super::{assert_fails, project};
use crate::project::{Run, tree};

#[test]
fn a_built_site_is_compared_as_a_reader_would() {
    let site =
        project("build.buildStats.enable = true", "<p class=a>{{ .Title }}</p><img src=/a.png>");
    for name in ["a", "b", "c"] {
        site.write(&format!("content/{name}.md"), "---\ntitle: Tea\n---");
    }
    site.write("static/a.png", "");
    site.json("build --no-cache --output ../theirs");
    std::fs::remove_file(site.path("hugo_stats.json")).unwrap();
    site.write("../theirs/a/index.html", "<!-- a --><p class='a'>\n Tea</p> <img src=\"/a.png\"/>");
    let before = tree(&site.path(""));
    let report = site.json("compare ../theirs");
    assert_eq!([&report["same"], &report["compared"]], [4, 4]);
    assert!(report["kosh_times"]["edit_ms"].is_u64() && report["reference_times"].is_null());
    assert!(tree(&site.path("")) == before);

    site.replace("../theirs/a/index.html", "Tea", "Coffee");
    std::fs::rename(site.path("../theirs/c"), site.path("../theirs/d")).unwrap();
    let run = site.run("compare ../theirs --json");
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(run.status, Some(1));
    assert_eq!(
        report["differences"],
        json!([{"what": "`Coffee` became `Tea`", "files": ["a/index.html"]}])
    );
    assert_eq!([&report["missing"][0], &report["extra"][0]], ["d/index.html", "c/index.html"]);
    assert!(site.run("compare ../theirs").stdout.starts_with("2 of 4 pages the same"));
    assert_fails(site.run("compare absent"), &["cannot read"]);
    assert_fails(Run::of(site.command("compare").env("PATH", "")), &["`hugo` is not installed"]);
}

#[test]
#[ignore = "needs Hugo"]
fn hugo_is_given_the_same_flags_and_what_it_varies_on_is_set_apart() {
    let settings = "build.buildStats.enable = true\nminify.minifyOutput = true";
    let site = project(settings, "<p>{{ .Title }} {{ hugo.Environment }} {{ now.Year }}</p>");
    site.write("layouts/home.html", "{{ math.Rand }}");
    site.write("content/a.md", "---\ntitle: A\ndraft: true\nexpiryDate: 2000-01-01\n---");
    let before = tree(&site.path(""));
    let report = site.json("compare -DE -e staging --clock 2001-06-01T00:00:00Z");
    assert_eq!([&report["same"], &report["compared"]], [1, 1]);
    assert_eq!(report["unsteady"], json!(["index.html"]));
    assert!(report["reference_times"]["edit_ms"].is_u64());
    assert!(tree(&site.path("")) == before);
}
