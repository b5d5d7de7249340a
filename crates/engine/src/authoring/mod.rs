//! Writes sources for the author: `kosh init`, `kosh new` and `kosh version`.

pub(crate) mod draft;
pub(crate) mod init;
pub(crate) mod page;
mod starter;
pub(crate) mod version;

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use crate::formats::values::date::{self, Date};
use crate::{Diagnostic, Options, Settings};

/// In the site's time zone.
fn now(settings: &Settings, options: &Options) -> Result<Date, Diagnostic> {
    let now = Timestamp::try_from(options.now.unwrap_or_else(SystemTime::now)).map_err(|_| {
        Diagnostic::general("the time is past the year 9999; check SOURCE_DATE_EPOCH")
    })?;
    let zone = date::zone(settings.text("timezone")).unwrap_or(TimeZone::UTC);
    Ok(Date { seconds: now.as_second(), offset: 0 }.shown_in(&zone))
}

/// Such as `2024-03-05`.
fn day(date: Date) -> String {
    date.format("%Y-%m-%d").expect("the format is valid")
}

/// Never replaces a file.
fn write_new(root: &Path, path: &str, text: &str) -> Result<(), Diagnostic> {
    let file = root.join(path);
    let write = || {
        fs::create_dir_all(file.parent().unwrap_or(root))?;
        File::create_new(&file)?.write_all(text.as_bytes())
    };
    write().map_err(|error| Diagnostic::about(path, format!("cannot create this file: {error}")))
}
