//! Which of the things in the content folder are content.

use crate::formats::compatibility::Compatibility;
use crate::formats::data::Data;
use crate::formats::globs::{self, Pattern};
use crate::formats::{path, settings};

const JEKYLL_EXCLUDES: &[&str] = &[
    "gemfiles",
    "Gemfile",
    "node_modules",
    "vendor/bundle/",
    "vendor/cache/",
    "vendor/gems/",
    "vendor/ruby/",
];

pub(crate) struct Selection {
    is_jekyll: bool,
    content_dir: String,
    exclude: Vec<Pattern>,
    include: Vec<Pattern>,
    /// Jekyll's published collections.
    collections: Vec<String>,
    /// Kosh's other sources, where the content folder holds them.
    reserved: Vec<String>,
}

impl Selection {
    pub(crate) fn new(setting: impl Fn(&'static str) -> Data) -> Selection {
        let text = |name| setting(name).as_str().unwrap_or_default().to_owned();
        let is_jekyll = Compatibility::named(&text("compatibility")) == Compatibility::Jekyll;
        let patterns = |name, implied: &[&str]| -> Vec<Pattern> {
            let written = setting(name);
            let all = written.texts().chain(implied.iter().copied().filter(|_| is_jekyll));
            let compile = |text: &str| match text.ends_with('/') || text.contains(['*', ':']) {
                // For Jekyll, `README` also means `README.md`.
                false if is_jekyll && !globs::tidy(text).is_empty() => {
                    Pattern::new(&format!("{text}*"))
                }
                _ => Pattern::new(text),
            };
            all.filter_map(|text| compile(text).ok()).collect()
        };
        let usual_includes: &[_] =
            if setting("include").items().is_empty() { &[".htaccess"] } else { &[] };
        let content_dir = text("contentDir");
        let others = ["templateDir", "staticDir", "dataDir", "themeDir"].map(text);
        let others = others.iter().map(String::as_str).chain([settings::FILE_NAME]);
        Selection {
            is_jekyll,
            exclude: patterns("exclude", JEKYLL_EXCLUDES),
            include: patterns("include", usual_includes),
            collections: setting("permalinks").entries().map(|(key, _)| key.into()).collect(),
            reserved: others.filter_map(|o| Some(path::within(&content_dir, o)?.into())).collect(),
            content_dir,
        }
    }

    /// Whether a file or folder, given from the content folder, is left out with all that it holds.
    pub(crate) fn leaves_out(&self, entry: &str) -> bool {
        let name = path::file_name(entry);
        if self.reserved.iter().any(|reserved| reserved == entry) {
            return true;
        }
        if self.include.iter().any(|pattern| pattern.matches(entry) || pattern.matches(name)) {
            return false;
        }
        name.starts_with('.') || self.is_excluded(entry) || self.is_jekylls_own(entry)
    }

    fn is_excluded(&self, entry: &str) -> bool {
        // Hugo and Zola match a file's whole path, so their patterns may name the folders above.
        let whole = || format!("/{}", path::join(&self.content_dir, entry));
        let matches = |p: &Pattern| p.matches(entry) || (!self.is_jekyll && p.matches(&whole()));
        self.exclude.iter().any(matches)
    }

    fn is_jekylls_own(&self, entry: &str) -> bool {
        let name = path::file_name(entry);
        let is_on_the_way =
            |folder: &String| folder == entry || path::within(entry, folder).is_some();
        self.is_jekyll
            && name.starts_with(['_', '#', '~'])
            && !matches!(name, "_posts" | "_drafts")
            && !self.collections.iter().any(is_on_the_way)
    }
}
