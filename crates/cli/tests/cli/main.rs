//! Tests of the real binary. They form one program, since each would take long to link.

mod browser;
mod build;
mod cache;
mod completions;
mod corpus;
#[cfg(unix)]
mod faults;
mod formats;
mod http;
mod hugo;
mod init;
mod layers;
#[cfg(target_os = "linux")]
mod mounts;
mod new;
mod originals;
#[cfg(unix)]
mod pipes;
mod project;
mod relay;
mod serving;
#[cfg(unix)]
mod tools;
#[cfg(unix)]
mod travel;
mod twins;
mod version;
#[cfg(unix)]
mod watch;
mod watcher;
mod why;
