//! Functions over the site's markup: highlighting, anchors, and the text within HTML.

use super::addresses::on_site;
use crate::dialects::hugo::chroma;
use crate::dialects::hugo::library::arguments::{and_optional, on_text};
use crate::dialects::hugo::library::{Record, is_cjk, title};
use crate::dialects::hugo::markup::{anchorize, count_words, emojify, plainify};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Function, Render, Result, Safe, Value, refuse};
use crate::formats::media::ascii_art;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "diagrams.Goat" => |render, args| on_text(render, args, diagram),
        "strings.CountRunes" | "countrunes" => |render, args| {
            on_text(render, args, |html| {
                plainify(html).chars().filter(|it| !it.is_whitespace()).count()
            })
        },
        "strings.CountWords" | "countwords" => |render, args| {
            on_text(render, args, |html| count_words(&plainify(html), html.contains(is_cjk)))
        },
        "strings.Title" | "title" => |render, args| {
            on_site(render, args, |site, text| {
                title(text, &site.settings.get("titlecasestyle").text())
            })
        },
        "transform.CanHighlight" => |render, args| on_text(render, args, chroma::knows),
        "transform.Emojify" | "emojify" => {
            |render, args| on_text(render, args, |it| html(&emojify(it)))
        }
        "transform.Highlight" | "highlight" => highlight,
        "transform.HighlightCodeBlock" => highlight_code_block,
        "transform.Plainify" | "plainify" => {
            |render, args| on_text(render, args, |it| html(&plainify(it)))
        }
        "urls.Anchorize" | "anchorize" => |render, args| {
            on_site(render, args, |site, text| {
                anchorize(text, &site.settings.at("markup.goldmark.parser.autoidtype").text())
            })
        },
        _ => return None,
    })
}

fn html(text: &str) -> Value {
    Value::Safe(Safe::Html, text.into())
}

fn diagram(text: &str) -> Value {
    let ascii_art::Drawing { shapes, width, height } = ascii_art::draw(text);
    let wrapped = format!(
        "<svg class='diagram' xmlns='http://www.w3.org/2000/svg' version='1.1' height='{height}' \
         width='{width}' font-family='Menlo,Lucida Console,monospace'>\n{shapes}</svg>\n"
    );
    let fields = [
        ("Inner", html(&shapes)),
        ("Wrapped", html(&wrapped)),
        ("Width", width.into()),
        ("Height", height.into()),
    ];
    Record::value("diagrams.goatDiagram", fields)
}

/// The site's, changed by each map or string of options in turn.
fn options(render: &mut Render, changes: &[Value]) -> Result<chroma::Options> {
    let settings = &Reader::of(render).site_config().settings;
    let mut options = chroma::Options::new(settings.at("markup.highlight"));
    for change in changes {
        options = options.with(&cast::datum(render, change)?).map_err(Error::new)?;
    }
    Ok(options)
}

fn highlight(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (code, language, changes) = match args {
        [code, language, changes @ ..] if !cast::is_map(language) => (code, language, changes),
        [code, changes @ ..] => (code, &Value::Nil, changes),
        [] => refuse!("takes code, and perhaps its language and options"),
    };
    let options = options(render, changes)?;
    let code = options.code.clone().map_or_else(|| cast::text(render, code), Ok)?;
    let language = options.language.clone().map_or_else(|| cast::text(render, language), Ok)?;
    Ok(html(&chroma::highlight(&code, &language, &options, &[], None).html))
}

fn highlight_code_block(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([block], changes) = and_optional(args)?;
    let mut field = |name| match block {
        Value::Object(block) if let Some(value) = block.field(render, name)? => Ok(value),
        _ => Err(cast::mismatch("the context of a code block's hook", block)),
    };
    let (code, language, ordinal) = (field("Inner")?, field("Type")?, field("Ordinal")?);
    let (own, attributes) = (field("Options")?, field("Attributes")?);
    let options = options(render, &[own, changes.cloned().into()])?;
    let code = options.code.clone().map_or_else(|| cast::text(render, &code), Ok)?;
    let language = options.language.clone().map_or_else(|| cast::text(render, &language), Ok)?;
    let attributes = cast::datum(render, &attributes)?;
    let attributes = Vec::from_iter(
        attributes.entries().map(|(name, it)| (name.to_string(), it.text().to_string())),
    );
    let ordinal = usize::try_from(cast::int(&ordinal)?).ok();
    let done = chroma::highlight(&code, &language, &options, &attributes, ordinal);
    let fields = [("Wrapped", html(&done.html)), ("Inner", html(&done.html[done.inner]))];
    Ok(Record::value("highlight.HighlightResult", fields))
}
