//! Answers a request for a file of the site.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, SeekFrom};
use std::ops::{Bound, Range};
use std::path::Path;

use axum::body::{Body, Bytes};
use axum::extract::State;
use axum::http::{HeaderMap, HeaderName, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Redirect, Response};
use headers::{AcceptRanges, ContentLength, ContentRange, HeaderMapExt};
use kosh_engine::{Locations, Redirection};
use mime_guess::mime;
use tokio::io::AsyncReadExt;
use tokio_util::io::ReaderStream;

use super::files::{self, Found, NO_VERSION, Snapshot};
use super::{Status, Watched, live, status_when_ready, worker};

/// Builds rewrite what they render in place, so that is read while they are kept out. Anything
/// larger is a copy, which they replace with a new file, so it can be streamed at leisure.
const MAX_BYTES_IN_MEMORY: u64 = 32 << 20;

const PLAIN_NOT_FOUND: &str = "<!doctype html><meta charset=\"utf-8\"><title>Not found</title>\
                               <p>The site has nothing at this address.</p>";

enum Content {
    Whole(Bytes),
    Streamed(File, u64),
}

pub(super) async fn respond(
    State(mut watched): State<Watched>,
    method: Method,
    uri: Uri,
    mut request: HeaderMap,
) -> Response {
    // RFC 9110 defines ranges for GET alone.
    if method != Method::GET {
        request.remove(header::RANGE);
    }
    let status = status_when_ready(&mut watched).await;
    let answered = tokio::task::spawn_blocking(move || answer(&status, &uri, &request)).await;
    answered.unwrap_or_else(|error| Err(io::Error::other(error))).unwrap_or_else(|error| {
        (StatusCode::INTERNAL_SERVER_ERROR, format!("cannot read this file: {error}\n"))
            .into_response()
    })
}

fn answer(status: &Status, uri: &Uri, request: &HeaderMap) -> io::Result<Response> {
    let Some(locations) = &status.locations else { return Ok(not_found(None)) };
    let mut response = answer_at(locations, uri, request)?;
    for (name, value) in locations.hosting.headers(uri.path()) {
        // A policy is often written over several lines.
        let value = Vec::from_iter(value.split_whitespace()).join(" ");
        if let (Ok(name), Ok(value)) = (HeaderName::try_from(name), value.try_into()) {
            response.headers_mut().insert(name, value);
        }
    }
    Ok(response)
}

fn answer_at(locations: &Locations, uri: &Uri, request: &HeaderMap) -> io::Result<Response> {
    let snapshot = Snapshot::take(locations);
    let found = snapshot.find(uri.path());
    let redirection =
        locations.hosting.redirection(uri.path(), |name| request.get(name)?.to_str().ok());
    if let Some(redirection) = redirection.filter(|it| it.is_forced || !is_a_file(&found, uri)) {
        return follow(&redirection, &snapshot, request);
    }
    if let Some(stand_in) = worker::stand_in(&found, request) {
        return Ok(stand_in);
    }
    match found {
        Found::File(path, metadata) => file(&path, &metadata, request),
        Found::Elsewhere(address) => {
            let query = uri.query().map(|query| format!("?{query}")).unwrap_or_default();
            // A browser would remember a permanent one after the site has changed.
            Ok(Redirect::temporary(&(address + &query)).into_response())
        }
        // A theme's client for another tool's live reload. This tells it to stop, and is no error.
        Found::Nothing
            if request.get(header::ACCEPT).is_some_and(|it| it == "text/event-stream") =>
        {
            Ok(StatusCode::NO_CONTENT.into_response())
        }
        Found::Nothing => match snapshot.not_found_page(uri.path()) {
            Found::File(path, _) => Ok(not_found(Some(fs::read(path)?))),
            _ => Ok(not_found(None)),
        },
    }
}

/// Or a folder that has a page, asked for without its slash.
fn is_a_file(found: &Found, uri: &Uri) -> bool {
    match found {
        Found::File(..) => true,
        Found::Elsewhere(address) => address.strip_suffix('/') == Some(uri.path()),
        Found::Nothing => false,
    }
}

fn follow(
    redirection: &Redirection,
    snapshot: &Snapshot,
    request: &HeaderMap,
) -> io::Result<Response> {
    let status = StatusCode::from_u16(redirection.status).map_err(io::Error::other)?;
    let target = || snapshot.find_or_in_site(redirection.to.split('?').next().unwrap_or_default());
    match status {
        StatusCode::OK | StatusCode::NOT_FOUND => match target() {
            Found::File(path, metadata) if status == StatusCode::OK => {
                file(&path, &metadata, request)
            }
            Found::File(path, _) => Ok(not_found(Some(fs::read(path)?))),
            _ => Ok(not_found(None)),
        },
        _ => Ok((status, [(header::LOCATION, &redirection.to)]).into_response()),
    }
}

/// With the script, so that the tab shows the page as soon as there is one.
fn not_found(page: Option<Vec<u8>>) -> Response {
    let page = live::inject(page.unwrap_or_else(|| PLAIN_NOT_FOUND.into()), NO_VERSION);
    (
        StatusCode::NOT_FOUND,
        [(header::CONTENT_TYPE, content_type(&mime::TEXT_HTML, Some(&page)))],
        page,
    )
        .into_response()
}

fn file(path: &Path, metadata: &Metadata, request: &HeaderMap) -> io::Result<Response> {
    let kind = mime_guess::from_path(path).first_or_octet_stream();
    let version = files::version(metadata);
    let content = if kind == mime::TEXT_HTML {
        Content::Whole(live::inject(fs::read(path)?, &version).into())
    } else if metadata.len() <= MAX_BYTES_IN_MEMORY {
        Content::Whole(fs::read(path)?.into())
    } else {
        Content::Streamed(File::open(path)?, metadata.len())
    };
    let bytes = if let Content::Whole(bytes) = &content { Some(&bytes[..]) } else { None };
    let described = [
        (header::CONTENT_TYPE, content_type(&kind, bytes)),
        // The one header that a page's script can read for each thing that the page loaded.
        (HeaderName::from_static("server-timing"), format!("kosh;desc={version}")),
    ];
    Ok((described, content.part_for(request)?).into_response())
}

/// A charset here overrides the one that the file declares, so it is given only for text that is
/// seen to be UTF-8. UTF-16 and ISO-2022 can pass for that, but for their zeros and escapes.
fn content_type(kind: &mime::Mime, bytes: Option<&[u8]>) -> String {
    let is_text = kind.type_() == mime::TEXT || kind.subtype() == mime::JAVASCRIPT;
    let is_utf8 = |bytes| str::from_utf8(bytes).is_ok_and(|text| !text.contains(['\0', '\x1b']));
    format!("{kind}{}", if is_text && bytes.is_some_and(is_utf8) { "; charset=utf-8" } else { "" })
}

impl Content {
    fn part_for(self, request: &HeaderMap) -> io::Result<Response> {
        let length = match &self {
            Content::Whole(bytes) => bytes.len() as u64,
            Content::Streamed(_, length) => *length,
        };
        let mut headers = HeaderMap::new();
        headers.typed_insert(AcceptRanges::bytes());
        let (status, range) = match requested_range(request, length) {
            None => (StatusCode::OK, 0..length),
            Some(range) if range.is_empty() => {
                headers.typed_insert(ContentRange::unsatisfied_bytes(length));
                return Ok((StatusCode::RANGE_NOT_SATISFIABLE, headers).into_response());
            }
            Some(range) => {
                headers.typed_insert(
                    ContentRange::bytes(range.clone(), length).map_err(io::Error::other)?,
                );
                (StatusCode::PARTIAL_CONTENT, range)
            }
        };
        headers.typed_insert(ContentLength(range.end - range.start));
        let body = match self {
            Content::Whole(bytes) => {
                Body::from(bytes.slice(range.start as usize..range.end as usize))
            }
            Content::Streamed(mut file, _) => {
                file.seek(SeekFrom::Start(range.start))?;
                let part = tokio::fs::File::from_std(file).take(range.end - range.start);
                Body::from_stream(ReaderStream::with_capacity(part, 256 << 10))
            }
        };
        Ok((status, headers, body).into_response())
    }
}

/// None asks for everything, which is also a right answer to a request for several ranges.
fn requested_range(request: &HeaderMap, length: u64) -> Option<Range<u64>> {
    // No validator is ever sent, so none can match.
    let ranges = request
        .typed_get::<headers::Range>()
        .filter(|_| !request.contains_key(header::IF_RANGE))?;
    let mut ranges = ranges.satisfiable_ranges(length);
    let (Some((Bound::Included(start), end)), None) = (ranges.next(), ranges.next()) else {
        return None;
    };
    match end {
        Bound::Included(last) => Some(start..length.min(last.saturating_add(1))),
        _ => Some(start..length),
    }
}
