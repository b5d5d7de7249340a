//! Where settings come from, and which win. The values are those that Hugo gives.

use serde_json::{Value, json};

use super::{assert_fails, home, project};
use crate::project::{Project, Run, rendered_outputs};

fn pick(settings: &Value, names: &str) -> Value {
    let at = |name: &str| settings.pointer(&format!("/{}", name.replace('.', "/"))).cloned();
    names.split(' ').map(|name| at(name).unwrap_or_default()).collect()
}

#[test]
fn files_environments_flags_and_variables_each_beat_those_before() {
    let site = Project::new(&[
        ("config.toml", "summaryLength = 1"),
        ("hugo.yaml", "title: file\ncopyright: file\nparams: {Count: 1, list: [a], kept: true}"),
        ("other.json", r#"{"title": "other"}"#),
        ("config/_default/hugo.toml", "copyright = 'folder'"),
        ("config/_default/deep/menu.en.toml", "[[main]]\nName = 'x'"),
        ("config/staging/params.toml", "[params]\nstage = 1"),
    ]);
    let names = "title copyright summarylength environment params.stage menus.main";
    let menu = json!([{"name": "x"}]);
    assert_eq!(
        pick(&site.json("config"), names),
        json!(["file", "folder", 70, "production", null, menu])
    );
    let chosen = site.json("config -e staging --config config.toml,other");
    assert_eq!(pick(&chosen, names), json!(["other", "folder", 1, "staging", 1, menu]));

    let variables = [
        ("HUGO_CONTENTDIR", "variable"),
        ("HUGO_DISABLEKINDS", "RSS home"),
        ("HUGO_ENV", "staging"),
        ("HUGO_PAGINATION_PAGERSIZE", "4"),
        ("HUGO_PARAMS_COUNT", "7"),
        ("HUGO_PARAMS_LIST", "[1, 2]"),
        ("HUGOxPARAMSxA_B", "true"),
    ];
    let settings = Run::of(site.command("config --json -c flag").envs(variables)).json();
    let params = json!({"a_b": "true", "count": 7, "kept": true, "list": [1, 2], "stage": 1});
    assert_eq!(
        pick(&settings, "contentdir disablekinds pagination.pagersize params"),
        json!(["variable", ["rss", "home"], 4, params])
    );
}

#[test]
fn a_theme_gives_what_each_tables_strategy_lets_it() {
    let own = "theme = ['a', 'b']\nmarkup._merge = 'deep'\nmenus.main = [{name = 'own'}]\n[params]\n\
               closed = {_merge = 'none', a = 1}\nflat = {_merge = 'shallow', inner = {a = 1}}";
    let theme = "title = 'a'\nmarkup.highlight.style = 'vim'\nsecurity.exec.allow = '.*'\n\
                 menus = {main = [{name = 'a'}], foot = [{name = 'a'}]}\n[params]\nfrom = 'a'\n\
                 closed.b = 1\nflat = {b = 1, inner = {b = 1}}";
    let site = Project::new(&[
        ("hugo.toml", own),
        ("themes/a/config.toml", theme),
        ("themes/b/config/_default/params.yaml", "from: b\nonly: b"),
    ]);
    let settings = site.json("config");
    let params =
        json!({"closed": {"a": 1}, "flat": {"b": 1, "inner": {"a": 1}}, "from": "a", "only": "b"});
    let menus = json!({"foot": [{"name": "a"}], "main": [{"name": "own"}]});
    assert_eq!(
        pick(&settings, "title markup.highlight.style security.exec.allow.1 params menus"),
        json!(["", "vim", "^go$", params, menus])
    );
}

#[test]
fn no_theme_chooses_a_folder_outside_the_project() {
    let theme = "title = 'a'\npublishDir = 'docs'\nstaticDir = '..'\nkosh.cacheDir = 'x'";
    let site = Project::new(&[
        ("hugo.toml", "theme = 'a'\n_merge = 'deep'"),
        ("themes/a/hugo.toml", theme),
    ]);
    let settings = pick(&site.json("config"), "title publishdir staticdir kosh.cacheDir");
    assert_eq!(settings, json!(["a", "public", ["static"], ".kosh-cache"]));
}

#[test]
fn a_folder_is_a_project_only_if_its_configuration_is_hugos() {
    let is_project =
        |files: &[(&str, &str)]| Project::new(files).json("config")["kosh"].is_object();
    assert!(is_project(&[("hugo.json", "{}")]));
    assert!(is_project(&[("config.yml", "baseURL: /")]));
    assert!(is_project(&[("config/_default/params.toml", "")]));
    assert!(!is_project(&[("hugo.toml", ""), ("kosh.yaml", "")]));
    assert!(!is_project(&[("config.toml", "base_url = '/'\ntheme = 'z'")]));
    assert!(!is_project(&[("config.json", r#"{"title": "x", "port": 1}"#)]));
}

#[test]
fn a_wrong_setting_is_named_with_its_file() {
    for (text, part) in [
        ("summaryLength = 'long'", "`summarylength` must be a whole number"),
        ("outputs.home = ['pdf']", "`outputs.home` names the format `pdf`"),
        ("outputFormats.a.mediaType = 'a/b'", "add that to `mediaTypes`"),
        ("timeZone = 'Mars/Olympus'", "Mars/Olympus"),
        ("defaultContentLanguage = 'fr'\n[languages.en]", "`fr`, is not among"),
        ("module.mounts = [{source = 'a', target = 'b'}]", "must start with one of"),
        ("security.http.urls = '('", "not a regular expression"),
        ("kosh.cache.maxAge = 'soon'", "in the `kosh` table"),
        ("theme = 'gone'", "themes/gone"),
    ] {
        let site = Project::new(&[("hugo.toml", ""), ("config/production/hugo.toml", text)]);
        assert_fails(site.run("build"), &["config/production/hugo.toml:", part]);
    }
    assert_fails(project("publishDir = 'layouts'", "").run("build"), &["overlaps the sources"]);
}

#[test]
fn a_dropped_setting_counts_only_for_an_older_hugo() {
    let size = "{{ (.Paginate site.RegularPages).PagerSize }}";
    let outcome = |settings: &str, template: &str| {
        let site = project(&format!("paginate = 3\n{settings}"), template);
        let notices = site.json("build")["notices"].to_string();
        (
            site.read("public/index.html"),
            notices.contains("is ignored"),
            notices.contains("applies"),
        )
    };
    assert_eq!(outcome("", size), ("10".into(), true, false));
    assert_eq!(outcome("kosh.hugoVersion = '0.120.0'", size), ("3".into(), false, false));
    let older = format!("{{{{ .Site.Author.name }}}}{size}");
    assert_eq!(outcome("", &older), ("3".into(), false, true));
    assert_eq!(outcome("kosh.hugoVersion = '0.168.0'", &older), ("10".into(), true, false));
}

#[test]
fn an_edited_param_reaches_only_its_readers() {
    let site = project("[params]\nmotto = 'old'\nother = 1", "{{ site.Params.other }}");
    site.write("layouts/home.html", "{{ site.Params.motto }}");
    site.write("content/a.md", "");
    site.json("build");
    site.replace("hugo.toml", "old", "new");
    let report = site.json("build --explain --verify");
    assert_eq!(Vec::from_iter(rendered_outputs(&report)), ["index.html"]);
    assert!(site.json("why hugo.toml")["dependents"].to_string().contains("public/index.html"));
}

#[test]
fn a_folder_may_stop_and_start_being_a_project() {
    let site = project("kosh.cacheDir = '.kosh-cache'\n[languages.en]\n[languages.fr]", "Hugo's");
    site.write("content/a.fr.md", "---\ntitle: A\n---");
    assert_eq!(home(&site, ""), "Hugo's");
    site.replace("hugo.toml", "[languages.fr]", "");
    assert_eq!(home(&site, "--verify"), "Hugo's");
    site.write("kosh.yaml", "");
    assert_ne!(home(&site, "--verify"), "Hugo's");
    std::fs::remove_file(site.path("kosh.yaml")).unwrap();
    assert_eq!(home(&site, "--verify"), "Hugo's");
    site.json("clean --cache");
    assert!(!site.path("public/index.html").exists());
}
