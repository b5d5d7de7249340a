//! What a layout's path meant before Hugo 0.146, and still does.

use super::naming::{Meaning, Purpose, Traits, Vocabulary};

// Each path, from the strongest, and whether it serves that one taxonomy or section alone.
const TERMS: &[(&str, bool)] = &[
    ("{many}/term", true),
    ("{many}/{one}", true),
    ("term/{one}", true),
    ("taxonomy/{one}", true),
    ("{one}/term", true),
    ("{one}/{one}", true),
    ("_default/{one}", true),
    ("term/term", false),
    ("term/list", false),
    ("term/taxonomy", false),
    ("taxonomy/term", false),
    ("_default/taxonomy", false),
];
const TAXONOMIES: &[(&str, bool)] = &[
    ("{many}/{one}.terms", true),
    ("{many}/terms", true),
    ("{many}/taxonomy", true),
    ("{many}/list", true),
    ("{one}/{one}.terms", true),
    ("{one}/terms", true),
    ("{one}/taxonomy", true),
    ("{one}/list", true),
    ("taxonomy/{one}.terms", true),
    ("taxonomy/terms", false),
    ("taxonomy/taxonomy", false),
    ("taxonomy/list", false),
    ("_default/{one}.terms", false),
    ("_default/terms", false),
];
const SECTIONS: &[(&str, bool)] = &[
    ("{many}/{many}", true),
    ("section/{many}", true),
    ("_default/{many}", true),
    ("section/section", false),
    ("section/list", false),
];

/// The section that a path shows to exist, as `posts/single.html` and `section/posts.html` do.
pub(super) fn section(path: &str) -> Option<&str> {
    match path.split_once('/')? {
        ("section", name) => name.split('.').next(),
        (folder, _) => Some(folder),
    }
}

/// Each has a rank. Of several files that come to mean the same, the lowest counts.
pub(super) fn meanings(
    path: &str,
    today: &Meaning,
    vocabulary: &Vocabulary,
    is_section: &dyn Fn(&str) -> bool,
) -> Vec<(usize, Meaning)> {
    let (path, format) = (path.to_lowercase(), &today.traits.format);
    let path = path.rsplit_once('.').map_or(&*path, |(stem, _)| stem);
    let path = path.strip_suffix(&format!(".{}", format.name)).unwrap_or(path);
    let mut found = Vec::new();
    let mut try_all = |kind: &str, places: &[(&str, bool)], one: &str, many: &str| {
        for (rank, &(pattern, is_own)) in places.iter().enumerate() {
            if pattern.replace("{one}", one).replace("{many}", many) == path {
                let folder = if is_own { format!("/{many}") } else { String::new() };
                let traits =
                    Traits { kind: kind.into(), format: format.clone(), ..Traits::default() };
                found.push((rank, Meaning { folder, purpose: Purpose::Layout, traits }));
            }
        }
    };
    if today.purpose == Purpose::Layout {
        for (singular, plural) in &vocabulary.taxonomies {
            try_all("term", TERMS, singular, plural);
            try_all("taxonomy", TAXONOMIES, singular, plural);
        }
        let name = path.rsplit('/').next().filter(|name| is_section(name));
        try_all("section", SECTIONS, "", name.unwrap_or_default());
    }
    found
}
