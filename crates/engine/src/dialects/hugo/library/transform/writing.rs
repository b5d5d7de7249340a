//! `transform.Remarshal`: a map as JSON, TOML, YAML or XML.

use std::fmt::Write;
use std::sync::Arc;

use super::reading::decode;
use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::library::encoding::indented;
use crate::dialects::hugo::library::regex;
use crate::dialects::hugo::values::{CsvOptions, Datum, Fields, cast};
use crate::formats::go_template::{Render, Result, Value, refuse, to_json};
use crate::formats::text::escape;

pub(super) fn remarshal(render: &mut Render, args: &[Value]) -> Result<Value> {
    let [format, input] = exactly(args)?;
    let data = match input.as_str() {
        Some(text) => decode(text, "", &CsvOptions::default())?,
        None => cast::datum(render, input)?,
    };
    let data = match data {
        Datum::Nil => return Ok("".into()),
        Datum::Map(_) => with_whole_numbers(&data),
        _ => return Err(cast::mismatch("a map", input)),
    };
    let mut out = String::new();
    match cast::text(render, format)?.trim().to_ascii_lowercase().as_str() {
        "json" => out = indented(&to_json(render, &data.to_value())?, "", "   ")? + "\n",
        "toml" => toml_table(&mut out, &data, &[]),
        "yaml" | "yml" => out = yaml(&data)? + "\n",
        "xml" => out = xml_element("root", &data, ""),
        other => refuse!("`{other}` is not json, toml, yaml or xml"),
    }
    Ok(out.into())
}

/// JSON has only floats. As in Hugo, those in lists stay so.
fn with_whole_numbers(data: &Datum) -> Datum {
    match data {
        Datum::Float(number) if *number as i64 as f64 == *number => Datum::Int(*number as i64),
        Datum::Map(fields) => {
            Fields::from_iter(fields.iter().map(|(key, it)| (key.clone(), with_whole_numbers(it))))
                .into()
        }
        _ => data.clone(),
    }
}

/// What is neither text nor a collection.
fn scalar(data: &Datum) -> String {
    match data {
        Datum::Nil => "null".into(),
        Datum::Float(number) => format!("{number:?}"),
        Datum::Time(moment) if data.text().contains(' ') => {
            moment.time().format("2006-01-02T15:04:05.999999999Z07:00")
        }
        _ => data.text().to_string(),
    }
}

fn toml_table(out: &mut String, table: &Datum, path: &[String]) {
    let is_table =
        |it: &Datum| !it.items().is_empty() && it.items().iter().all(|it| it.fields().is_some());
    let (tables, values): (Vec<_>, Vec<_>) =
        table.entries().filter(|it| !it.1.is_nil()).partition(|it| is_table(it.1));
    let indent = "  ".repeat(path.len());
    for (key, value) in &values {
        let _ = writeln!(out, "{indent}{} = {}", toml_key(key), toml_value(value));
    }
    let mut needs_gap = !values.is_empty();
    for (key, value) in tables {
        let path = [path, &[toml_key(key)]].concat();
        let (open, close) = if let Datum::List(_) = value { ("[[", "]]") } else { ("[", "]") };
        for table in value.items() {
            out.extend(needs_gap.then_some('\n'));
            let _ = writeln!(out, "{indent}{open}{}{close}", path.join("."));
            toml_table(out, table, &path);
            needs_gap = table.entries().next().is_some();
        }
    }
}

fn toml_key(key: &str) -> String {
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
    if !key.is_empty() && key.bytes().all(is_bare) { key.into() } else { toml_value(&key.into()) }
}

fn toml_value(value: &Datum) -> String {
    match value {
        Datum::Text(text)
            if text.contains(|it: char| it == '\'' || it.is_control() && it != '\t') =>
        {
            serde_json::Value::from(&**text).to_string()
        }
        Datum::Text(text) => format!("'{text}'"),
        Datum::List(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(toml_value)).join(", "))
        }
        Datum::Map(fields) => {
            let pairs =
                fields.iter().map(|(key, it)| format!("{} = {}", toml_key(key), toml_value(it)));
            format!("{{{}}}", Vec::from_iter(pairs).join(", "))
        }
        _ => scalar(value),
    }
}

/// Its lines after the first are not yet indented.
fn yaml(value: &Datum) -> Result<String> {
    let mut lines = Vec::new();
    let nested = |value: &Datum| Ok(yaml(value)?.replace('\n', "\n  ")) as Result<String>;
    match value {
        Datum::List(items) if items.is_empty() => return Ok("[]".into()),
        Datum::Map(fields) if fields.is_empty() => return Ok("{}".into()),
        Datum::Text(text) => return yaml_text(text),
        Datum::List(items) => {
            for item in items.iter() {
                lines.push(format!("- {}", nested(item)?));
            }
        }
        Datum::Map(fields) => {
            for (key, value) in fields.iter() {
                let (gap, written) = match value {
                    Datum::List(items) if !items.is_empty() => ("\n", yaml(value)?),
                    Datum::Map(fields) if !fields.is_empty() => ("\n  ", nested(value)?),
                    _ => (" ", nested(value)?),
                };
                lines.push(format!("{}:{gap}{written}", yaml_text(key)?));
            }
        }
        _ => return Ok(scalar(value)),
    }
    Ok(lines.join("\n"))
}

fn yaml_text(text: &str) -> Result<String> {
    if text.contains('\n') {
        return Ok(text
            .strip_suffix('\n')
            .map_or_else(|| format!("|-\n{text}"), |it| format!("|\n{it}")));
    }
    let misread = regex(concat!(
        r#"^$|^[-\s]$|^[*&\[{}\],!|>%'"@` ]|^- |[#\\]|: |[: ]$|^(?i:~|null|true|false|y|n|yes|no|on|off)$"#,
        r"|^[-+]?(0[xo][0-9a-f]+|[0-9_]*\.?[0-9_]+)$|^\d{4}-\d\d-\d\d([T ]\d|$)|^\d+(:\d\d)+$",
    ))?;
    Ok(if misread.is_match(text) { format!("'{}'", text.replace('\'', "''")) } else { text.into() })
}

fn xml_element(name: &str, value: &Datum, indent: &str) -> String {
    if let Datum::List(items) = value {
        return Vec::from_iter(items.iter().map(|item| xml_element(name, item, indent))).join("\n");
    }
    let (mut out, mut children) = (format!("{indent}<{name}"), String::new());
    let mut text: Arc<str> = value.text();
    for (key, member) in value.entries() {
        match key.strip_prefix('-') {
            Some(attribute) => out += &format!(" {attribute}=\"{}\"", escape::html(&member.text())),
            None if &**key == "#text" => text = member.text(),
            None => children.extend(["\n", &xml_element(key, member, &format!("{indent}\t"))]),
        }
    }
    match (text.is_empty(), children.is_empty()) {
        (true, true) => out + "/>",
        (_, true) => format!("{out}>{}</{name}>", escape::html(&text)),
        _ => format!("{out}>{}{children}\n{indent}</{name}>", escape::html(&text)),
    }
}
