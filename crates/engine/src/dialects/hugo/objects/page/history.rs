//! What git knows of a page's file: its commits, and its owners.

use std::sync::Arc;

use jiff::tz::TimeZone;

use super::PageRef;
use crate::dialects::hugo::objects::reversible::Reversible;
use crate::dialects::hugo::pages::{Origin, facet};
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::values::cast;
use crate::formats::git::{self, Change};
use crate::formats::go_template::{List, Map, Object, Render, Result, Value};
use crate::graph::Cx;
use crate::graph::inputs::{Contents, Text};
use crate::rules::Source;
use crate::rules::sources::git::{Changes, LatestChange, short_id};

/// The first that exists counts.
const OWNERS_FILES: [&str; 4] =
    ["CODEOWNERS", "docs/CODEOWNERS", ".github/CODEOWNERS", ".gitlab/CODEOWNERS"];

pub(super) fn field(page: &PageRef, render: &mut Render, name: &str) -> Result<Option<Value>> {
    if !matches!(name, "GitInfo" | "CodeOwners") {
        return Ok(None);
    }
    let (page, reader) = (page.read(render, facet::PLACE)?, Reader::of(render));
    let is_on = reader.config.settings.get("enablegitinfo").is_true();
    let source = match &page.origin {
        Origin::File(file) if is_on => Some(&file.source),
        _ => None,
    };
    if name == "CodeOwners" {
        let owners = source.and_then(|source| owners(&reader.cx, source));
        return Ok(Some(owners.unwrap_or_default().of_type("[]string").into()));
    }
    let latest = source.and_then(|source| {
        let change = (*reader.cx.get(&LatestChange(source.clone()))).clone()?;
        Some(Value::object(GitInfo { source: source.clone(), change, age: 0 }))
    });
    Ok(Some(latest.into()))
}

fn owners(cx: &Cx, source: &str) -> Option<List> {
    OWNERS_FILES.into_iter().find_map(|file| match &*cx.get(&Text(file.into())) {
        Contents::Found(text) => Some(git::owners_of(text, source).into_iter().collect()),
        _ => None,
    })
}

struct GitInfo {
    source: Source,
    change: Arc<Change>,
    /// How many of the file's commits are newer.
    age: usize,
}

impl GitInfo {
    fn ancestors(&self, cx: &Cx) -> List {
        let all = cx.get(&Changes(self.source.clone()));
        let older = all.iter().cloned().enumerate().skip(self.age + 1);
        older
            .map(|(age, change)| {
                Value::object(GitInfo { source: self.source.clone(), change, age })
            })
            .collect()
    }
}

impl Object for GitInfo {
    fn type_name(&self) -> &str {
        "*gitmap.GitInfo"
    }

    fn field_names(&self) -> &[&str] {
        &[
            "Hash",
            "AbbreviatedHash",
            "Subject",
            "AuthorName",
            "AuthorEmail",
            "AuthorDate",
            "CommitDate",
            "Body",
        ]
    }

    fn field(&self, render: &mut Render, name: &str) -> Result<Option<Value>> {
        let (cx, change) = (&Reader::of(render).cx, &self.change);
        let time = |text| cast::parse_time(text, &TimeZone::UTC).map(Value::object).into();
        Ok(Some(match name {
            "Hash" => change.id.as_str().into(),
            "AbbreviatedHash" => short_id(cx, &change.id).into(),
            "Subject" => change.subject.as_str().into(),
            "Body" => change.body.as_str().into(),
            "AuthorName" => change.author.as_str().into(),
            "AuthorEmail" => change.email.as_str().into(),
            "AuthorDate" => time(&change.authored),
            "CommitDate" => time(&change.committed),
            "Ancestors" => Reversible::of::<GitInfo>("gitmap.GitInfos", self.ancestors(cx)),
            "Parent" => self.ancestors(cx).first().cloned().into(),
            _ => return Ok(None),
        }))
    }

    fn json(&self, render: &mut Render) -> Result<Option<Value>> {
        let entry =
            |name: &&str| Ok((name[..1].to_lowercase() + &name[1..], self.field(render, name)?));
        Ok(Some(self.field_names().iter().map(entry).collect::<Result<Map>>()?.into()))
    }
}
