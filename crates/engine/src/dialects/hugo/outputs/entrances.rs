//! The redirects to the default site, from the folders where a reader might look for it.

use super::Redirect;
use crate::dialects::hugo::configuration::{Config, OutputFormat};
use crate::dialects::hugo::objects::address_of;
use crate::dialects::hugo::pages::Page;
use crate::formats::urls::path;

/// Each with its file. `home` is the default site's home page, which has a layout for `format`.
pub(super) fn to(config: &Config, home: &Page, format: &OutputFormat) -> Vec<(String, Redirect)> {
    let site = config.site(home.id.site);
    let is_on = |setting| site.settings.get(setting).is_true();
    if !format.is_html
        || is_on("disabledefaultlanguageredirect")
        || is_on("disabledefaultsiteredirect")
    {
        return Vec::new();
    }
    let (prefix, language) = (&*site.url_prefix, &*site.language.name);
    let is_in_own_folder = is_on("defaultcontentlanguageinsubdir");
    let mut folders = Vec::from_iter((!prefix.is_empty()).then(|| format.path.clone()));
    if format.name == "html" {
        folders.extend(path::ancestors(prefix).map(str::to_owned));
        if config.is_multilingual() && !config.is_multihost && !is_in_own_folder {
            folders.push(path::join(prefix, language));
        }
    }
    let host = if config.is_multihost && is_in_own_folder { language } else { "" };
    let redirect = |folder: String| {
        let to = address_of(config, home, format, 0, true);
        let file = path::join(host, &path::join(&folder, "index.html"));
        (file, Redirect { site: home.id.site, to, page: Some(home.id.clone()) })
    };
    folders.into_iter().map(redirect).collect()
}
