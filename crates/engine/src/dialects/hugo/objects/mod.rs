//! The values that templates get: pages, sites, lists of pages, and what belongs to them.

mod adapter;
mod content;
mod freezing;
mod language;
mod lists;
mod menus;
mod page;
mod params;
mod related;
mod reversible;
mod site;
mod store;

pub(crate) use self::adapter::adapt;
pub(crate) use self::freezing::{Slots, freeze, freeze_written, thaw};
pub(crate) use self::lists::{KINDS as QUERY_KINDS, Pager};
pub(crate) use self::page::{PageRef, address_of, file_value, query_for, query_of, resource_of};
pub(crate) use self::site::Site;
use super::library::arguments::exactly;
use super::reader::{Owner, Reader};
use crate::formats::go_template::{Function, Render, Result, Value, refuse};
use crate::graph::Kind;

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<adapter::Adapter>(),
    Kind::of::<content::Body>(),
    Kind::of::<content::Digest>(),
    Kind::of::<content::Outline>(),
    Kind::of::<content::Prelude>(),
    Kind::of::<menus::SiteMenu>(),
    Kind::of::<menus::SiteMenus>(),
    Kind::of::<related::Index>(),
    Kind::of::<related::Keywords>(),
    Kind::of::<related::Search>(),
];

pub(super) fn function(name: &str) -> Option<Function> {
    Some(match name {
        "site" => |render, _| Ok(Site::value(Reader::of(render).site)),
        "page" => |render, _| Ok(current_page(render)),
        "hugo.Context" => content::context,
        "hugo.Store" => |_, _| Ok(store::Store::value(Owner::Project)),
        "hugo.Sites" => |render, _| Ok(site::all(render)),
        "ref" | "urls.Ref" => |render, args| reference(render, args, "Ref"),
        "relref" | "urls.RelRef" => |render, args| reference(render, args, "RelRef"),
        "markdownify" | "transform.Markdownify" => content::markdownify,
        "lang.Merge" => |render, args| {
            let [others, own] = exactly(args)?;
            lists::merge_by_language(render, own, others)
        },
        _ => return lists::function(name),
    })
}

fn current_page(render: &mut Render) -> Value {
    let reader = Reader::of(render);
    let in_text = reader.text.within.first().map(|(page, _)| page);
    reader.view.as_ref().map(|view| &view.page).or(in_text).cloned().map(PageRef::value).into()
}

fn reference(render: &mut Render, args: &[Value], method: &str) -> Result<Value> {
    if let [Value::Object(page), reference] = exactly(args)?
        && let Some(address) = page.method(render, method, std::slice::from_ref(reference))?
    {
        return Ok(address);
    }
    refuse!("the first argument must be a page")
}
