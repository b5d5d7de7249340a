//! Which files the built site has.

use std::collections::HashSet;

use kosh_store::ValueBucket;
use serde::{Deserialize, Serialize};

use super::output::{Output, Route};
use super::routes::{self, at};
use super::{clashes, foreign, navigation, search, sitemap, spares};
use crate::graph::{Cx, Keep, Rule};
use crate::rules::Source;
use crate::rules::assets::files;
use crate::rules::assets::generator::{self, Census, Generator};
use crate::rules::assets::recipe::Recipe;
use crate::rules::pages::catalog::{self, Catalog};
use crate::rules::pages::raw_markdown;
use crate::rules::sources::{dialect, languages, settings, theme};

#[derive(Serialize, Deserialize)]
pub(crate) struct Plan;

#[derive(Serialize)]
pub(crate) struct Planned {
    pub(crate) outputs: Vec<Output>,
    /// The pages whose links are checked.
    pub(crate) checked: Vec<Source>,
    /// False after an error that makes it wrong to write any of them.
    is_writable: bool,
}

impl Rule for Plan {
    type Value = Planned;
    const NAME: &'static str = "plan";
    const IS_COMMON: bool = true;
    const KEEP: Keep<Planned> = Keep::Recent;

    fn run(&self, cx: &Cx) -> Planned {
        if let Some(generator) = generator::get(cx) {
            return planned_by(cx, generator);
        }
        let mut outputs = in_each_language(cx, |cx| routes::pages_and_lists(cx, &cx.get(&Catalog)));
        let data_pages = spares::take_data_pages(&mut outputs);
        let files = files::all(cx);
        let host_files = spares::host_files(cx, &files);
        let file = |(path, recipe)| Output::new(path, Route::File(recipe));
        outputs.extend(files.into_iter().map(file));
        foreign::supply_files(cx, &mut outputs);
        for cx in &languages::each(cx) {
            spares::move_back_where_taken(cx, &cx.get(&Catalog), &mut outputs);
        }
        if dialect::habits(cx).has_clashes {
            routes::give_way(cx, &mut outputs);
        } else if settings::flag(cx, "markdown.wikiLinks") {
            spares::let_aliases_give_way(cx, &mut outputs);
        }
        spares::add_where_free(&mut outputs, host_files);

        // A site's own file takes the place of a generated one.
        let taken: HashSet<&str> = outputs.iter().map(|output| output.path.as_str()).collect();
        let mut extras = in_each_language(cx, generated);
        extras.extend(sitemap::index(cx).map(|(path, parts)| at(path, Route::SitemapIndex(parts))));
        extras.retain(|extra| !taken.contains(extra.path.as_str()));
        outputs.append(&mut extras);
        let mut spares = in_each_language(cx, |cx| spares::former_addresses(&cx.get(&Catalog)));
        spares.append(&mut in_each_language(cx, |cx| spares::former_lists(cx, &outputs)));
        spares.append(&mut spares::of_default_language(cx));
        spares.append(&mut in_each_language(cx, foreign::term_addresses));
        spares::add_where_free(&mut outputs, spares);
        spares::add_data_pages(cx, &mut outputs, data_pages);
        let optional = in_each_language(cx, |cx| spares::optional_files(cx, &outputs));
        spares::add_where_free(&mut outputs, optional);
        let outputs =
            languages::each(cx).iter().fold(outputs, |all, cx| search::add_outputs(cx, all));

        let is_writable = clashes::check(cx, &outputs) & theme::is_usable(cx);
        let is_checked = settings::flag(cx, "links.check");
        let checked = outputs.iter().filter_map(Output::text).filter(|_| is_checked);
        Planned { checked: checked.cloned().collect(), outputs, is_writable }
    }
}

fn planned_by(cx: &Cx, generator: &dyn Generator) -> Planned {
    let output = |(path, planned)| match planned {
        generator::Planned::Copy(source) => Output::new(path, Route::File(Recipe::Copy(source))),
        generator::Planned::Made(how, source) => Output::new(path, Route::Foreign(how, source)),
    };
    let planned = generator.plan(cx);
    let is_whole = planned.is_some();
    let outputs = Vec::from_iter(planned.into_iter().flatten().map(output));
    let is_writable = is_whole && clashes::check_folders(cx, &outputs);
    Planned { outputs, checked: Vec::new(), is_writable }
}

fn in_each_language(cx: &Cx, list: impl Fn(&Cx) -> Vec<Output>) -> Vec<Output> {
    let each = languages::each(cx).into_iter();
    each.flat_map(|cx| list(&cx).into_iter().map(move |output| output.speaking(&cx))).collect()
}

fn generated(cx: &Cx) -> Vec<Output> {
    let mut outputs = vec![at(&languages::current(cx).local("404.html"), Route::NotFound)];
    outputs.extend(navigation::outputs(cx));
    let markdown = |(source, path)| Output::new(path, Route::Markdown(source));
    outputs.extend(raw_markdown::all(cx).into_iter().map(markdown));
    if settings::flag(cx, "features.generators.rss") {
        outputs.push(at(&settings::text(cx, "feedPath"), Route::Feed));
    }
    let parts = sitemap::parts(cx).into_iter().enumerate();
    outputs.extend(parts.map(|(number, path)| Output::new(path, Route::Sitemap(number))));
    outputs
}

/// What every build must know of the plan, kept so that an unchanged plan is not worked out again.
#[derive(Serialize, Deserialize)]
pub(crate) struct Outline;

#[derive(Serialize, Deserialize)]
pub(crate) struct Totals {
    pub(crate) pages: u64,
    pub(crate) drafts: u64,
    pub(crate) scheduled: u64,
    pub(crate) outputs: u64,
    pub(crate) is_writable: bool,
}

impl Rule for Outline {
    type Value = Totals;
    const NAME: &'static str = "outline";
    const KEEP: Keep<Totals> = Keep::stored(ValueBucket::Lists);

    fn run(&self, cx: &Cx) -> Totals {
        let Census { pages, drafts, scheduled } =
            generator::get(cx).map_or_else(|| census(cx), |generator| generator.census(cx));
        let plan = cx.get(&Plan);
        let outputs = plan.outputs.len() as u64;
        Totals { pages, drafts, scheduled, outputs, is_writable: plan.is_writable }
    }
}

fn census(cx: &Cx) -> Census {
    let catalogs = catalog::of_each_language(cx);
    Census {
        pages: catalogs.iter().map(|catalog| catalog.pages.len() as u64).sum(),
        drafts: catalogs.iter().map(|catalog| catalog.drafts).sum(),
        scheduled: catalogs.iter().map(|catalog| catalog.scheduled).sum(),
    }
}
