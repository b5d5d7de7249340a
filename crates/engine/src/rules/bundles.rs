//! Folders that belong to a page: which files in them are pages, and where the others go.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::Source;
use crate::formats::compatibility::Compatibility;
use crate::formats::conventions::Conventions;
use crate::formats::path;

/// Leaves out the pages inside a leaf bundle, which are its resources, and adds an `_index.md`
/// for each folder at the top, which is a section even without one.
pub(super) fn arrange_as_hugo(pages: &mut Vec<Source>, conventions: &Conventions, top: &str) {
    let folders_with = |stem: &str| -> HashSet<String> {
        let named = pages.iter().filter(|page| conventions.stem(page) == stem);
        named.map(|page| path::parent(page).to_owned()).collect()
    };
    let (mut leaves, branches) = (folders_with("index"), folders_with("_index"));
    let has_home = leaves.remove(top) || branches.contains(top);
    leaves.retain(|folder| !branches.contains(folder));
    pages.retain(|page| {
        let own_bundle = usize::from(conventions.stem(page) == "index");
        !path::ancestors(page).skip(own_bundle).any(|folder| leaves.contains(folder))
    });

    let at_top = |page| path::ancestors(page).find(|folder| path::parent(folder) == top);
    let mut bare: BTreeSet<_> = pages.iter().filter_map(|page| at_top(page)).collect();
    bare.retain(|&folder| !leaves.contains(folder) && !branches.contains(folder));
    // A home page under a prefix needs a source for its redirect.
    bare.extend((!has_home && !conventions.prefix.is_empty()).then_some(top));
    let implied: Vec<Source> = bare.iter().map(|at| path::join(at, "_index.md").into()).collect();
    pages.extend(implied);
    pages.sort_unstable();
}

/// A file follows the nearest `index.md` or `_index.md` above it, and is held back with a bundle.
/// `output_of` gives a page's output, unless that page is held back.
pub(super) fn place_files<'a>(
    conventions: &Conventions,
    top: &str,
    pages: &[Source],
    files: &[Source],
    output_of: impl Fn(&str) -> Option<&'a str>,
) -> Vec<(Source, String)> {
    let mut owners = HashMap::new();
    let has_bundles = conventions.tool != Compatibility::Jekyll;
    for page in pages.iter().filter(|page| has_bundles && path::parent(page) != top) {
        // Sorted, so an `_index.md` comes before its `index.md`.
        if let stem @ ("index" | "_index") = conventions.stem(page) {
            let takes_files_along = stem == "index" || conventions.tool == Compatibility::Zola;
            owners.entry(path::parent(page)).or_insert((takes_files_along, output_of(page)));
        }
    }
    let place = |file: &Source| {
        let owner = path::ancestors(file).find_map(|folder| Some((folder, owners.get(folder)?)));
        let output = match owner {
            Some((folder, (_, Some(page)))) => {
                path::join(conventions.bundle_folder(page), path::within(folder, file)?)
            }
            Some((_, (true, None))) => return None,
            _ => conventions.file_output(path::within(top, file)?),
        };
        Some((file.clone(), output))
    };
    files.iter().filter_map(place).collect()
}
