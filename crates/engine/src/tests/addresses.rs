//! The settings that choose a site's files, shape its addresses and time its pages.

use super::harness::{NOW, TestSite, at, lines, post, ran, tree};

const DAY: u64 = 24 * 60 * 60;

/// The built pages, without the lists that every site has.
pub(super) fn pages(site: &TestSite) -> Vec<String> {
    let is_usual = |path: &str| matches!(path, "index.html" | "404.html" | "tags/index.html");
    let outputs = tree(&site.path("public")).into_iter().filter(|(_, file)| file.is_some());
    outputs.map(|(path, _)| path).filter(|p| p.ends_with(".html") && !is_usual(p)).collect()
}

#[test]
fn the_nearest_pattern_counts_and_only_a_moved_page_is_redone() {
    let settings = "permalinks: {a: '/:year/:day/:slug', a/b: '/:categories/:title.html', \
                    /: '/top/:filename', a/_index: /all, tags: '/t/:slug'}\n\
                    taxonomies: [tags, categories]";
    let mut site = TestSite::plain(&[
        ("kosh.yaml", settings),
        ("content/a/_index.md", ""),
        ("content/a/one.md", &post("One", 1, "tags: [x]", "")),
        ("content/a/own.md", &post("Own", 2, "path: own.html", "")),
        ("content/a/b/c/two.md", &post("Two, too", 3, "categories: [Hot Tea]", "")),
        ("content/about.md", ""),
        ("content/z/plain.md", ""),
    ]);
    site.build();
    let expected = "2024/01/one/index.html all/index.html categories/hot-tea.html \
                    categories/index.html hot-tea/two-too.html own.html t/x/index.html \
                    top/about/index.html z/plain.html";
    assert_eq!(pages(&site).join(" "), expected);

    site.replace("content/a/b/c/two.md", "Two, too", "Second");
    let report = site.build();
    assert_eq!(ran(&report, "meta"), ["content/a/b/c/two.md"]);
    assert_eq!((report.parsed, report.removed), (0, 1));
    assert!(site.has_output("hot-tea/second.html"));
}

#[test]
fn a_new_term_renders_its_own_taxonomy_alone() {
    let terms = "{{ taxonomy.url }}{% for t in taxonomy.terms %} {{ t.name }}{% endfor %}";
    let own = "{% for t in page.taxonomies.series %}{{ t.url }}{% endfor %}{{ page.params.by }}";
    let mut site = TestSite::plain(&[
        (
            "kosh.yaml",
            "taxonomies: [tags, series]\nfeatures: {generators: {rss: false, sitemap: false}}",
        ),
        ("templates/tags.html", terms),
        ("templates/page.html", own),
        ("content/a.md", "+++\n[taxonomies]\nseries = ['Tea']\n[extra]\nby = 'Ann'\n+++"),
        ("content/b.md", "---\ntags: [tea]\nseries: tea\n---"),
    ]);
    site.build();
    assert_eq!(site.output("a.html"), "/series/tea.htmlAnn");
    assert_eq!(
        [site.output("series/tea.html"), site.output("tags/tea.html")],
        ["Tea:a;b;", "tea:b;"]
    );

    site.replace("content/b.md", "series: tea", "series: tea, rice");
    assert_eq!(ran(&site.build(), "output"), ["b.html", "series/index.html", "series/rice.html"]);
    assert_eq!(site.output("series/index.html"), "/series/ rice Tea");
}

#[test]
fn a_page_comes_and_goes_with_the_clock() {
    let fields = "publishDate: 2030-01-02\nexpiryDate: 2030-01-04";
    let mut site = TestSite::plain(&[
        ("content/a/index.md", &post("A", 1, fields, "")),
        ("content/a/pic.png", ""),
        ("content/b.md", &post("B", 2, "", "")),
    ]);
    assert_eq!(site.build().scheduled, 1);
    for (days, is_published, changes) in [(1, true, true), (2, true, false), (3, false, true)] {
        site.site.options.now = at(NOW + days * DAY);
        let report = site.build();
        assert_eq!(
            [site.has_output("a/index.html"), site.has_output("a/pic.png")],
            [is_published; 2]
        );
        assert_eq!(ran(&report, "output").contains(&"index.html"), changes);
        assert!(ran(&report, "meta").is_empty() && !ran(&report, "output").contains(&"b.html"));
    }
    site.write("kosh.yaml", "publish: {expired: true}");
    assert_eq!(site.build().pages, 2);
}

#[test]
fn what_is_excluded_is_never_read() {
    let mut site = TestSite::plain(&[
        (
            "kosh.yaml",
            "contentDir: .\nexclude: [public, notes, '*.tmp.md', 'regex:^x\\d']\ninclude: .well-known",
        ),
        ("a.md", "A"),
        ("notes/b.md", "---\ntitle: ["),
        ("deep/c.tmp.md", ""),
        ("x1.md", ""),
        (".well-known/d.html", ""),
    ]);
    site.build();
    assert_eq!(pages(&site), [".well-known/d.html", "a.html"]);
    assert!(!site.has_output("kosh.yaml"));

    site.build();
    site.write("notes/new.md", "");
    assert_eq!(super::harness::steps(&site.build()), [""; 0]);

    site.write("kosh.yaml", "contentDir: .");
    site.assert_one_error(&["output folder public overlaps the sources", "`exclude`"]);
}

#[test]
fn defaults_fill_what_a_page_lacks() {
    let defaults =
        "defaults:\n- {values: {mood: calm, weight: 1}}\n- {path: a, values: {Mood: glad}}";
    let mut site = TestSite::plain(&[
        ("kosh.yaml", defaults),
        ("templates/page.html", "{{ page.params | tojson }}{{ page.weight }}"),
        ("content/a/b.md", "---\nweight: 2\n---"),
        ("content/ab.md", ""),
    ]);
    site.build();
    assert_eq!(site.output("a/b.html").replace(' ', ""), r#"{"Mood":"glad"}2"#);
    assert_eq!(site.output("ab.html").replace(' ', ""), r#"{"mood":"calm"}1"#);
}

#[test]
fn any_file_name_gives_one_site_in_either_unicode_form() {
    for tool in ["kosh", "hugo", "zola", "jekyll"] {
        let [composed, decomposed] = ["\u{e9}", "e\u{301}"].map(|letter| {
            let mut site = TestSite::new(&[("kosh.yaml", &format!("compatibility: {tool}"))]);
            for name in ["caf@ noir.md", "@t@/index.markdown", "日本語.MD", "шум/Зима.Markdown"]
            {
                site.write(&format!("content/{}", name.replace('@', letter)), "---\n---\nText");
            }
            let report = site.build();
            assert!(report.pages >= 4 && report.warnings.is_empty(), "{tool}");
            let outputs = pages(&site).into_iter();
            outputs
                .map(|path| (site.output(&path).contains("<article class=\"post\""), path))
                .collect::<Vec<_>>()
        });
        assert_eq!(composed.iter().filter(|(is_post, _)| *is_post).count(), 4, "{tool}");
        assert_eq!(composed, decomposed, "{tool}");
    }
}

#[test]
fn a_wrong_setting_is_an_error_on_its_line() {
    for (setting, words) in [
        ("permalinks:\n  a: /:yeer/", "kosh.yaml:2: `permalinks`: `:yeer` is not a placeholder"),
        ("permalinks: {a: '../:slug'}", "climbs with `..`"),
        ("exclude:\n- a\n- 'b['", "kosh.yaml:3: `exclude`: `b[` is not a pattern"),
        ("include: 'regex:('", "is not a pattern"),
        ("taxonomies: [../x]", "is not a plain name"),
        ("pagePath: page", "holds `:number`"),
        ("feedPath: ../feed.xml", "with no `..`"),
        ("defaults: [{scope: a}]", "such as `[{path: notes"),
    ] {
        let errors = lines(&TestSite::plain(&[("kosh.yaml", setting)]).try_build().errors);
        assert!(errors.len() == 1 && errors[0].contains(words), "{errors:?}");
    }
}
