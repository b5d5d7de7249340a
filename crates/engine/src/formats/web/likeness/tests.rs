use super::*;

fn difference(file: &str, theirs: &str, ours: &str) -> Option<String> {
    Outline::of(file, theirs).difference(&Outline::of(file, ours))
}

#[test]
fn what_no_reader_sees_is_no_difference() {
    let script = format!("<script>{}</script>", "a();".repeat(20));
    for (file, theirs, ours) in [
        (
            "a.html",
            "<P class=a id='b'>x &amp;\n y<br/></p><!-- c -->",
            "<p id=\"b\" class=\"a\"> x & y <br></p>",
        ),
        ("a.html", "<meta name=generator content=a>", "<!doctype html>"),
        ("a.html", "<pre style=a><span>a</span> b\n</pre>", "<pre>a <span class=k>b</span></pre>"),
        ("a.html", "<img src=a_hu_0123456789abcdef.png>", "<img src=a_hu_fedcba9876543210.png>"),
        ("a.html", &script, "<script>\nb()\n</script>"),
        (
            "a.xml",
            "<a:b c='d'/><e>&lt;p&gt;x&lt;/p&gt;</e>",
            "<a:b c='d'></a:b><e><![CDATA[<p> x</p>]]></e>",
        ),
        ("a.json", r#"{"a": [1.0, "<b>x</b>"], "c": {}}"#, r#"{"c":{},"a":[1,"<b> x </b>"]}"#),
    ] {
        assert_eq!(difference(file, theirs, ours), None, "{theirs}");
    }
}

#[test]
fn the_first_difference_is_named() {
    for (file, theirs, ours, expected) in [
        ("a.html", "<p>a</p>", "<p id=b>c</p>", "`<p>` became `<p id=\"b\">`"),
        ("a.html", "<pre>a  b</pre>", "<pre>a b</pre>", "`a  b` became `a b`"),
        ("a.html", "a<hr", "a", "`<hr>` became `(end)`"),
        ("a.json", r#"{"a": 1}"#, r#"{"a": 2}"#, "`1` became `2`"),
    ] {
        assert_eq!(difference(file, theirs, ours).as_deref(), Some(expected));
    }
}

#[test]
fn other_files_need_only_be_alike() {
    assert_eq!(asset_difference("a.css", b".a { color: red }", b".a,.b{color:#f00}"), None);
    assert_eq!(asset_difference("a.css", b".a{b:c}", b".ab{}").unwrap(), "a stylesheet lost .a");
    assert!(asset_difference("a.png", &[0; 900], &[0; 100]).is_some());
    let empty = "sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=";
    assert!(is_intact(b"", empty) && !is_intact(b"a", empty));
}
