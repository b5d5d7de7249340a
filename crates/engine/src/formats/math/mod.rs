//! Formulas in KaTeX's dialect, as MathML that needs no stylesheet, font or script.

mod chemistry;
mod letters;
mod line;
mod markup;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use katex::{KatexContext, OutputFormat, Settings, StrictMode, StrictSetting};
use memchr::memmem;

pub(crate) use self::line::as_line;
use super::text::escape;

// The parser recurses, and has no limit of its own.
const MAX_BYTES: usize = 32 << 10;
const MAX_DEPTH: i32 = 100;

static KATEX: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// A `<math>` element, or what is wrong with the formula.
pub(crate) fn render(tex: &str, is_display: bool) -> Result<String, String> {
    let settings = Settings {
        display_mode: is_display,
        output: OutputFormat::Mathml,
        throw_on_error: true,
        // Otherwise it prints remarks about what LaTeX would not accept.
        strict: StrictSetting::Mode(StrictMode::Ignore),
        ..Settings::default()
    };
    let xml = as_katex_writes_it(tex, &settings)?;
    markup::for_browsers(&xml).ok_or_else(|| "it holds a character that MathML forbids".into())
}

fn as_katex_writes_it(tex: &str, settings: &Settings) -> Result<String, String> {
    check_limits(tex)?;
    let rendered =
        catch_unwind(AssertUnwindSafe(|| katex::render_to_string(&KATEX, tex, settings)));
    rendered.map_err(|_| "KaTeX cannot read it")?.map_err(|error| error.kind.to_string())
}

/// As [`as_katex_writes_it`], with `\ce` and `\pu`.
pub(crate) fn with_chemistry(tex: &str, settings: &Settings) -> Result<String, String> {
    check_limits(tex)?;
    let plain = chemistry::expand(tex)?;
    let mut html = as_katex_writes_it(&plain, settings)?;
    let start = html.find("<annotation").and_then(|at| Some(at + html[at..].find('>')? + 1));
    if let Some((start, end)) = start.zip(html.find("</annotation>")).filter(|_| plain != tex) {
        html.replace_range(start..end, &escape::html(tex));
    }
    Ok(html)
}

fn check_limits(tex: &str) -> Result<(), String> {
    let mut depths = tex.bytes().scan(0, |depth, byte| {
        *depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        Some(*depth)
    });
    if tex.len() > MAX_BYTES {
        Err(format!("it is over the limit of {} KB", MAX_BYTES >> 10))
    } else if depths.any(|depth| depth > MAX_DEPTH) {
        Err(format!("its braces nest past the limit of {MAX_DEPTH}"))
    } else {
        Ok(())
    }
}

/// What stands in for a formula that cannot be rendered.
pub(crate) fn as_source(tex: &str) -> String {
    format!("<code class=\"math-error\">{}</code>", escape::html(tex))
}

/// Without the copy of its source, which would show twice once the tags are stripped.
pub(crate) fn without_source(math: &str) -> String {
    let parts = math.split_once("<annotation").zip(math.rsplit_once("</annotation>"));
    parts.map_or_else(|| math.to_owned(), |((before, _), (_, after))| [before, after].concat())
}

/// For a line of text that stands for a page, or a part of one.
pub(crate) fn for_excerpt(math: &str) -> String {
    without_source(math).replacen(" display=\"block\"", "", 1)
}

/// `html`, with what `replace` gives for each `<math>` element.
pub(crate) fn replace_each(html: &str, mut replace: impl FnMut(&str) -> String) -> Cow<'_, str> {
    let (mut out, mut copied) = (String::new(), 0);
    for start in memmem::find_iter(html.as_bytes(), "<math") {
        if start < copied || !html[start + "<math".len()..].starts_with(['>', ' ']) {
            continue;
        }
        let Some(len) = html[start..].find("</math>") else { break };
        let end = start + len + "</math>".len();
        out.extend([&html[copied..start], &replace(&html[start..end])]);
        copied = end;
    }
    if copied == 0 { html.into() } else { (out + &html[copied..]).into() }
}
