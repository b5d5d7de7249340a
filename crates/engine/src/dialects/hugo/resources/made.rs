//! What a pipe gives: a file's path and bytes.

use std::borrow::Cow;
use std::io::ErrorKind;
use std::sync::Arc;

use kosh_store::Fingerprint;
use serde::Serialize;

use crate::formats::urls::path;
use crate::graph::Cx;
use crate::graph::inputs::{Binary, Contents};
use crate::rules::{Product, Source};

const MAX_BYTES: u64 = 256 << 20;

#[derive(Clone, Serialize)]
pub(crate) struct Made {
    /// From the base URL's path, without a leading slash.
    pub(crate) path: String,
    pub(crate) hash: Fingerprint,
    /// The path that it began with. Its imports start there.
    pub(super) home: String,
    pub(super) integrity: Option<String>,
    /// What is published with it, such as a source map.
    pub(super) companions: Vec<Made>,
    /// The file that holds its bytes, unless they are in memory.
    source: Option<Source>,
    #[serde(skip)]
    bytes: Arc<[u8]>,
}

impl Made {
    pub(crate) fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Made {
        let (path, bytes) = (path.into(), Arc::<[u8]>::from(bytes.into()));
        let (home, hash) = (path.clone(), Fingerprint::of(&bytes));
        Made { path, hash, home, integrity: None, companions: Vec::new(), source: None, bytes }
    }

    pub(super) fn of_file(cx: &Cx, path: &str, source: &Source) -> Result<Made, String> {
        let Contents::Found(hash) = *cx.get(&Binary(source.clone())) else {
            return Err(format!("cannot read {source}"));
        };
        Ok(Made { hash, source: Some(source.clone()), ..Made::new(path, []) })
    }

    /// What a step makes of this.
    pub(super) fn turned_into(&self, path: String, bytes: impl Into<Vec<u8>>) -> Made {
        let Made { home, integrity, companions, .. } = self.clone();
        Made { home, integrity, companions, ..Made::new(path, bytes) }
    }

    pub(super) fn moved_to(&self, path: String) -> Made {
        Made { path, ..self.clone() }
    }

    /// With the source map `map` beside it.
    pub(super) fn mapped_by(mut self, map: impl Into<Vec<u8>>) -> Made {
        self.companions.push(Made::new(format!("{}.map", self.path), map));
        self
    }

    /// Its path with `mark` before the extension.
    pub(super) fn marked(&self, mark: &str) -> String {
        let (stem, extension) = self.path.split_at(self.stem_length());
        format!("{stem}.{mark}{extension}")
    }

    pub(super) fn with_extension(&self, extension: &str) -> String {
        format!("{}.{extension}", &self.path[..self.stem_length()])
    }

    fn stem_length(&self) -> usize {
        let name = path::file_name(&self.path);
        self.path.len() - name.rfind('.').map_or(0, |dot| name.len() - dot)
    }

    pub(crate) fn bytes(&self, cx: &Cx) -> Result<Cow<'_, [u8]>, String> {
        match &self.source {
            Some(source) => read(cx, source, self.hash).map(Cow::Owned),
            None => Ok(Cow::Borrowed(&self.bytes)),
        }
    }

    pub(super) fn text(&self, cx: &Cx) -> Result<String, String> {
        String::from_utf8(self.bytes(cx)?.into_owned())
            .map_err(|_| format!("{} is not text in UTF-8", self.path))
    }

    pub(super) fn bytes_in_memory(&self) -> usize {
        self.bytes.len() + self.companions.iter().map(Made::bytes_in_memory).sum::<usize>()
    }

    pub(super) fn product(&self) -> Product {
        match &self.source {
            Some(source) => Product::Copy(source.clone(), self.hash),
            None => Product::Bytes(self.bytes.to_vec().into()),
        }
    }
}

/// The bytes that gave `hash`.
pub(super) fn read(cx: &Cx, source: &Source, hash: Fingerprint) -> Result<Vec<u8>, String> {
    Binary(source.clone()).bytes(cx, hash, MAX_BYTES).map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => format!("{source} is over the limit of {} MB", MAX_BYTES >> 20),
        _ => {
            cx.run_again();
            format!("cannot read {source}: {error}")
        }
    })
}

/// A path as a template wrote it, from the top. No `..` leads above that.
pub(super) fn rooted(written: &str) -> String {
    let mut parts = Vec::new();
    for part in written.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_path_leads_above_the_top() {
        let written = ["/css/a.css", "./css//a.css", "../../css/a.css", r"x\..\..\css/a.css"];
        assert_eq!(written.map(rooted), ["css/a.css"; 4]);
    }

    #[test]
    fn a_mark_goes_before_the_last_extension() {
        let marked = |path| Made::new(path, []).marked("min");
        assert_eq!(["a.b/c.d.CSS", "a.b/c"].map(marked), ["a.b/c.d.min.CSS", "a.b/c.min"]);
    }
}
