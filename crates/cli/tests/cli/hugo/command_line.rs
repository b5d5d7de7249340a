//! Hugo's own command lines, with one word changed.

use super::{assert_fails, home, project};
use crate::project::Project;

#[test]
fn flags_without_a_command_build_a_project() {
    let template = "<p>{{ site.BaseURL }}  {{ hugo.Environment }} {{ now.Year }}{{ range site.RegularPages }} {{ .Title }}{{ end }}</p>";
    let site = project("", template);
    site.write("content/a.md", "---\ntitle: draft\ndraft: true\n---");
    site.write("content/b.md", "---\ntitle: future\ndate: 2002-01-01\n---");
    site.write("content/c.md", "---\ntitle: expired\nexpiryDate: 2000-01-01\n---");
    let clock = "--clock 2001-06-01T00:00:00+09:00";
    let run =
        site.run(&format!("--gc --minify -DEF -b https://a.org/b -e qa -d out --quiet {clock}"));
    assert_eq!((run.status, &*run.stdout), (Some(0), ""), "{run:#?}");
    assert_eq!(site.read("out/index.html"), "<p>https://a.org/b/ qa 2001 future draft expired</p>");
    site.json(&format!("--minify=false -s . {clock} build --logLevel info"));
    assert_eq!(site.read("public/index.html"), "<p>https://example.org/  production 2001</p>");
}

#[test]
fn a_flag_that_cannot_work_is_refused_by_name() {
    let site = project("", "");
    assert_fails(site.run("--trace file"), &["--trace is not supported"]);
    assert_fails(site.run("server --tlsAuto"), &["--tlsAuto is not supported"]);
    assert_fails(site.run("--minify --bogus"), &["--bogus"]);
    assert_fails(site.run("--clock noon"), &["--clock is \"noon\""]);
    assert_fails(site.run("--config absent.toml"), &["absent.toml"]);

    let native = Project::new(&[("kosh.yaml", "")]);
    assert_fails(native.run(""), &["Usage: kosh"]);
    assert_fails(native.run("build -e staging"), &["`environment` is only for"]);
    assert!(!native.path("public").exists());
}

#[test]
fn cleaning_the_destination_keeps_what_hugo_keeps() {
    let site = project("", "home");
    let files = ["stale.html", ".gitignore", ".well-known/a", "deep/.gitattributes"];
    files.iter().for_each(|file| site.write(&format!("public/{file}"), ""));
    home(&site, "--cleanDestinationDir");
    assert_eq!(
        files.map(|it| site.path(&format!("public/{it}")).exists()),
        [false, true, true, true]
    );
}

#[test]
fn a_warning_fails_the_build_on_request() {
    let site = project("", r#"{{ warnf "careful" }}home"#);
    assert_eq!(home(&site, ""), "home");
    assert_fails(site.run("--panicOnWarning"), &["careful"]);
}

#[test]
fn new_content_starts_from_the_nearest_archetype() {
    let site = project(
        "title = 'T'\ntheme = 'a'\n[languages]\nen = {}\nfr = {title = 'F', contentDir = 'french'}",
        "",
    );
    let fields = "{{ .Type }} {{ .Name }} {{ .File.Dir }} {{ .Site.Title }} {{ .Date }} {{< a >}}";
    site.write("themes/a/archetypes/posts.md", fields);
    site.write("archetypes/album/index.md", "{{ .File.ContentBaseName }}");
    site.write("archetypes/album/pictures/notes.txt", "{{ kept }}");
    let new = |arguments: &str| {
        let draft = site.json(&format!("new {arguments} --clock 2024-03-05T12:00:00Z"));
        let path = draft["path"].as_str().unwrap();
        format!("{path}: {}", site.read(path))
    };
    assert_eq!(
        new("content posts/Tea.md"),
        "content/posts/Tea.md: posts Tea posts/ T 2024-03-05T12:00:00Z {{< a >}}"
    );
    assert!(new("-k posts french/x/b/index.md").starts_with("french/x/b/index.md: posts b x/b/ F"));
    assert!(
        new("content green-tea.md")
            .contains("title: \"Green Tea\"\ndate: 2024-03-05T12:00:00Z\ndraft: true")
    );
    assert!(new("Black tea").starts_with("content/posts/black-tea.md: posts"));
    assert_eq!(new("content album/trip"), "content/album/trip/index.md: trip");
    assert_eq!(site.read("content/album/trip/pictures/notes.txt"), "{{ kept }}");

    assert_fails(site.run("new content posts/Tea.md"), &["is there already"]);
    site.write("archetypes/posts.md", "own");
    assert_eq!(new("content posts/Tea.md --force"), "content/posts/Tea.md: own");
    assert_fails(site.run("new content ../out.md"), &["in no content folder"]);
    assert_fails(site.run("new content posts/a.txt"), &["name a page's file"]);
    site.write("archetypes/posts.md", "\n{{ .Nothing }}");
    assert_fails(site.run("new content posts/c.md"), &["archetypes/posts.md:2"]);
}
