//! Gives each term that pages have a page, and a list of those pages.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::assembled::Tree;
use super::cascade::Cascades;
use super::draft::Context;
use super::fields;
use crate::dialects::hugo::pages::lists::Member;
use crate::dialects::hugo::pages::names;
use crate::dialects::hugo::pages::order::{self, Collator};
use crate::dialects::hugo::pages::page::{PageId, PageKind, Publishing, paths_above};
use crate::dialects::hugo::pages::target::joined;

pub(super) fn gather(context: &Context, tree: &mut Tree, cascades: &mut Cascades) {
    if !context.is_enabled(PageKind::Term) {
        return;
    }
    let mut uses = Vec::new();
    for page in tree.pages.values().filter(|page| page.publishing != Publishing::Never) {
        for (_, plural) in context.taxonomies() {
            let key = plural.to_lowercase();
            let weight = page.params.get(&format!("{key}_weight")).int().unwrap_or_default();
            let names = page.params.get(&key).items().iter().map(|name| name.text());
            let member = Member { page: page.id.clone(), weight };
            uses.extend(names.map(|name| (member.clone(), plural.clone(), name)));
        }
    }
    // Of several spellings, the last names the term.
    let spell = |plural: &str, name: &str| format!("/{}", joined([plural, name]));
    let named =
        uses.iter().map(|(_, plural, name)| (names::logical(&spell(plural, name)), name.clone()));
    let last_names: BTreeMap<Arc<str>, Arc<str>> = named.collect();
    for (member, plural, name) in uses {
        let spelled = spell(&plural, &name);
        let path: Arc<str> = names::logical(&spelled);
        if tree.withheld.contains(&path) {
            continue;
        }
        let term = tree.pages.entry(path.clone()).or_insert_with(|| {
            let mut draft = context.generated(&spelled);
            draft.page.term = last_names[&path].clone();
            fields::settle(context, draft, cascades)
        });
        if term.kind != PageKind::Term {
            continue;
        }
        term.term = name;
        let members = tree.members.entry(path.clone()).or_default();
        if members.last().is_none_or(|last| last.page != member.page) {
            let terms = tree.pages.get_mut(&member.page.path).map(|page| &mut page.terms);
            terms.into_iter().for_each(|all| {
                all.entry(plural.clone()).or_default().push(PageId::new(context.id, path.clone()));
            });
            members.push(member);
        }
    }
    share_with_terms_above(tree);
}

/// A page of `asia/japan` is one of `asia` too, if that is a term.
fn share_with_terms_above(Tree { pages, members, .. }: &mut Tree) {
    let is_term = |path: &&str| pages.get(*path).is_some_and(|page| page.kind == PageKind::Term);
    let mut shared = Vec::new();
    for (term, own) in members.iter() {
        shared
            .extend(paths_above(term).filter(is_term).map(|above| (Arc::from(above), own.clone())));
    }
    for (term, further) in shared {
        members.entry(term).or_default().extend(further);
    }
}

pub(super) fn sort_members(context: &Context, Tree { pages, members, .. }: &mut Tree) {
    let collator = Collator::of(context.site);
    for members in members.values_mut() {
        members.sort_by(|a, b| {
            let [first, second] = [a, b].map(|member| &pages[&member.page.path]);
            a.weight.cmp(&b.weight).then_with(|| order::by_default(&collator, first, second))
        });
    }
}
