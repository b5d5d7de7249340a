//! What changes in a project while its preview is served.

use super::defaults::Fault;
use super::sites::blame;
use crate::api::hosting::{Matcher, RedirectRule};
use crate::dialects::hugo::configuration::config::Config;
use crate::dialects::hugo::configuration::editing::Edit;
use crate::dialects::hugo::configuration::patterns::{Expression, Glob};
use crate::dialects::hugo::values::Datum;
use crate::{Hosting, Redirection};

/// Moves every site to `origin`. There each host is a folder, as it is in the output.
pub(super) fn move_to(origin: &str, config: &mut Config) {
    for site in &mut config.sites {
        site.base_url.origin = origin.to_owned();
        if config.is_multihost {
            site.base_url.path = format!("/{}/", site.language.name);
        } else if !site.base_url.path.starts_with('/') {
            site.base_url.path = "/".to_owned();
        }
        site.settings.put("baseurl", site.base_url.to_string().as_str().into());
    }
    let home = config.site(config.default_site).base_url.to_string();
    config.settings.put("baseurl", home.as_str().into());
}

pub(super) fn hosting(config: &Config) -> Result<Hosting, Fault> {
    let server = config.settings.get("server");
    let headers = server.get("headers").items().iter().map(|rule| {
        let mut fields = rule.entries().filter(|(key, _)| key.eq_ignore_ascii_case("values"));
        let values = fields.next().into_iter().flat_map(|(_, values)| values.entries());
        let values = values.map(|(name, value)| (name.to_string(), value.text().to_string()));
        Ok((glob(rule.lowered().get("for"))?, values.collect()))
    });
    let mut redirects = Vec::from_iter(server.get("redirects").items().iter().map(Datum::lowered));
    if config.is_multihost {
        let mut entrance = Datum::Nil;
        entrance.put("from", "/".into());
        entrance.put("to", config.site(config.default_site).base_url.path.as_str().into());
        redirects.push(entrance);
    }
    Ok(Hosting {
        headers: headers.collect::<Result<_, _>>().map_err(blame("server"))?,
        redirects: redirects
            .iter()
            .map(redirect)
            .collect::<Result<_, _>>()
            .map_err(blame("server"))?,
    })
}

/// Here a single `*` crosses slashes too.
fn glob(pattern: &Datum) -> Result<Matcher, String> {
    Ok(Matcher(Glob::separated_by('\0', &pattern.text())?.regex()))
}

fn redirect(rule: &Datum) -> Result<RedirectRule, String> {
    let mut from = Vec::new();
    if !rule.get("from").text().is_empty() {
        from.push(glob(rule.get("from"))?);
    }
    if !rule.get("fromre").text().is_empty() {
        from.push(Matcher(Expression::new(&rule.get("fromre").text())?.regex()));
    }
    if from.is_empty() {
        return Err("each of `server.redirects` needs `from` or `fromRe`".to_owned());
    }
    let headers =
        rule.get("fromheaders").entries().map(|(name, it)| Ok((name.to_string(), glob(it)?)));
    let to = rule.get("to").text();
    let status = rule.get("status").int().filter(|status| (200..600).contains(status));
    let outcome = Redirection {
        to: to.strip_suffix("index.html").unwrap_or(&to).to_owned(),
        status: status.unwrap_or(302) as u16,
        is_forced: rule.get("force").is_true(),
    };
    Ok(RedirectRule { from, headers: headers.collect::<Result<_, String>>()?, outcome })
}
