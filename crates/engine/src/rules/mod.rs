//! What a site is: a file per kind of node. Rules read only through their [`Cx`](crate::graph::Cx).

mod asset;
mod body;
mod bundles;
mod catalog;
mod checks;
mod command;
mod conventions;
mod data;
mod embedded;
mod excerpt;
mod feed;
mod fields;
mod formula;
mod include;
mod inspection;
mod layout;
mod link;
mod lists;
mod meta;
mod navigation;
mod neighbours;
mod output;
mod page;
mod picture;
mod plan;
mod raw_markdown;
mod routes;
mod shortcode;
mod sitemap;
mod sources;
mod spelling;
mod statics;
mod tag;
mod template;
mod templating;
mod theme;
mod tool;

pub(crate) mod search;
pub(crate) mod settings;

pub(crate) use checks::Checks;
pub(crate) use inspection::cached_post;
pub(crate) use meta::Meta;
pub(crate) use output::{Attachment, Output, Product};
pub(crate) use plan::{Outline, Plan};
pub(crate) use sources::Sources;

use crate::graph::{Kind, inputs};

/// A source file's path from the site's root. It identifies the file's page, if it has one.
pub(crate) type Source = std::sync::Arc<str>;

pub(crate) static KINDS: &[Kind] = &[
    Kind::of::<inputs::Setting>(),
    Kind::of::<Meta>(),
    Kind::of::<template::Template>(),
    Kind::of::<inputs::Text>(),
    Kind::of::<body::Body>(),
    Kind::of::<tag::Tag>(),
    Kind::of::<neighbours::Neighbours>(),
    Kind::of::<excerpt::Excerpt>(),
    Kind::of::<Output>(),
    Kind::of::<inputs::Binary>(),
    Kind::of::<inputs::Folder>(),
    Kind::of::<inputs::HasPassed>(),
    Kind::of::<inputs::Today>(),
    Kind::of::<inputs::Variable>(),
    Kind::of::<Sources>(),
    Kind::of::<sources::HasFrontMatter>(),
    Kind::of::<conventions::SiteConventions>(),
    Kind::of::<conventions::Ancestry>(),
    Kind::of::<catalog::Catalog>(),
    Kind::of::<lists::Orders>(),
    Kind::of::<lists::Collection>(),
    Kind::of::<lists::Slice>(),
    Kind::of::<tag::Terms>(),
    Kind::of::<neighbours::Timeline>(),
    Kind::of::<navigation::Tree>(),
    Kind::of::<navigation::Place>(),
    Kind::of::<link::Address>(),
    Kind::of::<spelling::Spellings>(),
    Kind::of::<spelling::OnDisk>(),
    Kind::of::<include::Include>(),
    Kind::of::<layout::Layout>(),
    Kind::of::<data::DataFile>(),
    Kind::of::<data::DataFolder>(),
    Kind::of::<data::DataEntry>(),
    Kind::of::<templating::Partial>(),
    Kind::of::<sitemap::Locations>(),
    Kind::of::<formula::Formula>(),
    Kind::of::<inputs::Program>(),
    Kind::of::<inputs::Version>(),
    Kind::of::<tool::Tool>(),
    Kind::of::<command::Command>(),
    Kind::of::<statics::Stylesheet>(),
    Kind::of::<asset::Files>(),
    Kind::of::<asset::FileAt>(),
    Kind::of::<asset::Fingerprinted>(),
    Kind::of::<picture::Picture>(),
    Kind::of::<picture::Encoding>(),
    Kind::of::<Attachment>(),
    Kind::of::<search::Record>(),
    Kind::of::<search::Roster>(),
    Kind::of::<search::Members>(),
    Kind::of::<search::Segment>(),
    Kind::of::<search::Lengths>(),
    Kind::of::<search::Stripe>(),
    Kind::of::<search::Column>(),
    Kind::of::<Plan>(),
    Kind::of::<Outline>(),
    Kind::of::<Checks>(),
];
