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
    /// The folders that those name on their way, as `a/b.js` does `a`.
    leading_to_included: Vec<String>,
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
            leading_to_included: (setting("include").texts())
                .flat_map(|text| path::ancestors(globs::tidy(text)))
                .map(String::from)
                .collect(),
            collections: setting("permalinks").entries().map(|(key, _)| key.into()).collect(),
            reserved: others.filter_map(|o| Some(path::within(&content_dir, o)?.into())).collect(),
            content_dir,
        }
    }

    /// Whether a file or folder, given from the content folder, is left out with all that it holds.
    pub(crate) fn leaves_out(&self, entry: &str) -> bool {
        self.reserved.iter().any(|reserved| reserved == entry)
            || (self.is_unwanted(entry) && !self.leads_to_included(entry))
    }

    fn is_unwanted(&self, entry: &str) -> bool {
        let folder = path::parent(entry);
        !self.is_included(entry)
            && (path::file_name(entry).starts_with('.')
                || self.is_excluded(entry)
                || self.is_jekylls_own(entry)
                // That folder was entered only for the sake of what `include` names in it.
                || (self.leads_to_included(folder) && self.is_unwanted(folder)))
    }

    fn leads_to_included(&self, folder: &str) -> bool {
        !folder.is_empty() && self.leading_to_included.iter().any(|leading| leading == folder)
    }

    fn is_included(&self, entry: &str) -> bool {
        self.include.iter().any(|pattern| {
            // For Jekyll, including a folder does not bring back what is left out inside it.
            let is_by_folder = || self.is_jekyll && pattern.matches(path::parent(entry));
            pattern.matches(path::file_name(entry)) || (pattern.matches(entry) && !is_by_folder())
        })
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
