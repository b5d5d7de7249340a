//! The WebP versions of an image that a page or a template uses.

use std::io::ErrorKind;

use kosh_store::{Category, Fingerprint, ValueBucket};
use serde::{Deserialize, Serialize};

use super::asset::{self, FileAt};
use super::link::{self, Resolved};
use super::output::{Attachment, Output, Route};
use super::{Source, meta, settings};
use crate::Diagnostic;
use crate::formats::picture::{self, Encoded, MAX_FILE_BYTES, Version, Versions};
use crate::formats::{address, escape, path};
use crate::graph::inputs::{Binary, Contents};
use crate::graph::{Cx, Keep, Maker, Rule};

/// A phone, a column of text, and that column on a dense screen.
const WIDTHS: [u32; 3] = [480, 960, 1600];

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Picture {
    /// The original's output path.
    pub(super) output: String,
    /// The one width that is wanted, in place of the usual ones.
    pub(super) width: Option<u32>,
}

impl Picture {
    /// None unless `destination`, as it stands in `page`, is an image that may get versions.
    pub(super) fn in_page(cx: &Cx, page: &Source, destination: &str) -> Option<Picture> {
        if !settings::flag(cx, "compressImages") {
            return None;
        }
        let output = output_from(cx, page, destination)?;
        picture::is_named_as_one(&output).then_some(Picture { output, width: None })
    }
}

/// Where in the output a browser would look for `destination`, as it stands in `page`.
pub(super) fn output_from(cx: &Cx, page: &Source, destination: &str) -> Option<String> {
    let address = match link::resolve(cx, page, destination) {
        Resolved::To(address) => address,
        Resolved::AsWritten if destination.starts_with('/') => destination.to_owned(),
        Resolved::AsWritten => {
            let folder = path::parent(&meta::of(cx, page, meta::OUTPUT)?.output).to_owned();
            format!("{}/{destination}", settings::url(cx, &folder).trim_end_matches('/'))
        }
        Resolved::Nowhere => return None,
    };
    let output = settings::with_base(cx, |base| base.output_at(&address));
    output.filter(|_| !address::is_external(destination))
}

impl Rule for Picture {
    /// With output paths. None if the original has to do.
    type Value = Option<Versions<String>>;
    const NAME: &'static str = "image";
    const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Self::Value {
        let Some(Route::Copy(source)) = &*cx.get(&FileAt(self.output.clone())) else { return None };
        let encoding = Encoding { source: source.clone(), width: self.width };
        let encoded = cx.get(&encoding);
        let warn =
            |why| cx.warn(Diagnostic::about(source, format!("copied as it is, since {why}")));
        let encoded = encoded.as_ref().as_ref().map_err(warn).ok()?;
        let attach = |(at, version): (usize, &Version<serde_bytes::ByteBuf>)| {
            let mark = format!("{}.{}", version.width, asset::mark(Fingerprint::of(&version.webp)));
            let path = address::marked(&self.output, &mark, "webp");
            let output = Output { path: path.clone(), route: Route::Version(encoding.clone(), at) };
            cx.require(&Attachment(output, self.output.clone()));
            Version { width: version.width, height: version.height, webp: path }
        };
        let all = encoded.all.iter().enumerate().map(attach).collect();
        Some(Versions { width: encoded.width, height: encoded.height, all })
    }

    fn label(&self) -> String {
        self.output.clone()
    }
}

impl Versions<String> {
    pub(super) fn srcset(&self, cx: &Cx) -> String {
        let entry = |it: &Version<String>| format!("{} {}w", settings::url(cx, &it.webp), it.width);
        self.all.iter().map(entry).collect::<Vec<_>>().join(", ")
    }

    /// Lets a browser choose a version before it knows the layout.
    pub(super) fn sizes(&self) -> String {
        format!("(max-width: {0}px) 100vw, {0}px", self.all.last().map_or(0, |it| it.width))
    }

    /// For an `<img>` whose `src` is the original.
    pub(super) fn attributes(&self, cx: &Cx) -> String {
        let Versions { width, height, all } = self;
        let choice =
            format!(" srcset=\"{}\" sizes=\"{}\"", escape::html(&self.srcset(cx)), self.sizes());
        let choice = if all.is_empty() { "" } else { &choice };
        format!(
            "{choice} width=\"{width}\" height=\"{height}\" loading=\"lazy\" decoding=\"async\""
        )
    }
}

/// The versions' bytes. They stay in the store, so that memory does not grow with their number.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Encoding {
    pub(super) source: Source,
    width: Option<u32>,
}

impl Rule for Encoding {
    /// An error completes "since".
    type Value = Result<Encoded, String>;
    const NAME: &'static str = "encoding";
    const KEEP: Keep<Self::Value> = Keep::Nothing;

    fn run(&self, cx: &Cx) -> Self::Value {
        let file = Binary(self.source.clone());
        let Contents::Found(hash) = *cx.get(&file) else { return Err("it cannot be read".into()) };
        let widths = if self.width.is_some() { self.width.as_slice() } else { &WIDTHS };
        let encode = || match file.bytes(cx, hash, MAX_FILE_BYTES) {
            Ok(bytes) => Ok(picture::encode(&bytes, widths)),
            Err(error) if error.kind() == ErrorKind::FileTooLarge => {
                Ok(Err(format!("it is over the limit of {} MB", MAX_FILE_BYTES >> 20)))
            }
            Err(error) => Err(error.to_string()),
        };
        cx.try_remember(Maker::Kosh, Category::Images, &(hash, widths), || cx.heavy(encode))?
    }

    fn label(&self) -> String {
        self.source.to_string()
    }
}
