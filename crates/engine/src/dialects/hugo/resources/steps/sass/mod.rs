//! Compiles Sass: with the built-in compiler where Hugo uses LibSass, or else with Dart Sass.

mod dart;
mod libsass;
mod sources;

use kosh_store::Fingerprint;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use self::sources::Sources;
use super::options::Options;
use super::reads::{self, Reads};
use super::variables::Variables;
use crate::Diagnostic;
use crate::dialects::hugo::reader::Reader;
use crate::dialects::hugo::resources::made::Made;
use crate::formats::go_template;
use crate::formats::media::sass;
use crate::formats::urls::path;
use crate::graph::{Cx, Maker};

/// Themes were written without any limit, and some merge large maps in every rule.
const MAX_STEPS: usize = 200_000_000;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Sass {
    target_path: Option<String>,
    is_indented: bool,
    is_compressed: bool,
    has_map: bool,
    include_paths: Vec<String>,
    variables: Variables,
    /// The further options of Dart Sass, if that is to be used.
    dart: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
struct Compiled {
    css: String,
    map: Option<ByteBuf>,
    warnings: Vec<Diagnostic>,
}

impl Sass {
    pub(crate) fn new(options: &mut Options) -> go_template::Result<Sass> {
        let is_dart = options.one_of("transpiler", &["libsass", "dartsass"])? == "dartsass";
        let written = options.texts("includePaths")?;
        let cx = &Reader::of(options.render).cx;

        Ok(Sass {
            include_paths: written.iter().map(|it| reads::from_root(cx, it)).collect(),
            target_path: options.target_path()?,
            is_indented: &*options.input.sub == "x-sass",
            is_compressed: options.text("outputStyle")?.eq_ignore_ascii_case("compressed"),
            has_map: options.is_on("enableSourceMap")?,
            variables: Variables::for_sass(options)?,
            dart: is_dart.then(|| dart::arguments(options)).transpose()?,
        })
    }

    pub(crate) fn apply(&self, cx: &Cx, input: &Made) -> Result<Made, String> {
        let (target, text) = (self.target_path.clone(), input.text(cx)?);
        let target = target.unwrap_or_else(|| input.with_extension("css"));
        let sources = Sources::new(
            &input.home,
            self.is_indented,
            &text,
            &self.include_paths,
            &self.variables,
        );
        let inputs = |maker: Option<Fingerprint>| (self, &input.home, input.hash, maker);
        let Compiled { mut css, map, warnings } = match &self.dart {
            None => {
                reads::remember(cx, Maker::Kosh, &inputs(None), |it| self.built_in(it, &sources))?
            }
            Some(further) => {
                let program = dart::find(cx)?;
                let compile =
                    |reads: &mut Reads| dart::compile(reads, &program, self, further, &sources);
                reads::remember(cx, Maker::Kosh, &inputs(Some(program.identity)), compile)?
            }
        };
        warnings.into_iter().for_each(|warning| cx.warn(sources.placed(cx, warning)));
        let Some(map) = map else { return Ok(input.turned_into(target, css)) };
        css += &format!("\n/*# sourceMappingURL={}.map */", path::file_name(&target));
        Ok(input.turned_into(target, css).mapped_by(map.into_vec()))
    }

    fn built_in(&self, reads: &mut Reads, sources: &Sources) -> Result<Compiled, String> {
        let (mut read, mut fault) = (indexmap::IndexMap::new(), None);
        let compiled = sass::compile(
            &sources.entry,
            &sources.folders,
            self.is_compressed,
            MAX_STEPS,
            |file| {
                let text = read.entry(file.to_owned()).or_insert_with(|| {
                    libsass::text(reads, sources, file)
                        .unwrap_or_else(|why| fault.replace(why).and(None))
                });
                text.clone()
            },
        );
        fault.map_or(Ok(()), Err)?;
        let css = compiled.css.map_err(|error| sources.placed(reads.cx, error).to_string())?;
        // The compiler does not say where a rule came from, so the map holds only the sources.
        let map = self.has_map.then(|| {
            let (names, texts): (Vec<_>, Vec<_>) = read
                .iter()
                .filter_map(|(name, text)| Some((name, libsass::finished(text.as_ref()?))))
                .unzip();
            let map = serde_json::json!({
                "version": 3, "sources": names, "sourcesContent": texts, "names": [], "mappings": ""
            });
            map.to_string().into_bytes().into()
        });
        Ok(Compiled { css: libsass::finished(&css), map, warnings: compiled.warnings })
    }
}
