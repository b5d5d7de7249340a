//! Hugo's projects, built as they are.

mod command_line;
mod compare;
mod configuration;
mod content;
#[cfg(unix)]
mod modules;
mod relations;
mod server;

use crate::project::{Project, Run};

/// Leaves a project with nothing but its home page and its content.
const BARE: &str = "disableKinds = ['rss', 'sitemap', 'taxonomy', 'term']\n";

/// A project with `settings`, whose every page is `template`.
fn project(settings: &str, template: &str) -> Project {
    Project::new(&[("hugo.toml", &format!("{BARE}{settings}")), ("layouts/all.html", template)])
}

/// Builds, and returns the home page.
#[track_caller]
fn home(site: &Project, flags: &str) -> String {
    site.json(&format!("build {flags}"));
    site.read("public/index.html")
}

#[track_caller]
fn assert_fails(run: Run, parts: &[&str]) {
    assert!(run.status != Some(0) && parts.iter().all(|it| run.stderr.contains(it)), "{run:#?}");
}
