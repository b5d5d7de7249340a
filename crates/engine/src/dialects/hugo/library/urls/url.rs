//! An address, parsed and written as Go does.

use std::fmt;
use std::sync::Arc;

use super::escaping::{self, FRAGMENT, HOST, PATH};
use super::paths::{self, clean_path, join_paths};
use crate::formats::go_template::{Result, refuse};
use crate::formats::text::problem::quote;

/// Its parts are as they were written, escapes and all.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Url {
    pub(crate) scheme: String,
    /// What follows the scheme, if that does not start with a slash.
    pub(super) opaque: String,
    pub(super) user: Option<String>,
    pub(crate) host: Option<String>,
    pub(crate) path: String,
    pub(super) query: Option<String>,
    pub(super) fragment: String,
}

impl Url {
    pub(crate) fn parse(text: &str) -> Result<Url> {
        let (rest, fragment) = text.split_once('#').unwrap_or((text, ""));
        if rest.contains(|letter: char| letter.is_ascii_control()) {
            refuse!("{} holds a control character", quote(text));
        }
        let (scheme, rest) =
            rest.split_once(':').filter(|it| is_scheme(it.0)).unwrap_or(("", rest));
        let (mut rest, query) =
            rest.split_once('?').map_or((rest, None), |it| (it.0, Some(it.1.into())));
        let (scheme, fragment) = (scheme.to_ascii_lowercase(), fragment.to_owned());
        let mut url = Url { scheme, query, fragment, ..Url::default() };
        if !url.scheme.is_empty() && !rest.starts_with('/') {
            url.opaque = std::mem::take(&mut rest).into();
        } else if rest.split('/').next().is_some_and(|first| first.contains(':')) {
            refuse!("{} has a colon in the first part of its path", quote(text));
        } else if let Some(after) = rest.strip_prefix("//")
            && !(url.scheme.is_empty() && after.starts_with('/'))
        {
            let authority;
            (authority, rest) = after.split_at(after.find('/').unwrap_or(after.len()));
            let (user, host) = authority
                .rsplit_once('@')
                .map_or((None, authority), |it| (Some(it.0.into()), it.1));
            (url.user, url.host) = (user, Some(host.into()));
            if host.contains([' ', '\\', '^', '`', '{', '|', '}'])
                || !url.name_and_port().1.bytes().all(|it| it.is_ascii_digit())
            {
                refuse!("{} is not a valid host", quote(host));
            }
        }
        url.path = rest.into();
        escaping::unescape(&url.path).and(escaping::unescape(&url.fragment)).and(Ok(url))
    }

    pub(super) fn name_and_port(&self) -> (&str, &str) {
        let host = self.host.as_deref().unwrap_or_default();
        let (name, port) =
            host.rsplit_once(':').filter(|it| !it.1.contains(']')).unwrap_or((host, ""));
        (name.trim_matches(['[', ']']), port)
    }

    pub(super) fn join_path(&self, parts: &[Arc<str>]) -> Url {
        let own = escaping::normalised(&self.path, PATH);
        let all = ["/", &own].into_iter().chain(parts.iter().map(|part| &**part));
        let mut path = join_paths(&Vec::from_iter(all));
        if parts.last().map_or(own.as_str(), |last| last).ends_with('/') && !path.ends_with('/') {
            path.push('/');
        }
        if self.host.is_none() && !own.starts_with('/') {
            path.remove(0);
        }
        Url { path, ..self.clone() }
    }

    /// Where `link` leads from here, by RFC 3986.
    pub(super) fn resolve(&self, link: &Url) -> Url {
        let mut url = link.clone();
        if link.scheme.is_empty() {
            url.scheme.clone_from(&self.scheme);
            if link.host.is_none() {
                (url.user, url.host) = (self.user.clone(), self.host.clone());
                if link.path.is_empty() {
                    (url.path, url.query) = (self.path.clone(), url.query.or(self.query.clone()));
                } else if !link.path.starts_with('/') {
                    url.path.insert_str(0, paths::split(&self.path).0);
                }
            }
        }
        if !url.path.is_empty() {
            let is_folder = matches!(paths::split(&url.path).1, "" | "." | "..");
            url.path = clean_path(&format!("/{}", url.path));
            url.path.extend((is_folder && url.path != "/").then_some('/'));
        }
        url
    }
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

impl fmt::Display for Url {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if !self.scheme.is_empty() {
            write!(out, "{}:{}", self.scheme, self.opaque)?;
        }
        if let Some(host) = &self.host {
            let user = self.user.as_ref().map_or(String::new(), |user| format!("{user}@"));
            write!(out, "//{user}{}", escaping::normalised(host, HOST))?;
        }
        out.write_str(&escaping::normalised(&self.path, PATH))?;
        if let Some(query) = &self.query {
            write!(out, "?{query}")?;
        }
        if !self.fragment.is_empty() {
            write!(out, "#{}", escaping::normalised(&self.fragment, FRAGMENT))?;
        }
        Ok(())
    }
}
