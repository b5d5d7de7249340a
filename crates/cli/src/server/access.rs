//! Keeps other web sites from reading a preview through the writer's browser.

use std::net::IpAddr;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

pub(super) struct Access {
    is_loopback: bool,
    /// In lower case. One that starts with a dot allows every name under it.
    allowed: Vec<String>,
}

impl Access {
    pub(super) fn new(bound: IpAddr, bound_name: &str, allowed: &[String]) -> Access {
        let names =
            allowed.iter().map(String::as_str).chain([bound_name, "localhost", ".localhost"]);
        let name = |given: &str| host_of(given).unwrap_or_else(|| given.to_ascii_lowercase());
        Access { is_loopback: bound.is_loopback(), allowed: names.map(name).collect() }
    }

    fn allows(&self, host: &str) -> bool {
        let matches =
            |name: &String| name == host || (name.starts_with('.') && host.ends_with(name));
        host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback()) || self.allowed.iter().any(matches)
    }

    /// The name to refuse, if the request's `Host` or `Origin` holds one.
    fn foreign_name(&self, host: Option<&str>, origin: Option<&str>) -> Option<String> {
        let name = |value: &str| host_of(value).unwrap_or_else(|| value.to_owned());
        let (host, origin) = (host.map(name), origin.map(name));
        // Off loopback, the machine's own names are unknown, and the user has chosen to be reached.
        let origin = origin.filter(|origin| self.is_loopback || Some(origin) != host.as_ref());
        let host = host.filter(|_| self.is_loopback);
        host.into_iter().chain(origin).find(|name| !self.allows(name))
    }
}

/// Takes a host, a host with a port, or an origin. Any port will do, since forwarding changes it.
fn host_of(text: &str) -> Option<String> {
    let rest = text.split_once("://").map_or(text, |(_, rest)| rest).trim_end_matches('/');
    let authority = rest.parse::<Authority>().ok().filter(|_| !rest.contains('@'))?;
    Some(authority.host().trim_matches(['[', ']']).trim_end_matches('.').to_ascii_lowercase())
}

pub(super) async fn guard(
    State(access): State<Arc<Access>>,
    request: Request,
    next: Next,
) -> Response {
    let headers = request.headers();
    let text = |name| headers.get(name).map(|value| value.to_str().unwrap_or("?"));
    let mut response = match access.foreign_name(text(header::HOST), text(header::ORIGIN)) {
        Some(name) => {
            let advice = format!(
                "kosh refuses requests that name {name}, so that other sites cannot read this preview.\n\
                 If that name is yours, as with a forwarded port, run: kosh watch --allow-host {name}\n"
            );
            (StatusCode::FORBIDDEN, advice).into_response()
        }
        None => next.run(request).await,
    };
    let headers = response.headers_mut();
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

#[cfg(test)]
mod tests {
    use std::net::Ipv4Addr;

    use super::*;

    #[test]
    fn on_loopback_only_local_and_allowed_names_pass() {
        let allowed = ["https://Preview.example:8443/".to_owned(), ".tunnel.example".to_owned()];
        let access = Access::new(Ipv4Addr::LOCALHOST.into(), "127.0.0.1", &allowed);
        for host in [
            "localhost:9",
            "a.localhost",
            "127.0.0.1",
            "[::1]:80",
            "preview.example",
            "x.tunnel.example",
        ] {
            assert_eq!(access.foreign_name(Some(host), Some(&format!("http://{host}"))), None);
        }
        for host in
            ["other.example", "localhost.other.example", "xtunnel.example", "a@localhost", "null"]
        {
            assert_eq!(access.foreign_name(Some(host), None).as_deref(), Some(host));
            assert_eq!(access.foreign_name(Some("localhost"), Some(host)).as_deref(), Some(host));
        }
    }

    #[test]
    fn off_loopback_any_host_passes_but_not_another_origin() {
        let access = Access::new(Ipv4Addr::UNSPECIFIED.into(), "0.0.0.0", &[]);
        assert_eq!(
            access.foreign_name(Some("desk.example:1"), Some("http://desk.example:1")),
            None
        );
        assert!(access.foreign_name(Some("desk.example"), Some("http://other.example")).is_some());
    }
}
