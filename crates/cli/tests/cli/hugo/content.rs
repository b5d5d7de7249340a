//! A page's text, and when it is parsed.

use super::{assert_fails, project};

#[test]
fn a_parse_outlives_edits_to_hooks_and_shortcodes() {
    let site = project("", "{{ .Content }}");
    site.write("content/_index.md", "[a](b) {{< word >}}");
    site.write("layouts/_shortcodes/word.html", "one");
    let build = |parsed: u64, shown: &str| {
        assert_eq!(site.json("build")["parsed"], parsed);
        assert_eq!(site.read("public/index.html"), format!("<p>{shown}</p>\n"));
    };
    build(1, r#"<a href="b">a</a> one"#);

    site.write("layouts/_shortcodes/word.html", "three");
    build(0, r#"<a href="b">a</a> three"#);
    site.write("layouts/_markup/render-link.html", "{{ .Text }}");
    build(1, "a three");
    site.write("layouts/_markup/render-link.html", "{{ .Destination }}");
    build(0, "b three");
    assert_eq!(site.difference_from_clean(), None);
}

#[test]
fn faults_in_a_text_are_errors_with_their_lines() {
    let site = project("", "{{ .Content }}");
    site.write("layouts/_shortcodes/contents.html", "{{ .Page.TableOfContents }}");
    site.write("content/_index.md", "---\n---\n{{< contents >}}\n\n```go {file=a/b}\n```");
    assert_fails(site.run("build"), &["content/_index.md:5", "attributes"]);

    site.write("content/_index.md", "## {{< contents >}}");
    assert_fails(site.run("build"), &["holds that same shortcode"]);
}
