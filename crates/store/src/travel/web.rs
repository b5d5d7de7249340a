//! One HTTP request on a site's behalf. It is here since the remotes' client is.

use std::error::Error;
use std::net::{IpAddr, ToSocketAddrs};
use std::time::Duration;

use reqwest::{Client, Method, Url, redirect};

const MAX_BODY_BYTES: usize = 256 << 20;

/// What to ask a server.
pub struct WebRequest<'a> {
    /// An `http` or `https` address.
    pub url: &'a str,
    /// Such as `GET`.
    pub method: &'a str,
    /// A name may come more than once.
    pub headers: &'a [(String, String)],
    /// May be empty.
    pub body: &'a [u8],
    /// For the whole exchange.
    pub timeout: Duration,
    /// Whether to refuse a host whose name leads to this machine or a private network.
    pub is_public_only: bool,
    /// Whether to go through the proxy that the environment names.
    pub uses_proxy: bool,
}

/// What the server answered.
pub struct WebResponse {
    /// Such as 200.
    pub status: u16,
    /// Such as `200 OK`.
    pub status_line: String,
    /// Their names are in lower case.
    pub headers: Vec<(String, String)>,
    /// The whole address that a redirect leads to. It is for the caller to follow it.
    pub redirect: Option<String>,
    /// May be empty.
    pub body: Vec<u8>,
}

impl WebRequest<'_> {
    /// An error is the cause, in words for the user.
    pub fn send(&self) -> Result<WebResponse, String> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime.map_err(|error| error.to_string())?.block_on(self.exchange()).map_err(|error| {
            let causes = std::iter::successors(Some(&*error), |&error| error.source());
            causes.last().map(ToString::to_string).unwrap_or_default()
        })
    }

    async fn exchange(&self) -> Result<WebResponse, Box<dyn Error>> {
        let url = Url::parse(self.url)?;
        let method = Method::from_bytes(self.method.as_bytes())?;
        let mut request = self.client(&url)?.request(method, url.clone());
        for (name, value) in self.headers {
            request = request.header(name, value);
        }
        if !self.body.is_empty() {
            request = request.body(self.body.to_vec());
        }
        let (mut response, mut body) = (request.send().await?, Vec::new());
        while let Some(chunk) = response.chunk().await? {
            body.extend_from_slice(&chunk);
            if body.len() > MAX_BODY_BYTES {
                return Err(format!("it is over the limit of {} MB", MAX_BODY_BYTES >> 20).into());
            }
        }
        let (status, headers) = (response.status(), response.headers());
        let location = headers.get("location").filter(|_| status.is_redirection());
        let redirect = location.and_then(|it| Some(url.join(it.to_str().ok()?).ok()?.into()));
        let text = |value: &[u8]| String::from_utf8_lossy(value).into_owned();
        let headers =
            headers.iter().map(|(name, it)| (name.to_string(), text(it.as_bytes()))).collect();
        Ok(WebResponse {
            status: status.as_u16(),
            status_line: status.to_string(),
            headers,
            redirect,
            body,
        })
    }

    fn client(&self, url: &Url) -> Result<Client, Box<dyn Error>> {
        super::choose_cryptography();
        let mut client = Client::builder().redirect(redirect::Policy::none()).timeout(self.timeout);
        client = client.user_agent(concat!("kosh/", env!("CARGO_PKG_VERSION")));
        if url.scheme() != "https" {
            // It would otherwise fail on a system that has no certificates.
            client = client.tls_certs_only([]);
        }
        if !self.uses_proxy {
            client = client.no_proxy();
        }
        if self.is_public_only && !self.uses_proxy {
            let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
            let addresses = Vec::from_iter((host, 0).to_socket_addrs()?);
            if !addresses.iter().all(|address| is_public(address.ip())) {
                return Err(format!("{host} is on this machine or a private network").into());
            }
            // So that a second look-up cannot lead elsewhere.
            client = client.resolve_to_addrs(host, &addresses);
        }
        Ok(client.build()?)
    }
}

fn is_public(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(it) => {
            let is_reserved = matches!(it.octets(), [0 | 224.., ..] | [100, 64..128, ..]);
            !(is_reserved || it.is_loopback() || it.is_private() || it.is_link_local())
        }
        IpAddr::V6(it) => it.segments()[0] & 0xe000 == 0x2000,
    }
}

#[cfg(test)]
mod tests {
    use std::net::TcpListener;

    use super::*;

    #[test]
    fn a_name_that_leads_to_this_machine_is_not_public() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://localhost:{}/", listener.local_addr().unwrap().port());
        let timeout = Duration::from_secs(5);
        let request = WebRequest {
            url: &url,
            method: "GET",
            headers: &[],
            body: &[],
            timeout,
            is_public_only: true,
            uses_proxy: false,
        };
        assert_eq!(
            request.send().err().unwrap(),
            "localhost is on this machine or a private network"
        );
    }

    #[test]
    fn private_networks_are_not_public() {
        let is_public = |address: &str| is_public(address.parse().unwrap());
        assert_eq!(
            ["10.1.2.3", "100.64.0.1", "::ffff:127.0.0.1", "fd00::1"].map(is_public),
            [false; 4]
        );
        assert_eq!(["203.0.113.1", "2001:db8::1"].map(is_public), [true; 2]);
    }
}
