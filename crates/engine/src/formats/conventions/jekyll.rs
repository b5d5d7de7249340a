//! Jekyll's posts, collections and addresses.

use jiff::tz::TimeZone;

use super::{Conventions, Page, slug};
use crate::formats::compatibility::Compatibility;
use crate::formats::front_matter::FrontMatter;
use crate::formats::permalink::{self, Part};
use crate::formats::{date, path};

/// The special folder that a file is in.
#[derive(Clone, Copy)]
pub(crate) enum Shelf<'a> {
    /// With the folders above `_posts`, which are categories.
    Posts(&'a str),
    Drafts(&'a str),
    /// By its folder.
    Collection(&'a str),
}

impl Shelf<'_> {
    /// Its `type`, as `defaults` names it.
    pub(crate) fn label(&self) -> &str {
        match self {
            Shelf::Posts(_) | Shelf::Drafts(_) => "posts",
            Shelf::Collection(folder) => path::file_name(folder).trim_start_matches('_'),
        }
    }

    /// Adds what the place and the name of `file` say about it.
    pub(crate) fn complete(&self, fields: &mut FrontMatter, file: &str, zone: &TimeZone) {
        fields.draft |= matches!(self, Shelf::Drafts(_));
        let named = Conventions::split_post_name(path::stem_and_extension(file).0);
        fields.date = fields.date.or_else(|| date::parse(named?.0, zone).ok());
        if let Shelf::Posts(above) | Shelf::Drafts(above) = self {
            let names = above.split('/').filter(|name| !name.is_empty());
            fields.terms.splice(..0, names.map(|name| ("categories".to_owned(), name.to_owned())));
        }
    }
}

impl Conventions {
    pub(crate) fn shelf<'a>(&self, file: &'a str) -> Option<Shelf<'a>> {
        if self.tool != Compatibility::Jekyll {
            return None;
        }
        path::ancestors(file).find_map(|folder| {
            let categories = || {
                let (above, top) = (path::parent(folder), path::parent(self.posts_key()));
                if above == top { "" } else { path::within(top, above).unwrap_or(above) }
            };
            match path::file_name(folder) {
                "_posts" => Some(Shelf::Posts(categories())),
                "_drafts" => Some(Shelf::Drafts(categories())),
                name => (name.starts_with('_') && self.pattern_named(folder).is_some())
                    .then_some(Shelf::Collection(folder)),
            }
        })
    }

    /// `_posts`, after the folder that holds all collections, if there is one.
    fn posts_key(&self) -> &str {
        let mut keys = self.permalinks.entries().map(|(key, _)| key);
        keys.find(|key| path::file_name(key) == "_posts").unwrap_or("_posts")
    }

    /// Splits `2024-3-05-tea` into its date and `tea`.
    pub(crate) fn split_post_name(stem: &str) -> Option<(&str, &str)> {
        let mut parts = stem.splitn(4, '-');
        let is_date = [2..=4, 1..=2, 1..=2].into_iter().zip(&mut parts).all(|(length, part)| {
            length.contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
        });
        let rest = parts.next().filter(|_| is_date)?;
        Some((&stem[..stem.len() - rest.len() - 1], rest))
    }

    pub(super) fn jekyll_output(&self, page: &Page) -> Result<String, String> {
        let (stem, extension) = path::stem_and_extension(page.path);
        let ending = if extension == "htm" { ".htm" } else { ".html" };
        let shelf = self.shelf(page.path);
        let pattern = match (&page.fields.path, shelf) {
            (Some(written), _) => &written.value,
            (None, Some(Shelf::Collection(folder))) => self.pattern_named(folder).unwrap_or("/"),
            (None, Some(_)) => {
                self.pattern_named(self.posts_key()).unwrap_or(permalink::with_preset("date"))
            }
            (None, None) if stem == "index" => "/:path/",
            (None, None) if self.pretty => "/:path/:basename/",
            (None, None) => "/:path/:basename",
        };
        let address = permalink::expand(pattern, |part| match (part, shelf) {
            (Part::Extension, _) => ending.to_owned(),
            (Part::Path, None) => path::parent(page.path).to_owned(),
            (Part::FileName, None) => stem.trim_end_matches('.').to_owned(),
            (part, shelf) => document_part(page, shelf, part),
        })?;
        // Jekyll's way of keeping an address inside the site also mangles an ellipsis.
        let address = address.replace("..", "/").replace("./", "");
        let output = match address {
            _ if address.is_empty() || address.ends_with('/') => format!("{address}index{ending}"),
            _ if address.ends_with(ending) => address,
            _ => address + ending,
        };
        Ok(if page.fields.path.is_some() { output } else { path::join(&self.prefix, &output) })
    }

    pub(super) fn collection_file(&self, folder: &str, file: &str) -> String {
        let (stem, inside) = (path::stem_and_extension(file).0, inside(folder, file));
        let label = Shelf::Collection(folder).label().to_owned();
        let pattern = self.pattern_named(folder).unwrap_or_default();
        let expanded = permalink::expand(pattern, |part| match part {
            Part::Section => label.clone(),
            Part::Path => inside.clone(),
            Part::FileName => stem.to_owned(),
            _ => String::new(),
        });
        // A pattern without the file's name would put all of the files in one place.
        let named = expanded.ok().filter(|address| address.contains(stem));
        let address = named.and_then(|address| path::normalise(&address));
        let address = address.unwrap_or_else(|| path::join(&label, &inside));
        path::join(&self.prefix, &(address + &path::file_name(file)[stem.len()..]))
    }
}

/// A file's path from `folder`, without its extension.
fn inside(folder: &str, file: &str) -> String {
    let rest = path::within(folder, file).unwrap_or(file);
    path::join(path::parent(rest), path::stem_and_extension(rest).0.trim_end_matches('.'))
}

fn document_part(page: &Page, shelf: Option<Shelf>, part: Part) -> String {
    let stem = path::stem_and_extension(page.path).0;
    let undated = Conventions::split_post_name(stem).map_or(stem, |(_, rest)| rest);
    let slug = page.fields.slug.as_ref().map_or(undated.trim_end_matches('.'), |slug| &slug.value);
    match part {
        Part::Date(format) => permalink::date_part(page.date, &format),
        Part::Title => slug::pretty(slug),
        Part::Slug | Part::SlugOrFileName => slug::words(slug),
        Part::FileName => slug::words(stem),
        Part::Section | Part::Sections(_) => shelf.as_ref().map_or("", Shelf::label).to_owned(),
        Part::Path => {
            let is_shelf = |folder: &&str| path::file_name(folder).starts_with('_');
            inside(path::ancestors(page.path).find(is_shelf).unwrap_or_default(), page.path)
        }
        Part::Categories => page.categories(str::to_lowercase),
        Part::SlugifiedCategories => page.categories(slug::words),
        Part::Extension => String::new(),
    }
}

/// The output file for an address in `redirect_from`.
pub(super) fn redirect(address: &str) -> String {
    match path::file_name(address) {
        "" => format!("{address}index.html"),
        name if name.contains('.') => address.to_owned(),
        _ => format!("{address}.html"),
    }
}
