//! Live reload.

use super::chromium::Chromium;
use crate::project::*;
use crate::relay::relay;
use crate::watcher::*;

fn long_page(first_word: &str) -> String {
    format!("{first_word}\n\n![Dot](dot.svg)\n\n{}", "A paragraph.\n\n".repeat(300))
}

fn dot(size: u32) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' width='{size}' height='{size}'/>")
}

#[test]
#[ignore = "needs Chromium"]
fn tabs_follow_their_own_files_through_one_forwarded_port() {
    let site = Project::new(&[
        ("kosh.yaml", "baseURL: https://example.org/blog"),
        ("content/a.md", &long_page("Original")),
        ("content/b.md", "Unrelated"),
        ("content/dot.svg", &dot(10)),
        ("static/css/blog.css", "body { color: rgb(1, 1, 1) }"),
    ]);
    let watcher = Watcher::start(&site, "");
    let (browser, port) = (Chromium::start(), relay(watcher.port, |_| true).0);
    let open = |page: &str| browser.open(&format!("http://localhost:{port}/blog/{page}"));
    let (mut unrelated, mut missing, mut tab) = (open("b.html"), open("new.html"), open("a.html"));
    // A reload forgets this.
    let (mark, is_marked) = ("window.marked = true", "window.marked === true");
    unrelated.run(mark);

    tab.run("scrollTo(0, 1500)");
    site.save("content/a.md", long_page("Replaced"));
    tab.await_true("document.body.innerText.includes('Replaced') && scrollY === 1500");

    tab.run(mark);
    for shade in [2, 3] {
        site.save("static/css/blog.css", format!("body {{ color: rgb({shade}, 0, 0) }}"));
        let is_swapped = format!(
            "getComputedStyle(document.body).color === 'rgb({shade}, 0, 0)' \
             && document.querySelectorAll('head link[rel=stylesheet]').length === 1"
        );
        tab.await_true(&is_swapped);
        unrelated.await_true(&is_swapped);
    }
    assert_eq!(tab.run(is_marked), true);

    let overlay = "document.querySelector('#kosh-errors')";
    site.save("content/a.md", "---\ndate: <img src=x onerror=window.marked=false>\n---");
    tab.await_true(&format!("{overlay}?.innerText.includes('content/a.md:2')"));
    assert_eq!(
        tab.run(&format!(
            "{overlay}.innerText.includes('<img') && !{overlay}.querySelector('img')"
        )),
        true
    );
    site.save("content/a.md", long_page("Replaced"));
    tab.await_true(&format!("{overlay} === null && {is_marked}"));

    site.save("content/dot.svg", dot(20));
    tab.await_true("document.querySelector('main img').naturalWidth === 20");
    site.save("content/new.md", "Arrived");
    missing.await_true("document.body.innerText.includes('Arrived')");

    let same_port = format!("watch --json --port {}", watcher.port);
    drop(watcher);
    site.save("content/a.md", long_page("Offline"));
    let _restarted = Watcher::spawn(&mut site.command(&same_port));
    tab.await_true("document.body.innerText.includes('Offline')");

    site.save("static/css/blog.css", "body { color: rgb(4, 0, 0) }");
    unrelated.await_true("getComputedStyle(document.body).color === 'rgb(4, 0, 0)'");
    assert_eq!(unrelated.run(is_marked), true);
}
