//! Picks sites by their language, version and role.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::config::{Config, SiteConfig, SiteId};
use super::editing::texts;
use super::patterns::{Glob, negation};
use super::version::Version;
use crate::dialects::hugo::values::Datum;

const DIMENSIONS: [&str; 3] = ["languages", "versions", "roles"];

type Comparison = fn(Ordering) -> bool;

/// How a name must compare with the one that follows the sign. The first site's is the greatest.
const COMPARISONS: [(&str, Comparison); 6] = [
    (">= ", Ordering::is_ge),
    ("<= ", Ordering::is_le),
    ("> ", Ordering::is_gt),
    ("< ", Ordering::is_lt),
    ("== ", Ordering::is_eq),
    ("!= ", Ordering::is_ne),
];

/// The patterns for languages, versions and roles.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SitesFilter(pub(crate) [Vec<String>; 3]);

impl SitesFilter {
    /// Reads a `matrix` or `complements` map.
    pub(crate) fn read(map: &Datum) -> Result<SitesFilter, String> {
        let map = map.lowered();
        let filter = SitesFilter(DIMENSIONS.map(|dimension| texts(map.get(dimension))));
        for pattern in filter.0.iter().flatten() {
            glob(negation(pattern).1)?;
        }
        Ok(filter)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().all(Vec::is_empty)
    }

    /// Where it has no patterns, it takes the languages, versions or roles of `fallback`.
    pub(crate) fn select(&self, config: &Config, fallback: &[SiteId]) -> Vec<SiteId> {
        let sites = &config.sites;
        let chosen: [Vec<&str>; 3] = std::array::from_fn(|axis| {
            if self.0[axis].is_empty() {
                return names(fallback.iter().filter_map(|&id| sites.get(usize::from(id))), axis);
            }
            pick(&self.0[axis], &names(sites.iter(), axis))
        });
        let is_chosen = |site: &SiteConfig| {
            site.dimensions().iter().zip(&chosen).all(|(it, names)| names.contains(&&*it.name))
        };
        (0..).zip(sites).filter(|(_, site)| is_chosen(site)).map(|(id, _)| id).collect()
    }
}

fn glob(pattern: &str) -> Result<Glob, String> {
    Glob::separated_by('.', &pattern.replace(", ", ","))
}

/// In their order, once each.
fn names<'a>(sites: impl Iterator<Item = &'a SiteConfig>, axis: usize) -> Vec<&'a str> {
    let all = sites.map(|site| site.dimensions()[axis].name.as_str());
    indexmap::IndexSet::<_>::from_iter(all).into_iter().collect()
}

/// No exclusion may match. Every comparison must hold, and without any, some glob must match.
fn pick<'a>(patterns: &[String], names: &[&'a str]) -> Vec<&'a str> {
    let (mut included, mut excluded, mut bounds) = (Vec::new(), Vec::new(), Vec::new());
    for (is_negated, pattern) in patterns.iter().map(|pattern| negation(pattern)) {
        let split = |&(sign, holds): &(&str, _)| Some((pattern.strip_prefix(sign)?.trim(), holds));
        match COMPARISONS.iter().find_map(split) {
            Some((bound, holds)) => bounds.push((is_negated, place_of(bound, names), holds)),
            None if is_negated => excluded.extend(glob(pattern)),
            None => included.extend(glob(pattern)),
        }
    }
    let is_picked = |&(place, name): &(usize, &&str)| {
        let is_in = |globs: &[Glob]| globs.iter().any(|glob| glob.matches(name));
        let is_within = |(is_negated, bound, holds): &(bool, Option<usize>, Comparison)| {
            bound.is_some_and(|bound| holds(bound.cmp(&place))) != *is_negated
        };
        !is_in(&excluded)
            && (included.is_empty() || !bounds.is_empty() || is_in(&included))
            && bounds.iter().all(is_within)
    };
    names.iter().enumerate().filter(is_picked).map(|(_, name)| *name).collect()
}

/// `v2.0.0` finds `v2` too.
fn place_of(name: &str, names: &[&str]) -> Option<usize> {
    let is_version = name.starts_with('v') && name.contains('.');
    let same_version =
        || names.iter().position(|it| is_version && Version::new(it) == Version::new(name));
    names.iter().position(|it| it.eq_ignore_ascii_case(name)).or_else(same_version)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_picked_by_globs_and_ranges() {
        let names = ["v3.0.0", "v2.1.0", "v2.0.0", "v1.0.0"];
        let picked = |patterns: &[&str]| {
            pick(&Vec::from_iter(patterns.iter().map(|it| it.to_string())), &names).join(" ")
        };
        assert_eq!(picked(&["v2.*.*", "! v2.1.0", "v1.**"]), "v2.0.0 v1.0.0");
        assert_eq!(picked(&[">= v2.0.0", "< v3.0.0"]), "v2.1.0 v2.0.0");
        assert_eq!(picked(&["*"]), "");
    }
}
