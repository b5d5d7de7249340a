//! The layouts of Hugo, Zola and Jekyll sites, and what an edit to one costs.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::addresses::pages;
use super::harness::{TestSite, lines, post, ran, tree};

fn site_of(tool: &str, files: &[(&str, &str)]) -> TestSite {
    let site = TestSite::plain(files);
    site.write("kosh.yaml", format!("compatibility: {tool}\nprettyURLs: true\n"));
    site
}

#[test]
fn a_sections_pages_are_read_again_only_when_it_passes_something_new_down() {
    let mut site = site_of(
        "hugo",
        &[
            ("content/a/_index.md", "---\ntitle: A\n---\nText"),
            ("content/a/b/one.md", "One"),
            ("content/c/two.md", "Two"),
        ],
    );
    site.build();
    site.write("content/a/_index.md", "---\ntitle: Other\n---\nMore");
    site.write("content/a/new.md", "New");
    assert_eq!(ran(&site.build(), "meta"), ["content/a/_index.md", "content/a/new.md"]);

    site.write("content/a/_index.md", "---\nslug: z\ncascade: {title: Shared}\n---");
    let report = site.build();
    assert_eq!(
        ran(&report, "meta"),
        ["content/a/_index.md", "content/a/b/one.md", "content/a/new.md"]
    );
    assert_eq!(site.output("z/b/one/index.html"), "Shared|<p>One</p>\n");
}

#[test]
fn a_cascade_reaches_only_the_kinds_and_the_language_that_it_targets() {
    let mut site = site_of("hugo", &[("content/a/_index.md", ""), ("content/a/b.md", "")]);
    site.write("templates/page.html", "{{ page.params.hit }}");
    site.write("templates/list.html", "{{ page.params.hit }}");
    for (target, section_and_page) in [
        ("kind: page", ["", "x"]),
        ("kind: section", ["x", ""]),
        ("kind: '{page,section}'", ["x", "x"]),
        ("kind: term", ["", ""]),
        ("lang: '{en,de}'", ["x", "x"]),
        ("lang: fr", ["", ""]),
        ("sites: {matrix: {languages: [fr]}}", ["", ""]),
        ("environment: 'prod*'", ["x", "x"]),
        ("environment: development", ["", ""]),
    ] {
        let cascade = format!("---\ncascade: {{hit: x, target: {{{target}}}}}\n---");
        site.write("content/_index.md", cascade);
        site.build();
        let found = ["a/index.html", "a/b/index.html"].map(|path| site.output(path));
        assert_eq!(found, section_and_page, "{target}");
    }
}

#[test]
fn a_folder_turns_from_hugos_bare_section_into_a_bundle_and_back() {
    let mut site = site_of("hugo", &[("content/a/b.md", "B"), ("content/a/c/index.md", "C")]);
    site.build();
    let as_section = ["a/b/index.html", "a/c/index.html", "a/index.html"];
    assert_eq!(
        (pages(&site), site.output("a/index.html")),
        (as_section.map(Into::into).into(), "B;C;".into())
    );

    site.write("content/a/index.md", "Leaf");
    assert_eq!(ran(&site.build(), "body"), ["content/a/index.md"]);
    assert!(pages(&site) == ["a/index.html"] && !site.has_output("a/b.md"));

    site.remove("content/a/index.md");
    assert_eq!(site.build().parsed, 0);
    assert_eq!(pages(&site), as_section);
}

#[test]
fn hugos_taxonomies_ignore_letter_case_and_an_alias_may_end_in_htm() {
    let mut site = TestSite::new(&[
        ("hugo.toml", "[taxonomies]\ntag = 'Tags'\nseries = 'Series'"),
        ("content/a.md", &post("A", 1, "tags: [x]\nseries: [y]\naliases: [/old.htm]", "")),
    ]);
    site.site.init().unwrap();
    site.build();
    for list in ["tags/x/index.html", "series/y/index.html"] {
        assert!(site.output(list).contains("<a href=\"/a/\">A</a>"), "{list}");
    }
    assert!(site.output("old.htm").contains("url=/a/"));
}

#[test]
fn a_jekyll_draft_is_published_by_moving_it() {
    let mut site = site_of(
        "jekyll",
        &[("content/x/_drafts/tea.md", "Tea"), ("content/_posts/2024-01-01-rice.md", "Rice")],
    );
    assert_eq!(site.build().drafts, 1);
    site.rename("content/x/_drafts/tea.md", "content/x/_posts/2024-01-02-green-tea.md");
    let report = site.build();
    assert_eq!(ran(&report, "body"), ["content/x/_posts/2024-01-02-green-tea.md"]);
    assert_eq!(pages(&site), ["2024/01/01/rice.html", "x/2024/01/02/green-tea.html"]);
    assert_eq!(site.output("index.html"), "Green tea;Rice;");
}

#[test]
fn include_keeps_what_it_names_and_nothing_that_is_left_out_around_it() {
    let kept = ["_pages/a.txt", "node_modules/x/a.js", "notes/keep/a.txt"];
    let left_out = [
        "_pages/.a",
        "_pages/_a.txt",
        "_pages/a.psd",
        "_pages/unfinished.txt",
        "node_modules/a.js",
        "node_modules/x/b.js",
        "node_modules/x/y/a.js",
        "notes/a.txt",
    ];
    let mut site = TestSite::plain(&[(
        "kosh.yaml",
        "compatibility: jekyll\n\
         include: [_pages, node_modules/x/a.js, notes/keep]\n\
         exclude: [_pages/unfinished.txt, '*.psd', notes/]",
    )]);
    kept.iter().chain(&left_out).for_each(|file| site.write(&format!("content/{file}"), ""));
    site.build();
    let published = kept.into_iter().chain(left_out).filter(|file| site.has_output(file));
    assert_eq!(Vec::from_iter(published), kept);
}

#[test]
fn what_no_author_wrote_gives_way_but_two_pages_do_not() {
    let mut site = site_of(
        "hugo",
        &[
            ("content/a.md", &post("A", 1, "tags: [x]\naliases: [/b]", "")),
            ("content/b.md", "B"),
            ("content/c.md", "---\nurl: /tags/x/\n---\nC"),
        ],
    );
    let warnings = lines(&site.build().warnings);
    assert!(
        warnings.len() == 1 && warnings[0].starts_with("content/a.md: something else is at b/")
    );
    assert!(
        site.output("b/index.html").starts_with("B|")
            && site.output("tags/x/index.html").starts_with("C|")
    );

    site.write("content/B!.md", "");
    site.assert_one_error(&["content/B!.md and content/b.md would both be written"]);
}

#[test]
fn another_themes_fields_layouts_and_files_fail_no_build() {
    let fields = "layout: base\nimage: [a, b]\nweight: 1.5\nurl: https://example.org/x";
    let mut site = TestSite::new(&[
        ("kosh.yaml", "compatibility: jekyll"),
        ("data/theirs.csv", "a,a\n1,2,3"),
        ("content/js/library.js", "\0\0\0"),
        ("content/a.md", &post("A", 1, fields, "The text")),
    ]);
    let lines: Vec<_> = site.build().warnings.iter().map(|warning| warning.line).collect();
    assert_eq!(lines, [Some(5), Some(6)]);
    assert!(site.output("a.html").contains("The text"));
}

#[test]
fn a_page_that_has_moved_redirects() {
    let mut site = site_of("zola", &[("content/_index.md", "+++\nredirect_to = 'log'\n+++")]);
    site.build();
    assert!(site.output("index.html").contains("content=\"0; url=/log\""));

    site.write(
        "content/_index.md",
        "+++\nredirect_to = 'https://example.org/\"</script>?a&b'\n+++",
    );
    assert_eq!(ran(&site.build(), "output"), ["index.html"]);
    assert!(site.output("index.html").contains("(\"https://example.org/%22%3C/script%3E?a&b\""));
}

const TOOLS: &[&str] = &["kosh", "hugo", "zola", "jekyll"];
const ADDRESS_FIELDS: &[&str] =
    &["title", "slug", "url", "path", "permalink", "aliases", "tags", "categories"];

fn assert_stays_inside(tool: &str, names: &[&str], text: &str) {
    let fields: String = names.iter().map(|name| format!("{name}: '{text}'\n")).collect();
    let mut site =
        site_of(tool, &[("content/_posts/2024-01-01-a.md", &format!("---\n{fields}---"))]);
    let patterns = "permalinks: {_posts: '/:categories/:title/:slug', tags: '/:slug/'}";
    site.write(
        "kosh.yaml",
        format!("{}{patterns}\ntaxonomies: [tags, categories]", site.read("kosh.yaml")),
    );
    site.site.options.no_cache = true;
    let before = tree(&site.path(".."));
    let errors = lines(&site.try_build().errors);
    assert!(errors.iter().all(|error| !error.contains("cannot write")), "{errors:?}");
    let mut after = tree(&site.path(".."));
    assert!(!after.contains_key("site/public/.git"));
    after.retain(|path, _| !path.starts_with("site/public"));
    assert_eq!(after, before);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_field_leads_out_of_the_output(
        tool in prop::sample::select(TOOLS),
        names in prop::sample::subsequence(ADDRESS_FIELDS, 1..4),
        text in r"(\.\.|/|\\|%2e|%2f|:slug|:sections\[|\]|é|\.git|[ #+a]){1,7}",
    ) {
        assert_stays_inside(tool, &names, &text);
    }
}
