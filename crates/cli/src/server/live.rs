//! Live reload. A tab names the files that it shows; after every build it is told their versions
//! and the errors, and decides for itself. The server remembers nothing, so a tab that was cut off
//! catches up in the same way.

use std::collections::BTreeMap;

use axum::extract::State;
use axum::extract::ws::{Message, WebSocket, WebSocketUpgrade};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde_json::json;

use super::files::{self, Found, NO_VERSION, Snapshot};
use super::{Status, Watched, status_when_ready};

pub(super) const SCRIPT_PATH: &str = "/__kosh/live.js";
pub(super) const SOCKET_PATH: &str = "/__kosh/live";
const MAX_MESSAGE_BYTES: usize = 1 << 20;

pub(super) async fn script(reloads: bool) -> impl IntoResponse {
    let script = if reloads { include_str!("live.js") } else { "" };
    ([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], script)
}

/// Adds the script before `</body>`, or at the end of a page that has none.
pub(super) fn inject(mut page: Vec<u8>, version: &str) -> Vec<u8> {
    let encode = |ascii: &str| match page[..] {
        // UTF-16, by its byte order mark.
        [0xff, 0xfe, ..] => ascii.bytes().flat_map(|byte| [byte, 0]).collect(),
        [0xfe, 0xff, ..] => ascii.bytes().flat_map(|byte| [0, byte]).collect(),
        _ => Vec::from(ascii),
    };
    let end = encode("</body>");
    let tag =
        encode(&format!("<script src=\"{SCRIPT_PATH}\" data-version=\"{version}\"></script>"));
    let at = page.windows(end.len()).rposition(|window| window.eq_ignore_ascii_case(&end));
    let at = at.unwrap_or(page.len());
    page.splice(at..at, tag);
    page
}

pub(super) async fn connect(State(watched): State<Watched>, upgrade: WebSocketUpgrade) -> Response {
    upgrade.max_message_size(MAX_MESSAGE_BYTES).on_upgrade(async |socket| {
        converse(socket, watched).await;
    })
}

/// Ends when the tab does.
async fn converse(mut socket: WebSocket, mut watched: Watched) -> Option<()> {
    let mut addresses: Vec<String> = Vec::new();
    loop {
        tokio::select! {
            message = socket.recv() => match message?.ok()? {
                Message::Text(text) => addresses = serde_json::from_str(&text).ok()?,
                _ => continue,
            },
            changed = watched.changed() => changed.ok()?,
        }
        let (status, addresses) = (status_when_ready(&mut watched).await, addresses.clone());
        let news = tokio::task::spawn_blocking(move || news(&status, addresses)).await.ok()?;
        socket.send(Message::text(news)).await.ok()?;
    }
}

fn news(status: &Status, addresses: Vec<String>) -> String {
    let snapshot = status.locations.as_deref().map(Snapshot::take);
    let with_version = |address: String| {
        let version = match snapshot.as_ref().map(|snapshot| snapshot.find(&address)) {
            Some(Found::File(_, metadata)) => files::version(&metadata),
            Some(Found::Elsewhere(_)) => "moved".to_owned(),
            Some(Found::Nothing) | None => NO_VERSION.to_owned(),
        };
        (address, version)
    };
    let versions: BTreeMap<_, _> = addresses.into_iter().map(with_version).collect();
    json!({ "versions": versions, "errors": &status.errors[..] }).to_string()
}
