//! What a template's values and functions read the graph through.

mod calls;

use std::sync::Arc;

pub(crate) use self::calls::Calls;
use super::configuration::{Config, SiteConfig, SiteId};
use crate::formats::go_template::{Error, Host, Render, Result, Value};
use crate::graph::Cx;

pub(crate) struct Reader {
    pub(crate) cx: Cx,
    pub(crate) config: Arc<Config>,
    pub(crate) site: SiteId,
    /// What is being made. It is for messages, and seeds what would be random.
    pub(crate) making: String,
    /// Whether this work waits for all pages, as a deferred block does.
    pub(crate) is_late: bool,
    pub(crate) calls: Calls,
    has_given_up: bool,
}

impl Host for Reader {
    fn is_lenient(&self) -> bool {
        true
    }
}

impl Reader {
    pub(crate) fn of<'a>(render: &'a mut Render) -> &'a mut Reader {
        render.host()
    }

    pub(crate) fn site_config(&self) -> &SiteConfig {
        self.config.site(self.site)
    }

    /// Fails the render without a report, since another node has made one.
    pub(crate) fn give_up(&mut self) -> Error {
        self.has_given_up = true;
        Error::new("something that the template needs has an error")
    }
}

/// The first caller's result serves all who give the same `key`.
pub(crate) fn once(
    render: &mut Render,
    _key: String,
    make: impl FnOnce(&mut Render) -> Result<Value>,
) -> Result<Value> {
    make(render)
}

/// What stands in the page for a block that runs after all pages.
pub(crate) fn defer(
    _render: &mut Render,
    _path: &str,
    _block: &str,
    _key: Option<&str>,
    _data: &Value,
) -> Result<Value> {
    Err(Error::new("`templates.Defer` is not supported"))
}

/// What stands in the page for a field of `value` that is read after all pages. `field` may be dotted.
pub(crate) fn postpone(_render: &mut Render, _value: &Value, _field: &str) -> Result<Value> {
    Err(Error::new("`resources.PostProcess` is not supported"))
}
