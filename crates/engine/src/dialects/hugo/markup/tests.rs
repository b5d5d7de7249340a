//! The expected values are what Hugo gave.

use super::shortcodes::{self, Arguments, Part};
use super::*;
use crate::dialects::hugo::values::{Datum, Fields};

const DEFAULTS: &str = r#"{
    "parser": {"autoheadingid": true, "attribute": {"title": true},
        "wrapstandaloneimagewithinparagraph": true},
    "extensions": {"table": true, "tasklist": true, "definitionlist": true, "strikethrough": true,
        "linkify": true, "linkifyprotocol": "https",
        "footnote": {"enable": true, "backlinkhtml": "&#x21a9;&#xfe0e;"},
        "typographer": {"leftsinglequote": "&lsquo;", "rightsinglequote": "&rsquo;",
            "leftdoublequote": "&ldquo;", "rightdoublequote": "&rdquo;", "apostrophe": "&rsquo;",
            "endash": "&ndash;", "emdash": "&mdash;", "ellipsis": "&hellip;",
            "leftanglequote": "&laquo;", "rightanglequote": "&raquo;"}}}"#;

/// With `changes` to the defaults of `markup.goldmark`.
fn options(changes: &str) -> Options {
    fn merged(base: &Datum, changes: &Datum) -> Datum {
        let Some(mut fields) = base.fields().cloned() else { return changes.clone() };
        fields.extend(changes.entries().map(|(key, it)| (key.clone(), merged(base.get(key), it))));
        fields.into()
    }
    let json = |text| Datum::decode("json", text, 1).unwrap();
    let markup = Fields::from([
        ("goldmark".into(), merged(&json(DEFAULTS), &json(changes))),
        ("highlight".into(), json(r#"{"codefences": true}"#)),
    ]);
    Options::new(&markup.into(), false)
}

/// The hooks of these kinds print their fields of text.
fn render(text: &str, changes: &str, hooks: &[HookKind]) -> Result<String, Fault> {
    let options = options(changes);
    parse(text, &options).draft(&options, &mut |kind, _| hooks.contains(&kind))?.finish(|hook| {
        let texts = hook.fields.iter().filter_map(|(_, field)| match field {
            Field::Html(html) => Some(html.as_str()),
            Field::Data(datum) => datum.as_str(),
            Field::Rows(_) => None,
        });
        Ok(format!("[{}@{}]", texts.collect::<Vec<_>>().join("|"), hook.offset))
    })
}

fn check(changes: &str, cases: &[(&str, &str)]) {
    for (text, html) in cases {
        assert_eq!(render(text, changes, &[]).unwrap(), *html, "{text:?}");
    }
}

#[test]
fn blocks_end_where_goldmark_ends_them() {
    check(
        "{}",
        &[
            (
                "- a\n\n  b\n- c\n",
                "<ul>\n<li>\n<p>a</p>\n<p>b</p>\n</li>\n<li>\n<p>c</p>\n</li>\n</ul>\n",
            ),
            (
                "3. a\n\t- b\nlazy",
                "<ol start=\"3\">\n<li>a\n<ul>\n<li>b\nlazy</li>\n</ul>\n</li>\n</ol>\n",
            ),
            (
                "> a\nb\n\n    code\n",
                "<blockquote>\n<p>a\nb</p>\n</blockquote>\n<pre><code>code\n</code></pre>\n",
            ),
            (
                "term\n: tight\n\nother\n\n: loose",
                "<dl>\n<dt>term</dt>\n<dd>tight</dd>\n<dt>other</dt>\n<dd>\n<p>loose</p>\n</dd>\n</dl>\n",
            ),
            (
                "[r]: /u 't'\n[r] [x][R]",
                "<p><a href=\"/u\" title=\"t\">r</a> <a href=\"/u\" title=\"t\">x</a></p>\n",
            ),
            (
                "- [x] done\n- [ ] open",
                "<ul>\n<li><input checked=\"\" disabled=\"\" type=\"checkbox\"> done</li>\n<li><input disabled=\"\" type=\"checkbox\"> open</li>\n</ul>\n",
            ),
            (
                "<pre>\na\n</pre>\n\n<!-- c -->\n\na <b>c</b>",
                "<!-- raw HTML omitted -->\n<!-- raw HTML omitted -->\n<p>a <!-- raw HTML omitted -->c<!-- raw HTML omitted --></p>\n",
            ),
            (
                "above\n|a|\n|:-:|\n|`\\|`|",
                "<p>above</p>\n<table>\n\t<thead>\n\t\t\t<tr>\n\t\t\t\t\t<th style=\"text-align: center\">a</th>\n\t\t\t</tr>\n\t</thead>\n\t<tbody>\n\t\t\t<tr>\n\t\t\t\t\t<td style=\"text-align: center\"><code>|</code></td>\n\t\t\t</tr>\n\t</tbody>\n</table>\n",
            ),
        ],
    );
}

#[test]
fn quotes_curl_by_their_neighbours() {
    check(
        "{}",
        &[
            (
                "\"a\" 'b' it's '90s 'twas",
                "<p>&ldquo;a&rdquo; &lsquo;b&rsquo; it&rsquo;s &rsquo;90s &rsquo;twas</p>\n",
            ),
            (
                "`x`'s 5\" -- a --- b... <<c>>",
                "<p><code>x</code>&rsquo;s 5&quot; &ndash; a &mdash; b&hellip; &laquo;c&raquo;</p>\n",
            ),
            ("\"over\n\ntwo\"", "<p>&ldquo;over</p>\n<p>two&rdquo;</p>\n"),
        ],
    );
}

#[test]
fn bare_addresses_leave_their_closers_out() {
    check(
        "{}",
        &[
            (
                "(www.a.org/x_(y)).",
                "<p>(<a href=\"https://www.a.org/x_(y)\">www.a.org/x_(y)</a>).</p>\n",
            ),
            (
                "to a@b.org, [http://a.org]",
                "<p>to <a href=\"mailto:a@b.org\">a@b.org</a>, [http://a.org]</p>\n",
            ),
            (
                "http://localhost/x <ftp://é>",
                "<p>http://localhost/x <a href=\"ftp://%C3%A9\">ftp://é</a></p>\n",
            ),
            (
                "[a](javascript:b) [c](<d é%>)",
                "<p><a href=\"\">a</a> <a href=\"d%20%C3%A9%25\">c</a></p>\n",
            ),
        ],
    );
}

#[test]
fn emphasis_pairs_as_commonmark_says() {
    check(
        "{}",
        &[
            ("***a** b* _c_d ~~e~~", "<p><em><strong>a</strong> b</em> _c_d <del>e</del></p>\n"),
            ("*a [b* c](d)", "<p>*a <a href=\"d\">b* c</a></p>\n"),
            (
                "[a [b](c)](d) ![*e*](f)",
                "<p>[a <a href=\"c\">b</a>](d) <img src=\"f\" alt=\"e\"></p>\n",
            ),
        ],
    );
}

#[test]
fn headings_get_unique_ids() {
    check(
        "{}",
        &[
            (
                "# A b\n# A b\n# !?",
                "<h1 id=\"a-b\">A b</h1>\n<h1 id=\"a-b-1\">A b</h1>\n<h1 id=\"heading\">!?</h1>\n",
            ),
            (
                "## *É* `x` &amp; y {.c k=1 onclick=z}",
                "<h2 class=\"c\" k=\"1\" id=\"é-x--y\"><em>É</em> <code>x</code> &amp; y</h2>\n",
            ),
            ("a {#b}\n---", "<h2 id=\"b\">a</h2>\n"),
        ],
    );
}

#[test]
fn footnotes_are_numbered_as_they_are_mentioned() {
    check(
        "{}",
        &[(
            "a[^y][^y][^none]\n\n[^x]: unused\n[^y]: used",
            "<p>a<sup id=\"fnref:1\"><a href=\"#fn:1\" class=\"footnote-ref\" role=\"doc-noteref\">1</a></sup><sup id=\"fnref1:1\"><a href=\"#fn:1\" class=\"footnote-ref\" role=\"doc-noteref\">1</a></sup>[^none]</p>\n<div class=\"footnotes\" role=\"doc-endnotes\">\n<hr>\n<ol>\n<li id=\"fn:1\">\n<p>used&#160;<a href=\"#fnref:1\" class=\"footnote-backref\" role=\"doc-backlink\">&#x21a9;&#xfe0e;</a>&#160;<a href=\"#fnref1:1\" class=\"footnote-backref\" role=\"doc-backlink\">&#x21a9;&#xfe0e;</a></p>\n</li>\n</ol>\n</div>\n",
        )],
    );
}

#[test]
fn extensions_follow_their_settings() {
    let settings = r#"{"parser": {"attribute": {"block": true}}, "extensions": {"strikethrough": false,
        "extras": {"subscript": {"enable": true}, "superscript": {"enable": true}},
        "cjk": {"enable": true, "eastasianlinebreaks": true},
        "passthrough": {"enable": true, "delimiters": {"block": [["$$", "$$"]]}}}}"#;
    check(
        settings,
        &[
            ("H~2~O x^-1^", "<p>H<sub>2</sub>O x<sup>-1</sup></p>\n"),
            ("日\n本\na", "<p>日本\na</p>\n"),
            ("a $$*b*<$$ c", "<p>a </p>\n$$*b*<$$<p> c</p>\n"),
            ("> a\n{.b unknown=c}", "<blockquote class=\"b\"><p>a</p>\n</blockquote>\n"),
        ],
    );
}

#[test]
fn hooks_get_their_fields_and_places() {
    let hooks = &[HookKind::Link, HookKind::Blockquote, HookKind::CodeBlock];
    let html = |text| render(text, "{}", hooks).unwrap();
    assert_eq!(
        html("x\n [*a* \"b\"](c\\_ 'd')"),
        "<p>x\n[c\\_|d|<em>a</em> &ldquo;b&rdquo;|a “b”@3]</p>\n"
    );
    assert_eq!(html("> [a](b)"), "[regular||||<p>[b||a|a@2]</p>\n@0]");
    assert_eq!(html("> [!TIP]- Title\n> body"), "[alert|tip|Title|-|<p>body</p>@0]");
    assert_eq!(html("```go {linenos=true}\na\n\n```"), "[go|a@0]");
}

#[test]
fn included_text_starts_a_line_and_ends_one() {
    let html = |text: String| render(&text, "{}", &[]).unwrap();
    assert_eq!(html(format!("x {} y", seams::around(0, "a\nb"))), "<p>x a\nby</p>\n");
    assert_eq!(html(format!("x{}", seams::around(0, "# a"))), "<p>x</p>\n<h1 id=\"a\">a</h1>\n");
}

#[test]
fn what_cannot_be_written_is_an_error() {
    let error = |text: &str| render(text, "{}", &[]).unwrap_err().1;
    assert!(error("```go {file=a/b}\n```").contains("attributes"));
    for (open, close) in [(">", ""), ("*a ", " a*"), ("![", "](a)")] {
        assert!(error(&(open.repeat(20_000) + &close.repeat(20_000))).contains("levels deep"));
    }
}

#[test]
fn the_table_of_contents_fills_skipped_levels_and_drops_links() {
    let document = parse("### [a](b) \"c\"", &options("{}"));
    assert_eq!(
        document.headings().table_of_contents(2, 3, false),
        "<nav id=\"TableOfContents\">\n  <ul>\n    <li>\n      <ul>\n        \
         <li><a href=\"#a-c\">a “c”</a></li>\n      </ul>\n    </li>\n  </ul>\n</nav>"
    );
}

#[test]
fn a_summary_ends_where_its_elements_do() {
    let html = "<blockquote>\n<p>a b c d e f</p>\n<p>g</p>\n</blockquote>\n<p>h</p>\n";
    let cut = summary::automatic(html, 4, false);
    assert_eq!((&cut.content[cut.rest], cut.is_truncated), ("<p>h</p>", true));
    assert!(!summary::automatic("<p>a b c d</p>\n<p>e</p>\n", 4, false).is_truncated);

    let html = format!("<p>a</p>\n<p>{}</p>\n<p>b</p>\n", summary::DIVIDER);
    let cut = summary::split_at_divider(&html).unwrap();
    assert_eq!(
        [&*cut.content, &cut.summary, &cut.content[cut.rest]],
        ["<p>a</p>\n<p>b</p>", "<p>a</p>", "<p>b</p>"]
    );
}

#[test]
fn text_is_made_plain() {
    assert_eq!(plainify("a<br>b<br/>c</p>d\ne<script>f</script> &amp;"), "a\nbc\nd e &amp;");
    assert_eq!(trim_short_html("<p>a</p>\n"), "a");
    assert_eq!((count_words("日本語 a", true), count_words("日本語 a", false)), (4, 2));
    assert_eq!(emojify("a:smile:b :nope:+1:"), "a😄b :nope👍");
    let ids = ["github", "github-ascii", "blackfriday"].map(|it| anchorize(" É_ü  ß! ", it));
    assert_eq!(ids, ["é_ü--ß", "e_u--", "é-ü-ß"]);
}

/// Only `pair` takes inner text.
fn outline(text: &str) -> Result<String, (u32, String)> {
    fn shown(text: &str, parts: &[Part]) -> String {
        let show = |part: &Part| match part {
            Part::Text(range) => text[range.clone()].to_owned(),
            Part::SummaryDivider => "|".to_owned(),
            Part::Call(call) => format!("{}({})", call.name, shown(text, &call.inner)),
        };
        parts.iter().map(show).collect()
    }
    let parts = shortcodes::parse(text, &mut |name| Ok(name == "pair"));
    parts.map(|parts| shown(text, &parts)).map_err(|it| (it.line, it.message))
}

#[test]
fn shortcodes_nest_and_can_be_commented_out() {
    let text = "{{% pair %}}a{{< one >}}{{<pair />}}{{% / pair %}} <!--more-->\n{{</* one */>}}";
    assert_eq!(outline(text).unwrap(), "pair(aone()pair()) |{{< one >}}");
    for (text, cause) in [
        ("\n{{< pair >}}\n", "must be closed"),
        ("{{< one >}}\n{{< /one >}}", "does not use .Inner"),
        ("\n{{< one a b=c >}}", "cannot mix"),
        ("\n{{< one \"a >}}", "closing quote"),
    ] {
        let (line, message) = outline(text).unwrap_err();
        assert!(line == 2 && message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn arguments_without_quotes_have_types() {
    let parts =
        shortcodes::parse(r#"{{< a 07 -.5 true "1" 1e3 `\n` "\"\n" >}}"#, &mut |_| Ok(false));
    let [Part::Call(call)] = &parts.unwrap()[..] else { panic!("expected one call") };
    let mut expected = vec![Datum::Int(7), Datum::Float(-0.5), Datum::Bool(true)];
    expected.extend(["1", "1e3", "\\n", "\"n"].map(Datum::from));
    assert_eq!(call.arguments, Arguments::Positional(expected));
}
