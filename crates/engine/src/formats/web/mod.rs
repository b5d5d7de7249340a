//! What browsers and crawlers read: HTML, feeds, sitemaps and redirects.

pub(crate) mod attributes;
pub(crate) mod feed;
pub(crate) mod host_files;
pub(crate) mod html;
pub(crate) mod likeness;
pub(crate) mod medium;
pub(crate) mod minify;
pub(crate) mod plain;
pub(crate) mod redirect;
pub(crate) mod sitemap;
