//! Sites as headless Chromium experiences them.

mod chromium;
mod reload;
mod search;
mod themes;
