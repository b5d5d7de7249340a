//! Reading a link publishes a file, which is there for just as long as something reads it.

use super::*;
use crate::watcher::{Watcher, eventually};

const LINK: &str = r#"{{ (resources.Get "a.css").RelPermalink }}"#;

#[test]
fn new_bytes_render_only_the_pages_that_show_them() {
    let site = site("", LINK, &[("assets/a.css", "a { color: red }"), ("content/p.md", "")]);
    site.write(
        "layouts/page.html",
        r#"{{ (resources.Get "a.css" | minify | fingerprint "md5").RelPermalink }}"#,
    );
    build(&site);
    let former = site.read("public/p/index.html");

    site.write("assets/a.css", "a {  color: red  }");
    assert_eq!(figures(&build(&site), ["rendered", "written"]), [0, 1]);
    site.write("assets/a.css", "a { color: blue }");
    assert_eq!(figures(&build(&site), ["rendered", "removed"]), [1, 1]);
    assert!(!site.path(&format!("public{former}")).exists());
}

#[test]
fn a_resource_covers_a_static_file_until_it_is_dropped() {
    let site = site("", LINK, &[("assets/a.css", "asset"), ("static/a.css", "static")]);
    build(&site);
    assert_eq!(figures(&build(&site), ["written"]), [0]);

    let watcher = Watcher::spawn(&mut site.command("build --watch --json"));
    // A copy takes the old file away first.
    let served = || std::fs::read_to_string(site.path("public/a.css")).unwrap_or_default();
    site.save("static/a.css", "edited");
    watcher.report_where(|_| true);
    assert_eq!(served(), "asset");
    site.save(HOME, "nothing");
    eventually("the static file", || served() == "edited");
    site.save(HOME, LINK);
    eventually("the resource", || served() == "asset");
}

#[test]
fn of_two_resources_at_one_path_the_same_wins_in_any_history() {
    let copy =
        |name| format!(r#"{{{{ (resources.Get "{name}" | resources.Copy "c.txt").Publish }}}}"#);
    let winners = [["a", "b"], ["b", "a"]].map(|[first, second]| {
        let site = site("", &copy(first), &[("assets/a", "A"), ("assets/b", "B")]);
        build(&site);
        site.write(HOME, copy(first) + &copy(second));
        build(&site);
        let winner = site.read("public/c.txt");
        site.write(HOME, copy(second));
        build(&site);
        winner
    });
    assert_eq!(winners[0], winners[1]);
}

#[test]
fn no_path_leads_out_of_the_assets_or_the_output() {
    let home = r#"{{ resources.Get "../hugo.toml" }}|{{ resources.Get "link.txt" }}|{{ len (resources.Match "../*") }}
        {{- (resources.FromString "../../a.txt" "a").Publish }}
        {{- (resources.Get "s.scss" | resources.Copy "/x/../../b.txt").Publish }}
        {{- (resources.Get "s.scss" | toCSS (dict "targetPath" `..\c.css`)).Publish }}"#;
    let site = site("", home, &[("assets/s.scss", "a { b: c }"), ("../secret.txt", "secret")]);
    std::os::unix::fs::symlink(site.path("../secret.txt"), site.path("assets/link.txt")).unwrap();
    site.json("build");
    assert_eq!(site.read("public/index.html"), "||0");
    let published = Vec::from_iter(files(&site.path("public")).into_keys());
    assert_eq!(published, [".kosh-files", "a.txt", "b.txt", "c.css", "index.html"]);

    for target in ["..", ".kosh-files"] {
        site.write(HOME, format!(r#"{{{{ (resources.FromString "{target}" "a").Publish }}}}"#));
        assert_refused(&site, "cannot be published at the path");
    }
}

#[test]
fn a_loop_of_steps_ends_at_a_limit() {
    let home = r#"{{ $r := resources.FromString "a.css" "" }}{{ range $n := seq 200 }}{{ $r = STEP }}{{ end }}"#;
    for step in ["minify $r", r#"slice $r | resources.Concat (printf "%d.css" $n)"#] {
        assert_refused(&site("", &home.replace("STEP", step), &[]), "limit of 100 steps");
    }
}

#[test]
fn a_long_result_of_a_template_follows_what_the_template_read() {
    let link = r#"{{ .Store.Set "own" .Kind }}
        {{- (resources.Get "all.txt" | resources.ExecuteAsTemplate "all.txt" . | fingerprint).RelPermalink }}"#;
    let all = r#"{{ strings.Repeat 20000 "." }}{{ range site.RegularPages }}{{ .Plain }}{{ end }}"#;
    let files = [("assets/all.txt", all), ("layouts/page.html", link), ("content/p.md", "")];
    let site = site("", link, &files);
    let end = || {
        build(&site);
        site.read(&format!("public{}", site.read("public/p/index.html")))[20000..].replace('\n', "")
    };
    for word in ["one", "two"] {
        site.write("content/p.md", word);
        assert_eq!(end(), word);
    }
    site.write("assets/all.txt", format!(r#"{all}{{{{ .Store.Get "own" }}}}"#));
    assert_eq!(end(), "twohome");
}

#[test]
fn a_fresh_checkout_with_the_cache_resizes_no_picture() {
    let site = site("", r#"{{ (images.QR "tea" | resources.Copy "a.png").Publish }}"#, &[]);
    site.json("build");
    site.write("assets/a.png", std::fs::read(site.path("public/a.png")).unwrap());
    site.write(HOME, r#"{{ with (resources.Get "a.png").Resize "20x webp" }}{{ .RelPermalink }} {{ .Height }}{{ end }}"#);
    assert_eq!(figures(&build(&site), ["images"]), [1]);
    let fresh = fresh_checkout(&site);
    assert_eq!(figures(&build(&fresh), ["images"]), [0]);
    assert_eq!(fresh.read("public/index.html"), site.read("public/index.html"));
}
