//! `kosh why` and `kosh graph`.

use serde_json::{Value, json};

use crate::project::*;

fn built() -> Project {
    let site = Project::new(&[
        ("content/a.md", "---\ndate: 2024-01-01\n---\nFirst.\n\n{{< include \"snippets/n.md\" >}}"),
        ("content/b.md", "---\ndate: 2024-01-02\n---\nSecond."),
        ("content/say \"hi\".md", "Apart."),
        ("snippets/n.md", "Note"),
        ("templates/page.html", "{{ page.content }}{{ site.title }}{% include 'end.html' %}"),
        ("templates/end.html", "End"),
    ]);
    site.json("build");
    site
}

fn has(list: &Value, item: &str) -> bool {
    list.as_array().unwrap().contains(&json!(item))
}

fn last_run(why: &Value, step: &str) -> Value {
    let run = why["steps"].as_array().unwrap().iter().find(|run| run["step"] == step).unwrap();
    json!([run["build"], run["cause"]])
}

#[test]
fn an_output_is_traced_to_its_inputs_and_no_others() {
    let site = built();
    let why = site.json("why public/a.html");
    for input in ["content/a.md", "snippets/n.md", "templates/end.html", "setting title"] {
        assert!(has(&why["built_from"], input), "{input} in {why}");
    }
    assert!(!has(&why["built_from"], "content/b.md"));
    assert!(has(&site.json("why public/")["looked_for"], "templates/list.html"));
    assert_eq!(site.json("why templates/list.html")["is_absent"], true);
    for spelling in ["./public/a.html", "/a.html", site.path("public/a.html").to_str().unwrap()] {
        assert_eq!(site.json(&format!("why {spelling}")), why);
    }
    let unknown = site.run("why public/none.html");
    assert!(unknown.status == Some(1) && unknown.stderr.contains("public/none.html"));
}

#[test]
fn a_sources_dependents_are_what_an_edit_to_it_renders() {
    let site = built();
    for source in ["snippets/n.md", "templates/end.html"] {
        let dependents = site.json(&format!("why {source}"))["dependents"].clone();
        site.write(source, "Edited");
        let rendered = rendered_outputs(&site.json("build --explain"));
        let is_dependent = |path: &String| has(&dependents, &format!("public/{path}"));
        assert!(!rendered.is_empty() && rendered.iter().all(is_dependent));
        assert_eq!(has(&dependents, "public/b.html"), source == "templates/end.html");
    }
    assert!(has(&site.json("why content/a.md")["dependents_site_wide"], "catalog"));
    assert!(has(&site.json("why kosh.yaml")["dependents"], "public/b.html"));
}

#[test]
fn each_step_remembers_when_and_why_it_last_ran() {
    let site = built();
    site.write("snippets/n.md", "Edited");
    site.json("build");
    site.json("build");
    let why = site.json("why content/a.md");
    assert_eq!(last_run(&why, "output a.html"), json!([2, "file snippets/n.md changed"]));
    assert_eq!(last_run(&why, "meta content/a.md"), json!([1, "the site was new to the cache"]));
    let text = site.run("why content/a.md").stdout;
    assert!(
        text.contains("body content/a.md: in build 2, since file snippets/n.md changed"),
        "{text}"
    );

    site.json("build --force");
    let why = site.json("why public/a.html");
    assert_eq!(last_run(&why, "output a.html"), json!([4, "--force was given"]));
}

#[test]
fn the_graph_is_the_one_that_stats_counts_whatever_its_history() {
    let site = built();
    site.write("content/c.md", "Passing");
    site.json("build");
    std::fs::remove_file(site.path("content/c.md")).unwrap();
    site.json("build");
    let graph = site.run("graph --format json").json();
    let count =
        |graph: &Value| ["nodes", "edges"].map(|key| graph[key].as_array().unwrap().len() as u64);
    assert_eq!(count(&graph), figures(&site.json("cache stats"), ["nodes", "edges"]));
    site.json("cache rebuild");
    assert_eq!(site.json("graph"), graph);

    let dot = site.run("graph").stdout;
    assert!(
        dot.starts_with("digraph {") && dot.contains(r#""file content/say \"hi\".md""#),
        "{dot}"
    );
    assert_eq!(dot.matches(" -> ").count() as u64, count(&graph)[1]);

    let part = site.json("graph snippets/n.md");
    let id = |kind: &str, key: &str| {
        let mut nodes = part["nodes"].as_array().unwrap().iter();
        nodes.find(|node| node["kind"] == kind && node["key"] == key).map(|node| node["id"].clone())
    };
    let edge = json!({ "from": id("body", "content/a.md"), "to": id("output", "a.html") });
    assert!(part["edges"].as_array().unwrap().contains(&edge) && id("output", "b.html").is_none());
}
