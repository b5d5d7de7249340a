//! What a site is: a folder for each stage, and a file for each kind of node. Rules read only through
//! their [`Cx`](crate::graph::Cx).

pub(crate) mod assets;
pub(crate) mod bodies;
pub(crate) mod lists;
pub(crate) mod outputs;
pub(crate) mod pages;
pub(crate) mod previews;
pub(crate) mod queries;
pub(crate) mod render;
pub(crate) mod search;
pub(crate) mod sources;

pub(crate) use self::assets::attachment::Attachment;
pub(crate) use self::assets::product::Product;
pub(crate) use self::outputs::checks::Checks;
pub(crate) use self::outputs::inspection::cached_post;
pub(crate) use self::outputs::links::{LinkEnds, MenuLinks, PageLinks};
pub(crate) use self::outputs::output::Output;
pub(crate) use self::outputs::plan::{Outline, Plan};
pub(crate) use self::pages::content::Sources;
pub(crate) use self::pages::meta::Meta;
use crate::graph::{Kind, inputs};

/// A source file's path from the site's root. It identifies the file's page, if it has one.
pub(crate) type Source = std::sync::Arc<str>;

pub(crate) static KINDS: &[Kind] = &[
    Kind::of::<inputs::Setting>(),
    Kind::of::<Meta>(),
    Kind::of::<sources::template::Template>(),
    Kind::of::<inputs::Text>(),
    Kind::of::<bodies::body::Body>(),
    Kind::of::<lists::term::TermPages>(),
    Kind::of::<lists::neighbours::Neighbours>(),
    Kind::of::<bodies::excerpt::Excerpt>(),
    Kind::of::<Output>(),
    Kind::of::<inputs::Binary>(),
    Kind::of::<inputs::Folder>(),
    Kind::of::<inputs::HasPassed>(),
    Kind::of::<inputs::HasProject>(),
    Kind::of::<inputs::Today>(),
    Kind::of::<inputs::Variable>(),
    Kind::of::<Sources>(),
    Kind::of::<pages::content::HasFrontMatter>(),
    Kind::of::<sources::conventions::SiteConventions>(),
    Kind::of::<sources::languages::SiteLanguages>(),
    Kind::of::<sources::words::Dictionary>(),
    Kind::of::<sources::words::Word>(),
    Kind::of::<pages::translations::TranslationTable>(),
    Kind::of::<pages::translations::Translations>(),
    Kind::of::<pages::ancestry::Ancestry>(),
    Kind::of::<pages::catalog::Catalog>(),
    Kind::of::<lists::orders::Orders>(),
    Kind::of::<lists::collection::Collection>(),
    Kind::of::<lists::collection::Slice>(),
    Kind::of::<lists::term::Terms>(),
    Kind::of::<lists::neighbours::Timeline>(),
    Kind::of::<lists::related::Kinship>(),
    Kind::of::<lists::related::Related>(),
    Kind::of::<sources::git::Checkout>(),
    Kind::of::<sources::git::History>(),
    Kind::of::<sources::git::LastCommit>(),
    Kind::of::<lists::navigation::Tree>(),
    Kind::of::<lists::navigation::Place>(),
    Kind::of::<pages::lookup::Address>(),
    Kind::of::<pages::spelling::Spellings>(),
    Kind::of::<sources::folders::OnDisk>(),
    Kind::of::<bodies::include::Include>(),
    Kind::of::<sources::layout::Layout>(),
    Kind::of::<sources::data::DataFile>(),
    Kind::of::<sources::data::DataFolder>(),
    Kind::of::<sources::data::DataEntry>(),
    Kind::of::<pages::data_pages::DataPages>(),
    Kind::of::<render::Partial>(),
    Kind::of::<queries::Remembered<render::Piece>>(),
    Kind::of::<queries::Selection<render::Jinja>>(),
    Kind::of::<queries::Length<render::Jinja>>(),
    Kind::of::<queries::Index<render::Jinja>>(),
    Kind::of::<queries::Labels<render::Jinja>>(),
    Kind::of::<queries::Positions<render::Jinja>>(),
    Kind::of::<queries::Position<render::Jinja>>(),
    Kind::of::<outputs::sitemap::Locations>(),
    Kind::of::<bodies::formula::Formula>(),
    Kind::of::<inputs::Program>(),
    Kind::of::<inputs::Version>(),
    Kind::of::<sources::tool::Tool>(),
    Kind::of::<sources::command::Command>(),
    Kind::of::<assets::stylesheet::Stylesheet>(),
    Kind::of::<assets::files::Files>(),
    Kind::of::<assets::files::FileAt>(),
    Kind::of::<assets::fingerprinted::Fingerprinted>(),
    Kind::of::<assets::picture::Picture>(),
    Kind::of::<assets::encoding::Encoding>(),
    Kind::of::<assets::typefaces::Typefaces>(),
    Kind::of::<Attachment>(),
    Kind::of::<assets::generator::Byproducts>(),
    Kind::of::<search::Record>(),
    Kind::of::<search::Roster>(),
    Kind::of::<search::Members>(),
    Kind::of::<search::Segment>(),
    Kind::of::<search::Lengths>(),
    Kind::of::<search::Stripe>(),
    Kind::of::<search::Column>(),
    Kind::of::<pages::namesakes::Register>(),
    Kind::of::<pages::namesakes::Namesakes>(),
    Kind::of::<bodies::backlinks::Mentions>(),
    Kind::of::<bodies::backlinks::Citations>(),
    Kind::of::<bodies::backlinks::LinkGraph>(),
    Kind::of::<bodies::backlinks::Share>(),
    Kind::of::<bodies::backlinks::Backlinks>(),
    Kind::of::<LinkEnds>(),
    Kind::of::<PageLinks>(),
    Kind::of::<MenuLinks>(),
    Kind::of::<outputs::links::Served>(),
    Kind::of::<outputs::links::SiteMap>(),
    Kind::of::<outputs::links::Anchors>(),
    Kind::of::<Plan>(),
    Kind::of::<Outline>(),
    Kind::of::<Checks>(),
];
