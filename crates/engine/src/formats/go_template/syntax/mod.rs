//! From a file's text to its definitions.

mod blocks;
mod lexer;
mod literals;
mod pipelines;
mod scope;
pub(super) mod tree;

use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) use self::pipelines::LENGTH_UP_TO;
use self::tree::Body;
use super::error::{Result, Source};
use super::extensions::Extensions;
use super::values::Function;

/// What `define` and `block` name in a file, and the rest of it under the file's own name.
pub(crate) struct File {
    definitions: BTreeMap<Arc<str>, Definition>,
}

#[derive(Clone)]
pub(crate) struct Definition(pub(super) Arc<Body>);

impl File {
    /// `functions` is asked for each name that is called, before the built-in ones. For `a.B` it is
    /// first asked for the whole, so that a family of functions needs no object.
    pub(crate) fn parse(
        name: &str,
        path: &str,
        text: &str,
        functions: &dyn Fn(&str) -> Option<Function>,
    ) -> Result<File> {
        File::parse_with(name, path, text, functions, None)
    }

    pub(crate) fn parse_with(
        name: &str,
        path: &str,
        text: &str,
        functions: &dyn Fn(&str) -> Option<Function>,
        extensions: Option<&Extensions>,
    ) -> Result<File> {
        let source = Arc::new(Source { path: path.into(), text: text.into() });
        Ok(File { definitions: blocks::parse(name, &source, functions, extensions)? })
    }

    /// Of its definitions, in order.
    pub(crate) fn names(&self) -> impl Iterator<Item = &Arc<str>> {
        self.definitions.keys()
    }
}

impl Definition {
    /// Whether it holds nothing but space and comments.
    pub(crate) fn is_blank(&self) -> bool {
        self.0.is_blank()
    }

    /// Later files override earlier ones, but never with a definition that is only space.
    pub(crate) fn last<'a>(
        files: impl IntoIterator<Item = &'a File>,
        name: &str,
    ) -> Option<Definition> {
        let all = files.into_iter().filter_map(|file| file.definitions.get(name));
        all.reduce(|earlier, later| if later.is_blank() { earlier } else { later }).cloned()
    }
}
