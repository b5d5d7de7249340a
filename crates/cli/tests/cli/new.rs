//! `kosh new`.

use crate::project::{Project, Run};

/// 2024-03-05 23:30 UTC.
const NOW: &str = "1709681400";

fn new(project: &Project, title: &str) -> Run {
    Run::of(project.command("new --").arg(title).env("SOURCE_DATE_EPOCH", NOW))
}

#[test]
fn a_draft_is_dated_in_the_sites_zone_and_replaces_nothing() {
    let project =
        Project::new(&[("kosh.yaml", "timezone: Asia/Tokyo"), ("content/posts/rice/index.md", "")]);
    assert_eq!(new(&project, "Tea's time").stdout, "content/posts/teas-time.md\n");
    let text = "---\ntitle: \"Tea's time\"\ndate: 2024-03-06T08:30:00+09:00\ndraft: true\n---\n\n";
    assert_eq!(project.read("content/posts/teas-time.md"), text);
    assert_eq!(project.json("build")["drafts"], 1);

    for title in ["TEAS TIME!", "Rice"] {
        let again = new(&project, title);
        assert!(again.status == Some(1) && again.stderr.contains("there already"), "{again:?}");
    }
    assert_eq!(project.read("content/posts/teas-time.md"), text);
    assert_eq!(project.json("new two words")["path"], "content/posts/two-words.md");
}

#[test]
fn a_jekyll_draft_is_named_by_its_day() {
    let project = Project::new(&[("kosh.yaml", "compatibility: jekyll\ncontentDir: site")]);
    assert_eq!(new(&project, "Tea").stdout, "site/_posts/2024-03-05-tea.md\n");
    assert!(project.read("site/_posts/2024-03-05-tea.md").contains("\npublished: false\n"));
}

#[test]
fn any_title_stays_text_in_a_file_inside_the_site() {
    let project = Project::new(&[
        ("kosh.yaml", "title: T"),
        ("templates/page.html", "{{ page.title | tojson }}"),
    ]);
    let long = "語".repeat(200);
    let cases = [
        ("../../a: \"b\" #c\\", "a-b-c"),
        ("x\n---\ndraft: false\u{85}y", "x-draft-false-y"),
        ("?!", "untitled"),
        ("-drafts", "drafts"),
        ("Index", "index-post"),
        ("Cafe\u{301} 日本", "café-日本"),
        (&long, &long[..58 * 3]),
    ];
    for (title, name) in cases {
        assert_eq!(new(&project, title).stdout, format!("content/{name}.md\n"));
    }
    project.json("build --drafts");
    for (title, name) in cases {
        let shown = project.read(&format!("public/{name}.html"));
        assert_eq!(serde_json::from_str::<String>(&shown).unwrap(), title);
    }
}

#[test]
fn a_draft_needs_a_site_and_a_title() {
    assert!(new(&Project::new(&[]), "Tea").stderr.contains("not a site"));
    assert!(new(&Project::new(&[("kosh.yaml", "")]), " ").stderr.contains("needs a title"));
}
