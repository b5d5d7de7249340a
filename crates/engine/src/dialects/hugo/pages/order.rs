//! The order in which pages are listed unless a template says otherwise.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use super::page::Page;
use crate::dialects::hugo::configuration::{Config, SiteConfig};
use crate::formats::locale::Locale;

type Comparison = Rc<dyn Fn(&str, &str) -> Ordering>;

/// Orders text as a dictionary of a site's language does.
pub(crate) struct Collator(Comparison);

impl Collator {
    pub(crate) fn of(site: &SiteConfig) -> Collator {
        thread_local! {
            static MADE: RefCell<HashMap<String, Comparison>> = RefCell::default();
        }
        let make = |tag: &String| Rc::new(latin_first(Locale::new(tag))) as Comparison;
        let tag = site.language.name.to_string();
        Collator(MADE.with_borrow_mut(|made| made.entry(tag).or_insert_with_key(make).clone()))
    }

    pub(crate) fn compare(&self, a: &str, b: &str) -> Ordering {
        self.0(a, b)
    }
}

/// A language's own script does not come before Latin in Hugo, as it does in a dictionary.
pub(crate) fn latin_first(locale: Locale) -> impl Fn(&str, &str) -> Ordering {
    let own = locale.alphabetical();
    let is_latin = |letter: char| matches!(letter, '\0'..='\u{36f}' | '\u{1e00}'..='\u{1eff}');
    let is_other =
        move |text: &str| text.starts_with(|it: char| it.is_alphabetic() && !is_latin(it));
    move |a, b| is_other(a).cmp(&is_other(b)).then_with(|| own(a, b))
}

/// Light before heavy, and those without a weight last.
pub(super) fn by_weight(a: i64, b: i64) -> Ordering {
    (a == 0, a).cmp(&(b == 0, b))
}

pub(crate) fn by_default(collator: &Collator, a: &Page, b: &Page) -> Ordering {
    let path = |page: &Page| match page.file() {
        Some(file) if page.is_bundled() || file.name.spelled() == page.spelled => {
            format!("/{}", file.name.path.to_lowercase())
        }
        _ if page.kind.is_branch() => format!("{}/_index.md", page.id.path.trim_end_matches('/')),
        _ => format!("{}.md", page.id.path),
    };
    by_weight(a.weight, b.weight)
        .then_with(|| b.dates.date.seconds.cmp(&a.dates.date.seconds))
        .then_with(|| collator.compare(&a.link_title, &b.link_title))
        .then_with(|| path(a).cmp(&path(b)))
}

pub(super) fn by_language(config: &Config, a: &Page, b: &Page) -> Ordering {
    let weight = |page: &Page| config.site(page.id.site).language.weight;
    by_weight(weight(a), weight(b))
        .then_with(|| b.dates.date.seconds.cmp(&a.dates.date.seconds))
        .then_with(|| a.link_title.to_lowercase().cmp(&b.link_title.to_lowercase()))
        .then_with(|| a.file().map(|it| &it.source).cmp(&b.file().map(|it| &it.source)))
}
