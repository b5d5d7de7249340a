//! A request to the web, whose answer is kept as the setting `caches` says.

use std::time::Duration;

use kosh_store::{Category, WebRequest, WebResponse};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::dialects::hugo::configuration::Config;
use crate::dialects::hugo::files;
use crate::formats::go_template::{List, Map, Value};
use crate::graph::inputs::{Instant, Period};
use crate::graph::{Cx, Keep, Maker, Rule};

const MAX_REDIRECTS: usize = 10;
/// What is sent only to the host that the template named.
const CREDENTIALS: [&str; 2] = ["authorization", "cookie"];

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Request {
    pub(super) url: String,
    pub(super) method: String,
    pub(super) headers: Vec<(String, String)>,
    pub(super) body: ByteBuf,
    /// If it is not empty, it stands for all the above in the cache.
    pub(super) key: String,
    /// The headers of the answer that the template may see.
    pub(super) shown: Vec<String>,
    pub(super) timeout: Duration,
    /// For how many seconds an answer serves. None for ever.
    pub(super) max_age: Option<i64>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Answer {
    pub(super) status: u16,
    pub(super) status_line: String,
    headers: Vec<(String, String)>,
    pub(super) body: ByteBuf,
}

impl Answer {
    pub(super) fn header(&self, name: &str) -> &str {
        self.all(name).next().unwrap_or_default()
    }

    fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.headers.iter().filter(|(known, _)| known.eq_ignore_ascii_case(name)).map(|it| &*it.1)
    }

    /// What `.Data` has.
    pub(super) fn data(&self, request: &Request) -> Vec<(&'static str, Value)> {
        let list = |name: &str| List::from_iter(self.all(name));
        let shown = request.shown.iter().filter(|name| !self.header(name).is_empty());
        let length = self.header("content-length").parse().unwrap_or(-1);
        vec![
            ("ContentLength", Value::Int(length)),
            ("ContentType", self.header("content-type").into()),
            ("Headers", Map::from_iter(shown.map(|name| (capitalised(name), list(name)))).into()),
            ("Status", self.status_line.as_str().into()),
            ("StatusCode", Value::Int(self.status.into())),
            ("TransferEncoding", list("transfer-encoding").into()),
        ]
    }
}

/// Whether any host may be asked but this machine, which must then not be reached by another name.
fn is_public_only(Config { security, .. }: &Config) -> bool {
    security.url("https://any.example/").is_ok() && security.url("http://localhost/").is_err()
}

fn capitalised(header: &str) -> String {
    let word = |word: &str| {
        let (first, rest) = word.split_at_checked(1).unwrap_or(("", word));
        first.to_ascii_uppercase() + &rest.to_ascii_lowercase()
    };
    Vec::from_iter(header.split('-').map(word)).join("-")
}

impl Request {
    pub(super) fn with_answer<T>(
        &self,
        cx: &Cx,
        look: impl FnOnce(&Answer) -> T,
    ) -> Result<T, String> {
        cx.get(self).as_ref().as_ref().map(look).map_err(String::clone)
    }

    /// What tells its answer from others.
    pub(super) fn identity(&self) -> impl Serialize {
        match self.key.is_empty() {
            true => Ok((&self.url, &self.method, &self.headers, &self.body)),
            false => Err(&self.key),
        }
    }

    fn check(&self, config: &Config) -> Result<(), String> {
        config.security.url(&self.url)?;
        config.security.method(&self.method)
    }

    fn fetch(&self, config: &Config) -> Result<Answer, String> {
        let mut next = self.clone();
        for _ in 0..MAX_REDIRECTS {
            let request = WebRequest {
                url: &next.url,
                method: &next.method,
                headers: &next.headers,
                body: &next.body,
                timeout: next.timeout,
                is_public_only: is_public_only(config),
                uses_proxy: config.settings.at("security.http.proxyfromenvironment").is_true(),
            };
            let sent = request.send().map_err(|why| format!("cannot fetch {}: {why}", next.url));
            let WebResponse { status, status_line, headers, redirect, body } = sent?;
            let Some(url) = redirect else {
                return Ok(Answer { status, status_line, headers, body: body.into() });
            };
            if !url.split('/').take(3).eq(next.url.split('/').take(3)) {
                next.headers.retain(|(name, _)| !CREDENTIALS.contains(&&*name.to_lowercase()));
            }
            if status < 307 && next.method != "HEAD" {
                (next.method, next.body) = ("GET".into(), ByteBuf::new());
            }
            next.url = url;
            next.check(config)?;
        }
        Err(format!("{} redirects more than {MAX_REDIRECTS} times", self.url))
    }
}

impl Rule for Request {
    type Value = Result<Answer, String>;
    const NAME: &'static str = "request";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Self::Value> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Self::Value {
        let config = files::config(cx);
        self.check(&config)?;
        let period = self.max_age.map(|seconds| match seconds {
            0 => (0, *cx.get(&Instant)),
            _ => (seconds, *cx.get(&Period(seconds))),
        });
        let inputs = (Self::NAME, self.identity(), period);
        cx.try_remember(Maker::Tool, Category::Assets, &inputs, || {
            let answer = self.fetch(&config)?;
            match answer.status {
                200..300 | 404 => Ok(answer),
                _ => Err(format!("{} answered {}", self.url, answer.status_line)),
            }
        })
    }

    fn label(&self) -> String {
        self.url.clone()
    }
}
