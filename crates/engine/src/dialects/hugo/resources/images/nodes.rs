//! What pages read of a picture. Each node gives one thing, so new pixels reach only those who show them.

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::naming;
use crate::dialects::hugo::resources::Step;
use crate::dialects::hugo::resources::pipe::Pipe;
use crate::formats::go_template::{self, Error};
use crate::formats::media::editing::{self, Colour, Header, Size};
use crate::formats::media::metadata::Metadata;
use crate::graph::{Cx, Keep, Rule};

macro_rules! node {
    ($(#[$doc:meta])* $node:ident, $name:literal, $value:ty, $read:expr) => {
        $(#[$doc])*
        #[derive(Serialize, Deserialize)]
        pub(super) struct $node(pub(super) Pipe);

        impl Rule for $node {
            type Value = Result<$value, String>;
            const NAME: &'static str = $name;
            const IS_COMMON: bool = true;
            const KEEP: Keep<Self::Value> = Keep::stored(ValueBucket::Lists);

            fn run(&self, cx: &Cx) -> Self::Value {
                let made = self.0.made(cx)?;
                let read = $read(cx, &made.bytes(cx)?);
                read.map_err(|why: String| format!("cannot read {}, since {why}", made.path))
            }

            fn label(&self) -> String {
                self.0.label()
            }
        }
    };
}

node!(Measure, "image_size", Size, |_, file: &[u8]| Header::of(file).map(|it| it.size));
node!(Labels, "image_metadata", Metadata, |_, file: &[u8]| Ok(Metadata::of(file)));
node!(Checksum, "image_checksum", u64, |_, file: &[u8]| Ok(naming::of_bytes(file)));
node!(Colours, "image_colours", Vec<Colour>, |cx: &Cx, file: &[u8]| {
    cx.heavy(|| editing::dominant_colours(file))
});

impl Measure {
    pub(super) fn size(cx: &Cx, pipe: &Pipe) -> go_template::Result<Size> {
        let is_renaming = |step: &&Step| matches!(step, Step::Fingerprint(_) | Step::Move(_));
        match pipe.steps().iter().rev().find(|step| !is_renaming(step)) {
            Some(Step::Image(operation)) => Ok(operation.size),
            _ => (*cx.get(&Measure(pipe.clone()))).clone().map_err(Error::new),
        }
    }
}

/// The pipe before anything was done to its pixels.
pub(super) fn original(pipe: &Pipe) -> Pipe {
    pipe.first(pipe.steps().iter().take_while(|step| !matches!(step, Step::Image(_))).count())
}
