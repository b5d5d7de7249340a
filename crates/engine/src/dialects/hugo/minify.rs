//! Which minifier a media type gets, under the `minify` settings.

use std::fmt::Display;

use super::values::Datum;
use crate::formats::web::minify::{self, Embedded};

/// A type that has no minifier is an error. One whose minifier is disabled keeps its text.
pub(crate) fn by_media_type(
    media_type: &impl Display,
    text: &str,
    settings: &Datum,
) -> Result<String, String> {
    let language = language_of(&media_type.to_string());
    let language = language.ok_or_else(|| format!("there is no minifier for {media_type}"))?;
    Ok(shrink(language, text, settings).unwrap_or_else(|| text.to_owned()))
}

pub(crate) fn knows(media_type: &impl Display) -> bool {
    language_of(&media_type.to_string()).is_some()
}

/// As the settings name it.
fn language_of(media_type: &str) -> Option<&'static str> {
    let (_, sub) = media_type.split_once('/')?;
    Some(match sub.strip_prefix("x-").unwrap_or(sub) {
        "css" => "css",
        "html" => "html",
        "javascript" | "ecmascript" => "js",
        "svg+xml" => "svg",
        other => ["json", "xml"].into_iter().find(|it| other.rsplit('+').next() == Some(it))?,
    })
}

fn shrink(language: &str, text: &str, settings: &Datum) -> Option<String> {
    if settings.get(&format!("disable{language}")).is_true() {
        return None;
    }
    let options = settings.get("tdewolff").get(language);
    let keeps_comments = options.get("keepcomments").is_true();
    let starts_action = |mark: &Datum| !mark.text().is_empty() && text.contains(&*mark.text());
    Some(match language {
        "css" => minify::css(text),
        "js" => minify::javascript(text),
        "json" => minify::json(text),
        "svg" => minify::svg(text, keeps_comments),
        "xml" if !options.get("keepwhitespace").is_true() => minify::xml(text),
        // A page that is a template for another program has white space that may matter there.
        "html" if !options.get("templatedelims").items().first().is_some_and(starts_action) => {
            let embedded = |language, code: &str| match language {
                Embedded::Css => shrink("css", code, settings),
                Embedded::JavaScript => shrink("js", code, settings),
                Embedded::Json => shrink("json", code, settings),
            };
            minify::html_with(text, keeps_comments, embedded).trim_ascii().to_owned()
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disabled_minifier_is_disabled_inside_pages_too() {
        let settings = Datum::decode("toml", "disablejs = true", 1).unwrap();
        let page = "<style> a { b: c } </style>  <script> d ; </script>\n";
        assert_eq!(
            by_media_type(&"text/html", page, &settings).unwrap(),
            "<style>a{b:c}</style> <script> d ; </script>"
        );
    }

    #[test]
    fn a_type_is_known_by_its_suffix_or_refused() {
        let minified = |media_type| by_media_type(&media_type, "[ 1 ]", &Datum::Nil);
        assert_eq!(minified("application/manifest+json").unwrap(), "[1]");
        assert_eq!(minified("text/plain").unwrap_err(), "there is no minifier for text/plain");
    }
}
