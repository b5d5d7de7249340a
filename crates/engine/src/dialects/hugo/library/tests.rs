//! The expected results are Hugo's. `fixtures/hugo-sites/functions` compares many more.

use crate::formats::go_template::{
    Definition, Escaping, File, Host, Render, Result, Template, Value,
};

struct NoSite;

impl Host for NoSite {}

fn evaluate(expression: &str) -> Result<String> {
    let file = File::parse("", "test", &format!("{{{{ {expression} }}}}"), &super::function)?;
    let template =
        Template::compile("", Escaping::None, &mut |name| Definition::last([&file], name))?;
    let mut out = String::new();
    template.render(&mut Render::new(&mut NoSite), &Value::Nil, &mut out).map(|()| out)
}

/// Each line is an expression, an arrow and its result.
fn check(table: &str) {
    for (expression, expected) in table.lines().skip(1).map(|line| line.split_once(" → ").unwrap())
    {
        assert_eq!(evaluate(expression).unwrap(), expected, "{expression}");
    }
}

#[test]
fn comparisons_cross_types() {
    check(
        r#"
        slice (eq 1 1.0) (eq "1" 1) (eq (slice 1) (slice 1.0)) (eq (safeHTML "a") "a") → [true false false true]
        slice (lt "10" "9") (lt "10" 9) (lt "a" "B") (lt nil 1) (lt (slice 1) 2) → [true false false true true]
        slice (default 1 0) (default 1 false) (in (slice "a") (safeHTML "a")) → [1 false false]"#,
    );
}

#[test]
fn a_list_s_type_decides_what_is_appended() {
    check(
        r#"
        append (slice 1 2) (slice "a") → [a 1 2]
        append (slice "b") (slice "a" 1) → [a 1 [b]]
        append (slice "b" 1) (slice "a" 1) → [a 1 b 1]
        append (slice "c") (slice (slice "a")) → [[a] [c]]
        printf "%T" (first 1 (split "a b" " ")) → []string"#,
    );
}

#[test]
fn collections_are_merged_filtered_and_sampled() {
    check(
        r#"
        merge (dict "A" 1 "m" (dict "x" 1)) (dict "a" 2 "m" (dict "y" 1)) → map[a:2 m:map[x:1 y:1]]
        where (slice (dict "a" 1.5) (dict "a" "x") (dict "b" 0)) "a" "ne" 1 → [map[a:1.5] map[b:0]]
        uniq (slice 1 1.0 "1" (dict "a" 1) (dict "a" 1)) → [1 1 map[a:1]]
        symdiff (slice 1 2 2) (slice 1 3) → [3 2 2]
        collections.D 1 3 1000 → [379 560 582]"#,
    );
}

#[test]
fn text_is_inflected_and_cut() {
    check(
        r#"
        humanize "HTMLParser is API-ready. foo" → HTML parser is API ready. foo
        slice (pluralize "myPerson") (pluralize "category") (singularize "wolves") → [myPeople categories wolf]
        truncate 8 (safeHTML "<p>Hello <br>a <b>wonderful</b> world</p>") → <p>Hello <br>a …</p>
        substr "abcdef" -3 -1 → de"#,
    );
    assert_eq!(
        super::title("x - the y of-foo OF the z: a to", "ap"),
        "X - The Y Of-Foo of the Z: A To"
    );
    assert_eq!(super::make_path(" É, a - b %20 100% ", true), "E-a-b-%20-100");
}

#[test]
fn regular_expressions_are_go_s() {
    check(
        r#"
        findRE `\w+\b` "éa b" → [a b]
        replaceRE `{{a}} \<\/[[:alpha:]\-[]` "-" "{{a}} </[" → -
        replaceRE `a*` "-" "baac" → -b-c-"#,
    );
}

#[test]
fn data_has_hugo_s_types() {
    check(
        r#"
        unmarshal "a: 010\nb: 1_000\nc: 1e3\nd: yes" | jsonify → {"a":8,"b":1000,"c":"1e3","d":"yes"}
        unmarshal "a = 2020-01-02\nb = 2020-01-02T03:04:05+02:00" → map[a:2020-01-02 b:2020-01-02 03:04:05 +0200 +0200]
        printf "%T" (unmarshal `{"a":1}`).a → float64
        unmarshal `<r><b>t</b><b k="v"/></r>` | jsonify → {"b":["t",{"-k":"v"}]}
        hmac "sha256" "Secret key" "Secret message" "binary" | base64Encode → XM60kfRfixVOIPOwow7Tpv8wJ9Nz+Fx4/+iYMYCwPIQ="#,
    );
}

#[test]
fn runaway_results_are_refused() {
    for expression in [
        r#"strings.Repeat 9223372036854775807 "ab""#,
        r#"replace (strings.Repeat 100000 "a") "" (strings.Repeat 100000 "b")"#,
        "seq -9223372036854775807 9223372036854775807",
    ] {
        assert!(evaluate(expression).unwrap_err().to_string().contains("limit"), "{expression}");
    }
}

#[test]
fn the_manual_lists_only_functions_that_exist() {
    let manual = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/hugo-functions.md");
    #[expect(clippy::disallowed_methods, reason = "a test may read its own files")]
    let manual = std::fs::read_to_string(manual).unwrap();
    let (listed, _) = manual.split_once("## Functions that are refused").unwrap();
    let mut count = 0;
    for row in listed.lines().filter(|line| line.starts_with("| `")) {
        let mut names = row.split('`').skip(1).step_by(2);
        let namespace = names.next().unwrap();
        for name in names {
            let is_short = name == "T" || name.starts_with(char::is_lowercase);
            let name = if is_short { name.to_owned() } else { format!("{namespace}.{name}") };
            assert!(crate::dialects::hugo::function(&name).is_some(), "{name}");
            count += 1;
        }
    }
    assert!(count > 350, "only {count} names were found");
}
