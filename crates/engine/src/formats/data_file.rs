//! The files under `data/`.

use std::io::Read;
use std::sync::Arc;

use csv::{ReaderBuilder, StringRecord};
use indexmap::IndexSet;
use serde_json::Value;

use crate::formats::data::{Data, Map};
use crate::formats::problem::Problem;
use crate::formats::text::line_after;
use crate::formats::tree::{self, MAX_DEPTH, quote};

type Parser = fn(&str) -> Result<Data, Problem>;

/// Takes the extension without its dot, in any letter case.
pub(crate) fn is_supported(extension: &str) -> bool {
    parser(extension).is_some()
}

pub(crate) fn parse(extension: &str, text: &str) -> Result<Data, Problem> {
    let message = "this is not a data file; save it as .yaml, .toml, .json or .csv";
    parser(extension).ok_or_else(|| Problem::new(1, message))?(text)
}

/// As [`parse`], but YAML may set a name twice, as it may for Jekyll.
pub(crate) fn parse_leniently(extension: &str, text: &str) -> Result<Data, Problem> {
    match extension {
        "yaml" | "yml" => Ok(tree::from_ruby_yaml(text, 1)?.to_data()),
        _ => parse(extension, text),
    }
}

fn parser(extension: &str) -> Option<Parser> {
    match extension.to_ascii_lowercase().as_str() {
        "yaml" | "yml" => Some(|text| Ok(tree::from_yaml(text, 1)?.to_data())),
        "toml" => Some(|text| Ok(tree::from_toml(text, 1)?.to_data())),
        "json" => Some(parse_json),
        "csv" => Some(parse_csv),
        _ => None,
    }
}

fn parse_json(text: &str) -> Result<Data, Problem> {
    if text.trim().is_empty() {
        return Ok(Data::Null);
    }
    let value = serde_json::from_str(text.trim_end()).map_err(|error| {
        let line = u32::try_from(error.line()).unwrap_or(u32::MAX);
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        if cause.contains("recursion") {
            return tree::too_deep(line);
        }
        let column = error.column();
        Problem::new(line, format!("this is not valid JSON ({cause}); mend it at column {column}"))
    })?;
    from_json(value, 0)
}

fn from_json(value: Value, depth: usize) -> Result<Data, Problem> {
    Ok(match value {
        Value::Null => Data::Null,
        Value::Bool(switch) => Data::Bool(switch),
        Value::String(text) => Data::Text(text.into()),
        Value::Number(number) => match (number.as_i64(), number.as_f64()) {
            (Some(whole), _) => Data::Int(whole),
            (None, Some(fraction)) if number.is_f64() => Data::Float(fraction),
            // An identifier too large for `Int` would lose digits as a float.
            _ => Data::Text(number.to_string().into()),
        },
        Value::Array(_) | Value::Object(_) if depth == MAX_DEPTH => return Err(tree::too_deep(1)),
        Value::Array(items) => {
            let items = items.into_iter().map(|item| from_json(item, depth + 1));
            Data::List(Arc::new(items.collect::<Result<_, _>>()?))
        }
        Value::Object(fields) => {
            let fields =
                fields.into_iter().map(|(name, value)| Ok((name, from_json(value, depth + 1)?)));
            fields.collect::<Result<Map, _>>()?.into()
        }
    })
}

/// A list of maps keyed by the header row. Cells stay text; missing ones are empty.
fn parse_csv(text: &str) -> Result<Data, Problem> {
    let rows = csv_rows(text, delimiter(text))?;
    let mut rows = rows.iter().filter(|row| width(row) > 0);
    let Some(header) = rows.next() else { return Ok(Data::List(Arc::default())) };
    let mut names = IndexSet::new();
    for name in header.iter().take(width(header)).map(str::trim) {
        if !names.insert(name) {
            let name = if name.is_empty() { "nothing".into() } else { quote(name) };
            let message = format!("two columns are headed by {name}; give each its own name");
            return Err(Problem::new(row_line(text, header), message));
        }
    }
    let rows = rows.map(|row| {
        let (cells, columns) = (width(row), names.len());
        if cells > columns {
            let message = format!(
                "this row has {cells} cells but the header has {columns}; \
                 put a cell that holds the separator in double quotes"
            );
            return Err(Problem::new(row_line(text, row), message));
        }
        let cells = row.iter().chain(std::iter::repeat("")).map(Data::from);
        Ok(names.iter().map(|name| name.to_string()).zip(cells).collect::<Map>().into())
    });
    Ok(Data::List(Arc::new(rows.collect::<Result<_, _>>()?)))
}

fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(source)
}

fn csv_rows(text: &str, delimiter: u8) -> Result<Vec<StringRecord>, Problem> {
    // The reader lets an unclosed quote swallow the rest of the file in silence.
    // A row added at the end shows whether that happened.
    let mut rows: Vec<StringRecord> = csv_reader(text.as_bytes().chain(&b"\nend"[..]), delimiter)
        .into_records()
        .collect::<Result<_, _>>()
        .map_err(|error| Problem::new(1, format!("this is not valid CSV ({error})")))?;
    match rows.pop() {
        Some(last) if !last.iter().eq(["end"]) => {
            let message = "a quote in this row is never closed; add the closing `\"`";
            Err(Problem::new(row_line(text, &last), message))
        }
        _ => Ok(rows),
    }
}

/// Of the separators in the header, the one that splits the first rows most evenly.
fn delimiter(text: &str) -> u8 {
    let fit = |&delimiter: &u8| {
        let rows = csv_reader(text.as_bytes(), delimiter).into_records();
        let lengths: Vec<usize> = rows.take(20).flatten().map(|row| row.len()).collect();
        let columns = lengths.first().copied().unwrap_or(0);
        (columns > 1, lengths.iter().filter(|&&length| length == columns).count(), columns)
    };
    // The last of equals wins, so a header of one column gives the comma.
    let best = [b'\t', b';', b','].into_iter().max_by_key(fit);
    best.filter(|best| fit(best).0).unwrap_or(b',')
}

/// Spreadsheets pad rows with empty cells, which do not count.
fn width(row: &StringRecord) -> usize {
    row.len() - row.iter().rev().take_while(|cell| cell.trim().is_empty()).count()
}

/// A row's position is that of the blank lines before it.
fn row_line(text: &str, row: &StringRecord) -> u32 {
    let start = row.position().and_then(|position| usize::try_from(position.byte()).ok());
    let rest = text.get(start.unwrap_or(0)..).unwrap_or_default().trim_start_matches('\n');
    line_after(&text.as_bytes()[..text.len() - rest.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn as_json(extension: &str, text: &str) -> String {
        serde_json::to_string(&parse(extension, text).unwrap()).unwrap()
    }

    #[test]
    fn every_format_keeps_the_order_of_keys() {
        let expected = r#"{"z":[1,2.5,true],"a":"x"}"#;
        assert_eq!(as_json("yml", "z: [1, 2.5, true]\na: x"), expected);
        assert_eq!(as_json("toml", "z = [1, 2.5, true]\na = 'x'"), expected);
        assert_eq!(as_json("JSON", expected), expected);
        assert!(is_supported("YAML") && is_supported("csv") && !is_supported("xml"));
    }

    #[test]
    fn empty_files_load() {
        let loaded = ["yaml", "json", "toml", "csv"].map(|extension| as_json(extension, "\n"));
        assert_eq!(loaded, ["null", "null", "{}", "[]"]);
    }

    #[test]
    fn a_large_json_identifier_keeps_its_digits() {
        assert_eq!(as_json("json", "18446744073709551615"), "\"18446744073709551615\"");
    }

    #[test]
    fn csv_separators_are_detected() {
        for text in [
            "id,\"price, net\"\n007,\"1,5\"\n8\n",
            "id;price, net\n007;1,5\n8;",
            "id\t price, net\t\n\n007\t1,5\t\n\t\t\n8\t\t\n",
        ] {
            let expected = r#"[{"id":"007","price, net":"1,5"},{"id":"8","price, net":""}]"#;
            assert_eq!(as_json("csv", text), expected, "{text}");
        }
        assert_eq!(
            as_json("csv", "a\n\"x\ny\"\nb;c\nend"),
            r#"[{"a":"x\ny"},{"a":"b;c"},{"a":"end"}]"#
        );
    }

    #[test]
    fn errors_give_line_and_cause() {
        let deep = "[".repeat(70) + &"]".repeat(70);
        for (extension, text, line, words) in [
            ("json", "{\n\"a\": 1,\n}", 3, "trailing comma"),
            ("json", &deep, 1, "limit of 64"),
            ("json", &"[".repeat(100_000), 1, "limit of 64"),
            ("csv", "a,b\n1,2\n\n1,2,3\n", 4, "3 cells but the header has 2"),
            ("csv", "a,b\n1,\"2\n3,4\n", 2, "never closed"),
            ("csv", "a,b,a\n", 1, "headed by `a`"),
            ("xml", "<a/>", 1, "not a data file"),
        ] {
            let problem = parse(extension, text).unwrap_err();
            assert!(problem.line == line && problem.message.contains(words), "{problem:?}");
        }
    }
}
