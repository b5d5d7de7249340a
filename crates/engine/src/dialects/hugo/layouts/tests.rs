//! The choices here are those that Hugo 0.168 made.

use super::choice::{Candidates, Listed, Need};
use super::naming::{Format, Purpose, Traits, Vocabulary};

fn vocabulary() -> Vocabulary {
    let format = |(name, media_type, suffix): (&str, &str, &str)| Format {
        name: name.into(),
        media_type: media_type.into(),
        suffixes: vec![suffix.into()],
        is_plain_text: suffix == "json",
    };
    let formats = [
        ("html", "text/html", "html"),
        ("404", "text/html", "html"),
        ("amp", "text/html", "html"),
        ("json", "application/json", "json"),
        ("rss", "application/rss+xml", "xml"),
        ("sitemap", "application/xml", "xml"),
    ];
    Vocabulary {
        formats: formats.map(format).into(),
        suffixes: formats.map(|(_, media_type, suffix)| (suffix.into(), media_type.into())).into(),
        languages: vec!["en".into(), "fr".into()],
        taxonomies: vec![("tag".into(), "tags".into())],
    }
}

/// `page` is its kind, path, layout, format and language, with `-` for none.
fn choose<'a>(purpose: &Purpose, page: &str, files: &[&'a str]) -> Option<&'a str> {
    let vocabulary = vocabulary();
    let listed = |file: &&str| {
        let module = usize::from(file.starts_with("theme:"));
        Listed::new(file.trim_start_matches("theme:"), (*file).into(), Some(module))
    };
    let candidates = Candidates::new(&Vec::from_iter(files.iter().map(listed)), &vocabulary);
    let words = Vec::from_iter(page.split(' ').map(|word| word.trim_matches('-')));
    let [kind, path, layout, format, language] = words[..] else { panic!("{page}") };
    let traits = &Traits {
        kind: kind.into(),
        layout: layout.into(),
        format: vocabulary.format(format).unwrap().clone(),
        site: [language, "", ""].map(str::to_owned),
    };
    let (is_default_site, is_allowed) = (language == "en", &|_: &Listed, _: &Traits| true);
    let need = Need { purpose, site: 0, is_default_site, traits, is_view: false, is_allowed };
    let folders = path.match_indices('/').map(|(slash, _)| &path[..slash]).chain([path]);
    let chosen = candidates.best(&Vec::from_iter(folders.map(str::to_owned)), &need)?;
    files.iter().copied().find(|file| **file == *chosen.file.source)
}

/// Each file is chosen once those before it are gone.
fn assert_order(purpose: &Purpose, page: &str, files: &str) {
    let files = Vec::from_iter(files.split_whitespace());
    for (number, file) in files.iter().enumerate() {
        assert_eq!(choose(purpose, page, &files[number..]), Some(*file), "for {page}");
    }
}

#[test]
fn a_layout_is_chosen_by_what_its_name_says() {
    for (page, files) in [
        ("page /s/p my html en", "my.html s/all.html theme:page.html single.html all.html"),
        ("page /s/p - amp en", "single.amp.html s/single.html single.html"),
        ("page /s/p - html fr", "page.html single.fr.html single.html single.amp.html"),
        ("page /s/p - rss en", "single.rss.xml page.xml single.xml rss.xml"),
        ("home - - html en", "index.html theme:home.html _default/list.html"),
    ] {
        assert_order(&Purpose::Layout, page, files);
    }
}

#[test]
fn a_layout_for_other_pages_is_never_chosen() {
    let files = ["list.html", "my.html", "page.list.html", "single.fr.html", "single.json"];
    assert_eq!(choose(&Purpose::Layout, "page /s/p - html en", &files), None);
    assert_eq!(choose(&Purpose::Layout, "- - - 404 en", &["all.html", "list.html"]), None);
    assert_eq!(choose(&Purpose::Layout, "term /tags/a - html en", &["taxonomy.html"]), None);
}

#[test]
fn old_folders_keep_their_order() {
    let sections = "s/s.html section/s.html _default/s.html s/section.html s/list.html
        section/section.html section/list.html _default/section.html _default/list.html";
    assert_order(&Purpose::Layout, "section /s - html en", sections);
    let taxonomies = "tags/tag.terms.html tags/terms.html tags/list.html tag/terms.html
        taxonomy/tag.terms.html taxonomy/list.html theme:_default/terms.html taxonomy.html";
    assert_order(&Purpose::Layout, "taxonomy /tags - html en", taxonomies);
    let terms = "tags/term.html taxonomy/tag.html _default/tag.html tags/list.html term/list.html
        taxonomy/term.html _default/taxonomy.html _default/term.html _default/list.html";
    assert_order(&Purpose::Layout, "term /tags/a - html en", terms);
}

#[test]
fn shortcodes_and_hooks_fall_back_on_other_formats() {
    let shortcode = Purpose::Shortcode("a/b".into());
    let files = "_shortcodes/a/b.xml s/_shortcodes/a/b.html shortcodes/a/b.html";
    assert_order(&shortcode, "page /s/p - rss en", files);

    let hook = Purpose::Hook { kind: "codeblock".into(), variant: "go".into() };
    let files = "s/_markup/render-codeblock.html _default/_markup/render-codeblock-go.html
        _markup/render-codeblock.html";
    assert_order(&hook, "page /s/p - html en", files);
    assert_eq!(choose(&hook, "page /p - html en", &["_markup/render-codeblock.xml"]), None);
}
