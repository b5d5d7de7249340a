//! `return`, `try`, lent blocks and leniency.

use crate::formats::go_template::{
    Block, Definition, Error, Escaping, Extensions, File, Function, Host, Render, Safe, Template,
    Time, Value, sprint,
};

struct Lenient;

impl Host for Lenient {
    fn is_lenient(&self) -> bool {
        true
    }
}

fn function(name: &str) -> Option<Function> {
    Some(match name {
        "fail" => |_, _| Err(Error::new("no")),
        "never" => |_, _| Ok(Value::object(Time::zero())),
        "bold" => |render, args| {
            let mut text = String::new();
            args[0].downcast::<Block>().unwrap().run(render, &args[1], &mut text)?;
            Ok(Value::Safe(Safe::Html, format!("<b>{text}</b>").into()))
        },
        "same" => |_, args| Ok(args[1].clone()),
        "later" => |render, args| sprint(render, args).map(Value::from),
        _ => return None,
    })
}

/// What is written, then `=` and what is returned.
fn run(entry: &str, text: &str) -> String {
    let extensions = Extensions { wrappers: &["bold", "same"], postponers: &["later"] };
    let file = File::parse_with("", "file", text, &function, Some(&extensions)).unwrap();
    let find = &mut |name: &str| Definition::last([&file], name);
    let template = Template::compile(entry, Escaping::Html, find).unwrap();
    let (host, mut out) = (&mut Lenient, String::new());
    let render = &mut Render::new(host);
    match template.run(render, &Value::Nil, &mut out).unwrap() {
        Some(value) => format!("{out}={}", sprint(render, &[value]).unwrap()),
        None => out,
    }
}

#[test]
fn the_extended_language() {
    for (text, expected) in [
        ("a{{ return }}b", "a"),
        ("{{ return nil }}", "=<nil>"),
        ("{{ return len `ab` }}", "=2"),
        ("{{ `ab` | len | return }}", "=2"),
        ("{{ range 5 }}{{ . }}{{ if eq . 1 }}{{ return . }}{{ end }}{{ end }}z", "01=1"),
        ("{{ define `a` }}a{{ return }}b{{ end }}{{ template `a` }}c", "ac"),
        ("{{ define `a` }}a{{ return 1 }}b{{ end }}{{ template `a` }}c", "a=1"),
        ("{{ with try (print 1 fail) }}{{ .Err.Cause }}|{{ .Value }}{{ end }}", "no|"),
        ("{{ (try fail).Err }}", "file:1:9: `fail`: no"),
        ("{{ with try 1 }}{{ not .Err }}|{{ .Value }}{{ end }}", "true|1"),
        ("{{ with bold `<` }}{{ with (bold .) }}{{ $ }}{{ end }}{{ end }}", "<b><b>&lt;</b></b>"),
        ("{{ with same 1 }}({{ . }}){{ end }}{{ with same 0 }}{{ else }}none{{ end }}", "(1)none"),
        ("{{ with later }}hidden{{ end }}", "fileblock at 0"),
        ("{{ if never }}set{{ else }}unset{{ end }} {{ (try 1).Err.A.B }}", "unset "),
    ] {
        assert_eq!(run("", text), expected, "{text}");
    }
    assert_eq!(run("block at 0", "{{ with later }}hidden{{ end }}"), "hidden");
}

#[test]
fn go_itself_has_none_of_it() {
    assert!(File::parse("", "file", "{{ return }}", &function).is_err());
    assert!(File::parse("", "file", "{{ try 1 }}", &function).is_err());
}
