//! Search on the Rust blog.

use std::collections::BTreeSet;

use serde_json::Value;

use super::reference::{self, Page};
use super::{SETTINGS, Visit};
use crate::project::*;

const TAG: &str = "Governance";

/// The blog has no tags, so the posts under `inside-rust` get one.
fn tagged_blog() -> Project {
    let site = Project::new(&[("kosh.yaml", SETTINGS)]);
    for (path, bytes) in files(&outside_data("corpus/rust-blog/content")) {
        let text = String::from_utf8(bytes).unwrap();
        let field = "\npath = \"inside-rust/";
        site.write(
            &format!("content/{path}"),
            text.replacen(field, &format!("\ntags = [\"{TAG}\"]{field}"), 1),
        );
    }
    site
}

fn is_tagged(url: &str) -> bool {
    url.starts_with("/blog/inside-rust/20")
}

/// Each page's address, title and text.
fn pages(site: &Project) -> Vec<[String; 3]> {
    let texts = files(&site.path("public/search-index/texts-31")).into_values();
    let pages = texts.flat_map(|json| serde_json::from_slice::<Vec<Value>>(&json).unwrap());
    pages
        .map(|page| ["url", "title", "text"].map(|key| page[key].as_str().unwrap().into()))
        .collect()
}

fn titles_find_their_posts(visit: &mut Visit, pages: &[[String; 3]]) {
    let is_unique = |title: &String| pages.iter().filter(|page| page[1] == *title).count() == 1;
    let unique = Vec::from_iter(pages.iter().filter(|[_, title, _]| is_unique(title)));
    let missed = unique.iter().filter(|[url, title, _]| !visit.ranking(title, 3).1.contains(url));
    let missed = Vec::from_iter(missed.map(|[_, title, _]| title));
    println!("{} of {} titles missed the top three: {missed:#?}", missed.len(), unique.len());
    assert!(unique.len() > 600 && missed.len() * 20 <= unique.len());
}

fn the_order_is_that_of_bm25(visit: &mut Visit, pages: &[[String; 3]]) {
    let page = |[url, title, text]: &[String; 3]| {
        Page::new(url, title, text, if is_tagged(url) { TAG } else { "" })
    };
    let pages = Vec::from_iter(pages.iter().map(page));
    for query in [
        "rust",
        "borrow checker",
        "async closures",
        "governance",
        "security advisory cargo",
        "the compiler team",
        "running tests",
        "1.75.0",
        "survey results",
        "WebAssembly targets",
    ] {
        let scores = reference::scores(&pages, query);
        let mut best = Vec::from_iter(scores.values().copied());
        best.sort_by(|a, b| b.total_cmp(a));
        // The space says that the last word is finished.
        let (total, urls) = visit.ranking(&format!("{query} "), 10);
        assert!(
            !best.is_empty() && total == best.len() && urls.len() == best.len().min(10),
            "{query}"
        );
        for (url, expected) in urls.iter().zip(best) {
            // The reference takes a run of Chinese for one word, which shifts lengths a little.
            let error = (scores[url.as_str()] / expected - 1.0).abs();
            assert!(error < 1e-4, "{query}: {url} is out of place by {error}");
        }
    }
}

#[test]
#[ignore = "needs Chromium and the outside test data"]
fn the_rust_blog_can_be_searched() {
    let site = tagged_blog();
    let mut visit = Visit::to(&site, "");
    let pages = pages(&site);
    assert_eq!(pages.len(), 754);
    titles_find_their_posts(&mut visit, &pages);
    the_order_is_that_of_bm25(&mut visit, &pages);

    for (typo, meant) in [("borow chekcer ", "borrow checker "), ("kompiler ", "compiler ")] {
        let expected = visit.ask(meant);
        assert!(expected.len() >= 3 && visit.ask(typo)[..3] == expected[..3], "{typo}");
    }

    let has_phrase =
        |text: &String| reference::words(text).windows(2).any(|it| it == ["memory", "safety"]);
    let expected = pages.iter().filter(|page| page[1..].iter().any(has_phrase));
    let expected = BTreeSet::from_iter(expected.map(|[url, ..]| url.clone()));
    let (total, urls) = visit.ranking("\"memory safety\"", pages.len());
    assert!(total == expected.len() && expected.len() > 5);
    assert_eq!(BTreeSet::from_iter(urls), expected);
    assert!(visit.ranking("memory safety ", 0).0.as_u64() > total.as_u64());

    let all = visit.ranking("polonius ", pages.len()).1;
    let tagged = Vec::from_iter(all.iter().filter(|url| is_tagged(url)).cloned());
    assert!(!tagged.is_empty() && tagged.len() < all.len());
    assert_eq!(visit.ranking("tag:governance polonius ", pages.len()).1, tagged);
}
