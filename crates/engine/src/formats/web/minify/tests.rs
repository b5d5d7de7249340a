use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

#[test]
fn html_loses_comments_and_runs_of_space_but_no_gap_between_words() {
    let page = "<html>\n <head>\n <meta a>\n </head>\n<body><!-- x --><b>a</b>  <!-- y --> <i>b</i>\n\n c\u{a0}\u{a0}";
    assert_eq!(html(page), "<html><head><meta a></head><body><b>a</b> <i>b</i>\nc\u{a0}\u{a0}");
    assert_eq!(html("<head> <meta a><p>a  <b>b</b>"), "<head><meta a><p>a <b>b</b>");
}

#[test]
fn html_keeps_code_attributes_and_comments_with_a_purpose() {
    for kept in [
        "<PRE>  a\n\n<b>  b</b> <!-- c --></PRE>",
        "<code>a  b</code><textarea>  </textarea><svg><svg>  </svg>  </svg>",
        "<script>let a = '<!-- b -->  ';</script>",
        "<script>let tag = '<script>';  </script>",
        "<a title=\"a  > <!-- b -->\">1 < 2</a><!--[if IE]>  <![endif]-->",
        "<div style=\"white-space: pre\"><div></div>  a</div>",
    ] {
        assert_eq!(html(&format!("{kept}  x")), format!("{kept} x"));
    }
}

#[test]
fn html_keeps_a_comment_that_stops_text_from_becoming_markup() {
    for kept in ["<<!-- -->script>", "<!-<!-- -->- a", "&<!-- -->lt;", "&#6<!-- -->0;"] {
        assert_eq!(html(kept), kept);
    }
    assert_eq!(html("&lt;<!-- -->a<!-- -->b < <!-- -->c"), "&lt;ab < c");
}

#[test]
fn css_keeps_the_spaces_that_mean_something() {
    let cases = [
        ("/* a */\na , b {\n  color: red ;\n}\n", "a,b{color:red}"),
        ("a :hover { top: calc(1px  +  2px) }", "a :hover{top:calc(1px + 2px)}"),
        ("@media a and (b: 1) { c { --x: ; } }", "@media a and (b:1){c{--x: }}"),
        (r"a { --x: } b { c: d; ; } e { f: \;; }", r"a{--x: }b{c:d}e{f:\;}"),
        ("a/**//**/ b, c/**//**/d, e/**/\u{a0}f {}", "a b,c/**/d,e/**/\u{a0}f{}"),
        (r#"a { b: "/* \" , */" url(c/*,  d) }"#, r#"a{b:"/* \" , */" url(c/*,  d)}"#),
        (r"/*! MIT */ .\31  a, .b\: c, d/**/e {}", r"/*! MIT */ .\31  a,.b\: c,d/**/e{}"),
    ];
    cases.iter().for_each(|(text, expected)| assert_eq!(css(text), *expected));
}

#[test]
fn html_hands_over_only_the_scripts_that_browsers_run() {
    let page = "<script> a </script><style media=x> b </style><script TYPE='text/x-t'> c </script>\
                <script type=application/ld+json> d </script><script data-type=x> e </script>";
    let shrunk = html_with(page, false, |_, code| Some(code.trim().into()));
    assert_eq!(shrunk, page.replace("> ", ">").replace(" <", "<").replace(">c<", "> c <"));
}

#[test]
fn javascript_keeps_literals_and_the_gaps_that_part_tokens() {
    let cases = [
        ("/* a */ let a = 'b' ; // c\n", "let a=\"b\""),
        (
            "a = b / c / d; e = / f [/] /g . test ( '\" // ' )",
            "a=b/c/d;e=/ f [/] /g.test('\" // ')",
        ),
        ("if (a) / b /.c(); (d) / e / f", "if(a)/ b /.c();(d)/e/f"),
        ("a = ` b ${ { c : ` d ` } . c } // e`", "a=` b ${{c:` d `}.c} // e`"),
        ("a + +b - -c + - d, e++ + f, 1 .g, 1.5 .g", "a+ +b- -c+-d,e++ +f,1 .g,1.5 .g"),
        ("a < ! --b; c / /d/; /e/ in f; g.return / 2 / h", "a< !--b;c/ /d/;/e/ in f;g.return/2/h"),
        ("function a() { if (b); } for (;;) { c; }", "function a(){if(b);}for(;;){c}"),
        ("/*! MIT */\na ? .5 : b ?. c", "/*! MIT */a? .5:b?.c"),
    ];
    cases.iter().for_each(|(text, expected)| assert_eq!(javascript(text), *expected));
}

#[test]
fn javascript_keeps_what_a_line_break_means() {
    let cases = [
        ("a = 1\nb = [\n2,\n]\nc()\n.d()\n", "a=1;b=[2,];c().d()"),
        ("function a() { return\nb }", "function a(){return;b}"),
        ("if (a)\nb\nelse\nc\ndo {\n}\nwhile (d)\ne", "if(a)b;else c;do{}while(d)e"),
        ("a\n++b\nc\n(d)\ne /*\n*/ f", "a\n++b;c\n(d);e;f"),
        ("try {\n}\ncatch {\n}\na = {}\nb", "try{}catch{}a={};b"),
        ("class A\nextends B { static\nc\nd }", "class A\nextends B{static\nc;d}"),
        ("@a\nclass B {}", "@a\nclass B{}"),
    ];
    cases.iter().for_each(|(text, expected)| assert_eq!(javascript(text), *expected));
}

#[test]
fn what_cannot_be_read_is_left_as_it_is() {
    for broken in ["a = 'b\n' ", "a = `b ", "a ( ] ", "/* a "] {
        assert_eq!(javascript(broken), broken);
    }
    assert_eq!(json("{ \"a "), "{ \"a ");
    assert_eq!(xml("<a> <b c='> "), "<a> <b c='> ");
}

#[test]
fn json_keeps_its_strings() {
    assert_eq!(json("{ \"a \\\" b\" : [ 1 , \"\\\\\" ] }\n"), r#"{"a \" b":[1,"\\"]}"#);
    assert_eq!(json("[{ \"a\": \",]\", },\n]"), r#"[{"a":",]"}]"#);
    assert_eq!(json("[1 2]"), "[1 2]");
}

#[test]
fn xml_loses_indentation_but_no_text() {
    let feed = "<?xml a?>\n<a  b = 'c  d' >\n <!-- e -->\n <f> g <h/>\n <h /></f>\n <![CDATA[ <i> ]]></a>\n";
    assert_eq!(xml(feed), "<?xml a?><a b='c  d'><f> g <h/>\n <h/></f><![CDATA[ <i> ]]></a>");
    let drawing = "<?xml a?><svg>\n<metadata><a/></metadata>\n<text><a/>\n<a/></text>\n</svg>";
    assert_eq!(svg(drawing, false), "<svg><text><a/>\n<a/></text></svg>");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]
    #[test]
    fn any_text_only_shrinks(text in r#"(<|</|>|<!--|-->|pre|head|/\*|\*/|url\(|[\\"'){};: \né1]){0,30}"#) {
        prop_assert!(html(&text).len() <= text.len() && css(&text).len() <= text.len());
    }

    #[test]
    fn a_second_pass_changes_no_script(text in r#"(a|1|if|return|/|\*|`|\$\{|[-+\\"'(){};.<! \né]){0,20}"#) {
        let once = javascript(&text);
        prop_assert!(xml(&text).len() <= text.len());
        prop_assert_eq!(javascript(&once).replace(';', ""), once.replace(';', ""));
    }
}
