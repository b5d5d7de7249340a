//! A style as a stylesheet, for `css.ChromaStyles`.

use super::classes;
use super::styles::{Look, Style};
use crate::dialects::hugo::values::Datum;

/// `options` are the function's, with keys in lower case. `default_style` is the site's.
pub(crate) fn stylesheet(options: &Datum, default_style: &str) -> Result<String, String> {
    let text = |key: &str, default: &str| match &*options.get(key).text() {
        "" => default.to_owned(),
        given => given.to_owned(),
    };
    let style = choose(&text("style", default_style), &text("mode", ""))?;
    let scope = match (options.get("modeselector").is_true(), style.is_dark()) {
        (false, _) => String::new(),
        (true, true) => format!(".{} ", text("classdark", "dark")),
        (true, false) => format!(".{} ", text("classlight", "light")),
    };
    let mut sheet = String::new();
    for &(class, name) in classes::ALL {
        let replacement = match class {
            "hl" => text("highlightstyle", ""),
            "ln" => text("linenumbersinlinestyle", ""),
            "lnt" => text("linenumberstablestyle", ""),
            _ => String::new(),
        };
        let look =
            if replacement.is_empty() { style.look(class) } else { read_look(&replacement)? };
        let (selector, css) = match class {
            "bg" => (".bg".into(), look.css() + ";"),
            "chroma" => {
                (".chroma".into(), style.look("bg").css() + ";-webkit-text-size-adjust:none;")
            }
            _ => (format!(".chroma .{class}"), classes::layout(class).to_owned() + &look.css()),
        };
        if css.is_empty() {
            continue;
        }
        if !options.get("omitclasscomments").is_true() {
            sheet += &format!("/* {name} */ ");
        }
        sheet += &format!("{scope}{selector} {{ {css} }}\n");
    }
    Ok(sheet)
}

fn choose(name: &str, mode: &str) -> Result<&'static Style, String> {
    let style =
        Style::find(name).ok_or_else(|| format!("there is no highlighting style {name:?}"))?;
    let wants_dark = match mode {
        "" => return Ok(style),
        "light" | "dark" => mode == "dark",
        _ => return Err(format!("the mode must be \"light\" or \"dark\", not {mode:?}")),
    };
    let found =
        [style].into_iter().chain(style.counterpart()).find(|it| it.is_dark() == wants_dark);
    found.ok_or_else(|| format!("the style {name:?} has no {mode} mode"))
}

/// Reads words such as `#fff000 bg:#000fff bold`.
fn read_look(words: &str) -> Result<Look<'_>, String> {
    let mut look = Look::default();
    let is_colour =
        |it: &str| matches!(it.len(), 3 | 6) && it.chars().all(|c| c.is_ascii_hexdigit());
    for word in words.split_whitespace() {
        match word.split_once('#').unwrap_or((word, "")) {
            ("", digits) if is_colour(digits) => look.colour = digits,
            ("bg:", digits) if is_colour(digits) => look.background = digits,
            ("bold", "") => look.is_bold = true,
            ("italic", "") => look.is_italic = true,
            ("underline", "") => look.is_underlined = true,
            (
                "bg:" | "border:" | "nobold" | "noitalic" | "nounderline" | "inherit" | "noinherit",
                _,
            ) => {}
            _ => return Err(format!("{word:?} is neither a colour nor a kind of letter")),
        }
    }
    Ok(look)
}
