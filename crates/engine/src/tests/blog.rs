//! What the blog theme tells browsers and link previews, and `features.rawMarkdown`.

use super::harness::*;

#[test]
fn a_post_names_its_address_its_preview_and_its_feed() {
    let mut site = TestSite::new(&[
        ("kosh.yaml", "baseURL: https://example.org/b"),
        ("content/old.md", &post("Old", 1, "pinned: true\nimage: /a.png", "Tea & rice.")),
        ("content/new.md", &post("New", 2, "", "")),
    ]);
    site.build();
    let html = site.output("old.html");
    for part in [
        "<title>Old</title>",
        "<link rel=\"canonical\" href=\"https://example.org/b/old.html\">",
        "property=\"og:image\" content=\"https://example.org/b/a.png\"",
        "property=\"og:description\" content=\"Tea &amp; rice.\"",
        "type=\"application/rss+xml\" title=\"RSS feed\" href=\"/b/rss.xml\"",
    ] {
        assert!(html.contains(part), "{part} in {html}");
    }
    let home = site.output("index.html");
    assert!(home.find("Pinned").unwrap() < home.find("new.html").unwrap());
}

#[test]
fn raw_markdown_is_published_beside_each_page_while_it_is_on() {
    let text = post("A", 1, "path: moved", "*Tea*");
    let mut site = TestSite::new(&[
        ("kosh.yaml", "features: {rawMarkdown: true}"),
        ("content/a.md", &text),
        ("content/draft.md", &post("Draft", 1, "draft: true", "")),
        ("content/html.html", "---\n---\n<p>"),
        ("content/s/_index.md", "---\ntitle: S\n---\n"),
        ("content/s/index.md", "Its text"),
    ]);
    site.build();
    let files = tree(&site.path("public")).into_keys().filter(|path| path.ends_with(".md"));
    assert_eq!(Vec::from_iter(files), ["moved/index.md", "s/index.md"]);
    assert_eq!([site.output("moved/index.md"), site.output("s/index.md")], [&*text, "Its text"]);
    assert!(site.output("moved/index.html").contains("<a href=\"/moved/index.md\""));
    assert!(!site.output("html.html").contains("Markdown"));

    site.replace("content/a.md", "Tea", "Rice");
    assert!(ran(&site.build(), "output").contains(&"moved/index.md"));
    site.remove("kosh.yaml");
    site.build();
    assert!(!site.has_output("s/index.md") && !site.output("moved/index.html").contains(".md"));
}
