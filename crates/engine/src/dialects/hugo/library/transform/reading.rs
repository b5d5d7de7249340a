//! `transform.Unmarshal`.

use crate::dialects::hugo::library::arguments::Options;
use crate::dialects::hugo::values::{CsvOptions, Datum, cast};
use crate::formats::go_template::{Error, Render, Result, Value, refuse};

const FORMATS: [&str; 7] = ["json", "yaml", "yml", "toml", "csv", "xml", "org"];

pub(super) fn unmarshal(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (options, input) = Options::and_input(render, args)?;
    let mut format = options.text("format").to_ascii_lowercase();
    let text = match input {
        Value::Object(resource)
            if let Some(media_type) = resource.field(render, "MediaType")? =>
        {
            if format.is_empty() {
                format = format_of(render, &media_type)?.into();
            }
            let content = resource.field(render, "Content")?;
            cast::text(render, &content.into())?
        }
        _ => cast::text(render, input)?,
    };
    decode(&text, &format, &csv_options(&options)?).map(|data| data.to_value())
}

fn format_of(render: &mut Render, media_type: &Value) -> Result<&'static str> {
    let mut names = Vec::new();
    if let Value::Object(object) = media_type {
        let suffixes = object.field(render, "Suffixes")?.into();
        names.extend_from_slice(&cast::list(render, &suffixes)?);
    }
    match names.iter().find_map(|name| FORMATS.into_iter().find(|it| name.as_str() == Some(it))) {
        Some(format) => Ok(format),
        None => refuse!(
            "`{}` is no format of data; name one with the option `format`",
            cast::text(render, media_type)?
        ),
    }
}

fn csv_options(options: &Options) -> Result<CsvOptions> {
    let letter = |name| match options.text(name).parse() {
        Ok(letter) => Ok(Some(letter)),
        Err(_) if options.text(name).is_empty() => Ok(None),
        Err(_) => refuse!("`{name}` must be one character"),
    };
    let has_heading = match options.text("targetType") {
        "" | "slice" => false,
        "map" => true,
        _ => refuse!("`targetType` must be `slice` or `map`"),
    };
    let (delimiter, comment) = (letter("delimiter")?.unwrap_or(','), letter("comment")?);
    Ok(CsvOptions {
        delimiter,
        comment,
        has_heading,
        has_lazy_quotes: options.is_on("lazyQuotes")?,
    })
}

/// Without a `format`, the first mark that is typical of one decides.
pub(super) fn decode(text: &str, format: &str, csv: &CsvOptions) -> Result<Datum> {
    let marks = [(csv.delimiter, "csv"), ('{', "json"), (':', "yaml"), ('<', "xml"), ('=', "toml")];
    let guess = || text.chars().find_map(|letter| marks.into_iter().find(|it| it.0 == letter));
    let format = match format {
        _ if text.trim().is_empty() => return Ok(Datum::Nil),
        "" if let Some((_, guessed)) = guess() => guessed,
        "" => refuse!("cannot tell the format of this text; name it with the option `format`"),
        named => named,
    };
    let data = if format == "csv" { csv.read(text) } else { Datum::decode(format, text, 1) };
    data.map_err(|problem| {
        Error::new(format!("line {} of the data: {}", problem.line, problem.message))
    })
}
