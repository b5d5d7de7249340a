//! Which files the built site has, and how each is made.

use super::{Hugo, resources};
use crate::graph::Cx;
use crate::rules::Product;
use crate::rules::assets::generator::{Census, Generator, Instruction, Planned};

impl Generator for Hugo {
    fn plan(&self, _: &Cx) -> Option<Vec<(String, Planned)>> {
        None
    }

    fn census(&self, _: &Cx) -> Census {
        Census::default()
    }

    fn make_output(&self, _: &Cx, _: &Instruction, _: &str) -> Option<Product> {
        None
    }

    fn make_file(&self, cx: &Cx, instruction: &Instruction) -> Option<Product> {
        resources::attached(cx, instruction)
    }
}
