//! Derives an identity for this build of kosh, so that an upgrade never serves old results.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut hasher = blake3::Hasher::new();
    hasher.update(env!("CARGO_PKG_VERSION").as_bytes());
    // A package holds its own lock file; a checkout has the workspace's.
    let lock_file = ["Cargo.lock", "../../Cargo.lock"].into_iter().find(|p| Path::new(p).exists());
    for path in ["src", "themes"].into_iter().chain(lock_file) {
        println!("cargo::rerun-if-changed={path}");
        hash_tree(Path::new(path), &mut hasher)?;
    }
    println!("cargo::rustc-env=KOSH_RULES_ID={}", hasher.finalize());
    Ok(())
}

fn hash_tree(path: &Path, hasher: &mut blake3::Hasher) -> io::Result<()> {
    if path.is_dir() {
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut children = entries.collect::<io::Result<Vec<PathBuf>>>()?;
        children.sort();
        return children.iter().try_for_each(|child| hash_tree(child, hasher));
    }
    hasher.update(path.to_string_lossy().replace('\\', "/").as_bytes());
    hasher.update(blake3::hash(&fs::read(path)?).as_bytes());
    Ok(())
}
