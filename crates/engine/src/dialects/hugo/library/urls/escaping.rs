//! Percent-encoding. Each part of an address leaves other marks as they are.

use percent_encoding::{percent_decode_str, percent_encode_byte};

use crate::formats::go_template::{Result, refuse};
use crate::formats::text::problem::quote;

pub(super) const SEGMENT: &str = "$&+:=@";
pub(super) const PATH: &str = "$&+,/:;=@";
pub(super) const FRAGMENT: &str = "$&+,/:;=?@!()*";
pub(super) const HOST: &str = "!$&'()*+,;=:[]<>\"";

fn stays(byte: u8, kept: &str) -> bool {
    byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) || kept.as_bytes().contains(&byte)
}

pub(super) fn escape(text: &str, kept: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for byte in text.bytes() {
        if stays(byte, kept) {
            out.push(byte.into())
        } else {
            out.push_str(percent_encode_byte(byte))
        }
    }
    out
}

pub(super) fn unescape(text: &str) -> Result<String> {
    let is_escape = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    if !text.split('%').skip(1).all(is_escape) {
        refuse!("{} has a `%` without two hexadecimal digits", quote(text));
    }
    Ok(percent_decode_str(text).decode_utf8_lossy().into_owned())
}

/// `written` as it is, unless it has anything that must be escaped.
pub(super) fn normalised(written: &str, kept: &str) -> String {
    match written.bytes().all(|byte| stays(byte, kept) || b"!'()*[]%".contains(&byte)) {
        true => written.to_owned(),
        false => escape(&percent_decode_str(written).decode_utf8_lossy(), kept),
    }
}

/// In the order of the keys.
pub(super) fn query(mut pairs: Vec<(&str, &str)>) -> String {
    pairs.sort_by_key(|(key, _)| *key);
    let escaped = |text| escape(text, " ").replace(' ', "+");
    Vec::from_iter(pairs.iter().map(|(key, value)| escaped(key) + "=" + &escaped(value))).join("&")
}
