//! An HTTP client for servers on loopback.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use crate::watcher::PATIENCE;

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) status: u16,
    /// By their names in lower case.
    pub(crate) headers: HashMap<String, String>,
    pub(crate) body: Vec<u8>,
}

impl Reply {
    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }
}

/// Sends a request to loopback exactly as it is written, which a client library would not.
pub(crate) fn request(port: u16, line: &str, headers: &[&str]) -> Reply {
    let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    let own_host = format!("Host: 127.0.0.1:{port}");
    let host = Some(own_host.as_str()).filter(|_| !headers.iter().any(|h| h.starts_with("Host")));
    let headers: String = headers.iter().copied().chain(host).map(|h| format!("{h}\r\n")).collect();
    stream.write_all(format!("{line} HTTP/1.1\r\n{headers}\r\n").as_bytes()).unwrap();

    let mut stream = BufReader::new(stream);
    let mut head = stream.by_ref().lines().map(Result::unwrap).take_while(|line| !line.is_empty());
    let status = head.next().unwrap().split(' ').nth(1).unwrap().parse().unwrap();
    let field =
        |line: String| line.split_once(':').map(|(k, v)| (k.to_lowercase(), v.trim().to_owned()));
    let headers: HashMap<_, _> = head.filter_map(field).collect();
    let length = headers.get("content-length").filter(|_| !line.starts_with("HEAD"));
    let mut body = vec![0; length.map_or(0, |length| length.parse().unwrap())];
    stream.read_exact(&mut body).unwrap();
    Reply { status, headers, body }
}
