//! The headers and redirects that a project asks of its preview server.

use regex_lite::Regex;

/// How a project of another tool wants its preview served.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hosting {
    pub(crate) headers: Vec<(Matcher, Vec<(String, String)>)>,
    pub(crate) redirects: Vec<RedirectRule>,
}

/// Where a request is sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Redirection {
    /// An address, most often from the host's root.
    pub to: String,
    /// With 200 or 404, the file at `to` is the answer. With any other, the browser goes there.
    pub status: u16,
    /// Whether it applies even where the site has a file.
    pub is_forced: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RedirectRule {
    /// All must match. The groups of the last stand for `$1` and so on in the target.
    pub(crate) from: Vec<Matcher>,
    /// What the request's headers must match, by their names.
    pub(crate) headers: Vec<(String, Matcher)>,
    pub(crate) outcome: Redirection,
}

#[derive(Clone, Debug)]
pub(crate) struct Matcher(pub(crate) Regex);

impl PartialEq for Matcher {
    fn eq(&self, other: &Matcher) -> bool {
        self.0.as_str() == other.0.as_str()
    }
}

impl Eq for Matcher {}

impl Hosting {
    /// The names and values of the headers for the response to `address`.
    pub fn headers<'a>(&'a self, address: &'a str) -> impl Iterator<Item = &'a (String, String)> {
        let rules = self.headers.iter().filter(|(pattern, _)| pattern.0.is_match(address));
        rules.flat_map(|(_, headers)| headers)
    }

    /// By the first rule for `address`. `header` gives a header of the request by its name.
    pub fn redirection<'a>(
        &self,
        address: &str,
        header: impl Fn(&str) -> Option<&'a str>,
    ) -> Option<Redirection> {
        let address = address.strip_suffix("index.html").unwrap_or(address);
        let applies = |rule: &&RedirectRule| {
            let has =
                |(name, value): &(String, Matcher)| value.0.is_match(header(name).unwrap_or(""));
            rule.outcome.to == address
                || (rule.from.iter().all(|it| it.0.is_match(address))
                    && rule.headers.iter().all(has))
        };
        let rule = self.redirects.iter().find(applies).filter(|rule| rule.outcome.to != address)?;
        let groups = rule.from.last()?.0.captures(address)?;
        let fill = |to: String, number| {
            to.replace(&format!("${number}"), groups.get(number).map_or("", |it| it.as_str()))
        };
        let to = (1..groups.len()).rev().fold(rule.outcome.to.clone(), fill);
        Some(Redirection { to, ..rule.outcome })
    }
}
