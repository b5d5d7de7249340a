//! How a file that is no page is made.

use serde::{Deserialize, Serialize};

use super::encoding::Encoding;
use super::generator::{self, Instruction};
use super::product::Product;
use super::stylesheet::Stylesheet;
use crate::Diagnostic;
use crate::graph::Cx;
use crate::graph::inputs::{Binary, Contents};
use crate::rules::Source;
use crate::rules::sources::built_in;
use crate::rules::sources::command::Command;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Recipe {
    Copy(Source),
    /// By its path among the built-in themes.
    BuiltIn(String),
    Sass(Source),
    /// With its entry's place in `assets`.
    Processed(Source, usize),
    /// One of an image's WebP files.
    Version(Encoding, usize),
    Foreign(Instruction),
}

impl Recipe {
    pub(crate) fn source(&self) -> Option<&Source> {
        match self {
            Recipe::Copy(source) | Recipe::Sass(source) | Recipe::Processed(source, _) => {
                Some(source)
            }
            Recipe::Version(encoding, _) => Some(&encoding.source),
            Recipe::BuiltIn(_) | Recipe::Foreign(_) => None,
        }
    }

    /// The file as it would be at the path `output`.
    pub(super) fn product(&self, cx: &Cx, output: &str) -> Product {
        self.make(cx, output).map_or(Product::Failed, |product| product.minified(cx, output))
    }

    /// None after an error, which has been reported.
    pub(crate) fn make(&self, cx: &Cx, output: &str) -> Option<Product> {
        match self {
            Recipe::Copy(source) => match *cx.get(&Binary(source.clone())) {
                Contents::Found(hash) => Some(Product::Copy(source.clone(), hash)),
                _ => None,
            },
            Recipe::BuiltIn(file) => built_in::published(file).map(Product::Bytes),
            Recipe::Foreign(instruction) => generator::get(cx)?.make_file(cx, instruction),
            Recipe::Sass(source) => {
                (*cx.get(&Stylesheet(source.clone()))).clone().map(Product::Rendered)
            }
            Recipe::Processed(source, at) => processed(cx, source, *at, output),
            Recipe::Version(encoding, at) => {
                let webp = cx.get(encoding).as_ref().as_ref().ok()?.webps.get(*at)?.to_vec();
                Some(Product::Bytes(webp.into()))
            }
        }
    }
}

fn processed(cx: &Cx, source: &Source, entry: usize, output: &str) -> Option<Product> {
    match &*cx.get(&Command::Asset(source.clone(), entry, output.to_owned())) {
        Ok(bytes) => return Some(Product::Bytes(bytes.to_vec().into())),
        Err(trouble) => cx.error(Diagnostic::about(source, &trouble.message)),
    }
    None
}
