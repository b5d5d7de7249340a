//! The template functions that read the site, but no page.

mod addresses;
mod chance;
mod clock;
mod data;
mod generator;
mod localised;
mod logging;
mod markup;
mod project_files;
mod translations;

pub(crate) use self::addresses::urlize;
pub(crate) use self::project_files::{project_file, read_file};
use crate::formats::go_template::Function;
use crate::graph::{Kind, inputs};

pub(super) const KINDS: &[Kind] = &[
    Kind::of::<clock::TodayAs>(),
    Kind::of::<data::DataAt>(),
    Kind::of::<inputs::Instant>(),
    Kind::of::<inputs::RootPath>(),
    Kind::of::<inputs::Status>(),
    Kind::of::<project_files::Located>(),
    Kind::of::<translations::Table>(),
    Kind::of::<translations::Translation>(),
];

pub(crate) fn function(name: &str) -> Option<Function> {
    let families = [
        addresses::function,
        chance::function,
        clock::function,
        data::function,
        generator::function,
        localised::function,
        logging::function,
        markup::function,
        project_files::function,
        translations::function,
    ];
    families.iter().find_map(|family| family(name))
}
