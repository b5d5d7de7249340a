//! Functions that turn one format into another.

mod formulas;
mod html;
mod open_api;
mod portable_text;
mod reading;
mod writing;

use super::arguments::on_text;
use super::entities::{escape_html, escape_xml, unescape_html};
use crate::formats::go_template::Function;

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "transform.HTMLEscape" | "htmlEscape" => |render, args| on_text(render, args, escape_html),
        "transform.HTMLUnescape" | "htmlUnescape" => {
            |render, args| on_text(render, args, unescape_html)
        }
        "transform.XMLEscape" => |render, args| on_text(render, args, escape_xml),
        "transform.HTMLToMarkdown" => |render, args| on_text(render, args, html::to_markdown),
        "transform.PortableText" => portable_text::to_markdown,
        "transform.Remarshal" => writing::remarshal,
        "transform.ToMath" => formulas::to_math,
        "openapi3.Unmarshal" => open_api::unmarshal,
        "transform.Unmarshal" | "unmarshal" => reading::unmarshal,
        _ => return None,
    })
}
