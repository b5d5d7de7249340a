//! The navigation tree, versions, and what they cost on the docs theme.

use std::collections::BTreeSet;

use super::harness::*;

const DOCS: &str = "theme: docs\nfeatures: {generators: {search: false}}\n";
const VERSIONS: &str = "versions: [{name: v2, path: ''}, {name: v1, path: V1}]\n";

/// Prints breadcrumbs, previous, next and the sidebar, in which `*` marks the current page.
const OUTLINE: &str = "{{ navigation.breadcrumbs | map(attribute='title') | join('/') }}|\
    {{ navigation.prev.title }}|{{ navigation.next.title }}|\
    {% for item in navigation.sidebar recursive %}{{ item.title }}{{ '*' if item.is_current }}\
    {% if item.children %}({{ loop(item.children) }}){% endif %};{% endfor %}";

fn weighted(title: &str, weight: i32) -> String {
    format!("---\ntitle: {title}\nweight: {weight}\n---\n")
}

fn manual(settings: &str) -> TestSite {
    TestSite::new(&[
        ("kosh.yaml", &format!("title: Top\n{settings}")),
        ("content/start.md", &weighted("Start", 9)),
        ("content/guide/_index.md", &weighted("Guide", 5)),
        ("content/guide/a.md", &weighted("A", 1)),
        ("content/guide/b.md", &weighted("B", 2)),
        ("content/how-to/deep/c.md", "# C"),
        ("content/api.md", &weighted("API", 1)),
        ("content/api/call/index.md", "# Call"),
        ("content/404.md", "# Lost"),
    ])
}

#[test]
fn folders_and_weights_give_the_order_on_any_theme() {
    let mut site = manual("");
    site.write("templates/page.html", OUTLINE);
    site.build();
    let tree = "Start;Guide(B;A*;);API(Call;);How to(Deep(C;););";
    assert_eq!(site.output("guide/a.html"), format!("Top/Guide|B|API|{tree}"));
    assert!(site.output("how-to/deep/c.html").starts_with("Top/How to/Deep|Call||"));
    assert_eq!(site.output("404.html"), format!("|||{}", tree.replace('*', "")));

    site.write("kosh.yaml", "weightOrder: ascending");
    site.build();
    let tree = "API(Call;);Guide(A*;B;);Start;How to(Deep(C;););";
    assert_eq!(site.output("guide/a.html"), format!("/Guide|Guide|B|{tree}"));
}

#[test]
fn a_partial_gets_the_navigation_and_its_items_with_their_pages() {
    let mut site = manual("");
    let call = "{{ partial('p.html', all=navigation, items=navigation.breadcrumbs) }}";
    site.write("templates/page.html", call);
    site.write("templates/p.html", "{{ all.prev.page.weight }} {{ items[-1].page.weight }}");
    site.build();
    assert_eq!(site.output("guide/a.html"), "2 5");
    site.replace("content/guide/b.md", "weight: 2", "weight: 3");
    site.build();
    assert_eq!(site.output("guide/a.html"), "3 5");
}

#[test]
fn a_site_that_does_not_ask_for_the_tree_has_none() {
    let mut site = manual("");
    let report = site.build();
    assert!(!steps(&report).iter().any(|s| s.starts_with("tree") || s.starts_with("place")));
    assert!(!site.has_output("navigation.json") && !site.has_output("static/css/docs.css"));
}

#[test]
fn docs_is_overridden_file_by_file() {
    let mut site = manual(&format!("{DOCS}postsPerPage: 1"));
    site.build();
    assert!(site.output("static/css/docs.css").contains(".hl-keyword"), "the shared part");
    assert!(!site.has_output("static/css/blog.css") && !site.has_output("guide/page"));

    site.write("themes/docs/templates/footer.html", "<p>The theme's");
    site.write("templates/partials/breadcrumbs.html", "<p>The site's");
    site.write("templates/list.html", "{{ paginator.next }}");
    site.build();
    let html = site.output("guide/a.html");
    assert!(["The theme's", "The site's", "id=\"sidebar\""].iter().all(|it| html.contains(it)));
    assert_eq!(site.output("guide/index.html"), "/guide/page/2/");
    assert!(site.has_output("guide/page/2/index.html"));
}

#[test]
fn a_title_stays_text_in_the_tree() {
    let mut site = manual(DOCS);
    site.write("content/guide/_index.md", weighted("'<b>\"&'", 5));
    site.build();
    assert!(!site.output("guide/a.html").contains("<b>"));
    let json: serde_json::Value = serde_json::from_str(&site.output("navigation.json")).unwrap();
    assert_eq!((&json[1]["title"], &json[1]["url"]), (&"<b>\"&".into(), &"/guide/".into()));
}

#[test]
fn the_switcher_keeps_the_page_where_it_exists() {
    let mut site = manual(&format!("{DOCS}{VERSIONS}baseURL: /sub\nitemsPerPage: 5"));
    site.write("content/V1/guide/a.md", "# Old A");
    site.write("content/V1/gone.md", "# Gone");
    // The Go Kosh's own theme of this name.
    site.write("themes/docs/templates/404.html", "{{ .Title }}");
    let switcher = "{% for v in navigation.versions %}{{ v.name }}={{ v.url }};{% endfor %}";
    site.write("templates/partials/versions.html", switcher);
    let scope = "<{{ search_within }} but {{ search_without | join(',') }}>";
    site.write("templates/partials/search.html", scope);
    site.build();
    for (page, parts) in [
        ("guide/a.html", ["v2=/sub/guide/a.html;v1=/sub/v1/guide/a.html;", "< but /sub/v1/>"]),
        ("guide/b.html", ["v2=/sub/guide/b.html;v1=/sub/v1/;", "Start"]),
        ("v1/guide/a.html", ["\"/sub/guide/a.html\">Read this page in v2", "</sub/v1/ but >"]),
        ("v1/gone.html", ["\"/sub/\">Go to v2", "Old A"]),
        ("v1/index.html", ["v2=/sub/;v1=/sub/v1/;", "href=\"/sub/v1/gone.html\""]),
    ] {
        let html = site.output(page);
        assert!(parts.iter().all(|part| html.contains(part)), "{parts:?} in {html}");
        let is_old = page.starts_with("v1");
        assert_eq!(html.contains("version-notice"), is_old, "{page}");
        assert_eq!(html.contains("Gone"), is_old, "{page}: each version has its own tree");
    }

    site.write("content/V1/guide/b.md", "# Old B");
    let report = site.build();
    let latest = ran(&report, "output").into_iter().filter(|path| path.starts_with("guide/"));
    assert_eq!(Vec::from_iter(latest), ["guide/b.html"]);
}

#[test]
fn wrong_versions_are_explained() {
    let mut site = manual("");
    for (versions, cause) in [
        ("v1", "write a list such as"),
        ("[v1]", "each needs a `name`"),
        ("[{name: a, path: ../x}]", "is no folder inside"),
        ("[{name: a}, {name: b, path: /}]", "have one `path`"),
        ("[{name: a, isLatest: yes}, {name: b, path: b, isLatest: yes}]", "both have `isLatest`"),
        ("[{name: a, latest: yes}]", "is none of"),
    ] {
        site.write("kosh.yaml", format!("\nversions: {versions}"));
        site.assert_one_error(&["kosh.yaml:2", cause]);
    }
    site.write(
        "kosh.yaml",
        format!("{DOCS}versions: [{{name: 1.10, path: old, strategy: delta}}]"),
    );
    let warning = "content/old: the version `1.10` has no pages here; check its `path`";
    assert_eq!(lines(&site.build().warnings), [warning]);
}

fn flat(number: usize) -> String {
    format!("all/p{number:04}")
}

fn nested(number: usize) -> String {
    format!("f{}/g{}/p{number:04}", number / 500, number / 25 % 20)
}

fn large(pages: usize, name: fn(usize) -> String) -> TestSite {
    let mut site = TestSite::new(&[("kosh.yaml", DOCS), ("content/all/_index.md", "# All")]);
    (0..pages).for_each(|number| site.write(&format!("content/{}.md", name(number)), "Text"));
    assert!(site.site.build().succeeded());
    site
}

/// The sizes of the largest page, and of the graph for each page.
fn sizes(site: &TestSite) -> (usize, u64) {
    let pages = tree(&site.path("public")).into_iter().filter(|(path, _)| path.ends_with(".html"));
    let sizes: Vec<_> = pages.filter_map(|(_, bytes)| Some(bytes?.len())).collect();
    let edges = site.site.cache().unwrap().stats().unwrap().edges;
    (*sizes.iter().max().unwrap(), edges / sizes.len() as u64)
}

/// `rendered` counts the pages that show one added in the middle, and one added at the top.
fn assert_scales(name: fn(usize) -> String, rendered: [usize; 2]) {
    let (small, mut site) = (sizes(&large(500, name)), large(5000, name));
    let big = sizes(&site);
    assert!(big.0 <= small.0 + small.0 / 20 && big.1 <= small.1 + 2, "{small:?} grew to {big:?}");

    for (added, rendered) in [format!("{}x", name(2512)), "a".to_owned()].iter().zip(rendered) {
        site.write(&format!("content/{added}.md"), added);
        let report = site.site.build();
        let (pages, others): (Vec<_>, Vec<_>) =
            ran(&report, "output").into_iter().partition(|path| path.ends_with(".html"));
        assert_eq!((pages.len(), others), (rendered, vec!["navigation.json", "sitemap.xml"]));
        assert_eq!((report.written, report.parsed), (rendered as u64 + 2, 1));
    }

    site.write(&format!("content/{}.md", name(7)), "Other text");
    let report = site.site.build();
    assert_eq!(ran(&report, "output"), [format!("{}.html", name(7))]);
    assert_eq!(ran(&report, "place"), [""; 0]);
    assert_eq!(site.difference_from_clean(&report), None);
}

#[test]
fn one_page_added_to_5000_in_a_folder_rewrites_its_neighbours() {
    // Itself, ten on each side and the section's page; then itself, the home page and the section's.
    assert_scales(flat, [22, 3]);
}

#[test]
fn one_page_added_to_5000_in_a_tree_rewrites_its_neighbours() {
    assert_scales(nested, [21, 3]);
}

#[test]
fn plain_links_lead_to_every_page() {
    for name in [flat, nested] {
        let site = large(600, name);
        let (mut seen, mut pending) = (BTreeSet::new(), vec!["index.html".to_owned()]);
        while let Some(page) = pending.pop() {
            let html = site.output(&page);
            for link in html.split("<a ").filter_map(|tag| tag.split("href=\"/").nth(1)) {
                let address = link.split('"').next().unwrap();
                let is_folder = address.is_empty() || address.ends_with('/');
                let file = format!("{address}{}", if is_folder { "index.html" } else { "" });
                if file.ends_with(".html") && seen.insert(file.clone()) {
                    pending.push(file);
                }
            }
        }
        assert_eq!((0..600).find(|&n| !seen.contains(&format!("{}.html", name(n)))), None);
    }
}
