//! Which steps run on a site of 1,000 real-sized posts.

use std::collections::BTreeSet;
use std::process::Command;

use crate::project::*;

/// Builds, and gives `parsed`, `written` and the outputs that were rendered.
fn build(site: &Project) -> ([u64; 2], BTreeSet<String>) {
    let report = site.json("build --explain");
    let outputs = rendered_outputs(&report);
    assert_eq!(report["rendered"], outputs.len());
    (figures(&report, ["parsed", "written"]), outputs)
}

fn outputs_holding(site: &Project, text: &str) -> BTreeSet<String> {
    let mut outputs = files(&site.path("public"));
    outputs.retain(|_, bytes| String::from_utf8_lossy(bytes).contains(text));
    outputs.into_keys().collect()
}

fn pages<const N: usize>(folders: [&str; N]) -> BTreeSet<String> {
    folders.map(|folder| format!("{folder}/index.html")).into()
}

#[test]
#[ignore = "needs the outside test data and Python"]
fn each_change_runs_only_its_own_steps() {
    let site = Project::new(&[]);
    let mut generate = Command::new("python3");
    generate.arg(outside_data("twins.py")).arg(site.path("")).args(["kosh", "1000"]);
    assert!(generate.status().unwrap().success());
    assert_eq!(site.json("build")["parsed"], 1000);

    assert_eq!(build(&site), ([0, 0], pages([])));
    // The same bytes with new stamps.
    site.copy_in(&site.path(""), ".");
    assert_eq!(build(&site), ([0, 0], pages([])));

    site.replace("content/p100.md", "Copy 100.", "Edited.");
    assert_eq!(build(&site), ([1, 1], pages(["p100"])));

    site.replace("content/p500.md", "title: Post 500", "title: Retitled post");
    let ([parsed, _], outputs) = build(&site);
    assert_eq!((parsed, &outputs), (0, &outputs_holding(&site, "Retitled post")));
    assert!(outputs.is_superset(&pages(["p499", "p500", "p501", "page/25"])) && outputs.len() <= 7);

    site.write("templates/footer.html", "<footer>footer-1</footer>");
    let ([parsed, _], outputs) = build(&site);
    assert_eq!((parsed, &outputs), (0, &outputs_holding(&site, "footer-1")));
    assert!(outputs.len() > 1000 && outputs_holding(&site, "footer-0").is_empty());

    site.replace("templates/tags.html", "{{ t.name }}", "#{{ t.name }}");
    assert_eq!(build(&site), ([0, 1], pages(["tags"])));

    site.write("snippets/note.md", "First note.");
    for number in [7, 300, 650] {
        site.replace(
            &format!("content/p{number}.md"),
            "Copy ",
            "{{< include \"snippets/note.md\" >}} ",
        );
    }
    build(&site);
    site.write("snippets/note.md", "Second note.");
    assert_eq!(build(&site), ([3, 3], pages(["p7", "p300", "p650"])));
    assert_eq!(site.difference_from_clean(), None);
}
