use super::{NONE, check, check_with, filled};

fn block(info: &str, code: &str) -> String {
    filled(&format!("```{info}\n{code}\n```")).html
}

#[test]
fn spans_are_flat_and_merged() {
    check(
        "```rust\nfn f() { \"a<\"; 1 } // c\n```",
        "<pre class=\"highlight\"><code class=\"language-rust\">\
         <span class=\"hl-keyword\">fn</span> <span class=\"hl-function\">f</span>() { \
         <span class=\"hl-string\">\"a&lt;\"</span>; <span class=\"hl-number\">1</span> } \
         <span class=\"hl-comment\">// c</span></code></pre>",
    );
}

#[test]
fn info_strings() {
    for info in ["rust,ignore", "rust {linenos=true}", "rust{1}", "{.rust}"] {
        assert_eq!(block(info, "fn f"), block("rust", "fn f"), "{info}");
    }
    let cases = [
        ("rs", "fn f", "keyword"),
        ("SQL", "SELECT 1", "keyword"),
        ("shell", "# a", "comment"),
        ("sh", "echo $A", "variable"),
        ("diff", "+a", "inserted"),
        ("diff", "-a", "deleted"),
        ("html", "<a>", "tag"),
        ("html", "<a b=c>", "attribute"),
        ("md", "# a", "heading"),
        ("json", "true", "constant"),
        ("rust", "struct A;", "type"),
    ];
    for (info, code, class) in cases {
        assert!(block(info, code).contains(&format!("\"hl-{class}\"")), "{info}: {code}");
    }
}

#[test]
fn a_transcript_highlights_commands_and_not_their_output() {
    let html = block("console", "$ echo \\\n  'a'\nit's done");
    assert!(html.ends_with("<span class=\"hl-string\">'a'</span>\nit's done\n</code></pre>\n"));
}

#[test]
fn plain_code() {
    check("```a\"b\n<c>\n```", "<pre><code class=\"language-a&quot;b\">&lt;c&gt;</code></pre>");
    check("```\n```\na", "<pre><code></code></pre><p>a</p>");
    check_with(NONE, "```rust\nfn\n```", "<pre><code class=\"language-rust\">fn</code></pre>");
    let long = format!("fn f\n{}", "1 ".repeat(5000));
    assert_eq!(
        block("rust", &long),
        format!("<pre><code class=\"language-rust\">{long}\n</code></pre>\n")
    );
}
