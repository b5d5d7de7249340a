//! The resources of a Hugo project: what is published, what is run, and what is refused.

mod bundles;
mod node;
mod publishing;
mod remote;
mod sass;

use serde_json::Value;

use crate::project::*;

const HOME: &str = "layouts/home.html";

/// One page, whose template is `home`.
fn site(settings: &str, home: &str, files: &[(&str, &str)]) -> Project {
    let kinds = "disableKinds = ['rss', 'sitemap', 'taxonomy', 'term']";
    let settings = format!("baseURL = 'https://example.org/'\n{kinds}\n{settings}");
    Project::new(&[&[("hugo.toml", &*settings), (HOME, home)], files].concat())
}

/// With the packages that `.ci/run` installs.
fn with_packages(site: Project) -> Project {
    let packages =
        in_repository(".ci/node_modules").canonicalize().expect("run `npm install` in .ci");
    std::os::unix::fs::symlink(packages, site.path("node_modules")).unwrap();
    site
}

/// Asserts that the output equals a clean build's.
#[track_caller]
fn build(site: &Project) -> Value {
    let report = site.json("build");
    assert_eq!(site.difference_from_clean(), None);
    report
}

/// Builds, and says whether an outside program ran.
#[track_caller]
fn runs_a_program(site: &Project) -> bool {
    build(site)["commands"] != 0
}

#[track_caller]
fn assert_refused(site: &Project, part: &str) {
    let run = site.run("build");
    assert!(run.status == Some(1) && run.stderr.contains(part), "expected {part:?} in {run:#?}");
}

/// A checkout in another folder, which has only the results of `site`.
fn fresh_checkout(site: &Project) -> Project {
    let archive = site.path("../results.tar");
    site.json(&format!("cache export {}", archive.display()));
    let _ = std::fs::remove_file(site.path("node_modules"));
    let fresh = Project::copy_of(&site.path(""));
    fresh.json(&format!("cache import {}", archive.display()));
    fresh
}
