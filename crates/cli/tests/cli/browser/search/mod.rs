//! Search, as a reader uses it.

mod corpus;
mod reference;

use serde_json::{Value, json};

use super::chromium::{Chromium, Tab};
use crate::project::*;
use crate::watcher::*;

const DIALOG: &str = "document.querySelector('.search-dialog')";
const INPUT: &str = "document.querySelector('[role=combobox]')";
const SETTINGS: &str = "baseURL: https://example.org/blog\n";

/// A served site, and a tab that shows one of its pages.
struct Visit {
    tab: Tab,
    _browser: Chromium,
    _watcher: Watcher,
}

impl Visit {
    fn to(site: &Project, page: &str) -> Visit {
        let (watcher, browser) = (Watcher::start(site, ""), Chromium::start());
        let mut tab = browser.open(&format!("http://localhost:{}/blog/{page}", watcher.port));
        tab.await_true("!document.querySelector('.search-button').hidden");
        Visit { tab, _browser: browser, _watcher: watcher }
    }

    /// `modifiers` has 2 for Ctrl.
    fn press(&mut self, key: &str, modifiers: u8) {
        let mut event = json!({ "type": "keyDown", "key": key, "modifiers": modifiers });
        if key == "Escape" {
            event["windowsVirtualKeyCode"] = 27.into();
        }
        self.tab.call("Input.dispatchKeyEvent", event);
    }

    /// Types `query` into the dialog, and gives the titles that it shows.
    fn ask(&mut self, query: &str) -> Vec<String> {
        self.press("k", 2);
        self.tab.call("Input.insertText", json!({ "text": query }));
        self.tab.await_true(&format!(
            "{INPUT}.value === {} && document.querySelector('[role=listbox]').ariaBusy === 'false'",
            json!(query)
        ));
        self.texts(".search-title")
    }

    fn texts(&mut self, selector: &str) -> Vec<String> {
        let all = format!("[...{DIALOG}.querySelectorAll('{selector}')].map(it => it.textContent)");
        serde_json::from_value(self.tab.run(&all)).unwrap()
    }

    /// The number of results and the addresses of the first `count`, without the dialog's delays.
    fn ranking(&mut self, query: &str, count: usize) -> (Value, Vec<String>) {
        let found = self.tab.run(&format!(
            "import('/blog/search-index/search.js').then(async ({{ search }}) => {{
               const {{ results, hits }} = await search({});
               while (hits.length < {count} && results.hasMore) hits.push(...await results.next());
               return [results.total, hits.slice(0, {count}).map(hit => hit.url)];
             }})",
            json!(query)
        ));
        serde_json::from_value(found).expect(query)
    }
}

fn pantry() -> Project {
    Project::new(&[
        ("kosh.yaml", SETTINGS),
        (
            "content/tea.md",
            "---\ntitle: Tea\ntags: [Hot drinks, C++]\n---\nGreen leaves, steeping.",
        ),
        ("content/kale.md", "---\ntitle: Kale\n---\nLeaves, green and bitter. No tea. It jumped."),
        ("content/v1/cafe.md", "---\ntitle: Café\n---\nCrème brûlée in der Straße, Łódź. Leaves."),
        ("content/v1/ja.md", "---\ntitle: 緑茶\n---\n東京都でｶﾞﾗｽの急須を買いました。"),
        ("content/é b/zh.md", "---\ntitle: 京都\n---\n我喜欢喝茶。 Leaves."),
        (
            "content/markup.md",
            "---\ntitle: <img src=x onerror=window.ran=1> & co\n---\n`<script>window.ran=1</script>`",
        ),
    ])
}

#[test]
#[ignore = "needs Chromium"]
fn each_kind_of_query_finds_its_pages() {
    let site = pantry();
    let mut visit = Visit::to(&site, "");
    for (query, titles, marks) in [
        ("tea", &["Tea", "Kale"][..], &["Tea", "tea"][..]),
        ("steeped ", &["Tea"], &["steeping"]),
        ("jump ", &["Kale"], &["jumped"]),
        ("kale bit", &["Kale"], &["Kale", "bitter"]),
        ("kale bit ", &[], &[]),
        ("btiter ", &["Kale"], &["bitter"]),
        ("vitter ", &["Kale"], &["bitter"]),
        ("\"green leaves\"", &["Tea"], &["Green leaves"]),
        ("“leaves green” bitter", &["Kale"], &["Leaves, green", "bitter"]),
        ("tag:c++", &["Tea"], &[]),
        ("green tag:\"hot drinks\"", &["Tea"], &["Green"]),
        ("tag:c", &[], &[]),
        ("CAFE creme strasse lodz", &["Café"], &["Café", "Crème", "Straße", "Łódź"]),
        ("brûlee", &["Café"], &["brûlée"]),
        ("東京都", &["緑茶"], &["東京都"]),
        ("京都", &["京都", "緑茶"], &["京都", "京都"]),
        ("ガラス", &["緑茶"], &["ｶﾞﾗｽ"]),
        ("喝", &["京都"], &["喝"]),
        (
            "<script>window",
            &["<img src=x onerror=window.ran=1> & co"],
            &["window", "script", "window", "script"],
        ),
        ("<img src=y onerror=window.ran=2>", &[], &[]),
        ("constructor __proto__ \" (", &[], &[]),
    ] {
        assert_eq!(visit.ask(query), titles, "{query}");
        assert_eq!(visit.texts("mark"), marks, "{query}");
        let count = ["No results", "1 result", "2 results"][titles.len()];
        assert_eq!(visit.texts("[role=status]"), [count], "{query}");
        assert_eq!(
            visit.tab.run(&format!("!window.ran && !{DIALOG}.querySelector('img, script')")),
            true
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_does_everything() {
    let site = pantry();
    let mut visit = Visit::to(&site, "");
    visit.tab.run("document.querySelector('.site-name').focus()");
    visit.press("/", 0);
    visit.tab.await_true(&format!("{DIALOG}.open && document.activeElement === {INPUT}"));
    visit.press("Escape", 0);
    visit
        .tab
        .await_true(&format!("!{DIALOG}.open && document.activeElement.matches('.site-name')"));

    visit.ask("tea");
    let active = format!("document.getElementById({INPUT}.getAttribute('aria-activedescendant'))");
    for (key, title) in [("ArrowUp", "Tea"), ("ArrowDown", "Kale"), ("ArrowDown", "Kale")] {
        visit.press(key, 0);
        assert_eq!(visit.texts("[aria-selected=true] .search-title"), [title]);
        assert_eq!(visit.tab.run(&format!("{active}.ariaSelected")), "true");
    }
    visit.press("Enter", 0);
    visit.tab.await_true("location.pathname === '/blog/kale.html'");
}

#[test]
#[ignore = "needs Chromium"]
fn a_template_can_narrow_the_scope() {
    let site = pantry();
    site.write(
        "templates/page.html",
        "<meta charset=utf-8>{% set search_within = url('/v1/') if page.title == 'Café' else url('/') %}\
         {% set search_without = [url('/v1/'), url('/é b/')] if page.title == 'Tea' %}\
         {% include 'partials/search.html' %}",
    );
    for (page, expected) in [("v1/cafe.html", &["Café"][..]), ("tea.html", &["Tea", "Kale"])] {
        assert_eq!(Visit::to(&site, page).ask("leaves "), expected);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn an_open_tab_outlives_a_deployment() {
    let site = pantry();
    // Without live reload, which a deployed site lacks.
    site.write(
        "templates/list.html",
        "<script>window.WebSocket = class {}</script>{% include 'partials/search.html' %}",
    );
    let mut visit = Visit::to(&site, "");
    visit.ask("tag:none");
    for n in 0..70 {
        site.write(&format!("content/p{n}.md"), format!("---\ntitle: Rice {n}\n---\nRinse it."));
    }
    eventually("a new layout", || {
        site.path("public/search-index/terms-4").exists()
            && !site.path("public/search-index/words-0").exists()
    });
    assert_eq!(visit.ask("rice 42 "), ["Rice 42"]);

    // The arrow keys reach results that were not loaded at first.
    assert!(visit.ask("rinse").len() < 20);
    eventually("the last result", || {
        visit.press("ArrowDown", 0);
        visit.texts("[role=option]").len() == 70
    });
    assert_eq!(visit.texts("[role=status]"), ["70 results"]);
}
