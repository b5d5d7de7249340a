//! PostCSS, Tailwind and Babel, under Node.js.

use super::*;

const STATS: &str = "build.buildStats.enable = true\n";

/// A plugin that adds a comment with what the file at `path` holds.
fn quoting(path: &str) -> String {
    format!(
        "const text = require('fs').readFileSync('{path}', 'utf8');
        module.exports = {{ plugins: [(root) => {{ root.append({{ text }}); }}] }};"
    )
}

fn with_postcss(settings: &str, further_steps: &str, quoted: &str) -> Project {
    let home = r#"{{ $options := dict "inlineImports" true "noMap" true -}}
        <a class="first" href="{{ (resources.Get "a.css" | css.PostCSS $options STEPS).RelPermalink }}"></a>"#;
    let files = [
        ("assets/a.css", "@import 'b.css';\na { top: 0 }"),
        ("themes/t/assets/b.css", "b { top: 0 }"),
        ("themes/t/postcss.config.cjs", &quoting(quoted)),
        ("note.txt", "noted"),
        ("../secret.txt", "secret"),
    ];
    site(&format!("theme = 't'\n{settings}"), &home.replace("STEPS", further_steps), &files)
}

#[test]
fn the_stats_list_what_all_pages_have_and_deferred_blocks_see_them() {
    let home = r#"<p class="a">{{ .Content }}</p>{{ with templates.Defer (dict "key" "k") }}
        {{- (resources.Get "stats.json" | unmarshal).htmlElements.ids }}{{ end }}"#;
    let mount = "module.mounts = [{ source = 'hugo_stats.json', target = 'assets/stats.json' }]";
    let site = site(&format!("{STATS}{mount}"), home, &[("content/_index.md", "# One")]);
    site.json("build --verify");
    site.write("content/_index.md", "## Two");
    site.json("build --verify");
    assert!(site.read("public/index.html").ends_with("[two]"));
    let stats: Value = serde_json::from_str(&site.read("hugo_stats.json")).unwrap();
    let elements = serde_json::json!({ "tags": ["h2", "p"], "classes": ["a"], "ids": ["two"] });
    assert_eq!(stats["htmlElements"], elements);
    assert_eq!(site.json("build")["changed"], serde_json::json!([]));
}

#[test]
fn a_theme_cannot_allow_itself_a_program() {
    let site = site(
        "theme = 't'",
        r#"{{ (resources.Get "a.js" | js.Babel).Content }}"#,
        &[("assets/a.js", "")],
    );
    site.write("themes/t/hugo.toml", "security.exec.allow = ['.*']");
    assert_refused(&site, "is not allowed by `security.exec.allow`");
}

#[test]
#[ignore = "needs the packages of .ci"]
fn postcss_runs_only_when_what_it_read_is_new() {
    let site = with_packages(with_postcss("", "", "note.txt"));
    let has = |text: &str| site.read("public/a.css").contains(text);
    assert!(runs_a_program(&site) && has("b { top: 0 }") && has("noted"));
    site.write("unread.txt", "");
    assert!(!runs_a_program(&site));
    site.write("note.txt", "edited");
    assert!(runs_a_program(&site) && has("edited"));
    assert!(!runs_a_program(&with_packages(fresh_checkout(&site))));
}

#[test]
#[ignore = "needs the packages of .ci"]
fn a_themes_plugin_reads_nothing_outside_the_project_and_runs_nothing() {
    let site = with_packages(with_postcss("", "", "../secret.txt"));
    assert_refused(&site, "(outside the project)/secret.txt");
    site.write("themes/t/postcss.config.cjs", "require('child_process').execSync('true')");
    assert_refused(&site, "restricted");
}

#[test]
#[ignore = "needs the packages of .ci"]
fn what_is_post_processed_sees_this_builds_classes() {
    let site = with_packages(with_postcss(STATS, "| resources.PostProcess", "hugo_stats.json"));
    assert!(runs_a_program(&site) && site.read("public/a.css").contains("\"first\""));
    site.replace(HOME, "first", "second");
    assert!(runs_a_program(&site) && site.read("public/a.css").contains("\"second\""));
}

#[test]
#[ignore = "needs the packages of .ci"]
fn tailwind_runs_only_for_new_classes() {
    let home = r#"<p class="p-{{ add 1 2 }}">{{ .Content }}{{ with templates.Defer (dict "key" "css") }}
        {{- (resources.Get "a.css" | css.TailwindCSS).RelPermalink }}{{ end }}"#;
    let files = [
        ("assets/a.css", "@import \"tailwindcss\";\n@source \"hugo_stats.json\";"),
        ("assets/a.js", "menu.classList.add('mt-7');"),
        ("content/_index.md", "Some words."),
        ("ignored/a.js", "'mt-9'"),
        (".gitignore", "/ignored"),
    ];
    let settings = format!("{STATS}security.exec.allow = ['^node$', '^tailwindcss$']");
    let site = with_packages(site(&settings, home, &files));
    let has = |class: &str| site.read("public/a.css").contains(class);
    assert!(runs_a_program(&site) && has(".p-3") && has(".mt-7") && !has(".mt-9"));
    site.write("content/_index.md", "Other words, well-known ones.");
    assert!(!runs_a_program(&site));
    site.replace(HOME, "add 1 2", "add 2 2");
    assert!(runs_a_program(&site) && has(".p-4") && !has(".p-3"));
    assert!(!runs_a_program(&with_packages(fresh_checkout(&site))));
}

#[test]
#[ignore = "needs the packages of .ci"]
fn babel_publishes_its_source_map() {
    let home = r#"{{ (resources.Get "a.js" | js.Babel (dict "minified" true "sourceMap" "external")).RelPermalink }}"#;
    let settings = "security.exec.allow = ['^node$', '^babel$']";
    let site = with_packages(site(settings, home, &[("assets/a.js", "let a  =  1")]));
    build(&site);
    assert_eq!(site.read("public/a.js"), "let a=1;\n//# sourceMappingURL=a.js.map\n");
    assert!(site.read("public/a.js.map").contains("let a  =  1"));
}
