//! Compares built sites, file by file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use percent_encoding::percent_decode_str;
use rayon::prelude::*;

use crate::formats::urls::path;
use crate::formats::web::likeness::{self, Outline};
use crate::{Comparison, Difference};

/// So many folders of an address may belong to the base URL.
const MAX_BASE_DEPTH: usize = 2;

pub(super) struct Built {
    root: PathBuf,
    files: BTreeSet<String>,
    /// By their names without hashes.
    by_key: BTreeMap<String, String>,
}

impl Built {
    pub(super) fn open(root: &Path) -> io::Result<Built> {
        let mut files = BTreeSet::from_iter(files_under(root)?);
        files.retain(|file| !file.starts_with(".kosh-"));
        let by_key = files.iter().map(|it| (likeness::unhashed(it).into_owned(), it.clone()));
        Ok(Built { root: root.to_owned(), by_key: by_key.collect(), files })
    }

    fn read(&self, file: &str) -> Vec<u8> {
        fs::read(self.root.join(file)).unwrap_or_default()
    }

    fn outline(&self, key: &str) -> Outline {
        Outline::of(key, &String::from_utf8_lossy(&self.read(&self.by_key[key])))
    }

    /// The file that an address on `page` leads to, whatever host and base path stand before it.
    fn find(&self, page: &str, address: &str) -> Option<&String> {
        let address = address.split(['?', '#']).next()?;
        let whole = match address.split_once("//") {
            Some((_, rest)) => rest.split_once('/')?.1.to_owned(),
            None if address.starts_with('/') => address.to_owned(),
            None => path::join(path::parent(page), address),
        };
        let whole = path::normalise(&percent_decode_str(&whole).decode_utf8_lossy())?;
        let tails = std::iter::successors(Some(&*whole), |it| Some(it.split_once('/')?.1));
        tails.take(MAX_BASE_DEPTH + 1).find_map(|tail| self.files.get(tail))
    }

    /// How the file `key` of `ours` departs from this one's. Both must have it.
    fn difference(&self, ours: &Built, key: &str) -> Option<String> {
        if !likeness::is_page(key) {
            let [wanted, found] = [self, ours].map(|site| site.read(&site.by_key[key]));
            return likeness::asset_difference(key, &wanted, &found);
        }
        let (wanted, found) = (self.outline(key), ours.outline(key));
        let mut references = wanted.references.iter().zip(&found.references);
        wanted.difference(&found).or_else(|| {
            references.find_map(|((their_address, their_sum), (address, sum))| {
                let (their_file, shown) =
                    (self.find(key, their_address)?, likeness::unhashed(address));
                let Some(file) = ours.find(key, address) else {
                    return Some(format!("{shown} leads nowhere"));
                };
                let is_spoilt = !their_sum.is_empty()
                    && likeness::is_intact(&self.read(their_file), their_sum)
                    && !likeness::is_intact(&ours.read(file), sum);
                is_spoilt.then(|| format!("the integrity of {shown} is wrong"))
            })
        })
    }
}

/// From `root`, without a repository's own files.
pub(super) fn files_under(root: &Path) -> io::Result<Vec<String>> {
    let (mut files, mut pending) = (Vec::new(), vec![String::new()]);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let entry = entry?;
            let name = path::join(&folder, &entry.file_name().to_string_lossy());
            if entry.file_name() != ".git" {
                if entry.file_type()?.is_dir() { &mut pending } else { &mut files }.push(name);
            }
        }
    }
    files.sort();
    Ok(files)
}

enum Verdict {
    Same,
    Different(String),
    Missing,
    Unsteady,
}

/// `repeats` are further builds of the reference.
pub(super) fn compare(theirs: &Built, repeats: &[Built], ours: &Built) -> Comparison {
    let judge = |key: &String| {
        if repeats.iter().any(|repeat| !repeat.by_key.contains_key(key)) {
            return Verdict::Unsteady;
        } else if !ours.by_key.contains_key(key) {
            return Verdict::Missing;
        }
        match theirs.difference(ours, key) {
            None => Verdict::Same,
            Some(_) if repeats.iter().any(|it| theirs.difference(it, key).is_some()) => {
                Verdict::Unsteady
            }
            Some(what) => Verdict::Different(what),
        }
    };
    let verdicts: Vec<_> =
        theirs.by_key.par_iter().map(|(key, file)| (file.clone(), judge(key))).collect();
    let (mut comparison, mut differences) = (Comparison::default(), BTreeMap::<_, Vec<_>>::new());
    for (file, verdict) in verdicts {
        let counts = u64::from(likeness::is_page(&file) && !matches!(verdict, Verdict::Unsteady));
        comparison.compared += counts;
        match verdict {
            Verdict::Same => comparison.same += counts,
            Verdict::Different(what) => differences.entry(what).or_default().push(file),
            Verdict::Missing => comparison.missing.push(file),
            Verdict::Unsteady => comparison.unsteady.push(file),
        }
    }
    let is_known =
        |key: &String| repeats.iter().chain([theirs]).any(|it| it.by_key.contains_key(key));
    let extra = ours.by_key.iter().filter(|(key, _)| !is_known(key));
    comparison.extra = extra.map(|(_, file)| file.clone()).collect();
    comparison.differences =
        differences.into_iter().map(|(what, files)| Difference { what, files }).collect();
    comparison.differences.sort_by_key(|it| std::cmp::Reverse(it.files.len()));
    comparison
}
