//! What an edit to a Hugo project costs.

use super::harness::{TestSite, found_by, post, ran, steps};

const CONFIGURATION: &str = "disableKinds: [taxonomy, term, rss, sitemap]\n\
    params: {greeting: Hello, farewell: Bye}\n";

fn built_project() -> TestSite {
    let mut site = TestSite::new(&[
        ("hugo.yaml", CONFIGURATION),
        ("layouts/baseof.html", "<title>{{ .Title }}</title>{{ block `main` . }}{{ end }}"),
        ("layouts/page.html", "{{ define `main` }}{{ .Content }}{{ end }}"),
        ("layouts/home.html", "{{ site.Params.greeting }}{{ T `cups` }}"),
        ("layouts/section.html", "{{ partial `titles.html` . }}{{ T `pots` }}"),
        ("layouts/_partials/titles.html", "{{ range .Pages }}{{ .Title }}{{ end }}"),
        ("layouts/_shortcodes/price.html", "{{ hugo.Data.prices.tea }}"),
        ("i18n/en.yaml", "cups: Cups\npots: Pots\n"),
        ("data/prices.yaml", "tea: 1"),
        ("data/other.yaml", "a: 1"),
        ("content/s/a.md", &post("A", 1, "", "First {{< price >}}")),
        ("content/s/b.md", &post("B", 2, "", "Second")),
        ("content/t/c.md", &post("C", 3, "", "Third")),
    ]);
    site.build();
    site
}

/// The paths of the pages whose layouts run after an edit.
#[track_caller]
fn rendered_after(edit: impl FnOnce(&TestSite)) -> Vec<String> {
    let mut site = built_project();
    edit(&site);
    let report = site.build();
    let labels = ran(&report, "layout").into_iter();
    let mut paths = Vec::from_iter(labels.map(|it| it.split(' ').next().unwrap().to_owned()));
    paths.sort();
    paths
}

#[test]
fn an_unchanged_project_runs_nothing() {
    assert_eq!(steps(&built_project().build()), [""; 0]);
}

#[test]
fn a_body_reaches_its_own_page_alone() {
    let mut site = built_project();
    site.replace("content/s/b.md", "Second", "Later");
    let report = site.build();
    assert_eq!(ran(&report, "output"), ["s/b/index.html"]);
    assert_eq!((ran(&report, "layout").len(), ran(&report, "content").len()), (1, 1));
    assert!(!steps(&report).iter().any(|step| step.starts_with("assembly") || *step == "plan"));
}

#[test]
fn a_title_reaches_the_pages_that_show_it() {
    let edit = |site: &TestSite| site.replace("content/s/b.md", "title: B", "title: Z");
    assert_eq!(rendered_after(edit), ["/s", "/s/b"]);
}

#[test]
fn a_template_reaches_the_pages_that_ran_it() {
    let write = |path| move |site: &TestSite| site.write(path, "New");
    assert_eq!(rendered_after(write("layouts/_partials/titles.html")), ["/s", "/t"]);
    assert_eq!(rendered_after(write("layouts/_shortcodes/price.html")), ["/s/a"]);
    assert_eq!(rendered_after(write("layouts/baseof.html")), ["/s/a", "/s/b", "/t/c"]);
    assert_eq!(rendered_after(write("layouts/_partials/unused.html")), [""; 0]);
    assert_eq!(rendered_after(write("layouts/t/page.html")), ["/t", "/t/c"]);
}

#[test]
fn a_param_a_word_or_a_data_file_reaches_its_readers() {
    let replace = |path, from| move |site: &TestSite| site.replace(path, from, "9");
    assert_eq!(rendered_after(replace("hugo.yaml", "Hello")), ["/"]);
    assert_eq!(rendered_after(replace("hugo.yaml", "Bye")), [""; 0]);
    assert_eq!(rendered_after(replace("i18n/en.yaml", "Pots")), ["/s", "/t"]);
    assert_eq!(rendered_after(replace("data/prices.yaml", "1")), ["/s/a"]);
    assert_eq!(rendered_after(replace("data/other.yaml", "1")), [""; 0]);
}

#[test]
fn a_line_that_reads_every_page_for_every_page_is_named() {
    let mut site = built_project();
    (0..110).for_each(|number| site.write(&format!("content/u/{number}.md"), "Text"));
    site.write("layouts/page.html", "{{ if true }}{{ partial `all.html` . }}{{ end }}");
    let all = "\n{{ range site.RegularPages }}{{ eq .Title $.Title }}{{ end }}";
    site.write("layouts/_partials/all.html", all);
    let notices = found_by(&site.build(), "slow-template");
    assert!(
        notices.len() == 1 && notices[0].starts_with("layouts/_partials/all.html:2:"),
        "{notices:?}"
    );

    site.replace("layouts/_partials/all.html", "range", "range first 5");
    assert_eq!(found_by(&site.build(), "slow-template"), [""; 0]);
}

#[test]
fn each_template_has_its_own_timing() {
    let mut site = built_project();
    site.site.options.timings = true;
    site.replace("layouts/_partials/titles.html", ".Title", ".Path");
    let timings = site.build().timings.unwrap();
    let row = timings.iter().find(|it| it.kind == "layouts/_partials/titles.html");
    assert_eq!(row.map(|it| it.runs), Some(2));
}

#[test]
fn a_list_that_is_a_file_cannot_hold_its_pagers() {
    let mut site = built_project();
    site.write("content/s/_index.md", "---\nurl: s.html\n---\n");
    site.write("layouts/section.html", "{{ .Paginator.TotalPages }}");
    site.assert_one_error(&["s.html", "cannot also be the folder of s.html/page/1"]);
}
