//! Reads Hugo's configuration.

mod addresses;
mod files;
mod languages;
mod menu;

use std::collections::BTreeSet;
use std::path::Path;

use self::languages::{Language, Languages, fits};
use crate::Diagnostic;
use crate::dialects::adoption::{Adoption, first};
use crate::formats::page::conventions::from_cascade;
use crate::formats::urls::{globs, path};
use crate::formats::values::data::Data;
use crate::project::names_in;

/// Hugo makes pages of these. Copied as files, they would give their sources away.
const OTHER_MARKUP: &[&str] = &["ad", "adoc", "asciidoc", "gotmpl", "org", "pandoc", "pdc", "rst"];

pub(super) fn adopt(root: &Path) -> Result<Option<Adoption<'_>>, Diagnostic> {
    let Some((origin, shared)) = files::read(root)? else { return Ok(None) };
    let mut site = Adoption::new(root, "Hugo", &origin);
    let Languages { enabled, disabled } = Languages::of(&shared);
    let (code, config) = (&*enabled[0].code, &enabled[0].config);
    let is_multilingual = enabled.len() > 1;

    if is_multilingual {
        carry(&mut site, &shared, code, "");
        site.set("language", code);
    } else {
        carry(&mut site, config, code, enabled[0].prefix());
        // Files may be named `about.en.md`, so the language must start with that code.
        let tag = first(config, &["locale", "languageCode"]).as_str();
        site.set(
            "language",
            tag.filter(|tag| disabled.is_empty() || fits(tag, code)).unwrap_or(code),
        );
    }
    site.base_url(config.field("baseURL").as_str().unwrap_or_default());
    for name in ["static", "data"] {
        let found = folder(&mut site, config, name, code);
        site.set(&format!("{name}Dir"), found);
    }
    site.set("i18nDir", first(config, &["i18nDir"]));
    site.own_folders("public");
    let ignored = config.field("ignoreFiles").texts();
    site.extend("exclude", ignored.map(|expression| format!("regex:{expression}")));
    let content = folder(&mut site, config, "content", code);
    for other in &disabled {
        let folder = other.own.field("contentDir").as_str().map(globs::tidy);
        site.extend("exclude", folder.and_then(|folder| path::within(&content, folder)));
    }
    site.leave_out_languages(&Vec::from_iter(disabled.iter().map(|other| &*other.code)));
    other_markup(&mut site, &content);
    for language in enabled.iter().filter(|_| is_multilingual) {
        add_language(&mut site, language, &shared);
    }

    site.leave("layouts", "Go templates and shortcodes; put Jinja ones in _kosh/templates");
    site.leave(
        "assets",
        "Hugo's pipes do not run; move files that pages need to the static folder",
    );
    site.theme(config.field("theme"));
    for module in first(config, &["module.imports"]).items() {
        site.theme(module.field("path"));
    }
    if !is_disabled(config, "rss") {
        site.note("the feeds of sections and terms; kosh writes one feed, of all posts");
    }
    Ok(Some(site))
}

fn add_language(site: &mut Adoption, language: &Language, shared: &Data) {
    let Language { code, own, config, .. } = language;
    site.language(code, first(own, &["label", "languageName"]), |site| {
        carry(site, config, code, language.prefix());
        let tag = |config| first(config, &["locale", "languageCode"]).as_str();
        site.tag(code, tag(own).or(tag(shared).filter(|tag| fits(tag, code))));
    });
    if !language.is_default && *own.field("baseURL") != Data::Null {
        site.note("a host for each language; all are built under the default language's");
    }
}

/// The settings that may differ by language, for the one whose pages are under `prefix`.
fn carry(site: &mut Adoption, config: &Data, code: &str, prefix: &str) {
    site.set("title", first(config, &["title"]));
    site.set("description", first(config, &["params.description", "description"]));
    let authors = first(config, &["params.author", "author"]).items();
    site.set("author", authors.first().unwrap_or(&Data::Null));
    site.set("timezone", first(config, &["timeZone"]));
    let content = folder(site, config, "content", code);
    site.set("contentDir", content);
    addresses::carry(site, config);
    markdown(site, config);
    site.set("languagePrefix", prefix);
    let feed = first(config, &["outputFormats.rss.baseName"]).as_str().unwrap_or("index");
    site.set("feedPath", path::join(prefix, &format!("{feed}.xml")));
    site.set("updatedFromGit", config.field("enableGitInfo"));
    site.set("weightOrder", "ascending");
    for kind in ["drafts", "future", "expired"] {
        site.set(&format!("publish.{kind}"), config.field(&format!("build{kind}")));
    }
    site.extend("defaults", from_cascade(config.field("cascade"), code));
    site.extend("menu", menu::entries(first(config, &["menus.main", "menu.main"]), prefix));
    site.set("params", config.field("params"));
}

fn markdown(site: &mut Adoption, config: &Data) {
    let goldmark = first(config, &["markup.goldmark"]);
    let is_off = |name| *first(goldmark, &[name]) == Data::Bool(false);
    site.set("markdown.definitionLists", !is_off("extensions.definitionList"));
    let is_disabled = first(goldmark, &["extensions.typographer.disable"]).is_true();
    site.set("markdown.typography", !is_off("extensions.typographer") && !is_disabled);
    site.set("markdown.emoji", config.field("enableEmoji").is_true());
    match first(goldmark, &["parser.autoIDType", "parser.autoHeadingIDType"]).as_str() {
        Some("github-ascii") => site.set("slugs.anchors", "unaccented"),
        Some("blackfriday") => site.set("slugs.anchors", "words"),
        _ => {}
    }
    if first(config, &["markup.highlight.lineNos"]).is_true() {
        site.note("`lineNos` for all code; a block that has `linenos` is numbered");
    }
}

fn is_disabled(config: &Data, kind: &str) -> bool {
    config.field("disableKinds").texts().any(|off| off.eq_ignore_ascii_case(kind))
}

/// The one folder for `component`, such as `content`. Hugo can join several.
fn folder(site: &mut Adoption, config: &Data, component: &str, language: &str) -> String {
    let (mut whole, mut others) = (Vec::new(), Vec::new());
    for mount in first(config, &["module.mounts"]).items() {
        let text = |name| globs::tidy(mount.field(name).as_str().unwrap_or_default());
        let mut languages = first(mount, &["lang", "sites.matrix.languages"]).texts().peekable();
        let is_ours =
            languages.peek().is_none() || languages.any(|code| code.eq_ignore_ascii_case(language));
        if is_ours && text("target") == component {
            whole.push(text("source"));
            if *first(mount, &["files", "excludeFiles", "includeFiles"]) != Data::Null {
                site.note(format!("the filter on the mount of {}; use `exclude`", text("source")));
            }
        } else if is_ours && path::within(component, text("target")).is_some() {
            others.push(text("source"));
        }
    }
    if whole.is_empty() {
        whole.extend(config.field(&format!("{component}Dir")).texts().map(globs::tidy));
    }
    others.extend(whole.iter().skip(1));
    if !others.is_empty() {
        site.note(format!("kosh reads one {component} folder, and so not {}", others.join(", ")));
    }
    whole.first().unwrap_or(&component).to_string()
}

fn other_markup(site: &mut Adoption, content: &str) {
    let (mut pending, mut found) = (vec![site.root.join(content)], BTreeSet::new());
    while let Some(folder) = pending.pop() {
        for name in names_in(&folder) {
            let extension = path::stem_and_extension(&name).1;
            found.extend(OTHER_MARKUP.iter().find(|known| **known == extension));
            let inner = folder.join(name);
            pending.extend(inner.symlink_metadata().is_ok_and(|it| it.is_dir()).then_some(inner));
        }
    }
    for extension in found.into_iter().map(|extension: &&str| format!("*.{extension}")) {
        site.leave(content, &format!("pages in {extension} files are not read, and are excluded"));
        site.extend("exclude", [extension]);
    }
}
