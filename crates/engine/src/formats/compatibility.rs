//! The generator for which a site was written.

/// The `compatibility` setting: whose unwritten rules apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Compatibility {
    #[default]
    Kosh,
    Hugo,
    Zola,
    Jekyll,
    GoKosh,
}

impl Compatibility {
    pub(crate) const NAMES: &[&str] = &["kosh", "hugo", "zola", "jekyll", "go-kosh"];

    /// Whether the site was written for a generator with addresses and themes unlike kosh's.
    pub(crate) fn is_foreign(self) -> bool {
        !matches!(self, Compatibility::Kosh | Compatibility::GoKosh)
    }

    pub(crate) fn named(name: &str) -> Compatibility {
        match name {
            "hugo" => Compatibility::Hugo,
            "zola" => Compatibility::Zola,
            "jekyll" => Compatibility::Jekyll,
            "go-kosh" => Compatibility::GoKosh,
            _ => Compatibility::Kosh,
        }
    }
}
