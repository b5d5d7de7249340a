//! What the `security` settings let templates and themes do.

use serde::Serialize;

use super::editing::texts;
use super::patterns::{Expression, negation};
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;

/// An error of its methods is the whole message for the user.
#[derive(Serialize)]
pub(crate) struct Security {
    programs: Allowance,
    passed_variables: Allowance,
    variables: Allowance,
    urls: Allowance,
    methods: Allowance,
    trusted_media_types: Allowance,
    content: Allowance,
    pub(crate) allows_inline_shortcodes: bool,
}

impl Security {
    pub(super) fn read(security: &Datum) -> Result<Security, String> {
        let list = |setting| Allowance::read(security, setting);
        Ok(Security {
            programs: list("exec.allow")?,
            passed_variables: list("exec.osEnv")?,
            variables: list("funcs.getenv")?,
            urls: list("http.urls")?,
            methods: list("http.methods")?,
            trusted_media_types: list("http.mediaTypes")?,
            content: list("allowContent")?,
            allows_inline_shortcodes: security.get("enableinlineshortcodes").is_true(),
        })
    }

    /// Whether a program may be run, by its bare name.
    pub(crate) fn program(&self, name: &str) -> Result<(), String> {
        self.programs.require(name)
    }

    /// Whether a template may read a variable.
    pub(crate) fn variable(&self, name: &str) -> Result<(), String> {
        self.variables.require(name)
    }

    pub(crate) fn url(&self, url: &str) -> Result<(), String> {
        self.urls.require(url)
    }

    pub(crate) fn method(&self, method: &str) -> Result<(), String> {
        self.methods.require(method)
    }

    /// Whether a page may be written in a media type.
    pub(crate) fn content(&self, media_type: &str) -> Result<(), String> {
        self.content.require(media_type)
    }

    /// Whether the programs that are run get a variable.
    pub(crate) fn passes_variable(&self, name: &str) -> bool {
        self.passed_variables.allows(name)
    }

    /// Whether a response's `Content-Type` is believed without a look at its body.
    pub(crate) fn trusts_media_type(&self, media_type: &str) -> bool {
        self.trusted_media_types.allows(media_type)
    }
}

#[derive(Serialize)]
struct Allowance {
    setting: &'static str,
    allowed: Vec<Expression>,
    denied: Vec<Expression>,
}

impl Allowance {
    fn read(security: &Datum, setting: &'static str) -> Result<Allowance, String> {
        let mut list = Allowance { setting, allowed: Vec::new(), denied: Vec::new() };
        let patterns = texts(security.at(&setting.to_lowercase()));
        if patterns.iter().any(|pattern| pattern == "none") {
            return Ok(list);
        }
        for pattern in patterns.iter().map(|it| it.trim()).filter(|it| !it.is_empty()) {
            let (is_denial, pattern) = negation(pattern);
            let expression = Expression::new(pattern)
                .map_err(|cause| format!("in `security.{setting}`, {cause}"))?;
            if is_denial { &mut list.denied } else { &mut list.allowed }.push(expression);
        }
        Ok(list)
    }

    fn allows(&self, text: &str) -> bool {
        let is_in = |list: &[Expression]| list.iter().any(|it| it.matches(text));
        let only_denies = self.allowed.is_empty() && !self.denied.is_empty();
        !is_in(&self.denied) && (only_denies || is_in(&self.allowed))
    }

    fn require(&self, text: &str) -> Result<(), String> {
        self.allows(text).then_some(()).ok_or_else(|| {
            format!("access denied: {} is not allowed by `security.{}`", quote(text), self.setting)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn denials_win_and_an_empty_list_allows_nothing() {
        let text = "exec.allow = ['^a', '! b$']\nfuncs.getenv = ['! ^S']\nhttp.urls = 'none'";
        let security = Security::read(&Datum::decode("toml", text, 1).unwrap()).unwrap();
        assert_eq!(["a", "ab", "c"].map(|it| security.program(it).is_ok()), [true, false, false]);
        assert_eq!(["HOME", "SECRET"].map(|it| security.variable(it).is_ok()), [true, false]);
        assert!(security.url("none").is_err() && security.method("GET").is_err());
    }
}
