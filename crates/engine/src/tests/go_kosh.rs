//! Sites of the Go Kosh, which build as they are.

use std::path::Path;

use super::harness::{TestSite, lines, ran, tree};

fn fixture() -> TestSite {
    let site = TestSite::new(&[]);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/go-kosh");
    for (path, bytes) in tree(&folder) {
        let is_built = path.starts_with("public") || path.starts_with(".kosh-cache");
        bytes.filter(|_| !is_built).inspect(|bytes| site.write(&path, bytes));
    }
    site
}

#[test]
fn the_fixture_builds_at_its_old_addresses_with_two_warnings() {
    let mut site = fixture();
    let warnings = lines(&site.build().warnings);
    let [settings, theme] = &warnings[..] else { panic!("{warnings:#?}") };
    for part in ["kosh.yaml:", "generators.graph`", "generators.pwa`", "`socialCards`", "go-kosh"] {
        assert!(settings.contains(part), "{part} in {settings}");
    }
    assert!(theme.starts_with("themes/slate/templates/404.html:3: "), "{theme}");
    assert!(theme.contains("Go's template language") && theme.contains("in 3 files"), "{theme}");

    let outputs = tree(&site.path("public"));
    for path in [
        "knots-bowline.html",
        "rigging/lashings.html",
        "page/2/index.html",
        "tags/knots.html",
        "rss.xml",
        "static/images/logo.svg",
        "static/images/bowline.svg",
        "static/css/blog.css",
    ] {
        assert!(outputs.contains_key(path), "{path} in {:#?}", outputs.keys());
    }
    assert!(!site.has_output("whipping.html"), "it is a draft");
    let html = site.output("knots-bowline.html");
    for part in [
        "<span>Search</span>",
        "href=\"/tags/index.html\"",
        "href=\"/rigging/lashings.html\"",
        "src=\"/static/images/logo.svg\"",
        "<div class=\"admonition warning\">",
        "<h2 id=\"tying\" class=\"steps wide\">How to tie it</h2>",
    ] {
        assert!(html.contains(part), "{part} in {html}");
    }
    let home = site.output("index.html");
    assert!(home.contains("Square lashings") && !home.contains("The bowline"), "pinned first");
}

#[test]
fn both_generations_of_its_settings_give_the_same_site() {
    let mut site = fixture();
    site.replace("kosh.yaml", "sitemap: true", "sitemap: false");
    site.build();
    for (old, new) in [
        ("postsPerPage", "itemsPerPage"),
        ("compressImages", "shouldCompressImages"),
        ("rawMarkdown", "useRawMarkdown"),
        ("sitemap:", "isSitemapEnabled:"),
        ("rss:", "isRSSEnabled:"),
        ("pwa:", "isPWAEnabled:"),
        ("graph: true", "graph: {isEnabled: true, showsTaxonomies: true}"),
        ("search: true", "search: {isEnabled: true}"),
    ] {
        site.replace("kosh.yaml", old, new);
    }
    let report = site.build();
    assert_eq!((report.warnings.len(), ran(&report, "output")), (2, vec![]));
    assert!(!site.has_output("sitemap.xml"));
}

#[test]
fn a_theme_is_ported_one_file_at_a_time() {
    let mut site = fixture();
    site.build();
    site.write("themes/slate/templates/404.html", "Lost at {{ site.title }}");
    let report = site.build();
    assert_eq!(ran(&report, "output"), ["404.html"]);
    assert_eq!(site.output("404.html"), "Lost at Rope work");
    assert!(lines(&report.warnings)[1].contains("in 2 files"));

    site.write("themes/slate/templates/base.html", "{% block main %}{% endblock %}");
    site.remove("themes/slate/templates/layout.html");
    site.remove("themes/slate/templates/index.html");
    assert_eq!(site.build().warnings.len(), 1);
    assert!(!site.has_output("static/css/blog.css"), "no page links to it any more");
}

#[test]
fn a_theme_that_is_missing_or_outside_the_site_fails_no_build() {
    let mut site = TestSite::new(&[
        ("kosh.yaml", "theme: default\nthemeDir: ../themes\nitemsPerPage: 5"),
        ("layouts/layout.html", "{{ .Content }}"),
    ]);
    let warnings = lines(&site.build().warnings);
    let [missing, layout] = &warnings[..] else { panic!("{warnings:#?}") };
    assert!(missing.ends_with("there is no theme `default`, so the built-in `blog` is used"));
    assert!(layout.starts_with("layouts/layout.html:1: ") && layout.contains("Go's"));
    assert!(site.has_output("static/css/blog.css"));

    site.write("../themes/default/static/a.css", "");
    assert_eq!(site.build().warnings.len(), 1);
    assert!(site.has_output("static/a.css"));
}

#[test]
fn taxonomies_cascades_and_hidden_pages_carry_over() {
    let mut site = TestSite::plain(&[
        ("kosh.yaml", "itemsPerPage: 5\ntaxonomies: {series: series, topic: topics}"),
        ("content/a.md", "---\ntags: [t]\nseries: [s]\ntopic: [o]\n---"),
        ("content/b.md", "---\nhidden: true\n---"),
        ("content/later/_index.md", "---\ncascade: {draft: true}\n---"),
        ("content/later/c.md", ""),
    ]);
    assert_eq!(lines(&site.build().warnings), [""; 0]);
    for path in ["tags/t.html", "series/s.html", "topics/o.html", "topics/index.html", "b.html"] {
        assert!(site.has_output(path), "{path}");
    }
    assert_eq!(site.output("index.html"), "a;");

    site.write("content/later/_index.md", "");
    assert_eq!(ran(&site.build(), "meta"), ["content/later/_index.md", "content/later/c.md"]);
    assert_eq!(site.output("index.html"), "a;c;");
}
