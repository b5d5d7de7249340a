//! Every fault gets its file, line and cause.

use super::harness::*;

#[test]
fn one_run_reports_every_error() {
    let mut site = TestSite::plain(&[
        ("content/a.md", "---\ntitle: A\ndate: 03/05/2024\n---"),
        ("content/b.md", "+++\ntitle = \n+++"),
        ("content/c.md", "Text\n\n{{< include \"nowhere.md\" >}}"),
        ("content/good.md", "Fine"),
        ("data/d.json", "{\n\"a\": }"),
        ("templates/404.html", "\n{% if %}"),
    ]);
    let report = site.try_build();
    let places: Vec<_> =
        report.errors.iter().map(|e| (e.path.as_deref().unwrap(), e.line.unwrap())).collect();
    let expected = [
        ("content/a.md", 3),
        ("content/b.md", 2),
        ("content/c.md", 3),
        ("data/d.json", 2),
        ("templates/404.html", 2),
    ];
    assert_eq!(places, expected, "{:#?}", report.errors);
    assert_eq!(site.output("good.html"), "good|<p>Fine</p>\n");
    assert!(site.has_output("index.html") && !site.has_output("c.html"));
    assert_eq!(site.try_build().errors, report.errors);
}

#[test]
fn a_fault_in_a_shared_template_is_reported_once_where_it_is() {
    let mut site = TestSite::plain(&[
        ("content/a.md", ""),
        ("content/b.md", ""),
        ("templates/page.html", "{% include 'footer.html' %}"),
        ("templates/footer.html", "\n\n{{ 1 | shout }}"),
    ]);
    site.assert_one_error(&["templates/footer.html:3: ", "shout", "(in content/a.md and 1 more)"]);
}

#[test]
fn clashing_outputs_are_named_before_any_write() {
    let clashes = [
        ("path: a.html", "content/a.md and content/b.md would both be written to a.html"),
        ("aliases: [a.html]", "content/a.md and an alias of content/b.md would both"),
        ("path: a.html/b", "content/a.md and content/b.md need a.html as a file and as a folder"),
        ("path: /", "content/b.md and the home page would both be written to index.html"),
    ];
    for (field, message) in clashes {
        let second = format!("---\n{field}\n---");
        let mut site = TestSite::plain(&[("content/a.md", ""), ("content/b.md", &second)]);
        site.assert_one_error(&["content/b.md:2: ", message]);
        assert!(!site.path("public").exists());
        site.write("content/b.md", "");
        assert_eq!(site.build().parsed, 0);
    }
}

#[test]
fn nothing_climbs_out_of_the_site() {
    for field in ["path: ../../x", "slug: ../x", "aliases: [a/../../x]", "url: '%2E%2E/x'"] {
        let mut site = TestSite::plain(&[("content/a.md", &format!("---\n{field}\n---"))]);
        site.assert_one_error(&["content/a.md:2: ", "`..`"]);
    }
    let mut site = TestSite::plain(&[
        ("../secret.md", "secret"),
        (
            "content/a.md",
            "---\ntags: ['../../x']\ntemplate: ../../secret.md\n---\n[x](../../secret.md)",
        ),
        (
            "templates/404.html",
            "{% include '../../secret.md' ignore missing %}{{ get_page('../../secret.md') }}",
        ),
    ]);
    assert_eq!(site.build().warnings.len(), 2);
    assert_eq!(site.output("404.html"), "");
    assert!(
        tree(&site.path("..")).keys().all(|path| path.starts_with("site") || path == "secret.md")
    );

    for (path, cause) in
        [("../secret.md", "outside"), (".git/config", "never"), ("public/a.html", "no sources")]
    {
        site.write("content/a.md", format!("{{{{< include \"{path}\" >}}}}"));
        assert!(lines(&site.try_build().errors).concat().contains(cause), "{path}");
    }
}

#[test]
fn a_cycle_of_includes_prints_its_path_and_a_reversed_edge_is_no_cycle() {
    let include = |name| format!("{{{{< include \"{name}.md\" >}}}}");
    let mut site = TestSite::plain(&[
        ("content/a.md", &format!("{}\n\n{}", include("x"), include("y"))),
        ("x.md", &include("y")),
        ("y.md", "end"),
    ]);
    site.build();
    site.write("x.md", "end");
    site.write("y.md", include("x"));
    site.build();
    site.write("content/a.md", include("y"));
    site.write("x.md", format!("\n{}", include("y")));
    site.assert_one_error(&["x.md:2: ", "y.md -> x.md -> y.md"]);
}

#[test]
fn includes_that_multiply_meet_a_limit() {
    let mut site = TestSite::plain(&[("content/a.md", "{{< include \"0.md\" >}}"), ("20.md", "x")]);
    for level in 0..20 {
        site.write(
            &format!("{level}.md"),
            format!("{{{{< include \"{}.md\" >}}}}\n", level + 1).repeat(9),
        );
    }
    site.assert_one_error(&["the includes of content/a.md pass the limit of 10000 includes"]);
}

#[test]
fn a_warning_is_placed_in_the_file_that_holds_its_line() {
    let mut site = TestSite::plain(&[
        (
            "content/a.md",
            "---\ntitle: A\n---\n[1](one.md)\n\n{{< include \"s.md\" >}}\n\n{{< three >}}",
        ),
        ("s.md", "---\nignored: true\n---\nLine\nLine\n[2](two.md)\nLine\n"),
    ]);
    let warnings = site.build().warnings;
    let places: Vec<_> =
        warnings.iter().map(|w| (w.path.as_deref().unwrap(), w.line.unwrap())).collect();
    assert_eq!(places, [("content/a.md", 4), ("content/a.md", 8), ("s.md", 6)]);
    assert!(site.output("a.html").contains("{{&lt; three &gt;}}"));
}

#[test]
fn cycles_among_templates_partials_and_shortcodes_are_errors() {
    let mut site = TestSite::plain(&[("templates/404.html", "{% include 'x.html' %}")]);
    site.write("templates/x.html", "{% include '404.html' %}");
    site.assert_one_error(&["404.html -> x.html -> 404.html"]);
    site.write("templates/x.html", "{{ partial('x.html') }}");
    site.assert_one_error(&["templates/x.html:1: ", "x.html -> x.html"]);

    site.remove("templates/404.html");
    site.write("templates/shortcodes/quote.html", "{{ get_page(args[0]).summary }}");
    site.write("content/a.md", "{{< quote b.md >}}");
    site.write("content/b.md", "Quoted.");
    site.build();
    assert_eq!(site.output("a.html").trim_end(), "a|Quoted.");
    site.write("content/b.md", "{{< quote a.md >}}");
    let errors = lines(&site.try_build().errors);
    assert!(errors[0].contains("content/a.md -> content/b.md -> content/a.md"), "{errors:?}");
}

#[test]
fn a_huge_file_and_exploding_yaml_name_their_limits() {
    let mut site = TestSite::plain(&[]);
    std::fs::File::create(site.path("content/a.md")).unwrap().set_len(1 << 30).unwrap();
    site.assert_one_error(&["content/a.md: ", "limit of 64 MB"]);

    let level = |n: u32| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    site.write(
        "content/a.md",
        format!("---\na0: &a0 x\n{}---", (1..15).map(level).collect::<String>()),
    );
    site.assert_one_error(&["content/a.md:", "limit"]);
}

#[test]
fn faults_in_the_settings_stop_the_build_and_doubts_do_not() {
    let mut site = TestSite::plain(&[("kosh.yaml", "postsPerPage: many\nprettyURLs: 3")]);
    let lines_of = |found: &[crate::Diagnostic]| found.iter().map(|d| d.line).collect::<Vec<_>>();
    assert_eq!(lines_of(&site.try_build().errors), [Some(1), Some(2)]);
    assert!(!site.path("public").exists());

    site.write("kosh.yaml", "theme: blgo");
    site.assert_one_error(&["there is no theme `blgo`", "blog"]);

    site.write("kosh.yaml", "\nprettyUrls: true");
    let warnings = lines(&site.build().warnings);
    assert!(warnings[0].starts_with("kosh.yaml:2: ") && warnings[0].contains("prettyURLs"));
    site.site.options.strict = true;
    site.assert_one_error(&["--strict"]);
}

#[test]
fn a_folder_that_is_no_site_is_left_empty() {
    let mut site = TestSite::new(&[]);
    site.remove("content");
    site.assert_one_error(&["is not a site", "`kosh init`"]);
    assert_eq!(tree(&site.path("")), Tree::new());
}

#[test]
fn settings_under_a_misspelt_name_get_a_warning() {
    let mut site = TestSite::plain(&[("kosh.yml", "title: Tea"), ("content/a.md", "A")]);
    let expected = "kosh.yml: kosh does not read this file; its settings are in kosh.yaml";
    assert_eq!(lines(&site.build().warnings), [expected]);
}

#[cfg(unix)]
#[test]
fn links_in_the_sources_are_followed_unless_they_dangle_or_loop() {
    use std::os::unix::fs::symlink;
    let mut site = TestSite::plain(&[("../notes/n.md", "Note")]);
    for (target, link) in [
        ("../../notes", "notes"),
        (".", "loop"),
        ("gone", ".#a.md"),
        ("../../later.md", "later.md"),
    ] {
        symlink(target, site.path("content").join(link)).unwrap();
    }
    let_stamps_settle();
    assert_eq!(
        lines(&site.build().warnings),
        [
            "content/later.md: left out: it is a link that leads nowhere",
            "content/loop: left out: it is a link to a folder that holds it"
        ]
    );
    site.write("../later.md", "Now here");
    site.write("../notes/n.md", "Edited");
    assert_eq!(site.build().parsed, 2);
}
