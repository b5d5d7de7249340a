//! Finds the output file that an address names. Nothing outside the output folder is ever found.

use std::fs::{self, File, Metadata};
use std::path::{Component, Path, PathBuf};
use std::time::UNIX_EPOCH;

use kosh_engine::Locations;
use percent_encoding::percent_decode_str;

pub(super) enum Found {
    File(PathBuf, Metadata),
    /// The address lacks its closing slash, or the site's path.
    Elsewhere(String),
    Nothing,
}

/// The output folder, while no build writes to it.
pub(super) struct Snapshot<'a> {
    at: &'a Locations,
    _lock: Option<File>,
}

impl<'a> Snapshot<'a> {
    /// Waits for a running build, of this process or another, to finish writing.
    pub(super) fn take(at: &'a Locations) -> Self {
        Snapshot { at, _lock: File::open(&at.output).ok().filter(|dir| dir.lock_shared().is_ok()) }
    }

    /// `address` is a request's path, still encoded.
    pub(super) fn find(&self, address: &str) -> Found {
        let decode = |text| percent_decode_str(text).decode_utf8_lossy();
        let (decoded, home) = (decode(address), decode(&self.at.home));
        let Some(inside) = decoded.strip_prefix(&*home) else {
            let is_above = decoded == "/" || home.strip_suffix('/') == Some(&*decoded);
            return if is_above { Found::Elsewhere(self.at.home.clone()) } else { Found::Nothing };
        };
        let index = || self.file(&format!("{inside}/index.html"));
        match inside {
            "" => self.file("index.html"),
            _ if inside.ends_with('/') => index(),
            _ => match (self.file(inside), index()) {
                (Found::Nothing, Found::File(..)) => Found::Elsewhere(format!("{address}/")),
                (found, _) => found,
            },
        }
    }

    /// As [`Snapshot::find`], for an address that may also be written from the site's own path.
    pub(super) fn find_or_in_site(&self, address: &str) -> Found {
        match self.find(address) {
            found @ Found::File(..) => found,
            _ => self.find(&format!("{}{}", self.at.home, address.trim_start_matches('/'))),
        }
    }

    /// The nearest `404.html` above `address`, so that each language has its own.
    pub(super) fn not_found_page(&self, address: &str) -> Found {
        let inside = address.strip_prefix(&self.at.home).unwrap_or_default();
        let inside = percent_decode_str(inside).decode_utf8_lossy();
        let folders = inside.rmatch_indices('/').map(|(at, _)| &inside[..=at]).chain([""]);
        let mut pages = folders.map(|folder| self.file(&format!("{folder}404.html")));
        pages.find(|page| matches!(page, Found::File(..))).unwrap_or(Found::Nothing)
    }

    /// By its path in the output folder.
    fn file(&self, path: &str) -> Found {
        let is_public = |part: Component| match part {
            Component::Normal(name) => {
                !name.eq_ignore_ascii_case(".git")
                    && !name.as_encoded_bytes().starts_with(b".kosh-")
            }
            _ => false,
        };
        let is_inside = |real: &PathBuf| {
            real.strip_prefix(&self.at.output).is_ok_and(|rest| rest.components().all(is_public))
        };
        let found = || {
            let path = Some(Path::new(path)).filter(|path| path.components().all(is_public))?;
            let real = self.at.output.join(path).canonicalize().ok().filter(is_inside)?;
            let metadata = fs::metadata(&real).ok().filter(Metadata::is_file)?;
            Some(Found::File(real, metadata))
        };
        found().unwrap_or(Found::Nothing)
    }
}

/// The version of an address that names no file.
pub(super) const NO_VERSION: &str = "none";

/// Kosh never rewrites a file with the bytes that it has, so this changes only with the content.
pub(super) fn version(metadata: &Metadata) -> String {
    let modified = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    format!("{:x}-{:x}", modified.unwrap_or_default().as_nanos(), metadata.len())
}
