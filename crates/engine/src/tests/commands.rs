//! External commands run when something that they depend on changes, and at no other time.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use kosh_store::{Batch, Category, Hash, Results, Store};

use super::harness::*;
use crate::formats::markdown;
use crate::{Changes, GcOptions};

const BLOCK: &str = "```shout\nhello\n```\n";

fn set_tool(site: &TestSite, script: &str) {
    site.write("tool", format!("#!/bin/sh\n{script}\n"));
    fs::set_permissions(site.path("tool"), fs::Permissions::from_mode(0o755)).unwrap();
}

/// `entry` holds the fields of the command for `shout` blocks.
fn with_block(entry: &str, script: &str) -> TestSite {
    let settings = format!("blocks:\n  shout: {{{entry}}}\n");
    let site =
        TestSite::plain(&[("kosh.yaml", &settings), ("content/a.md", &format!("\n{BLOCK}"))]);
    set_tool(&site, script);
    site
}

#[test]
fn one_block_on_thirty_pages_runs_once_and_no_edit_around_it_runs_it_again() {
    let mut site = with_block("command: [./tool]", "tr a-z A-Z");
    (0..29).for_each(|n| site.write(&format!("content/{n}.md"), format!("Page {n}\n\n{BLOCK}")));
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("7.html"), "7|<p>Page 7</p>\nHELLO\n");

    site.replace("content/7.md", "Page", "Leaf");
    site.rename("content/8.md", "content/moved/8.md");
    site.write("templates/page.html", "New {{ page.content }}");
    site.replace("kosh.yaml", "]}", "], timeout: 5m}\n  other: {command: [cat]}\ntitle: New");
    let report = site.build();
    assert_eq!((report.commands, report.parsed), (0, 1));

    site.site.cache().unwrap().gc(&GcOptions::default()).unwrap();
    site.site.builder.rules = kosh_store::Fingerprint::of(b"a later kosh");
    let report = site.build();
    assert_eq!((report.commands, report.parsed), (0, 30));
    let why = site.site.cache().unwrap().why("tool".as_ref()).unwrap();
    assert_eq!(why.dependents.iter().filter(|path| path.ends_with("/7.html")).count(), 1);
}

#[test]
fn the_tool_its_arguments_its_inputs_and_its_version_each_run_it_again() {
    let entry = "command: [./tool, --style=style.txt], inputs: ['parts/*.txt'], \
                 version: [sh, -c, 'cat ../version']";
    let mut site = with_block(entry, "echo \"$@\"; cat style.txt parts/*.txt ../version; true");
    site.write("../version", "1");
    type Edit = fn(&TestSite);
    let edits: [(Edit, u64); 10] = [
        (|_| {}, 1),
        (|site| site.replace("tool", "echo", "echo new"), 1),
        (|site| site.replace("kosh.yaml", "./tool,", "./tool, -x,"), 1),
        (|site| site.write("style.txt", "bold"), 1),
        (|site| site.write("parts/a.txt", "one"), 1),
        (|site| site.write("parts/a.txt", "two"), 1),
        (|site| site.write("parts/{b}.txt", "three"), 1),
        (|site| site.write("parts/b.log", "unread"), 0),
        (|site| site.write("../version", "2"), 1),
        (|site| site.write("../version", "1"), 0),
    ];
    for (number, (edit, commands)) in edits.into_iter().enumerate() {
        edit(&site);
        assert_eq!(site.build().commands, commands, "edit {number}");
    }
    assert_eq!(site.output("a.html"), "a|new -x --style=style.txt\nboldtwothree1\n");
}

#[test]
fn a_diagram_follows_its_imports_out_of_the_site() {
    let mut site = TestSite::plain(&[
        ("kosh.yaml", "blocks: {d2: {command: [sh, -c, 'cat ../shapes/b.d2']}}"),
        ("content/a.md", "```d2\n...@../shapes/a\n```"),
        ("../shapes/a.d2", "...@b"),
        ("../shapes/b.d2", "old"),
    ]);
    site.build();
    site.write("../shapes/b.d2", "new");
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("a.html"), "a|new\n");
}

#[test]
fn a_failure_has_the_tools_words_and_its_line_and_is_tried_again() {
    let mut site = with_block("command: [./tool]", "cat ../answer || exit 3");
    for _ in 0..2 {
        site.assert_one_error(&[
            "content/a.md:2: `./tool` failed (exit status: 3): cat: ../answer",
        ]);
    }
    assert!(site.site.rebuild(&Changes::Unknown).is_none(), "polling alone must not run it");
    site.write("../answer", "mended");
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("a.html"), "a|mended\n");

    site.replace("kosh.yaml", "./tool", "no-such-tool");
    site.assert_one_error(&["content/a.md:2: `no-such-tool` is not installed"]);
    assert_eq!(site.output("a.html"), "a|mended\n");
}

#[test]
fn a_time_out_ends_all_that_the_command_started() {
    let script = "(while :; do echo >> ../beats; sleep 0.02; done) & sleep 600";
    let mut site = with_block("command: [./tool], timeout: 500ms", script);
    site.assert_one_error(&["content/a.md:2: `./tool` timed out after 500ms"]);
    let beats = || {
        std::thread::sleep(std::time::Duration::from_millis(200));
        fs::read(site.path("../beats")).unwrap_or_default().len()
    };
    assert_eq!(beats(), beats());
}

#[test]
fn large_input_and_output_do_not_deadlock_and_endless_output_is_stopped() {
    let mut site = with_block("command: [./tool]", "head -c 300000 /dev/zero >&2; cat");
    site.write("content/a.md", BLOCK.replace("hello\n", &"hello\n".repeat(500_000)));
    site.build();
    assert_eq!(site.output("a.html").len(), "a|".len() + 3_000_000);
    set_tool(&site, "yes");
    site.assert_one_error(&["wrote more than the limit of 256 MB"]);
}

#[test]
fn a_file_saved_while_the_command_reads_it_leaves_no_wrong_result() {
    let script = "test -e ../saved || { touch ../saved; echo new > $1; }; cat $1";
    let mut site = with_block("command: [./tool, word]", script);
    site.write("word", "old\n");
    site.try_build();
    site.write("word", "old\n");
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("a.html"), "a|old\n");
}

#[test]
fn the_blocks_of_one_page_run_side_by_side() {
    let script = "read me; touch ../$me; until test -e ../a -a -e ../b; do sleep 0.01; done";
    let mut site = with_block("command: [./tool], timeout: 30s", script);
    site.write("content/a.md", [BLOCK.replace("hello", "a"), BLOCK.replace("hello", "b")].concat());
    site.site.options.jobs = 2.try_into().ok();
    assert_eq!(site.build().commands, 2);
}

#[test]
fn svg_loses_its_prologue_and_content_cannot_name_a_command() {
    let svg = "<?xml version='1.0'?>\\n<!DOCTYPE svg>\\n<!-- a > b -->\\n<svg/>";
    let mut site = with_block("command: [./tool]", &format!("printf \"{svg}\""));
    site.write("content/b.md", "---\nblocks: {sh: {command: [sh]}}\n---\n```sh\ntouch ran\n```");
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("a.html"), "a|<div class=\"diagram\"><svg/></div>\n");
}

#[test]
fn a_forged_result_cannot_hand_a_command_anything() {
    let mut site = with_block("command: [./tool]", "cat");
    site.build();
    let key =
        site.site.cache().unwrap().inspect("content/a.md".as_ref()).unwrap().results.remove(0).key;
    let forged = markdown::parse("```shout\nforged\n```", Default::default(), &["shout".into()]);
    let (mut store, results) =
        (Store::open(&site.path(".kosh-cache"), None, &|| {}).unwrap(), Results::default());
    let bytes = rmp_serde::to_vec(&forged).unwrap();
    results.add(None, Hash::from_hex(&key).unwrap(), Category::Html, &bytes).unwrap();
    store
        .commit(Batch::new(store.site("..").unwrap(), false), &results, Default::default())
        .unwrap();
    drop(store);

    site.remove("public");
    let report = site.build();
    assert_eq!((report.parsed, report.commands, &*site.output("a.html")), (0, 0, "a|hello\n"));
}

#[test]
fn a_preprocessor_makes_pages_of_its_files_and_sees_only_their_bodies() {
    let mut site = TestSite::plain(&[
        ("kosh.yaml", "preprocessors: {.TXT: {command: [sed, 's/.*/<p>&<\\/p>/']}}"),
        ("content/a.txt", "---\ntitle: A\n---\n*plain*\n"),
        ("content/b.md", "[a](a.txt)"),
    ]);
    assert_eq!(site.build().commands, 1);
    assert_eq!(site.output("a.html"), "A|<p>*plain*</p>\n");
    assert!(site.output("b.html").contains("href=\"/a.html\"") && !site.has_output("a.txt"));
    site.replace("content/a.txt", "title: A", "title: B");
    site.rename("content/a.txt", "content/c.txt");
    assert_eq!(site.build().commands, 0);
    site.replace("kosh.yaml", "[sed,", "[sed, --nonsense,");
    site.assert_one_error(&["content/c.txt:4: `sed` failed", "--nonsense"]);
}

#[test]
fn an_asset_goes_through_files_or_streams_and_is_restored_without_a_run() {
    let settings = "assets:\n\
        - {match: '*.ts', command: [cp, '{input}', '{output}'], extension: js}\n\
        - {match: 'loud/*', command: [tr, a-z, A-Z]}";
    let mut site = TestSite::plain(&[
        ("kosh.yaml", settings),
        ("static/app/$(x); y.ts", "code"),
        ("static/loud/a.txt", "words"),
        ("templates/404.html", "{{ asset('loud/a.txt') }}"),
    ]);
    assert_eq!(site.build().commands, 2);
    assert_eq!(site.output("static/app/$(x); y.js"), "code");
    assert_eq!(site.output(&site.output("404.html")[1..]), "WORDS");
    site.remove("public");
    assert_eq!(site.build().commands, 0);
    site.replace("kosh.yaml", "[cp,", "['true',");
    site.assert_one_error(&["static/app/$(x); y.ts: `true` did not write its {output} file"]);
}

#[test]
fn a_wrongly_written_command_is_an_error_that_shows_the_form() {
    for (settings, part) in [
        ("blocks: {a: {command: dot -Tsvg}}", "since no shell splits it"),
        ("blocks: {a: [dot]}", "needs a `command`"),
        ("blocks: {a: {command: dot, timeot: 1}}", "has no `timeot`"),
        ("blocks: {a: {command: dot, timeout: soon}}", "such as `30s`"),
        ("assets: [{command: dot}]", "needs a `match`"),
        ("assets: [{match: a, command: dot, extension: ../x}]", "such as `js`"),
    ] {
        TestSite::plain(&[("kosh.yaml", settings)]).assert_one_error(&["kosh.yaml:1: ", part]);
    }
}
