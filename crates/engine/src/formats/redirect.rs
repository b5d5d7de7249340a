//! The page at an alias.

use super::address::Base;
use super::escape;

pub(crate) fn page(base: &Base, target_output: &str) -> String {
    let url = escape::html(&base.url(target_output));
    let permalink = escape::html(&base.permalink(target_output));
    format!(
        "<!doctype html>\n\
         <meta charset=\"utf-8\">\n\
         <title>Moved</title>\n\
         <link rel=\"canonical\" href=\"{permalink}\">\n\
         <script>location.replace(\"{url}\" + location.search + location.hash)</script>\n\
         <meta http-equiv=\"refresh\" content=\"0; url={url}\">\n\
         <p>This page has moved to <a href=\"{url}\">{permalink}</a>.</p>\n"
    )
}
