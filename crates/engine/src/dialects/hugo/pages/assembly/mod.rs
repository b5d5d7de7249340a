//! Puts each site's pages together from the names and front matter of all content.

mod assembled;
mod bundles;
mod cascade;
mod claims;
mod dates;
mod draft;
mod fields;
mod generated;
mod permalinks;
mod schedule;
mod terms;

use serde::{Deserialize, Serialize};

pub(crate) use self::assembled::Assembled;
use self::assembled::Tree;
use self::claims::Claims;
use self::draft::{Context, Drafts};
use crate::dialects::hugo::configuration::SiteId;
use crate::dialects::hugo::files;
use crate::graph::{Cx, Keep, Rule};
use crate::rules::assets::generator::Census;

#[derive(Serialize, Deserialize)]
pub(crate) struct Assembly;

impl Rule for Assembly {
    type Value = Assembled;
    const NAME: &'static str = "assembly";
    const KEEP: Keep<Assembled> = Keep::Resident;

    fn run(&self, cx: &Cx) -> Assembled {
        let config = files::config(cx);
        let mut claims = Claims::gather(cx, &config);
        let mut census = Census::default();
        let mut trees = Vec::new();
        for (id, drafts) in std::mem::take(&mut claims.pages).into_iter().enumerate() {
            let context = Context::new(cx, &config, id as SiteId);
            trees.push(grow(&context, drafts, &mut census));
        }
        bundles::attach(&config, &mut trees, &claims);
        Assembled::new(trees, &claims.complements, census, claims.is_whole)
    }
}

fn grow(context: &Context, mut drafts: Drafts, census: &mut Census) -> Tree {
    generated::add_branches(context, &mut drafts);
    let mut cascades = cascade::Cascades::of_site(context);
    let mut tree = Tree::default();
    // In the order of their paths, so that a branch's cascade is known before the pages below it.
    for (path, draft) in drafts {
        tree.pages.insert(path, fields::settle(context, draft, &mut cascades));
    }
    schedule::withhold(context, &mut tree, census);
    terms::gather(context, &mut tree, &mut cascades);
    generated::add_standalone(context, &mut tree, &mut cascades);
    tree.link_parents();
    dates::pass_upward(&mut tree);
    terms::sort_members(context, &mut tree);
    permalinks::place_all(context, &mut tree);
    census.pages += tree.pages.values().filter(|page| page.file().is_some()).count() as u64;
    tree
}
