//! What a template's values and functions read the graph through.

mod calls;
mod frozen;
mod memory;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub(crate) use self::calls::Calls;
pub(crate) use self::frozen::Frozen;
pub(crate) use self::memory::{LATE_MARK, Memory, Owner, Slot, defer, once, postpone, recall};
use super::configuration::{Config, SiteConfig, SiteId};
use super::files;
use super::markup::Headings;
use super::pages::{Page, PageId, Record};
use crate::Diagnostic;
use crate::formats::go_template::{Error, Host, Render, Result, refuse};
use crate::graph::{Cx, Facets};

/// One output of a page.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct View {
    pub(crate) page: PageId,
    pub(crate) format: Arc<str>,
    /// Counted from 1.
    pub(crate) pager: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Task {
    #[default]
    Output,
    /// Runs a page's layout only until it asks for the page's own text.
    Prelude,
    /// Runs a content adapter, before there are pages.
    Adapter,
}

/// How far a page's text has been rendered.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Stage {
    /// Its shortcodes in `{{% %}}` are being run, to learn its headings.
    Outline,
    Body,
}

/// The page's text that the running node renders.
#[derive(Default)]
pub(crate) struct Text {
    /// The pages whose texts wait for it, and last its own.
    pub(crate) within: Vec<(PageId, Stage)>,
    /// Known once its Markdown has been parsed.
    pub(crate) headings: Option<Arc<Headings>>,
    /// The shortcodes that wait until Markdown is done.
    pub(crate) holes: Vec<Hole>,
    /// Where the shortcode that is running stands in its file.
    pub(crate) line: Option<u32>,
    /// What the stores held when each page's text was first asked for.
    pub(crate) seeds: HashMap<PageId, Vec<(Slot, Frozen)>>,
    /// How many expansions of shortcodes are running.
    pub(crate) expansions: usize,
    /// The name given to `.Markup`, which hooks and shortcodes can ask for.
    pub(crate) scope: Arc<str>,
    /// The shortcodes that `.RenderString` has run, by page.
    pub(crate) called: HashSet<(PageId, String)>,
    /// The pages whose text `.RenderShortcodes` put in it.
    pub(crate) included: Vec<PageId>,
    /// The shortcodes and hooks that it looked for, and the files that it found.
    pub(crate) templates: Vec<(Wanted, Option<Arc<str>>)>,
}

pub(crate) type Hole = Arc<dyn Fn(&mut Render) -> Result<String>>;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Wanted {
    Shortcode(String),
    /// With its kind and variant.
    Hook(String, String),
}

pub(crate) struct Reader {
    pub(crate) cx: Cx,
    pub(crate) config: Arc<Config>,
    pub(crate) site: SiteId,
    /// What is being made. It is for messages, and seeds what would be random.
    pub(crate) making: String,
    /// Whether this work waits for all pages, as a deferred block does.
    pub(crate) is_late: bool,
    pub(crate) task: Task,
    /// The output whose layout is running. A page's text is rendered apart from any.
    pub(crate) view: Option<View>,
    /// The name of the output format that is being made.
    pub(crate) format: Arc<str>,
    pub(crate) calls: Calls,
    pub(crate) memory: Memory,
    pub(crate) text: Text,
    /// The pages that have been read, and which parts of them.
    pages: IndexMap<PageId, (Arc<Page>, Facets), foldhash::fast::RandomState>,
    /// How many of those a line of a template has been blamed for.
    blamed_pages: usize,
    has_given_up: bool,
}

impl Host for Reader {
    fn is_lenient(&self) -> bool {
        true
    }

    fn effort(&self) -> usize {
        self.pages.len() - self.blamed_pages
    }

    fn blame(&mut self, effort: usize, path: &str, line: u32) {
        self.blamed_pages += effort;
        let cure = "this line reads a long list of pages again for each page, so an edit to one renders \
                    them all; shorten the list with `first` or `where`, or move it into a `partialCached`";
        // Lists that end alike are taken for the same, unlike the pagers of one list.
        let last = self.pages.last().map_or("", |(id, _)| &id.path);
        self.cx.notice_if_often("slow-template", last, Diagnostic::at(path, line, cure));
    }
}

impl Reader {
    pub(crate) fn new(cx: &Cx, site: SiteId, making: String) -> Reader {
        Reader {
            cx: cx.clone(),
            config: files::config(cx),
            site,
            making,
            is_late: false,
            task: Task::Output,
            view: None,
            format: "html".into(),
            calls: Calls::default(),
            memory: Memory::default(),
            text: Text::default(),
            pages: IndexMap::default(),
            blamed_pages: 0,
            has_given_up: false,
        }
    }

    pub(crate) fn of<'a>(render: &'a mut Render) -> &'a mut Reader {
        render.host()
    }

    pub(crate) fn site_config(&self) -> &SiteConfig {
        self.config.site(self.site)
    }

    /// None after an error, which is reported. One that arose in no template is put down to `blamed`.
    pub(crate) fn run<T>(
        &mut self,
        blamed: &str,
        work: impl FnOnce(&mut Render) -> Result<T>,
    ) -> Option<T> {
        let error = match work(&mut Render::new(self)) {
            Ok(result) => return Some(result),
            Err(error) => error,
        };
        if !self.has_given_up && self.task != Task::Prelude {
            self.cx.error_during(&self.making, error.into_diagnostic(blamed));
        }
        None
    }

    /// Fails the render without a report, since another node has made one.
    pub(crate) fn give_up(&mut self) -> Error {
        self.has_given_up = true;
        Error::new("something that the template needs has an error")
    }

    /// For reading anything that follows from the site's pages.
    pub(crate) fn with_pages(&self) -> Result<&Cx> {
        if self.task == Task::Adapter {
            refuse!("a content adapter cannot read pages, since it runs before there are any");
        }
        Ok(&self.cx)
    }

    /// The caller looks at nothing but the parts in `used`, and the page's place.
    pub(crate) fn page(&mut self, id: &PageId, used: Facets) -> Result<Arc<Page>> {
        let known = match self.pages.get(id) {
            Some((page, known)) if (*known | used) == *known => return Ok(page.clone()),
            Some((_, known)) => *known,
            None => Facets::NONE,
        };
        let Some(page) = (*self.with_pages()?.get_part(&Record(id.clone()), used)).clone() else {
            refuse!("there is no page {}", id.path);
        };
        self.pages.insert(id.clone(), (page.clone(), known | used));
        Ok(page)
    }
}
