//! The files that a folder's listing leaves out, and that a faithful copy of the folder has.

use std::fs;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::stat;
use crate::formats::urls::path;
use crate::graph::{Cx, Keep, Rule, Tier};

/// Their names, sorted. What is wrong with the folder is for its listing to say.
#[derive(Serialize, Deserialize)]
pub(crate) struct Bystanders(pub(crate) Arc<str>);

impl Rule for Bystanders {
    type Value = Vec<String>;
    const NAME: &'static str = "bystanders";
    const KEEP: Keep<Self::Value> = Keep::Resident;
    const TIER: Tier = Tier::Input;
    const IS_ON_DISK: bool = true;

    fn run(&self, cx: &Cx) -> Vec<String> {
        let listing = stat(cx, &self.0).and_then(|_| fs::read_dir(cx.world().root.join(&*self.0)));
        let entries = listing.into_iter().flatten().flatten();
        let files = entries.filter(|entry| entry.file_type().is_ok_and(|it| it.is_file()));
        let mut names = Vec::from_iter(files.filter_map(|it| it.file_name().into_string().ok()));
        names.retain(|name| path::is_bystander(name));
        names.sort_unstable();
        names
    }

    fn label(&self) -> String {
        self.0.to_string()
    }
}
