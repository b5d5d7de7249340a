//! Resources from the web: what is asked, and what name and type the answer gets.

use std::sync::Arc;
use std::time::Duration;

use super::media;
use super::pipe::{Origin, Pipe};
use super::request::{Answer, Request};
use super::resource::Resource;
use crate::dialects::hugo::configuration::{Config, MediaType};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::{Datum, cast};
use crate::formats::go_template::{Error, Render, Result, Value};
use crate::formats::urls::path;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(120);

/// `resources.GetRemote`
pub(super) fn get(render: &mut Render, args: &[Value]) -> Result<Value> {
    let (url, options) = match args {
        [url] => (url, Datum::Nil),
        [url, options] => (url, cast::datum(render, options)?.lowered()),
        _ => return Err(Error::new("takes an address, and perhaps a map of options")),
    };
    let url = cast::text(render, url)?;
    let Reader { cx, config, site, .. } = Reader::of(render);
    let request = request(config, &url, &options)?;
    let name = |answer: &Answer| (answer.status != 404).then(|| named(config, &request, answer));
    let Some((path, media_type)) =
        request.with_answer(cx, name).and_then(Option::transpose).map_err(Error::new)?
    else {
        return Ok(Value::Nil);
    };
    let pipe = Pipe::new(&path, Origin::Remote(Arc::new(request)));
    Ok(Value::object(Resource::global(pipe, *site).typed(&media_type.to_string())))
}

/// What is at an address, for `getJSON` and `getCSV`.
pub(super) fn text(render: &mut Render, url: &str, headers: &Datum) -> Result<String> {
    let Reader { cx, config, .. } = Reader::of(render);
    let request = Request { headers: pairs(headers), ..request(config, url, &Datum::Nil)? };
    let text = |answer: &Answer| match answer.status {
        404 => Err(format!("{url} answered {}", answer.status_line)),
        _ => Ok(String::from_utf8_lossy(&answer.body).into_owned()),
    };
    request.with_answer(cx, text).flatten().map_err(Error::new)
}

fn request(config: &Config, url: &str, options: &Datum) -> Result<Request> {
    let method = options.get("method").as_str().unwrap_or("GET").to_ascii_uppercase();
    let shown = options.get("responseheaders").items().iter().map(|it| it.text().to_string());
    let max_age = duration(config.settings.at("caches.getresource.maxage"))?;
    let is_ignored = config.settings.get("ignorecache").is_true();
    Ok(Request {
        url: url.to_owned(),
        method,
        headers: pairs(options.get("headers")),
        body: options.get("body").text().as_bytes().to_vec().into(),
        key: options.get("key").text().to_string(),
        shown: shown.collect(),
        timeout: duration(options.get("timeout"))?
            .filter(|it| !it.is_zero())
            .unwrap_or(DEFAULT_TIMEOUT),
        max_age: if is_ignored { Some(0) } else { max_age.map(|age| age.as_secs() as i64) },
    })
}

fn pairs(headers: &Datum) -> Vec<(String, String)> {
    let each =
        headers.entries().flat_map(|(name, all)| all.items().iter().map(move |it| (name, it)));
    each.map(|(name, value)| (name.to_string(), value.text().to_string())).collect()
}

/// None if there is none, or it is negative.
fn duration(written: &Datum) -> Result<Option<Duration>> {
    let nanoseconds = match (written, written.int()) {
        (Datum::Nil, _) => return Ok(None),
        (_, Some(nanoseconds)) => nanoseconds,
        _ => {
            let refusal = |_| Error::new(format!("`{}` is not a duration", written.text()));
            written.text().parse::<jiff::SignedDuration>().map_err(refusal)?.as_nanos() as i64
        }
    };
    Ok(u64::try_from(nanoseconds).ok().map(Duration::from_nanos))
}

/// Its path, which tells it from other answers, and its type.
fn named(
    config: &Config,
    request: &Request,
    answer: &Answer,
) -> Result<(String, MediaType), String> {
    let offered = answer.header("content-disposition").split_once("filename=");
    let offered = offered.and_then(|(_, rest)| rest.split(';').next());
    let address = request.url.split(['?', '#']).next().unwrap_or_default();
    let in_address = address.splitn(4, '/').nth(3).unwrap_or_default().trim_end_matches('/');
    let in_address = percent_encoding::percent_decode_str(in_address).decode_utf8_lossy();
    let file =
        offered.map_or(&*in_address, |name| name.trim().trim_matches('"')).replace('\\', "/");

    let declared = answer.header("content-type");
    let media_type = match request.method == "HEAD" || config.security.trusts_media_type(declared) {
        true => Some(media::named(config, without_parameters(declared))),
        false => judged(config, without_parameters(declared), &file, &answer.body),
    };
    let media_type = media_type.ok_or_else(|| {
        format!(
            "cannot tell the media type of {}, which is said to be `{declared}`; \
             to trust that, add it to `security.http.mediaTypes`",
            request.url
        )
    })?;
    let identity = rmp_serde::to_vec(&request.identity()).unwrap_or_default();
    let hash = xxhash_rust::xxh64::xxh64(&identity, 0) | 1 << 63;
    let extension = media_type.suffixes.first().map(|it| format!(".{it}")).unwrap_or_default();
    Ok((format!("{}_{hash}{extension}", path::stem_and_extension(&file).0), media_type))
}

fn without_parameters(content_type: &str) -> &str {
    content_type.split(';').next().unwrap_or_default().trim()
}

/// By the bytes first. What the server or the name says counts only to tell texts apart.
fn judged(config: &Config, declared: &str, file: &str, body: &[u8]) -> Option<MediaType> {
    if let Some(name) = media::by_signature(body) {
        return Some(media::named(config, name));
    }
    if body.iter().take(512).any(|byte| matches!(byte, 0..=8 | 11 | 14..=26 | 28..=31)) {
        return None;
    }
    let declared = match declared {
        "application/javascript" | "application/x-javascript" => "text/javascript",
        "text/xml" | "application/atom+xml" => "application/xml",
        "text/plain" => "",
        other => other,
    };
    let by_name = Some(file).filter(|file| file.contains('.')).map(|it| media::of_path(config, it));
    let claimed = config.media_types.by_type(declared).cloned().or(by_name);
    match claimed.filter(|it| !it.main.is_empty()) {
        Some(claimed) => (claimed.is_text() || !claimed.mime_suffix.is_empty()).then_some(claimed),
        None => Some(media::named(config, "text/plain")),
    }
}
