//! Starts a new post.

use std::path::Path;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::config::Folders;
use crate::formats::urls::path;
use crate::{Diagnostic, Error, Options, Settings};

/// Where sites keep their posts. With none of these, a post goes in the content folder itself.
const POST_FOLDERS: [&str; 5] = ["posts", "post", "blog", "blogs", "articles"];
/// Of four bytes at most, which leaves room in a file's name for a date and an extension.
const MAX_NAME_CHARS: usize = 58;

/// A post that was just started.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Draft {
    /// Its file, from the site's root.
    pub path: String,
}

pub(crate) fn create(root: &Path, options: &Options, title: &str) -> Result<Draft, Error> {
    let settings = Settings::load(root, options)?;
    Folders::locate(root, &settings, options)?.require_site(&settings)?;
    let title = title.trim();
    if title.is_empty() {
        return Err(Diagnostic::general("a post needs a title; give one in quotes").into());
    }
    if settings.project.is_some() {
        let content = root.join(&settings.content_dirs()[0]);
        let folder = POST_FOLDERS.into_iter().find(|folder| content.join(folder).is_dir());
        let file = path::join(folder.unwrap_or_default(), &format!("{}.md", name_for(title)));
        return super::page::create(root, options, &file, None).map(|path| Draft { path });
    }
    let date = super::now(&settings, options)?;
    let content = &settings.content_dirs()[0];
    let (dialect, name) = (settings.dialect(), name_for(title));
    let stem = match dialect.new_post(&super::day(date), &name) {
        Some(stem) => path::join(content, &stem),
        None => {
            let mut folders = POST_FOLDERS.iter().map(|name| path::join(content, name));
            let folder = folders.find(|folder| root.join(folder).is_dir());
            path::join(folder.as_deref().unwrap_or(content), &name)
        }
    };
    let held_back = if dialect.has_draft_field() { "draft: true" } else { "published: false" };

    // Any of these would have the new post's address.
    let rivals = [".md", ".markdown", ".html", "/index.md", "/_index.md"];
    let mut rivals = rivals.iter().map(|ending| format!("{stem}{ending}"));
    if let Some(rival) = rivals.find(|rival| root.join(rival).symlink_metadata().is_ok()) {
        let message = "this page is there already; edit it, or choose another title";
        return Err(Diagnostic::about(&rival, message).into());
    }
    let path = format!("{stem}.md");
    let text = format!("---\ntitle: {}\ndate: {date}\n{held_back}\n---\n\n", quoted(title));
    super::write_new(root, &path, &text)?;
    Ok(Draft { path })
}

/// The title's words, in any script, as a name that means nothing special to kosh or to Windows.
fn name_for(title: &str) -> String {
    let folded: String = title.to_lowercase().replace(['\'', '’'], "").nfc().collect();
    let words = folded.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let name: String = joined.chars().take(MAX_NAME_CHARS).collect();
    match name.trim_end_matches(|c: char| c.is_ascii_digit()) {
        _ if name.is_empty() => "untitled".to_owned(),
        _ if matches!(&*name, "index" | "404" | "tags" | "page") => format!("{name}-post"),
        "con" | "prn" | "aux" | "nul" | "com" | "lpt" => format!("{name}-post"),
        _ => name.trim_end_matches('-').to_owned(),
    }
}

/// A YAML scalar on one line.
pub(crate) fn quoted(text: &str) -> String {
    let spell = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\0'..' '
        | '\x7f'..'\u{a0}'
        | '\u{2028}'
        | '\u{2029}'
        | '\u{feff}'
        | '\u{fffe}'
        | '\u{ffff}' => {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}
