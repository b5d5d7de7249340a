//! What one build is asked to do.

use std::any::Any;
use std::path::{Path, PathBuf};
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use crate::api::options::Listener;
use crate::config::Folders;
use crate::formats::page::settings::languages;
use crate::formats::values::data::Data;
use crate::formats::values::date::Date;
use crate::graph::{Stopwatch, World};
use crate::rules::assets::generator::FindGenerator;
use crate::rules::bodies::seam::RenderShortcode;
use crate::rules::render;
use crate::rules::render::foreign::FindRenderer;
use crate::rules::sources::dialect::FindDialect;
use crate::rules::sources::foreign::FindTheme;
use crate::rules::sources::settings::{DRAFTS, FUTURE};
use crate::{Changes, Diagnostic, Error, Options, Settings, dialects};

/// The calls that run against the order of the layers.
const SEAMS: &[&(dyn Any + Sync)] = &[
    &FindDialect(dialects::named),
    &FindGenerator(dialects::GENERATOR),
    &FindRenderer(dialects::renderer),
    &FindTheme(|cx| Some(dialects::renderer(cx)?)),
    &RenderShortcode(render::shortcode),
];

pub(super) struct Job<'a> {
    pub(super) options: &'a Options,
    pub(super) listener: &'a Listener,
    pub(super) settings: Settings,
    pub(super) folders: Folders,
    pub(super) world: World,
    pub(super) is_forced: bool,
    /// Whether a watcher asked for it, and not a person.
    pub(super) is_follow_up: bool,
    pub(super) hints: Option<Hints>,
    pub(super) started: Instant,
    pub(super) stopwatch: Stopwatch,
}

/// The only files that may have changed, spelled as the graph spells them.
#[derive(Default)]
pub(super) struct Hints {
    pub(super) sources: Vec<String>,
    pub(super) outputs: Vec<String>,
}

impl<'a> Job<'a> {
    pub(super) fn new(
        root: &Path,
        options: &'a Options,
        listener: &'a Listener,
        changes: Option<&Changes>,
        started: Instant,
    ) -> Result<Job<'a>, Error> {
        let settings = Settings::load(root, options)?;
        let folders = Folders::locate(root, &settings, options)?;
        folders.require_site(&settings)?;
        let mut values = settings.values.clone();
        values.insert(DRAFTS.to_owned(), Data::Bool(options.drafts));
        values.insert(FUTURE.to_owned(), Data::Bool(options.future));
        let now = options.now.unwrap_or_else(SystemTime::now).duration_since(UNIX_EPOCH);
        let now = now.map_or(0, |now| now.as_secs() as i64);
        let world = World {
            root: folders.root.clone(),
            settings: languages::of_default(&values).into(),
            editions: languages::of_others(&values).map(|(code, it)| (code, it.into())).collect(),
            project: settings.project.as_ref().map(|it| it.configuration.clone()),
            now,
            held_time: now,
            own_folders: [folders.output.clone(), folders.cache.clone()],
            file_systems: Default::default(),
            seams: SEAMS,
        };
        let folders = folders.previewing(&settings, options);
        let hints = match changes {
            Some(Changes::Files(paths)) => Hints::of(paths, &folders),
            _ => None,
        };
        let is_follow_up = changes.is_some();
        let is_forced = options.force && !is_follow_up;
        Ok(Job {
            options,
            listener,
            settings,
            folders,
            world,
            is_forced,
            is_follow_up,
            hints,
            started,
            stopwatch: Stopwatch::new(options.timings),
        })
    }

    /// Whether the project itself wants any warning to fail the build.
    pub(super) fn is_strict(&self) -> bool {
        self.settings.project.as_ref().is_some_and(|it| it.is_strict)
    }

    pub(super) fn prunes(&self) -> bool {
        self.options.prune || self.settings.project.as_ref().is_some_and(|it| it.prunes)
    }

    /// Whether an entry of the output folder is to be pruned, if it is not kosh's.
    pub(super) fn may_prune(&self, path: &str, is_folder: bool) -> bool {
        !self.settings.project.as_ref().is_some_and(|it| it.kept.has(path, is_folder))
    }

    /// Packaging tools fix the clock without their users' knowledge, as far back as 1980.
    pub(super) fn clock_notice(&self, scheduled: u64) -> Option<Diagnostic> {
        let is_behind = self.options.now.is_some_and(|fixed| fixed < SystemTime::now());
        (is_behind && scheduled > 0).then(|| {
            let now = Date { seconds: self.world.now, offset: 0 };
            let cause = match self.settings.project {
                Some(_) => "--clock or SOURCE_DATE_EPOCH",
                None => "SOURCE_DATE_EPOCH",
            };
            Diagnostic::general(format!(
                "{cause} sets the clock back to {now}, so every later post is held back \
                 ({scheduled} in all); unset it, or pass --future"
            ))
        })
    }
}

impl Hints {
    /// None if a path is not Unicode, and so cannot be looked up.
    fn of(paths: &[PathBuf], folders: &Folders) -> Option<Hints> {
        let spell = |path: &Path| Some(path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/"));
        let mut hints = Hints::default();
        for path in paths.iter().map(|path| folders.root.join(path)) {
            if let Ok(output) = path.strip_prefix(&folders.output) {
                hints.outputs.push(spell(output)?);
                continue;
            }
            // The settings may name a folder either way, even one inside the site.
            hints.sources.push(spell(&path)?);
            hints.sources.extend(path.strip_prefix(&folders.root).ok().and_then(spell));
        }
        Some(hints)
    }
}
