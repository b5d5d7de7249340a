//! Files as people save them: each ordinary way gives the same site as a clean file.

use super::harness::{TestSite, Tree, lines, tree};

const FILES: &[(&str, &str)] = &[
    ("kosh.yaml", "title: Café\ndescription: |-\n  One\n  two\nparams:\n  k: “v”\n"),
    (
        "content/a.md",
        "---\ntitle: Thé\ndate: 2024-03-05\ntags: [é]\n---\n# Œuf\n\nA\nb\n\n\
         ```rust\nfn main() {\n    // é\n}\n```\n\n!!! note\n    C\n\n{{< include snippet.md >}}\n",
    ),
    (
        "content/b.md",
        "+++\ntitle = \"\"\"é\nf\"\"\"\n+++\n{% highlight c %}\nint é;\n{% endhighlight %}\n",
    ),
    ("content/c.html", "---\ntitle: é\n---\n<p>A\nb</p>\n{{< details >}}c{{< /details >}}"),
    ("snippet.md", "- é\n- f\n"),
    ("templates/footer.html", "<p>é\n{{ site.data | tojson }}{{ site.params.k }}</p>\n"),
    ("data/y.yaml", "a: |-\n  é\n  f\nb: [1]\n"),
    ("data/t.toml", "a = '''\né\nf'''\n"),
    ("data/j.json", "{\n  \"a\": \"é\"\n}\n"),
    ("data/c.csv", "name,note\né,\"a\nb\"\n"),
];

fn site_saved(save: impl Fn(&str) -> Vec<u8>) -> (Tree, Vec<String>) {
    let mut site = TestSite::new(&[]);
    FILES.iter().for_each(|(path, text)| site.write(path, save(text)));
    let warnings = lines(&site.build().warnings);
    assert!(site.output("a.html").contains("hl-comment"));
    (tree(&site.path("public")), warnings)
}

fn crlf(text: &str) -> String {
    text.replace('\n', "\r\n")
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    type Save = fn(&str) -> Vec<u8>;
    let clean = site_saved(|text| text.into());
    assert_eq!(clean.1, [""; 0]);
    let ways: [(&str, Save); 8] = [
        ("BOM", |text| format!("\u{feff}{text}").into()),
        ("CRLF", |text| crlf(text).into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("Notepad's UTF-8", |text| format!("\u{feff}{}", crlf(text)).into()),
        ("Notepad's UTF-16", |text| utf16(&format!("\u{feff}{}", crlf(text)), u16::to_le_bytes)),
        ("UTF-16BE", |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("UTF-16 with no mark", |text| utf16(text, u16::to_le_bytes)),
        ("no final newline", |text| text.trim_end().into()),
    ];
    for (way, save) in ways {
        assert!(site_saved(save) == clean, "{way}");
    }
}

#[test]
fn windows_1252_gives_the_same_site_and_a_warning_for_each_file() {
    let (files, warnings) = site_saved(|text| encoding_rs::WINDOWS_1252.encode(text).0.into());
    assert!(files == site_saved(|text| text.into()).0);
    assert_eq!(warnings.len(), FILES.len());
    for (path, _) in FILES {
        let names_it = |line: &String| line.starts_with(path) && line.contains("Windows-1252");
        assert!(warnings.iter().any(names_it), "{path}: {warnings:#?}");
    }
}

fn shown(page: &str) -> String {
    let template = "{{ page.title }}|{{ page.date | date }}|\
                    {{ page.tags | map(attribute='name') | join('+') }}|{{ page.content }}";
    let mut site = TestSite::plain(&[("content/a.md", page), ("templates/page.html", template)]);
    assert_eq!(lines(&site.build().warnings), [""; 0]);
    if site.has_output("a.html") { site.output("a.html") } else { "held back".into() }
}

#[test]
fn fields_are_read_as_they_were_meant() {
    let dates = ["2024-03-05", "2024-3-5", "2024/03/05", "2024-03-05 10:00:00 +0100"];
    for date in dates.into_iter().chain(["March 5, 2024", "5 Mar 2024"]) {
        assert_eq!(shown(&format!("---\ndate: {date}\n---")), "a|2024-03-05||", "{date}");
    }
    for (fields, expected) in [
        ("tags: a, b", "a||a+b|"),
        ("tags: 2024", "a||2024|"),
        ("Tags: [b]", "a||b|"),
        ("title: 1984", "1984|||"),
        ("title: No", "No|||"),
        ("draft: \"true\"", "held back"),
        ("title:\ndate:\ntags:\ndraft:\nweight:", "a|||"),
    ] {
        assert_eq!(shown(&format!("---\n{fields}\n---")), expected);
    }
    let mut site = TestSite::plain(&[("content/a.md", "---\ndate: 03/05/2024\n---")]);
    site.assert_one_error(&["content/a.md:2: ", "ambiguous", "2024-03-05"]);
}

#[test]
fn loose_fences_empty_files_and_dollars_build() {
    for page in ["\n \n---\ntitle: T\n---\nB\n", "---  \ntitle: T\n---\t\nB"] {
        assert_eq!(shown(page), "T|||<p>B</p>\n");
    }
    assert_eq!(shown(""), "a|||");
    assert_eq!(shown("It costs $5, or $10."), "a|||<p>It costs $5, or $10.</p>\n");
    let empty = ["kosh.yaml", "templates/footer.html", "data/a.yaml", "data/b.toml", "data/c.json"];
    TestSite::new(&empty.map(|path| (path, ""))).build();
}

#[test]
fn file_names_may_hold_spaces_any_script_and_any_markdown_ending() {
    let mut site = TestSite::plain(&[
        ("content/a b.MD", "[c](日本.markdown)"),
        ("content/日本.markdown", "[a](<a b.MD>) [a](a%20b.MD)"),
    ]);
    assert_eq!(lines(&site.build().warnings), [""; 0]);
    assert!(site.output("a b.html").contains("\"/%E6%97%A5%E6%9C%AC.html\""));
    assert_eq!(site.output("日本.html").matches("\"/a%20b.html\"").count(), 2);
}
