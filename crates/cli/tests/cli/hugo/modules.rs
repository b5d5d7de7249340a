//! Where modules are found, and how far a theme can reach.

use std::os::unix::fs::symlink;
use std::process::Command;

use super::{assert_fails, home, project};
use crate::project::{Project, Run};

const MODULE: &str = "example.org/Tea";
const GO_MOD: &str = "module site\n\ngo 1.20\n\nrequire example.org/Tea v1.2.0 // indirect\n";

fn importer() -> Project {
    let site =
        project(&format!("module.imports = [{{path = '{MODULE}'}}]\n"), "{{ site.Params.from }}");
    site.write("go.mod", GO_MOD);
    site
}

fn put_module(site: &Project, folder: &str, name: &str) {
    site.write(&format!("{folder}/hugo.toml"), format!("params.from = '{name}'"));
    site.write(&format!("{folder}/go.mod"), format!("module {MODULE}\n"));
}

/// With caches of its own, and no way to the network.
fn build(site: &Project, flags: &str) -> Command {
    let mut command = site.command(&format!("build --json {flags}"));
    command.env("HUGO_CACHEDIR", site.path("../hugo")).env("GOMODCACHE", site.path("../go"));
    command.env("GOPROXY", "off").env("GOSUMDB", "off").env("GOFLAGS", "-modcacherw");
    command.env_remove("GOPRIVATE").env_remove("GONOPROXY").env("GOENV", "off");
    command
}

#[test]
fn each_place_for_a_module_beats_those_before() {
    let site = importer();
    let from = |flags| {
        Run::of(build(&site, flags).env("PATH", "")).json();
        site.read("public/index.html")
    };
    put_module(&site, "../go/example.org/!tea@v1.2.0", "go");
    assert_eq!(from(""), "go");
    put_module(&site, "../hugo/modules/filecache/modules/pkg/mod/example.org/!tea@v1.2.0", "hugo");
    assert_eq!(from(""), "hugo");
    put_module(&site, "../fork", "fork");
    site.write("go.mod", format!("{GO_MOD}replace {MODULE} => ../fork\n"));
    assert_eq!(from(""), "fork");
    put_module(&site, "../used", "used");
    site.write("hugo.work", "go 1.20\nuse (\n\t.\n\t../used\n)\n");
    site.write("config/_default/module.toml", "workspace = 'hugo.work'");
    assert_eq!(from(""), "used");
    put_module(&site, &format!("_vendor/{MODULE}"), "vendor");
    site.write("_vendor/modules.txt", format!("# {MODULE} v1.2.0\n"));
    assert_eq!(
        (from(""), from("--ignoreVendorPaths example.org/**")),
        ("vendor".into(), "used".into())
    );
    put_module(&site, "near", "near");
    site.write("config/production/module.toml", format!("replacements = '{MODULE} -> ../near'"));
    assert_eq!(from("--verify"), "near");
}

#[test]
fn an_absent_module_says_what_to_run() {
    let site = importer();
    let advice = "run `go mod download example.org/Tea@v1.2.0`";
    assert_fails(Run::of(build(&site, "").env("PATH", "")), &["is not installed", advice]);
    let mut forbidden = build(&site, "");
    assert_fails(Run::of(forbidden.env("HUGO_SECURITY_EXEC_ALLOW", "none")), &["forbids", advice]);
}

#[test]
#[ignore = "needs Go and Python"]
fn go_fetches_an_absent_module() {
    let site = importer();
    let versions = "../proxy/example.org/!tea/@v";
    put_module(&site, &format!("../packed/{MODULE}@v1.2.0"), "proxy");
    site.write(&format!("{versions}/list"), "v1.2.0\n");
    site.write(&format!("{versions}/v1.2.0.info"), r#"{"Version": "v1.2.0"}"#);
    site.write(&format!("{versions}/v1.2.0.mod"), format!("module {MODULE}\n"));
    let script = "import glob, sys, zipfile\nwith zipfile.ZipFile(sys.argv[1], 'w') as packed:\n \
                  [packed.write(file) for file in glob.glob('*/*/*')]";
    let mut pack = Command::new("python3");
    pack.args(["-c", script]).arg(site.path(&format!("{versions}/v1.2.0.zip")));
    assert!(pack.current_dir(site.path("../packed")).status().unwrap().success());

    let proxy = format!("file://{}", site.path("../proxy").canonicalize().unwrap().display());
    for go_mod in [GO_MOD, "module site\n\ngo 1.20\n"] {
        site.write("go.mod", go_mod);
        Run::of(build(&site, "").env("GOPROXY", &proxy)).json();
        assert_eq!(site.read("public/index.html"), "proxy");
        assert!(site.read("go.mod").contains("v1.2.0"));
    }
}

#[test]
fn a_theme_reaches_nothing_outside_the_project() {
    let with_theme = |settings: &str| {
        let site = project("theme = 'a'", "home");
        site.write("themes/a/hugo.toml", settings);
        site.write("../private/hugo.toml", "params.secret = 1");
        site
    };
    let mount =
        |source: &str| format!("module.mounts = [{{source = '{source}', target = 'static'}}]");
    for source in ["../../../private", "../../node_modules/../../private", "/"] {
        assert_fails(
            with_theme(&mount(source)).run("build"),
            &["themes/a/hugo.toml", "may not mount"],
        );
    }
    assert_fails(with_theme("theme = '../../private'").run("build"), &["may not import"]);
    for (link, target, message) in [
        ("static", "../../../private", "may not mount"),
        ("config/_default", "../../../../private", "may not link"),
    ] {
        let site = with_theme("");
        site.write("themes/a/config/.keep", "");
        symlink(target, site.path(&format!("themes/a/{link}"))).unwrap();
        assert_fails(site.run("build"), &[message]);
    }

    let site = with_theme("");
    site.write("themes/a/static/own.txt", "");
    for name in ["linked", ".gitkeep"] {
        symlink(site.path("../private/hugo.toml"), site.path(&format!("themes/a/static/{name}")))
            .unwrap();
    }
    home(&site, "");
    let is_published = |name| site.path(&format!("public/{name}")).exists();
    assert_eq!(["own.txt", "linked", ".gitkeep"].map(is_published), [true, false, false]);
}
