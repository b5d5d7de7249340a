//! `resources.GetRemote`, against a server of the test's own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver};

use super::*;

/// Its address, and the first line of each request that it gets.
fn server() -> (String, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    let (sender, asked) = mpsc::channel();
    std::thread::spawn(move || {
        listener.incoming().flatten().for_each(|it| answer(&it, |line| drop(sender.send(line))));
    });
    (address, asked)
}

fn answer(mut stream: &TcpStream, note: impl Fn(String)) {
    let mut reader = BufReader::new(stream);
    let head =
        Vec::from_iter((&mut reader).lines().map(Result::unwrap).take_while(|it| !it.is_empty()));
    let header = |name| head.iter().find_map(|line| line.strip_prefix(name)).unwrap_or_default();
    let mut sent = String::new();
    reader.take(header("content-length: ").parse().unwrap_or(0)).read_to_string(&mut sent).unwrap();
    let (status, headers, body) = match head[0].split(' ').nth(1).unwrap() {
        "/tea" => {
            ("200 OK", "content-type: application/json\r\nx-pot: a\r\n", r#"{"leaf": 1}"#.into())
        }
        "/echo.txt" => ("200 OK", "", format!("{} {sent}", header("x-word: "))),
        "/program" => ("200 OK", "content-type: application/x-thing\r\n", "\x7fELF\x01".into()),
        "/moved" => ("302 Found", "location: /tea\r\n", String::new()),
        "/astray" => ("302 Found", "location: /private\r\n", String::new()),
        "/broken" => ("500 Internal Server Error", "", String::new()),
        _ => ("404 Not Found", "", String::new()),
    };
    note(head[0].replace(" HTTP/1.1", ""));
    let length = body.len();
    write!(
        stream,
        "HTTP/1.1 {status}\r\n{headers}content-length: {length}\r\nconnection: close\r\n\r\n{body}"
    )
    .unwrap();
}

/// In `home`, `@` stands for the server's address.
fn fetching(address: &str, settings: &str, home: &str) -> Project {
    let settings = format!("security.http.urls = ['^{address}/', '! private']\n{settings}");
    site(&settings, &home.replace('@', address), &[])
}

#[test]
fn an_answer_is_a_resource_that_is_fetched_once_and_travels_with_the_cache() {
    let (address, asked) = server();
    let home = r#"{{ with resources.GetRemote "@/moved" (dict "responseHeaders" (slice "x-POT")) -}}
        {{ .MediaType }} {{ .Data.Status }} {{ .Data.Headers }} {{ .RelPermalink }} {{ (transform.Unmarshal .).leaf }}
        {{- end }} {{ resources.GetRemote "@/none" | not }} {{ (getJSON "@/" "tea").leaf }}"#;
    let site = fetching(&address, "", home);
    site.json("build");
    let page = site.read("public/index.html");
    let link = page.strip_prefix("application/json 200 OK map[X-Pot:[a]] ").expect(&page);
    let link = link.strip_suffix(" 1 true 1").expect(&page);
    assert!(link.starts_with("/moved_") && link.ends_with(".json"), "{link}");
    assert_eq!(site.read(&format!("public{link}")), r#"{"leaf": 1}"#);
    assert_eq!(
        Vec::from_iter(asked.try_iter()),
        ["GET /moved", "GET /tea", "GET /none", "GET /tea"]
    );

    site.replace(HOME, "| not", "| not | not");
    site.json("build");
    fresh_checkout(&site).json("build");
    assert_eq!(asked.try_iter().count(), 0);
}

#[test]
fn a_request_has_the_method_headers_and_body_that_it_is_given() {
    let (address, asked) = server();
    let home = r#"{{ $options := dict "method" "post" "body" "cup" "headers" (dict "X-Word" "one") -}}
        {{ (resources.GetRemote "@/echo.txt" $options).Content }}"#;
    let site = fetching(&address, "", home);
    site.json("build");
    assert_eq!(
        [site.read("public/index.html"), asked.recv().unwrap()],
        ["one cup", "POST /echo.txt"]
    );
}

#[test]
fn an_answer_serves_for_as_long_as_the_settings_say() {
    let (address, asked) = server();
    let home = r#"{{ (resources.GetRemote "@/tea").Content }}"#;
    let site = fetching(&address, "caches.getresource.maxAge = '1h'", home);
    let requests_at = |minute: u32| {
        let seconds = (1_800_000_000 + minute * 60).to_string();
        Run::of(site.command("build --json").env("SOURCE_DATE_EPOCH", seconds)).json();
        asked.try_iter().count()
    };
    assert_eq!([0, 30, 61].map(requests_at), [1, 0, 1]);
}

#[test]
fn a_failure_can_be_caught_and_is_not_remembered() {
    let (address, asked) = server();
    let site = fetching(&address, "", r#"{{ (try (resources.GetRemote "@/broken")).Err }}"#);
    for _ in 0..2 {
        site.json("build");
        assert!(site.read("public/index.html").contains("answered 500 Internal Server Error"));
        assert_eq!(asked.try_iter().count(), 1);
    }
}

#[test]
fn the_security_settings_hold_for_every_request() {
    let (address, asked) = server();
    for (call, refusal) in [
        (r#""@/private""#, "`security.http.urls`"),
        (r#""@/astray""#, "`security.http.urls`"),
        (r#""@/tea" (dict "method" "delete")"#, "`security.http.methods`"),
        (r#""@/program""#, "`security.http.mediaTypes`"),
    ] {
        assert_refused(
            &fetching(&address, "", &format!("{{{{ resources.GetRemote {call} }}}}")),
            refusal,
        );
    }
    let by_default = site("", &format!(r#"{{{{ resources.GetRemote "{address}/tea" }}}}"#), &[]);
    assert_refused(&by_default, "`security.http.urls`");
    assert_eq!(Vec::from_iter(asked.try_iter()), ["GET /astray", "GET /program"]);
}
