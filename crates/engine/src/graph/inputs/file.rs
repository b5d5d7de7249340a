//! A file's content, or its absence.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::stat;
use crate::Diagnostic;
use crate::formats::text::decoding;
use crate::graph::{Cx, Keep, Rule, Tier};

const MAX_TEXT_BYTES: u64 = 64 << 20;

#[derive(Serialize, Deserialize)]
pub(crate) enum Contents<T> {
    Found(T),
    Missing,
    /// Why has been reported.
    Unreadable,
}

impl<T> Contents<T> {
    pub(crate) fn and_then<U>(&self, next: impl FnOnce(&T) -> Contents<U>) -> Contents<U> {
        match self {
            Contents::Found(found) => next(found),
            Contents::Missing => Contents::Missing,
            Contents::Unreadable => Contents::Unreadable,
        }
    }

    /// Looks elsewhere only for what is missing.
    pub(crate) fn or_else(self, elsewhere: impl FnOnce() -> Self) -> Self {
        if let Contents::Missing = self { elsewhere() } else { self }
    }
}

/// A text file, decoded.
#[derive(Serialize, Deserialize)]
pub(crate) struct Text(pub(crate) Arc<str>);

impl Rule for Text {
    type Value = Contents<String>;
    const NAME: &'static str = "file";
    const KEEP: Keep<Self::Value> = Keep::Bulky;
    const TIER: Tier = Tier::Input;
    const IS_ON_DISK: bool = true;

    fn run(&self, cx: &Cx) -> Self::Value {
        let bytes = read(cx, &self.0, |path, length| {
            if length > MAX_TEXT_BYTES {
                let limit = MAX_TEXT_BYTES >> 20;
                let cause = format!("it is over the limit of {limit} MB for text; split it up");
                return Err(io::Error::other(cause));
            }
            let mut bytes = Vec::with_capacity(length as usize + 1);
            File::open(path)?.take(MAX_TEXT_BYTES).read_to_end(&mut bytes)?;
            Ok(bytes)
        });
        match bytes {
            Contents::Found(bytes) => match decoding::decode(bytes) {
                Ok(decoded) => {
                    if let Some(warning) = decoded.warning {
                        cx.warn(warning.in_file(&self.0));
                    }
                    Contents::Found(decoded.text)
                }
                Err(problem) => {
                    cx.error(problem.in_file(&self.0));
                    Contents::Unreadable
                }
            },
            Contents::Missing => Contents::Missing,
            Contents::Unreadable => Contents::Unreadable,
        }
    }

    fn label(&self) -> String {
        self.0.to_string()
    }

    fn digest(contents: &Self::Value) -> Option<(Fingerprint, usize)> {
        // The others serialise to bytes that are not UTF-8, so no text is taken for one of them.
        let Contents::Found(text) = contents else { return None };
        Some((Fingerprint::of(text.as_bytes()), text.len()))
    }
}

/// The hash of a file of any size, which is never held in memory.
#[derive(Serialize, Deserialize)]
pub(crate) struct Binary(pub(crate) Arc<str>);

impl Rule for Binary {
    type Value = Contents<Fingerprint>;
    const NAME: &'static str = "static_file";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;
    const IS_ON_DISK: bool = true;

    fn run(&self, cx: &Cx) -> Self::Value {
        read(cx, &self.0, |path, _| Fingerprint::of_file(path))
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

impl Binary {
    /// The file's bytes, if they still are those that gave `hash`.
    pub(crate) fn bytes(&self, cx: &Cx, hash: Fingerprint, max_bytes: u64) -> io::Result<Vec<u8>> {
        let file = cx.world().root.join(&*self.0);
        if file.metadata()?.len() > max_bytes {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let bytes = Some(std::fs::read(file)?).filter(|bytes| Fingerprint::of(bytes) == hash);
        bytes.ok_or_else(|| io::Error::other("it was saved during the build"))
    }

    pub(crate) fn still_has(&self, cx: &Cx, hash: Fingerprint) -> bool {
        Fingerprint::of_file(&cx.world().root.join(&*self.0)).is_ok_and(|now| now == hash)
    }
}

/// What the file system says of a file or a folder, besides its content.
#[derive(Serialize, Deserialize)]
pub(crate) struct Status(pub(crate) Arc<str>);

#[derive(Default, Serialize)]
pub(crate) struct SizeAndTime {
    pub(crate) size: u64,
    /// In seconds since 1970.
    pub(crate) modified: i64,
}

impl Rule for Status {
    type Value = SizeAndTime;
    const NAME: &'static str = "file_status";
    const KEEP: Keep<SizeAndTime> = Keep::Resident;
    const TIER: Tier = Tier::Input;
    const IS_ON_DISK: bool = true;

    fn run(&self, cx: &Cx) -> SizeAndTime {
        let Ok(Some(metadata)) = stat(cx, &self.0) else { return SizeAndTime::default() };
        let age =
            metadata.modified().ok().and_then(|it| it.duration_since(std::time::UNIX_EPOCH).ok());
        SizeAndTime { size: metadata.len(), modified: age.map_or(0, |age| age.as_secs() as i64) }
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}

fn read<T>(cx: &Cx, path: &str, consume: impl FnOnce(&Path, u64) -> io::Result<T>) -> Contents<T> {
    let full_path = cx.world().root.join(path);
    let attempt = || {
        if cx.world().is_own(&full_path) {
            return Err(io::Error::other("it is in the output or the cache, which are no sources"));
        }
        // Opening anything but a file, such as a pipe, could block for good.
        match stat(cx, path)?.filter(|metadata| metadata.is_file()) {
            Some(metadata) => consume(&full_path, metadata.len()).map(Contents::Found),
            None => Ok(Contents::Missing),
        }
    };
    attempt().unwrap_or_else(|error| {
        cx.set_stamp(None);
        cx.error(Diagnostic::about(path, format!("cannot read this file: {error}")));
        Contents::Unreadable
    })
}
