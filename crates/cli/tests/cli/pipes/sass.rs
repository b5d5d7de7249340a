//! Sass, whose imports come from the assets of the project and of its themes.

use super::*;

fn themed(transpiler: &str) -> Project {
    let home = r#"{{ $options := dict "transpiler" "TRANSPILER" "outputStyle" "compressed"
        "vars" (dict "gap" "2px") "includePaths" (slice "vendor" "..") -}}
        {{ (resources.Get "css/main.scss" | css.Sass $options).Content | safeHTML }}"#;
    let main = "@use 'hugo:vars' as v;\n@use 'parts/ink';\n@use 'grid';\na { gap: v.$gap * 2 }";
    let files = [
        ("themes/t/assets/css/main.scss", main),
        ("themes/t/assets/css/parts/_ink.scss", "b { color: red }"),
        ("vendor/grid/_index.scss", "i { top: 0 }"),
        ("../secret.scss", "secret { a: b }"),
    ];
    site("theme = 't'", &home.replace("TRANSPILER", transpiler), &files)
}

fn assert_follows_imports(site: &Project) {
    let css = || site.read("public/index.html").trim().to_owned();
    build(site);
    assert_eq!(css(), "b{color:red}i{top:0}a{gap:4px}");
    site.write("assets/css/parts/_ink.scss", "b { color: tan }");
    site.write("vendor/grid/_index.scss", "i { top: 1px }");
    build(site);
    assert_eq!(css(), "b{color:tan}i{top:1px}a{gap:4px}");
    std::fs::remove_dir_all(site.path("assets")).unwrap();
    build(site);
    assert_eq!(css(), "b{color:red}i{top:1px}a{gap:4px}");
}

fn assert_stays_inside(site: &Project) {
    let absolute = site.path("../secret.scss").canonicalize().unwrap();
    let absolute = absolute.to_str().unwrap();
    std::os::unix::fs::symlink(absolute, site.path("vendor/link.scss")).unwrap();
    let computed = format!("@use 'sass:meta'; @include meta.load-css('' + '{absolute}');");
    let imports = ["../../../secret", "../../../../../secret", "secret", "link", absolute];
    for main in imports.map(|it| format!("@use '{it}';")).into_iter().chain([computed]) {
        site.write("themes/t/assets/css/main.scss", &main);
        assert_eq!(site.run("build").status, Some(1), "{main}");
    }
}

#[test]
fn the_built_in_compiler_follows_imports_across_modules() {
    assert_follows_imports(&themed("libsass"));
}

#[test]
fn the_built_in_compiler_reads_nothing_outside_the_project() {
    assert_stays_inside(&themed("libsass"));
}

#[test]
fn an_error_names_the_file_that_has_it() {
    let site = themed("libsass");
    site.write("themes/t/assets/css/parts/_ink.scss", "\nb { color: $none }");
    assert_refused(&site, "themes/t/assets/css/parts/_ink.scss:2: Undefined variable");
}

#[test]
fn dart_sass_must_be_installed_and_allowed() {
    let site = themed("dartsass");
    let run = Run::of(site.command("build").env("PATH", ""));
    assert!(run.stderr.contains("`npm install --save-dev sass`"), "{run:#?}");
    site.replace("hugo.toml", "theme =", "security.exec.allow = ['none']\ntheme =");
    assert_refused(&site, "is not allowed by `security.exec.allow`");
}

#[test]
#[ignore = "needs the packages of .ci"]
fn dart_sass_follows_imports_across_modules() {
    let site = with_packages(themed("dartsass"));
    assert_follows_imports(&site);
    assert!(!runs_a_program(&with_packages(fresh_checkout(&site))));
}

#[test]
#[ignore = "needs the packages of .ci"]
fn dart_sass_reads_nothing_outside_the_project() {
    assert_stays_inside(&with_packages(themed("dartsass")));
}
