//! Other tools' sites against what Hugo and Jekyll themselves build from them.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use crate::project::*;

/// Names that are awkward in a repository, or in an address.
const NAMES: &[&str] = &[
    "Two  Words & (more)!",
    "C++ - C#",
    "Crème brûlée",
    "日本語 の",
    "v1.2",
    "it's_a~b@c",
    "x½ + y",
];

/// Builds `site` with both generators, and asserts that they write the same pages and files.
/// `is_compared` leaves out what only one of them has.
#[track_caller]
fn assert_same(site: &Project, command: &str, is_compared: impl Fn(&str) -> bool, case: &str) {
    let mut words = command.split(' ');
    let mut original = Command::new(words.next().unwrap());
    original.args(words).arg(site.path("../theirs")).current_dir(site.path(""));
    let run = Run::of(original.env("LC_ALL", "C.UTF-8"));
    assert_eq!(run.status, Some(0), "{case}: {run:#?}");
    site.json("init");
    site.json("build --output ../ours");

    let [ours, theirs] = ["../ours", "../theirs"].map(|folder| {
        own_outputs(&site.path(folder))
            .into_iter()
            // With `uglyURLs`, Hugo joins the home page's name to its language's folder.
            .map(|path| path.replace("index.htmlen/", "en/"))
            .filter(|path| is_compared(path))
            .collect::<BTreeSet<_>>()
    });
    let (lost, added) = (&theirs - &ours, &ours - &theirs);
    assert!(lost.is_empty() && added.is_empty(), "{case}\nlost {lost:#?}\nadded {added:#?}");
    let mut pages = 0;
    for path in ours.iter().filter(|path| site.path(&format!("../theirs/{path}")).exists()) {
        // Each test page has a mark of its own, so that two which swap places are noticed.
        let theirs = site.read(&format!("../theirs/{path}"));
        let Some(mark) = theirs.split(['<', '>']).find(|text| text.starts_with("Mark-")) else {
            continue;
        };
        assert!(site.read(&format!("../ours/{path}")).contains(mark), "{case}: {path}");
        pages += 1;
    }
    assert!(pages >= NAMES.len(), "{case}");
}

fn page(site: &Project, path: &str, fields: &str) {
    let mark: String = path.bytes().map(|byte| format!("{byte:x}")).collect();
    site.write(path, format!("---\n{fields}\n---\nMark-{mark}.\n"));
}

#[test]
#[ignore = "needs Hugo, the tools of its pipes, and samesite.py in KOSH_TEST_DATA"]
fn projects_are_built_as_real_hugo_builds_them() {
    let entries = fs::read_dir(in_repository("fixtures/hugo-sites")).unwrap();
    let fixtures = BTreeSet::from_iter(entries.map(|entry| entry.unwrap().path()));
    let mut failures = String::new();
    for fixture in &fixtures {
        let site = Project::copy_of(fixture);
        let mut hugo = Command::new("hugo");
        hugo.args(["--destination", "../theirs"]).env("HUGO_MODULE_PROXY", "off");
        let mut comparison = Command::new("python3");
        comparison.arg("-B").arg(outside_data("samesite.py")).args(["../theirs", "../ours"]);
        // Kosh comes first, so that it can use nothing that Hugo leaves behind.
        let steps = [site.command("build --output ../ours"), hugo, comparison];
        let mut runs = steps.into_iter().map(|mut it| Run::of(it.current_dir(site.path(""))));
        if let Some(failed) = runs.find(|run| run.status != Some(0)) {
            failures += &format!("{}:\n{}{}\n", fixture.display(), failed.stdout, failed.stderr);
        }
    }
    assert!(!fixtures.is_empty() && failures.is_empty(), "{failures}");
}

#[test]
#[ignore = "needs Hugo"]
fn addresses_are_those_of_real_hugo() {
    for settings in [
        "",
        "uglyURLs = true",
        "[uglyURLs]\nnotes = true\nbundles = true\ntags = true\nposts = false",
        "disablePathToLower = true\nremovePathAccents = true",
        "defaultContentLanguageInSubdir = true",
        "[frontmatter]\ndate = [':filename', ':default']",
        "buildDrafts = true\nbuildFuture = true\nbuildExpired = true\n[pagination]\npath = 'p'",
        "[permalinks.page]\nposts = '/:section/:2006/:Jan/:yearday-:title'\n'/' = '/i/:filename'\n\
         notes = '/:sections[last]/:monthname/:slugorcontentbasename/'\n\
         [permalinks.section]\nnotes = '/all/:sections/'\n[permalinks.taxonomy]\nseries = '/sets/'",
    ] {
        let site = Project::copy_of(&in_repository("fixtures/hugo"));
        site.write("config/production/hugo.toml", settings);
        for (number, name) in NAMES.iter().enumerate() {
            let date = "date: 2022-03-04T05:06:07Z";
            let terms = format!("tags: [\"{}\"]\nseries: [s{number}]", name.to_lowercase());
            page(
                &site,
                &format!("content/posts/{number}.md"),
                &format!("title: \"{name}\"\n{date}\n{terms}"),
            );
            page(&site, &format!("content/notes/{name}.md"), &format!("aliases: [was-{number}]"));
            page(
                &site,
                &format!("content/notes/Sub Folder/{number}.markdown"),
                &format!("slug: \"{name} 2\""),
            );
            page(&site, &format!("content/bundles/{name}/index.md"), "");
            site.write(&format!("content/bundles/{name}/img/A {number}.txt"), "");
        }
        page(&site, "content/notes/deep/_index.md", "title: Deep\nslug: renamed");
        page(&site, "content/notes/deep/2021-02-03-dated.md", "");
        page(&site, "content/notes/2021-02-04-v1.2.md", "");
        page(&site, "content/notes/2021-02-05_v2.3/index.md", "");
        page(&site, "content/notes/moved.md", "title: Moved On\nurl: /To/:slug");
        page(&site, "content/notes/file.md", "url: as/file.php");
        page(&site, "content/notes/hidden/index.md", "headless: true");
        page(&site, "content/notes/unbuilt.md", "build: {render: never}");
        page(&site, "content/posts/edited.md", "title: Edited\nlastmod: 2020-06-07\nslug: e");
        page(&site, "content/posts/escaped.md", "date: 2020-06-08\ntitle: a%20b\nslug: z%C3%A9");
        // The length of a list is its template's affair, and kosh writes one feed.
        let is_compared = |path: &str| {
            let is_further = path.split('/').any(|name| matches!(name, "page" | "p"));
            let is_feed = path.ends_with(".xml") && !is_feed_or_sitemap_of_language(path);
            // The fixture has no template for it.
            let is_lost = path.ends_with("404.html");
            // Hugo picks one of a tag's spellings, and not always the same. Here each has a page.
            let is_twin = settings.contains("ToLower")
                && matches!(
                    &*path.to_lowercase(),
                    "tags/beans/index.html" | "tags/winter-work/index.html"
                );
            // Where kosh published that post before it kept escapes.
            let is_former = ["zc3a9", "a20b"].iter().any(|it| path.to_lowercase().contains(it));
            !(is_twin || is_former || is_further || is_feed || is_lost)
        };
        assert_same(&site, "hugo --destination", is_compared, settings);
    }
}

fn is_feed_or_sitemap_of_language(path: &str) -> bool {
    let in_language = ["en/", "fr/", "ar/"].iter().find_map(|folder| path.strip_prefix(folder));
    matches!(in_language.unwrap_or(path), "index.xml" | "sitemap.xml")
}

/// Gives each language a content folder, in place of its code in the names of files.
fn sort_into_folders(site: &Project) {
    for (path, bytes) in files(&site.path("content")) {
        let code = ["fr", "ar"].into_iter().find(|code| path.contains(&format!(".{code}.")));
        let (code, old) = (code.unwrap_or("en"), site.path(&format!("content/{path}")));
        site.write(&format!("content/{code}/{}", path.replace(&format!(".{code}."), ".")), bytes);
        fs::remove_file(old).unwrap();
    }
    for code in ["en", "fr", "ar"] {
        let heading = format!("[languages.{code}]");
        site.replace("hugo.toml", &heading, &format!("{heading}\ncontentDir = 'content/{code}'"));
    }
}

#[test]
#[ignore = "needs Hugo"]
fn languages_are_at_the_addresses_of_real_hugo() {
    for (by_folder, settings) in [false, true].into_iter().flat_map(|by_folder| {
        let settings = [
            "",
            "defaultContentLanguageInSubdir = true",
            "defaultContentLanguage = 'ar'\ndisableLanguages = ['en']",
            "uglyURLs = true",
        ];
        settings.map(|settings| (by_folder, settings))
    }) {
        let site = Project::copy_of(&in_repository("fixtures/languages"));
        site.write("config/production/hugo.toml", settings);
        for (name, code) in NAMES.iter().zip(["fr", "ar"].iter().cycle()) {
            let fields = format!("date: 2022-03-04\ntags: [\"{}\"]", name.to_lowercase());
            page(&site, &format!("content/posts/{name}.{code}.md"), &fields);
            page(&site, &format!("content/notes/{name}/index.{code}.md"), "");
        }
        page(&site, "content/moved.fr.md", "url: ailleurs\naliases: [avant, /tot]");
        page(&site, "content/moved.ar.md", "url: /outside");
        if by_folder {
            sort_into_folders(&site);
        }
        let is_compared = |path: &str| {
            !path.contains("page/")
                && (!path.ends_with(".xml") || is_feed_or_sitemap_of_language(path))
        };
        assert_same(&site, "hugo --destination", is_compared, &format!("{settings}, {by_folder}"));
    }
}

#[test]
#[ignore = "needs Jekyll"]
fn addresses_are_those_of_real_jekyll() {
    for permalink in [
        "pretty",
        "date",
        "ordinal",
        "weekdate",
        "none",
        "/blog/:slugified_categories/:short_year/:i_month/:i_day_:slug",
        "/:year/:short_month/:hour/:name:output_ext",
    ] {
        let site = Project::copy_of(&in_repository("fixtures/jekyll"));
        site.replace("_config.yml", "permalink: pretty", &format!("permalink: {permalink}"));
        for (number, name) in NAMES.iter().enumerate() {
            page(&site, &format!("_posts/2022-03-04-{name}.md"), &format!("tags: [\"{name}\"]"));
            page(
                &site,
                &format!("a/B/_posts/c/2022-03-05-{number}.MD"),
                &format!("category: \"{name}\""),
            );
            page(&site, &format!("_locks/{name}.md"), "");
            page(&site, &format!("pages/{name}.markdown"), "slug: ignored\ndraft: true");
        }
        for (number, date) in
            ["2022-01-01 02:00:00", "'2022-01-01 02:00:00'", "2022-01-01 02:00"].iter().enumerate()
        {
            page(&site, &format!("_posts/2021-01-01-time-{number}.md"), &format!("date: {date}"));
        }
        page(
            &site,
            "_posts/2022-03-06-wait...-what.html",
            "title: a\ntitle: b\ncategories: [X, x]",
        );
        page(&site, "_posts/undated.md", "");
        page(&site, "_posts/2999-01-01-later.md", "");
        page(&site, "later.md", "date: 2999-01-01");
        page(&site, "docs/index.md", "permalink: /manual/\nredirect_from: /old.php");
        page(&site, "docs/old.htm", "");
        site.write("_posts/2022-03-07-bare.md", "No front matter.");
        for file in [
            "docs/a.txt",
            "plain.md",
            "_locks/b.txt",
            "_posts/c.txt",
            ".htaccess",
            "Gemfile.x",
            "_x/d.txt",
            "_pages/_e.txt",
            "_pages/.f",
            "node_modules/e.js",
        ] {
            site.write(file, "text");
        }
        let is_compared = |path: &str| {
            let is_further =
                path.split('/').any(|name| name.starts_with("page") && name != "pages");
            let is_theirs = path.starts_with("assets/main.css") || path == "redirects.json";
            !(is_further
                || is_theirs
                || matches!(path, "tags/index.html" | "categories/index.html"))
        };
        assert_same(
            &site,
            "jekyll build --disable-disk-cache --destination",
            is_compared,
            permalink,
        );
    }
}
