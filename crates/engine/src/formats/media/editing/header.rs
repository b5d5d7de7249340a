//! A picture's format and size, from the start of its file.

use std::io::Cursor;

use image::{ImageFormat, ImageReader};
use memchr::memmem;
use serde::{Deserialize, Serialize};

use super::Size;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Format {
    Bmp,
    Gif,
    Jpeg,
    Png,
    Tiff,
    Webp,
    /// AVIF or HEIC, of which only the size can be read.
    Heif,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) format: Format,
    /// As it is stored, whichever way up its metadata says that it is shown.
    pub(crate) size: Size,
}

impl Header {
    pub(crate) fn of(file: &[u8]) -> Result<Header, String> {
        let format = match image::guess_format(file) {
            _ if file.get(4..8) == Some(b"ftyp") => Format::Heif,
            Ok(ImageFormat::Bmp) => Format::Bmp,
            Ok(ImageFormat::Gif) => Format::Gif,
            Ok(ImageFormat::Jpeg) => Format::Jpeg,
            Ok(ImageFormat::Png) => Format::Png,
            Ok(ImageFormat::Tiff) => Format::Tiff,
            Ok(ImageFormat::WebP) => Format::Webp,
            _ => return Err("it is no picture in a format that kosh reads".into()),
        };
        let size = super::guarded(|| match format {
            Format::Heif => heif_size(file).ok_or_else(|| damaged("it states no size")),
            _ => reader(file)?.into_dimensions().map_err(damaged),
        })?;
        if size.0 == 0 || size.1 == 0 {
            return Err(damaged("it has no pixels"));
        }
        Ok(Header { format, size })
    }
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> String {
    format!("it is damaged ({})", cause.to_string().trim())
}

pub(super) fn reader(file: &[u8]) -> Result<ImageReader<Cursor<&[u8]>>, String> {
    let mut reader = ImageReader::new(Cursor::new(file)).with_guessed_format().map_err(damaged)?;
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(super::MAX_PIXELS * 8);
    reader.limits(limits);
    Ok(reader)
}

/// The largest that the list of properties states: the others are of tiles and thumbnails.
fn heif_size(file: &[u8]) -> Option<Size> {
    let number =
        |bytes: &[u8], at: usize| Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?));
    let start = memmem::find(file, b"ipco")?.checked_sub(4)?;
    let properties = file[start..].get(..number(file, start)? as usize)?;
    let size = |at| Some((number(properties, at + 8)?, number(properties, at + 12)?));
    let sizes = memmem::find_iter(properties, b"ispe").filter_map(size);
    let (width, height) =
        sizes.max_by_key(|&(width, height)| u64::from(width) * u64::from(height))?;
    let quarter_turns = memmem::find(properties, b"irot").and_then(|at| properties.get(at + 4));
    Some(if quarter_turns.is_some_and(|it| it % 2 == 1) {
        (height, width)
    } else {
        (width, height)
    })
}
