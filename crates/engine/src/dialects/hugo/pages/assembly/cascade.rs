//! Fields that a branch, or the configuration, hands down to the pages below it.

use std::collections::HashMap;
use std::sync::Arc;

use super::draft::Context;
use crate::dialects::hugo::pages::matcher::Matcher;
use crate::dialects::hugo::pages::page::{Page, paths_above};
use crate::dialects::hugo::values::{Datum, Fields};

struct Rule {
    target: Matcher,
    fields: Fields,
}

#[derive(Default)]
pub(super) struct Cascades {
    configured: Vec<Rule>,
    by_branch: HashMap<Arc<str>, Vec<Rule>>,
}

impl Cascades {
    pub(super) fn of_site(context: &Context) -> Cascades {
        let blamed = context.generated("/").page;
        let configured = read(context, &blamed, context.setting("cascade"));
        Cascades { configured, by_branch: HashMap::new() }
    }

    pub(super) fn add(&mut self, context: &Context, branch: &Page, given: &Datum) {
        if !given.is_nil() {
            let rules = self.by_branch.entry(branch.id.path.clone()).or_default();
            rules.append(&mut read(context, branch, given));
        }
    }

    /// The strongest first.
    fn over<'a>(&'a self, page: &'a Page) -> impl Iterator<Item = &'a Rule> {
        let branches = [&*page.id.path].into_iter().chain(paths_above(&page.id.path));
        branches.filter_map(|path| self.by_branch.get(path)).flatten().chain(&self.configured)
    }

    /// Gives `fields` those that it lacks.
    pub(super) fn fill(&self, page: &Page, fields: &mut Fields) {
        let mut params = fields.get("params").and_then(Datum::fields).cloned().unwrap_or_default();
        for rule in self.over(page).filter(|rule| rule.target.matches(page)) {
            for (key, value) in rule.fields.iter().filter(|(key, _)| &***key != "params") {
                if !params.contains_key(key) {
                    fields.entry(key.clone()).or_insert_with(|| value.clone());
                }
            }
            for (key, value) in rule.fields.get("params").into_iter().flat_map(Datum::entries) {
                if !fields.contains_key(key) {
                    params.entry(key.clone()).or_insert_with(|| value.clone());
                }
            }
        }
        if !params.is_empty() {
            fields.insert("params".into(), params.into());
        }
    }

    /// A page's `sites`, which must be known before it has a site to match.
    pub(super) fn sites_for(&self, page: &Page, own: &Datum) -> Datum {
        let mut wishes = own.fields().cloned().unwrap_or_default();
        for rule in self.over(page).filter(|rule| rule.target.matches_in_any_site(page)) {
            for (key, value) in rule.fields.get("sites").into_iter().flat_map(Datum::entries) {
                wishes.entry(key.clone()).or_insert_with(|| value.clone());
            }
        }
        wishes.into()
    }
}

fn read(context: &Context, blamed: &Page, given: &Datum) -> Vec<Rule> {
    let rule = |entry: &Datum| {
        let mut fields = entry.lowered().fields().cloned()?;
        let target =
            ["target", "_target"].map(|key| fields.remove(key)).into_iter().flatten().next();
        fields.retain(|key, _| !matches!(&**key, "kind" | "path" | "lang" | "cascade" | "_merge"));
        let target = Matcher::read(context.config, &target.unwrap_or_default());
        let refuse = |cause| context.refuse(blamed, format!("in the target of `cascade`, {cause}"));
        Some(Rule { target: target.map_err(refuse).ok()?, fields })
    };
    given.items().iter().filter_map(rule).collect()
}
