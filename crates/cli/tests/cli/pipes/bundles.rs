//! `js.Build` and `css.Build`, through esbuild.

use super::*;

const ENTRY: &str = "themes/t/assets/js/main.ts";

fn scripted() -> Project {
    let home = r#"{{ $options := dict "minify" true "format" "esm" "params" (dict "n" 7) -}}
        {{ (resources.Get "js/main.ts" | js.Build $options).RelPermalink }}"#;
    let main = "import { a } from './a'; import b from 'lib/b'; import c from './outer/c.js';
        import { n } from '@params'; console.log(a, b, c, n as number);";
    let files = [
        (ENTRY, main),
        ("themes/t/assets/js/a.js", "export const a = 'theme';"),
        ("assets/lib/b/index.ts", "export default 'bare';"),
        ("outer/c.js", "export default 'outer';"),
        ("../secret.json", "\"secret\""),
    ];
    site("theme = 't'", home, &files)
}

#[test]
fn a_missing_esbuild_is_an_error_that_says_how_to_install_it() {
    let run = Run::of(scripted().command("build").env("PATH", ""));
    assert!(run.stderr.contains("layouts/home.html:2"), "{run:#?}");
    assert!(run.stderr.contains("`npm install --save-dev esbuild`"), "{run:#?}");
}

#[test]
#[ignore = "needs the packages of .ci"]
fn esbuild_runs_only_when_what_it_read_is_new() {
    let site = with_packages(scripted());
    let has = |text: &str| site.read("public/js/main.js").contains(text);
    assert!(runs_a_program(&site) && ["theme", "bare", "outer", "=7"].into_iter().all(has));
    site.write("assets/js/unread.js", "");
    assert!(!runs_a_program(&site));
    site.write("assets/js/a.ts", "export const a = 'hidden by the other extension';");
    assert!(!runs_a_program(&site));
    site.write("assets/js/a.js", "export const a = 'project';");
    assert!(runs_a_program(&site) && has("project"));
    site.write("outer/c.js", "export default 'edited';");
    assert!(runs_a_program(&site) && has("edited"));
    site.write("outer/c.js", "export default 'outer';");
    assert!(!runs_a_program(&site) && has("outer"));
    assert!(!runs_a_program(&with_packages(fresh_checkout(&site))));
}

#[test]
#[ignore = "needs the packages of .ci"]
fn esbuild_reads_nothing_outside_the_project() {
    let site = with_packages(scripted());
    let absolute = site.path("../secret.json").canonicalize().unwrap();
    std::os::unix::fs::symlink(&absolute, site.path("themes/t/link.json")).unwrap();
    for import in ["../secret.json", "./themes/t/link.json", absolute.to_str().unwrap()] {
        site.write(ENTRY, format!("\nimport it from '{import}'; console.log(it);"));
        assert_refused(&site, "themes/t/assets/js/main.ts:2: this import leads out of the project");
    }
}
