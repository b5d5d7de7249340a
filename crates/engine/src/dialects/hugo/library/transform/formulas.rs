//! `transform.ToMath`, which gives KaTeX's markup as it is.

use katex::macros::MacroDefinition;
use katex::{OutputFormat, Settings, StrictMode, StrictSetting};

use crate::dialects::hugo::library::arguments::{Options, and_optional};
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{Error, Render, Result, Safe, Value, refuse};
use crate::formats::math;

pub(super) fn to_math(render: &mut Render, args: &[Value]) -> Result<Value> {
    let ([formula], options) = and_optional(args)?;
    let options = Options::new(render, options)?;
    let is_unset = |name| matches!(options.get(name), Value::Nil);
    let settings = Settings {
        display_mode: options.is_on("displayMode")?,
        fleqn: options.is_on("fleqn")?,
        leqno: options.is_on("leqno")?,
        throw_on_error: is_unset("throwOnError") || options.is_on("throwOnError")?,
        error_color: options.get("errorColor").as_str().unwrap_or("#cc0000").into(),
        min_rule_thickness: match is_unset("minRuleThickness") {
            true => 0.04,
            false => cast::float(options.get("minRuleThickness"))?,
        },
        output: match options.text("output") {
            "" | "mathml" => OutputFormat::Mathml,
            "html" => OutputFormat::Html,
            "htmlAndMathml" => OutputFormat::HtmlAndMathml,
            _ => refuse!("`output` must be `mathml`, `html` or `htmlAndMathml`"),
        },
        strict: StrictSetting::Mode(match options.text("strict") {
            "" | "error" => StrictMode::Error,
            // KaTeX would print its warnings itself.
            "warn" | "ignore" => StrictMode::Ignore,
            _ => refuse!("`strict` must be `error`, `warn` or `ignore`"),
        }),
        ..Settings::default()
    };
    for (name, meaning) in cast::map(render, options.get("macros"))?.iter() {
        let meaning = MacroDefinition::String(cast::text(render, meaning)?.to_string());
        settings.macros.borrow_mut().insert(name.to_string(), meaning);
    }
    match math::with_chemistry(&cast::text(render, formula)?, &settings) {
        Ok(html) => Ok(Value::Safe(Safe::Html, html.into())),
        Err(cause) => Err(Error::new(format!("KaTeX parse error: {cause}"))),
    }
}
