//! The files that a new page starts as, made from an archetype.

use crate::Diagnostic;
use crate::dialects::hugo::configuration::{Config, Mount, SiteId};
use crate::dialects::hugo::files::{self, Component, Mounted};
use crate::dialects::hugo::library::Record;
use crate::dialects::hugo::objects::{Site, file_value};
use crate::dialects::hugo::pages::{ContentFile, Form, Name};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::{layouts, running};
use crate::formats::go_template::Value;
use crate::formats::urls::path;
use crate::graph::Cx;
use crate::graph::inputs::{Contents, Text};
use crate::rules::assets::generator::{Beginning, NewPage};

const DEFAULT: &str = "---
title: {{ replace .File.ContentBaseName `-` ` ` | title | printf `%q` }}
date: {{ .Date }}
draft: true
---

";

/// Shortcodes stay as they are written, so their marks are hidden from the template.
const SHORTCODE_MARKS: [(&str, &str); 2] = [("{{<", "\u{f8f0}"), ("{{%", "\u{f8f1}")];

pub(super) fn start(cx: &Cx, page: &NewPage) -> Option<Vec<(String, Beginning)>> {
    let config = files::config(cx);
    let refuse = |message: &str| cx.error(Diagnostic::about(&page.path, message));
    let Some((number, inside)) = place(&config, &page.path) else {
        refuse("this is in no content folder of the project");
        return None;
    };
    let mount = &config.mounts[number];
    let section = inside.split_once('/').map_or("", |(top, _)| top);
    let kind = page.kind.as_deref().unwrap_or(section);
    let kinds = [kind, "default"].into_iter().filter(|kind| !kind.is_empty());
    let extension = path::stem_and_extension(&inside).1;
    let is_page =
        |file: &str| !matches!(Name::read(&config, file).form, Form::Resource | Form::Adapter);

    let mut wanted: Vec<(String, Option<Mounted>)> = Vec::new();
    if is_page(&inside) {
        let find = |kind| files::find(cx, Component::Archetypes, &format!("{kind}.{extension}"));
        wanted.push((inside.clone(), kinds.into_iter().find_map(find)));
    } else if extension.is_empty() {
        let mut bundles = kinds.map(|kind| (kind, files::under(cx, Component::Archetypes, kind)));
        if let Some((kind, bundle)) = bundles.find(|(_, bundle)| !bundle.is_empty()) {
            let target = |file: &Mounted| path::join(&inside, &file.path[kind.len() + 1..]);
            wanted.extend(bundle.iter().map(|file| (target(file), Some(file.clone()))));
            wanted.dedup_by(|later, first| later.0 == first.0);
        }
    }
    if wanted.is_empty() {
        refuse("name a page's file, such as posts/tea.md, or a folder whose archetype is one too");
        return None;
    }
    let begin = |(target, archetype): (String, Option<Mounted>)| {
        let source = path::join(&mount.source, path::within(&mount.target, &target)?);
        let beginning = match archetype {
            Some(archetype) if !is_page(&target) => Beginning::Copy(archetype.source),
            archetype => {
                let name = Name::read(&config, &target);
                let file = ContentFile { name, source: source.as_str().into(), mount: number };
                let site = site_of(&config, mount, &target);
                Beginning::Text(fill(cx, archetype.as_ref(), file, site, kind, &page.date)?)
            }
        };
        Some((source, beginning))
    };
    wanted.into_iter().map(begin).collect()
}

/// The mount for a path that starts with a content folder or within one, and its place in `content`.
fn place(config: &Config, written: &str) -> Option<(usize, String)> {
    let written = path::normalise(written)?;
    let mounts = config.mounts.iter().enumerate();
    let mounts = mounts.filter(|(_, it)| it.module == 0 && it.component == Component::Content);
    let by_source = mounts.clone().filter_map(|(number, mount)| {
        Some((number, mount, path::within(&mount.source, &written)?))
    });
    if let Some((number, mount, rest)) = by_source.min_by_key(|(.., rest)| rest.len()) {
        return Some((number, path::join(&mount.target, rest)));
    }
    let by_target = mounts.filter(|(_, mount)| path::within(&mount.target, &written).is_some());
    let is_for_others =
        |it: &Mount| !it.sites.is_empty() && !it.sites.contains(&config.default_site);
    let best = by_target.min_by_key(|(_, it)| (is_for_others(it), usize::MAX - it.target.len()));
    best.map(|(number, _)| (number, written.clone()))
}

fn site_of(config: &Config, mount: &Mount, file: &str) -> SiteId {
    let mark = path::stem_and_extension(path::stem_and_extension(file).0).1;
    let named = config.site_ids().find(|&site| config.site(site).language.name == mark);
    named.or(mount.sites.first().copied()).unwrap_or(config.default_site)
}

fn fill(
    cx: &Cx,
    archetype: Option<&Mounted>,
    file: ContentFile,
    site: SiteId,
    kind: &str,
    date: &str,
) -> Option<String> {
    let written = match archetype.map(|it| cx.get(&Text(it.source.clone()))).as_deref() {
        Some(Contents::Found(text)) => text.clone(),
        Some(_) => return None,
        None => DEFAULT.to_owned(),
    };
    let template =
        SHORTCODE_MARKS.iter().fold(written, |text, (mark, mask)| text.replace(mark, mask));
    let blamed = archetype.map_or(&file.source, |it| &it.source).clone();
    let filled = Reader::new(cx, site, file.source.to_string()).run(&blamed, |render| {
        let (name, folder) = (&file.name, file.name.folder());
        let base_name = if name.is_bundle() { path::file_name(folder) } else { &name.stem };
        let fields: [(_, Value); 7] = [
            ("Date", date.into()),
            ("File", file_value(file.clone(), site)),
            ("Name", base_name.into()),
            ("Path", name.path.clone().into()),
            ("Section", folder.split('/').next().into()),
            ("Site", Site::value(site)),
            ("Type", kind.into()),
        ];
        let compiled = layouts::inline(&name.path, &blamed, &template, true)?;
        running::run(render, &compiled, &Record::value("archetype", fields))
    })?;
    Some(SHORTCODE_MARKS.iter().fold(filled, |text, (mark, mask)| text.replace(mask, mark)))
}
