//! An output that is in no plan, and exists while some page asks for it.

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};

use super::product::Product;
use super::recipe::Recipe;
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule};

const MARK_LENGTH: usize = 12;

/// What a name shows of a hash.
pub(super) fn mark(content: Fingerprint) -> String {
    format!("{:.MARK_LENGTH$}", content.to_string())
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Attachment {
    /// From the output folder. It takes the place of any planned output there. Of several
    /// attachments at one path, that with the least `content` is written.
    pub(crate) path: String,
    /// A watcher writes attachments only when their keys change, so new bytes need a new key.
    pub(crate) content: Fingerprint,
    pub(crate) recipe: Recipe,
    /// The path of the planned output that it is made from.
    pub(super) original: String,
}

impl Attachment {
    /// One that is made from no planned output.
    pub(crate) fn new(path: String, content: Fingerprint, recipe: Recipe) -> Attachment {
        Attachment { path, content, recipe, original: String::new() }
    }

    /// Whether a part of the file's name is a mark. Which attachments there are is known only once
    /// every page is rendered.
    pub(crate) fn could_be_at(output: &str) -> bool {
        let is_mark =
            |it: &str| it.len() == MARK_LENGTH && it.bytes().all(|b| b.is_ascii_hexdigit());
        path::file_name(output).split('.').skip(1).any(is_mark)
    }
}

impl Rule for Attachment {
    type Value = Product;
    const NAME: &'static str = "attachment";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Product> = Keep::Nothing;
    const IS_LISTED: bool = true;

    fn run(&self, cx: &Cx) -> Product {
        self.recipe.product(cx, &self.original)
    }

    fn label(&self) -> String {
        self.path.clone()
    }

    fn digest(product: &Product) -> Option<(Fingerprint, usize)> {
        Some((product.fingerprint(), 0))
    }
}
