//! What a template's path says about it: what it is for, and which pages it suits.

use serde::{Deserialize, Serialize};

pub(super) const PARTIALS: &str = "_partials/";
const KINDS: [&str; 5] = ["home", "page", "section", "taxonomy", "term"];

/// The words that have a meaning in a file's name, in lower case.
#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) formats: Vec<Format>,
    /// Each suffix with its media type. The first of a suffix counts.
    pub(super) suffixes: Vec<(String, String)>,
    pub(super) languages: Vec<String>,
    /// Singular and plural.
    pub(super) taxonomies: Vec<(String, String)>,
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub(super) struct Format {
    pub(super) name: String,
    pub(super) media_type: String,
    pub(super) suffixes: Vec<String>,
    pub(super) is_plain_text: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Purpose {
    Layout,
    Base,
    Partial(String),
    Shortcode(String),
    /// `render-codeblock-go` is of the kind `codeblock`, and the variant `go`.
    Hook {
        kind: String,
        variant: String,
    },
}

/// An empty field asks nothing of a page.
#[derive(Clone, Default, PartialEq, Serialize)]
pub(super) struct Traits {
    pub(super) kind: String,
    pub(super) layout: String,
    pub(super) format: Format,
    /// The language, the version and the role.
    pub(super) site: [String; 3],
}

#[derive(Clone, PartialEq, Serialize)]
pub(super) struct Meaning {
    /// The path of the pages that it serves, with those below: empty, or as `/docs/api`.
    pub(super) folder: String,
    pub(super) purpose: Purpose,
    pub(super) traits: Traits,
}

/// A path within `layouts` as it has been spelled since Hugo 0.146, in lower case.
pub(super) fn modern(path: &str) -> String {
    let path = path.trim_start_matches('/').to_lowercase();
    let path = path.strip_prefix("_default/").unwrap_or(&path);
    if path.starts_with("partials/") || path.starts_with("shortcodes/") {
        return format!("_{path}");
    }
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    match name.split_once("-baseof.") {
        Some((served, rest)) if !path.starts_with('_') => format!("{folder}baseof.{served}.{rest}"),
        _ => path.to_owned(),
    }
}

impl Vocabulary {
    pub(super) fn format(&self, name: &str) -> Option<&Format> {
        self.formats.iter().find(|format| format.name == name)
    }

    /// A suffix that several formats share goes to the one that is named after it, or after its media type.
    fn format_of_suffix(&self, suffix: &str) -> Option<Format> {
        let mut having = self.formats.iter().filter(|it| it.suffixes.iter().any(|it| it == suffix));
        if let (Some(only), None) = (having.next(), having.next()) {
            return Some(only.clone());
        }
        if let Some(named) =
            self.format(suffix).filter(|it| it.suffixes.iter().any(|it| it == suffix))
        {
            return Some(named.clone());
        }
        let Some((_, media_type)) = self.suffixes.iter().find(|(known, _)| known == suffix) else {
            return self.format(suffix).cloned();
        };
        let subtype = media_type.split(['/', '+']).nth(1).unwrap_or_default();
        let format =
            self.format(subtype).filter(|_| !media_type.contains('+')).cloned().unwrap_or_default();
        Some(Format { media_type: media_type.clone(), ..format })
    }

    /// What a `modern` path means. None for a file in `_markup` that is no hook.
    pub(super) fn meaning(&self, path: &str) -> Option<Meaning> {
        let path = format!("/{path}");
        let (folders, name) = path.rsplit_once('/')?;
        let within = |special: &str| {
            let (above, below) = format!("{folders}/")
                .split_once(special)
                .map(|(above, below)| (above.to_owned(), below.to_owned()))?;
            let (stem, traits) = self.named(name);
            Some((above, below + &stem, traits))
        };
        if let Some((folder, name, traits)) = within("/_partials/").filter(|it| it.0.is_empty()) {
            return Some(Meaning { folder, purpose: Purpose::Partial(name), traits });
        }
        if let Some((folder, name, traits)) = within("/_shortcodes/") {
            return Some(Meaning { folder, purpose: Purpose::Shortcode(name), traits });
        }
        if let Some((folder, name, traits)) = within("/_markup/") {
            let name = name.strip_prefix("render-")?;
            let (kind, variant) = name.split_once('-').unwrap_or((name, ""));
            let purpose = Purpose::Hook { kind: kind.into(), variant: variant.into() };
            return Some(Meaning {
                folder,
                purpose,
                traits: Traits { layout: String::new(), ..traits },
            });
        }
        let (words, suffix) = name.rsplit_once('.').unwrap_or((name, ""));
        let is_base = words.split('.').any(|word| word == "baseof");
        let mut traits = self.traits(words.split('.').filter(|&word| word != "baseof"), suffix);
        if traits.layout == "index" && folders.is_empty() {
            (traits.kind, traits.layout) = ("home".into(), String::new());
        }
        let purpose = if is_base { Purpose::Base } else { Purpose::Layout };
        Some(Meaning { folder: folders.into(), purpose, traits })
    }

    /// For a file whose name starts with what it is called by.
    fn named(&self, name: &str) -> (String, Traits) {
        let (words, suffix) = name.rsplit_once('.').unwrap_or((name, ""));
        let mut words = words.split('.');
        (words.next().unwrap_or_default().to_owned(), self.traits(words, suffix))
    }

    fn traits<'a>(&self, words: impl DoubleEndedIterator<Item = &'a str>, suffix: &str) -> Traits {
        let (mut traits, mut format, mut others) = (Traits::default(), None, Vec::new());
        let takes_suffix = |format: &&Format| {
            suffix.is_empty() || format.suffixes.iter().any(|known| known == suffix)
        };
        for word in words.rev() {
            let marked =
                word.strip_prefix('_').and_then(|it| it.strip_suffix('_')?.split_once('_'));
            match marked {
                Some(("language", name)) => traits.site[0] = name.into(),
                Some(("version", name)) => traits.site[1] = name.into(),
                Some(("role", name)) => traits.site[2] = name.into(),
                Some(("kind", name)) => traits.kind = name.into(),
                Some(("layout", name)) => others.push(name),
                Some(("outputformat", name)) => format = self.format(name),
                _ if traits.site[0].is_empty() && self.languages.iter().any(|it| it == word) => {
                    traits.site[0] = word.into();
                }
                _ if format.is_none() && self.format(word).filter(takes_suffix).is_some() => {
                    format = self.format(word);
                }
                _ if traits.kind.is_empty() && KINDS.contains(&word) => traits.kind = word.into(),
                _ => others.push(word),
            }
        }
        let format = format.cloned().or_else(|| self.format_of_suffix(suffix));
        traits.format = format.or_else(|| self.format("html").cloned()).unwrap_or_default();
        traits.layout = others.pop().unwrap_or_default().into();
        if traits.layout == traits.format.name {
            traits.layout.clear();
        }
        traits
    }
}
