//! The media type of a resource, which may be one that the configuration does not list.

use crate::dialects::hugo::configuration::{Config, MediaType};
use crate::formats::urls::path;

/// Hugo asks the system for these, so they are what most systems say.
const FURTHER: &[(&str, &str)] = &[
    ("7z", "application/x-7z-compressed"),
    ("aac", "audio/aac"),
    ("apng", "image/apng"),
    ("doc", "application/msword"),
    ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    ("eot", "application/vnd.ms-fontobject"),
    ("epub", "application/epub+zip"),
    ("flac", "audio/flac"),
    ("gz", "application/gzip"),
    ("ico", "image/vnd.microsoft.icon"),
    ("jxl", "image/jxl"),
    ("m4a", "audio/mp4"),
    ("mov", "video/quicktime"),
    ("mp3", "audio/mpeg"),
    ("oga", "audio/ogg"),
    ("ogg", "audio/ogg"),
    ("opus", "audio/ogg"),
    ("ppt", "application/vnd.ms-powerpoint"),
    ("pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation"),
    ("tar", "application/x-tar"),
    ("vtt", "text/vtt"),
    ("wav", "audio/wav"),
    ("woff", "font/woff"),
    ("woff2", "font/woff2"),
    ("xhtml", "application/xhtml+xml"),
    ("xls", "application/vnd.ms-excel"),
    ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    ("zip", "application/zip"),
];

pub(super) fn of_path(config: &Config, file: &str) -> MediaType {
    let extension = path::stem_and_extension(file).1;
    match extension.as_str() {
        "" => named(config, "application/octet-stream"),
        // A feed has this extension too.
        "xml" => named(config, "application/xml"),
        _ => config.media_types.by_suffix(&extension).cloned().unwrap_or_else(|| {
            let further = FURTHER.iter().find(|(known, _)| *known == extension);
            further.map_or_else(MediaType::default, |(_, name)| named(config, name))
        }),
    }
}

/// By a name such as `text/css`.
pub(super) fn named(config: &Config, name: &str) -> MediaType {
    config.media_types.by_type(name).cloned().unwrap_or_else(|| {
        let suffixes = FURTHER.iter().filter(|(_, known)| *known == name);
        let suffixes = suffixes.map(|(extension, _)| (*extension).into()).collect();
        let bare = MediaType::parse(name);
        bare.map(|bare| MediaType { suffixes, delimiter: ".".into(), ..bare }).unwrap_or_default()
    })
}

/// What a file that is no text starts with, and at which offset.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"\x89PNG\r\n", "image/png"),
    (0, b"\xff\xd8\xff", "image/jpeg"),
    (0, b"GIF8", "image/gif"),
    (8, b"WEBP", "image/webp"),
    (4, b"ftypavif", "image/avif"),
    (0, b"II*\0", "image/tiff"),
    (0, b"MM\0*", "image/tiff"),
    (0, b"\0\0\x01\0", "image/vnd.microsoft.icon"),
    (0, b"%PDF-", "application/pdf"),
    (0, b"\0asm", "application/wasm"),
    (0, b"PK\x03\x04", "application/zip"),
    (0, b"\x1f\x8b\x08", "application/gzip"),
    (0, b"\0\x01\0\0", "font/ttf"),
    (0, b"OTTO", "font/otf"),
    (0, b"wOFF", "font/woff"),
    (0, b"wOF2", "font/woff2"),
    (4, b"ftyp", "video/mp4"),
    (0, b"\x1a\x45\xdf\xa3", "video/webm"),
    (0, b"OggS\0", "video/ogg"),
    (8, b"WAVE", "audio/wav"),
];

pub(super) fn by_signature(bytes: &[u8]) -> Option<&'static str> {
    let starts = |at: usize, with| bytes.get(at..).is_some_and(|rest| rest.starts_with(with));
    let found = SIGNATURES.iter().find(|(at, signature, _)| starts(*at, signature));
    let is_bitmap = starts(0, b"BM") && starts(6, &[0; 4]);
    found.map(|(.., name)| *name).or(is_bitmap.then_some("image/bmp"))
}
