use super::*;

fn html(code: &str, language: &str, options: &str) -> String {
    let options = Options::default().with(&options.into()).unwrap();
    highlight(code, language, &options, &[], None).html
}

#[test]
fn a_style_is_written_inline_unless_classes_are_asked_for() {
    assert_eq!(
        html("1 # \"a\"", "py", "tabWidth=8"),
        "<div class=\"highlight\"><pre tabindex=\"0\" style=\"color:#f8f8f2;background-color:#272822;\
         -webkit-text-size-adjust:none;\"><code class=\"language-py\" data-lang=\"py\">\
         <span style=\"display:flex;\"><span><span style=\"color:#ae81ff\">1</span> \
         <span style=\"color:#75715e\"># &#34;a&#34;</span></span></span></code></pre></div>"
    );
}

#[test]
fn numbers_in_a_table_are_padded_and_marked_by_their_place() {
    assert_eq!(
        html("a\r\nb\n", "text", "noClasses=false, linenos=table, hl_lines=2, linenostart=9"),
        "<div class=\"highlight\"><div class=\"chroma\">\n<table class=\"lntable\"><tr>\
         <td class=\"lntd\">\n<pre tabindex=\"0\" class=\"chroma\"><code><span class=\"lnt\"> 9\n</span>\
         <span class=\"hl\"><span class=\"lnt\">10\n</span></span></code></pre></td>\n\
         <td class=\"lntd\">\n<pre tabindex=\"0\" class=\"chroma\">\
         <code class=\"language-text\" data-lang=\"text\"><span class=\"line\"><span class=\"cl\">a\n\
         </span></span><span class=\"line hl\"><span class=\"cl\">b\n</span></span></code></pre>\
         </td></tr></table>\n</div>\n</div>"
    );
}

#[test]
fn a_fence_has_attributes_on_its_wrapper_and_its_ordinal_in_its_anchors() {
    let options = "noClasses=false,linenos=inline,anchorlinenos=true";
    let options = Options::default().with(&options.into()).unwrap();
    let attributes = [("id".into(), "<i".into()), ("class".into(), "a".into())];
    let Highlighted { html, inner } = highlight("x", "text", &options, &attributes, Some(3));
    assert!(html.starts_with("<div class=\"highlight a\" id=\"&lt;i\"><pre"), "{html}");
    assert_eq!(
        &html[inner],
        "<span class=\"line\"><span class=\"ln\" id=\"hl-3-1\">\
         <a class=\"lnlinks\" href=\"#hl-3-1\">1</a></span><span class=\"cl\">x</span></span>"
    );
}

#[test]
fn an_unknown_language_has_no_wrapper_unless_one_is_guessed() {
    assert_eq!(html("<", "", "linenos=true"), "<pre tabindex=\"0\"><code>&lt;</code></pre>");
    assert_eq!(
        html("a", "<", "hl_inline=true"),
        "<code class=\"code-inline language-&lt;\">a</code>"
    );
    for (code, guess) in [("a", "fallback"), ("#!/bin/sh", "bash"), ("var a", "gdscript3")] {
        assert!(html(code, "nope", "guessSyntax=true").contains(&format!("lang=\"{guess}\"")));
    }
}

#[test]
fn languages_are_known_by_name_alias_extension_and_file_name() {
    for name in ["GO", "golang", "Bash Session", "hpp", "a/b.rs.bak", "php4", "Makefile.am"] {
        assert!(knows(name), "{name}");
    }
    for name in ["", "none", "a.GO", "mermaid", "conf"] {
        assert!(!knows(name), "{name}");
    }
}

#[test]
fn every_grammar_that_a_language_names_exists() {
    for language in languages::ALL.iter().filter(|it| !it.grammar.is_empty()) {
        let scanned =
            crate::formats::highlight::scan(language.grammar, "a", |_, _| true, |_, _| {});
        assert!(scanned.is_some(), "{}", language.name);
    }
}

#[test]
fn bad_options_are_refused_by_name() {
    let refusal = |options: &str| Options::default().with(&options.into()).unwrap_err();
    assert_eq!(refusal("tabWidth=x"), "the option tabwidth must be a number, not \"x\"");
    assert!(refusal("linenos").contains("name=value"));
}

#[test]
fn a_stylesheet_takes_the_counterpart_for_its_mode() {
    let options = [("mode", "dark"), ("modeselector", "true"), ("highlightstyle", "bold bg:#00f")];
    let options = options.map(|(key, value)| (key.into(), value.into()));
    let options = std::collections::BTreeMap::from(options).into();
    let sheet = stylesheet(&options, "github").unwrap();
    assert!(
        sheet.starts_with(
            "/* Background */ .dark .bg { color:#e6edf3;background-color:#0d1117; }\n"
        )
    );
    assert!(sheet.contains(" .dark .chroma .hl { background-color:#00f;font-weight:bold }\n"));
    assert_eq!(stylesheet(&options, "bw").unwrap_err(), "the style \"bw\" has no dark mode");
}

#[test]
fn tokens_have_the_classes_that_chroma_gives_them() {
    let cases = [
        ("go", "func f(a int) { g(nil, \"b\") }", "kd nf p nx kt p p nf p kc p s p p"),
        ("js", "const a = b.c('d') // e", "kr nx o nx p nx p s1 p c1"),
        ("json", "{\"a\": [\"b\", 1, true]}", "p nt p p s2 p mi p kc p"),
        ("yaml", "a: b # c", "nt p l c"),
        ("rust", "#[derive(A)] let a = 1;", "cp kd n o mi p"),
        ("console", "$ echo 'a'\nb", "gp nb s1 go"),
        ("tpl", "{a=1.5 'b'}c{$d.e}", "cp na o m s1 cp x cp nv cp"),
        ("go-html-template", "<a b=\"{{ if .C }}\">{{/* }} */}}", "p nt na o s cp k na cp s p cm"),
    ];
    for (language, code, expected) in cases {
        let tokens = tokens::of(code, languages::find(language).unwrap());
        let classes = tokens.iter().filter(|it| !it.1.trim().is_empty()).map(|it| it.0);
        assert_eq!(classes.collect::<Vec<_>>().join(" "), expected, "{language}");
    }
}

#[test]
fn code_that_breaks_off_keeps_all_its_text() {
    for (language, code) in [("gotmpl", "é{{- é\"é\\"), ("gotmpl", "{{/* é"), ("console", "[é@]")]
    {
        let tokens = tokens::of(code, languages::find(language).unwrap());
        assert_eq!(tokens.iter().map(|it| it.1).collect::<String>(), code);
    }
}
